"""Sending notices: at least once each, and twice only if a worker dies between sending and recording it."""

import logging
from datetime import timedelta

from celery import shared_task
from django.core.mail import EmailMessage
from django.db.models import F
from django.utils import timezone

from .models import Notice

logger = logging.getLogger(__name__)

BATCH = 100
LEASE = timedelta(minutes=5)
FIRST_RETRY = timedelta(seconds=30)
LONGEST_RETRY = timedelta(hours=1)
GIVE_UP_AFTER = timedelta(days=14)


@shared_task
def send_notices() -> None:
    """Send what is due. Stop at a failure: a dead server must not hold a worker for a timeout per notice."""
    while due := Notice.objects.filter(due_at__lte=timezone.now()).order_by("attempts", "id")[:BATCH]:
        for notice in due:
            if _claim(notice) and not _send(notice):
                return


def _claim(notice: Notice) -> bool:
    unclaimed = Notice.objects.filter(pk=notice.pk, attempts=notice.attempts)
    return bool(unclaimed.update(attempts=F("attempts") + 1, due_at=timezone.now() + LEASE))


def _send(notice: Notice) -> bool:
    try:
        EmailMessage(notice.subject, notice.body, to=[notice.recipient]).send()
    except (OSError, ValueError) as error:
        logger.warning("Could not send notice %s: %s", notice.pk, error)
        wait = min(FIRST_RETRY * 2 ** min(notice.attempts, 10), LONGEST_RETRY)
        Notice.objects.filter(pk=notice.pk).update(due_at=timezone.now() + wait, error=repr(error))
        return False
    notice.delete()
    return True


def drop_undeliverable() -> None:
    Notice.objects.filter(created_at__lt=timezone.now() - GIVE_UP_AFTER).exclude(error="").delete()
