"""What happens to requests by the clock. A missed or repeated step does no harm."""

from collections.abc import Callable, Iterator
from functools import partial

from django.db import transaction
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone

from scheduling.rosters.models import Roster
from scheduling.rounds import lifecycle
from scheduling.rounds.models import Round

from .actions.locks import lock_open
from .actions.openings import close_window
from .actions.settling import has_lapsed, sweep
from .models import Opening, Request


def due_steps() -> Iterator[tuple[str, Callable[[], None]]]:
    """Each has a name for the log, and is one transaction so that one that fails stops no other."""
    now = timezone.now()
    lapsed = Q(expires_at__lte=now) | Q(shift=None, member__is_active=False)
    for request in Request.objects.open().filter(lapsed).with_details():
        yield f"request {request.pk}", partial(_end, request)
    for round in Round.objects.filter(pk__in=_rounds_that_changed()).select_related("unit"):
        yield f"the requests of round {round.pk}", partial(_sweep, round)
    for opening in Opening.objects.filter(closes_at__lte=now).select_related("shift__round__unit"):
        yield f"open shift {opening.shift_id}", partial(close_window, opening.shift)


def _rounds_that_changed() -> list[int]:
    """A manager has published or cancelled since one of their open requests was last checked."""
    same = Roster.objects.published().filter(
        round=OuterRef("shift__round"), number=OuterRef("checked_version")
    )
    unchecked = Request.objects.open().exclude(shift=None).filter(~Exists(same))
    return list(unchecked.values_list("shift__round", flat=True))


@transaction.atomic
def _end(request: Request) -> None:
    lock_open(request)
    has_lapsed(request)


@transaction.atomic
def _sweep(round: Round) -> None:
    lifecycle.lock(round, *Round.Status)
    sweep(round)
