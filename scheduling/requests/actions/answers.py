"""What a colleague, a manager or the asker does with an open request."""

from django.db import transaction
from django.utils.translation import gettext as _

from scheduling.errors import RefusedError
from scheduling.requests.models import Request
from scheduling.staff.models import User

from .absences import grant_leave
from .locks import lock_open
from .settling import call_the_next, has_lapsed, settle, sweep
from .steps import check_length, log, move_on

Kind, Status = Request.Kind, Request.Status


@transaction.atomic
def accept(request: Request) -> None:
    """By the colleague who was asked."""
    assert request.colleague
    lock_open(request)
    if request.status != Status.ASKED:
        raise RefusedError(_("You have already accepted."))
    log(request, request.colleague.user, "request.accepted", _("accepted"))
    settle(request)


@transaction.atomic
def approve(request: Request, by: User) -> None:
    """By a manager."""
    rounds = lock_open(request)
    if not request.can_be_approved:
        raise RefusedError(_("Nobody has agreed to take that shift yet."))
    if request.kind != Kind.LEAVE:
        settle(request, by)
    elif not has_lapsed(request):
        grant_leave(request, rounds, by)


@transaction.atomic
def decline(request: Request, by: User, reason: str) -> None:
    """By a manager, or by the colleague, who may change their mind until it is approved."""
    check_length(reason)
    if not reason.strip():
        raise RefusedError(_("Give a reason."))
    _end(request, Status.DECLINED, by, reason)


@transaction.atomic
def withdraw(request: Request) -> None:
    _end(request, Status.WITHDRAWN, request.member.user)


def _end(request: Request, status: Request.Status, by: User, reason: str = "") -> None:
    lock_open(request)
    move_on(request, status, by, reason)
    call_the_next(request)
    if request.is_to_all and request.shift:
        sweep(request.shift.round)  # those who put in for it
