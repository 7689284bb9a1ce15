import logging

from celery import shared_task
from django.conf import settings
from django.db import InterfaceError, OperationalError, connection
from django.utils.translation import gettext as _

from scheduling.errors import RefusedError
from scheduling.jobs import ring
from scheduling.notices.tasks import send_notices
from scheduling.solver.problem import ProblemError
from scheduling.solver.watch import CancelledError, Watch

from . import child, heartbeat, runs, solving
from .models import Run

logger = logging.getLogger(__name__)


@shared_task
def do_run(run_id: int) -> None:
    if child.stopping.is_set() or not (run := runs.claim(run_id)):
        return
    if settings.IS_EMBEDDED:
        child.work_on(run.pk, run.attempts)
        # Neither does anything to a run that the child brought to an end.
        (runs.put_back if child.stopping.is_set() else runs.try_again)(run)
        ring(send_notices)  # the child has no way to our broker
    else:
        attempt_with_heartbeat(run)


def attempt_with_heartbeat(run: Run) -> None:
    with heartbeat.watching(run) as watch:
        attempt(run, watch)


def attempt(run: Run, watch: Watch) -> None:
    """However it goes, the run ends up done, back in the queue, or failed with a reason."""
    try:
        runs.finish(run, solving.compute(run, watch))
    except CancelledError:
        logger.info("Run %s was cancelled, or handed to another worker", run.pk)
    except (RefusedError, ProblemError) as refusal:
        runs.fail(run, str(refusal))
    except (OperationalError, InterfaceError) as error:
        logger.warning("Run %s lost the database: %s", run.pk, error)
        connection.close()
        runs.try_again(run)  # if the database is still away, the silent heartbeat does this later
    except Exception as error:
        logger.exception("Run %s failed", run.pk)
        runs.fail(
            run,
            _("An unexpected %(error)s. The server's log has the details.") % {"error": type(error).__name__},
        )
