"""Carrying out a change of shifts, and ending the requests that it overtakes. The caller holds the locks."""

from django.utils import timezone
from django.utils.translation import gettext as _

from scheduling.errors import RefusedError
from scheduling.requests import deals
from scheduling.requests.board import Board
from scheduling.requests.deals import Deal, Obstacle
from scheduling.requests.models import Opening, Request
from scheduling.requests.ranking import seats_to_give, window_end
from scheduling.rosters.publishing.amending import publish_evaluated
from scheduling.rounds import lifecycle
from scheduling.rounds.models import Round
from scheduling.staff.models import Membership, User

from .steps import call_managers, move_on

Status = Request.Status


def has_lapsed(request: Request) -> bool:
    """Ends it, if its time has passed or it is for the leave of someone who has left the unit.

    A request about a shift needs no check of who has left, since the roster changes under it.
    """
    if request.expires_at <= timezone.now():
        reason = _("The shift began first.") if request.shift else _("The days passed first.")
        move_on(request, Status.EXPIRED, None, reason)
        return True
    if not request.shift and not Membership.objects.filter(pk=request.member_id, is_active=True).exists():
        move_on(request, Status.OVERTAKEN, None, _("They no longer work in this unit."))
        return True
    return False


def settle(request: Request, manager: User | None = None) -> None:
    """Its people have agreed. It is approved, unless that takes a `manager` or the rules now forbid it."""
    assert request.shift
    if has_lapsed(request):
        return
    board = Board.of(request.shift.round)
    if board is None:
        overtake(request, deals.obstacle_to(board, request))
        return
    deal = deals.deal_of(board, request)
    if deal.final_obstacle:
        overtake(request, deal.final_obstacle)
    elif manager is None and any(deal.reasons_for_manager()):
        move_on(request, Status.WAITING, None)
        call_managers(request)
    else:
        _carry_out(request, deal, manager)


def _carry_out(request: Request, deal: Deal, manager: User | None) -> None:
    assert request.shift
    board, is_bid = deal.board, request.kind == Request.Kind.BID
    given = deals.give_away_met(board, request.shift) if is_bid else None
    was_last_seat = is_bid and board.seats_on_offer(request.shift) == 1
    try:
        publish_evaluated(deal.evaluation, manager, cause=request.get_kind_display())
    except RefusedError:  # the verifier's word comes before anything is written, and may name private facts
        overtake(request, None)
        return
    for member in deal.past_weekly_limit:
        text = _("agreed that %(person)s passes their weekly limit, at their own request.")
        lifecycle.log(board.round, manager, "roster.overridden", text, person=member)
    move_on(request, Status.APPROVED, manager)
    if given:
        move_on(given, Status.APPROVED, manager)
    if was_last_seat:
        for other in Request.objects.bids().filter(shift=request.shift).with_details():
            move_on(other, Status.DECLINED, None, _("It went to someone else."))
    sweep(board.round)


def overtake(request: Request, obstacle: Obstacle | None) -> None:
    """Both people read the reason, so it gives away nobody's private facts."""
    is_public = obstacle is not None and obstacle.member is None
    reason = (
        obstacle.text
        if obstacle and is_public
        else _("Things have changed, and the rules no longer allow it.")
    )
    move_on(request, Status.OVERTAKEN, None, reason)
    call_the_next(request)


def call_the_next(ended: Request) -> None:
    """If the first in line for an open shift drops out, the clock turns to the others."""
    if ended.kind == Request.Kind.BID:
        Opening.objects.filter(shift=ended.shift, closes_at=None).update(closes_at=timezone.now())


def sweep(round: Round) -> None:
    """End the round's open requests that its published roster no longer allows."""
    board, still_possible = Board.of(round), []
    for request in Request.objects.open().filter(shift__round=round).with_details().order_by("pk"):
        if has_lapsed(request):
            continue
        if obstacle := deals.obstacle_to(board, request):
            overtake(request, obstacle)
        else:
            still_possible.append(request.pk)
    if board:
        Request.objects.filter(pk__in=still_possible).update(checked_version=board.roster.number)
    for opening in Opening.objects.filter(shift__round=round).select_related("shift"):
        if board is None or not board.seats_on_offer(opening.shift):
            opening.delete()
        elif opening.closes_at is None and seats_to_give(board, opening.shift):
            # Another seat has opened for those who were left in line.
            Opening.objects.filter(pk=opening.pk).update(closes_at=window_end(opening.shift))
