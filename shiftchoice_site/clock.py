import logging
from typing import Any

from celery.beat import Scheduler
from django.db import Error, connection

logger = logging.getLogger(__name__)


class Clock(Scheduler):
    """Beat's scheduler, with a pulse for the health check. It keeps no file: the database knows."""

    def apply_entry(self, entry: Any, producer: Any = None) -> None:
        from .models import Pulse  # Celery may load this class before Django has loaded its models

        try:
            Pulse.record("beat")
        except Error as error:
            logger.warning("Beat could not record its pulse: %s", error)
        finally:
            connection.close()
        super().apply_entry(entry, producer)
