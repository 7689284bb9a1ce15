import logging
from typing import Any

from celery.beat import Scheduler
from django.db import Error, connection

logger = logging.getLogger(__name__)


class Clock(Scheduler):
    """Beat's scheduler, with a pulse for the health check. It keeps no file: the database knows."""

    def setup_schedule(self) -> None:
        super().setup_schedule()
        _record_pulse()

    def apply_entry(self, entry: Any, producer: Any = None) -> None:
        _record_pulse()
        super().apply_entry(entry, producer)


def _record_pulse() -> None:
    from .models import Pulse  # Celery may load this module before Django has loaded its models

    try:
        Pulse.record("beat")
    except Error as error:
        logger.warning("Beat could not record its pulse: %s", error)
    finally:
        connection.close()
