"""A request's own page, and what its people and their managers do with it."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from scheduling.requests import actions, deals
from scheduling.requests.access import require, visible_request
from scheduling.requests.board import Boards
from scheduling.requests.cover import seats_begun_in, seats_in
from scheduling.requests.forms import DeclineForm
from scheduling.requests.inbox import Decision
from scheduling.requests.models import Request
from scheduling.rounds.models import Shift
from scheduling.staff.access import SignedInRequest
from scheduling.staff.models import Membership
from scheduling.web import form_page, form_view, page_of, posted, refusals_on, reporting

from .terms import terms_for

Kind, Status = Request.Kind, Request.Status


@require_safe
def mine(request: SignedInRequest) -> HttpResponse:
    found = Request.objects.involving(request.user).with_details()
    context = {
        "open": found.open().order_by("starts_at", "pk"),
        "page": page_of(request, found.ended().order_by("-updated_at", "-pk")),
    }
    return render(request, "requests/mine.html", context)


@require_safe
def detail(request: SignedInRequest, request_id: int) -> HttpResponse:
    asked, viewer = visible_request(request, request_id)
    boards = Boards()
    context: dict[str, object] = {"asked": asked, "viewer": viewer}
    if not asked.shift:
        context |= _shifts_in_days(asked, viewer)
    if asked.kind == Kind.SICK:
        context["has_hours_unrecorded"] = Request.objects.with_hours_unrecorded().contains(asked)
    board = boards[asked.shift.round] if asked.shift and asked.is_open else None
    if board and asked.shift:
        context["opening"] = board.openings.get(asked.shift.pk) if asked.status == Status.COLLECTING else None
        if viewer in asked.people and not asked.is_to_all:
            context |= terms_for(deals.deal_of(board, asked), viewer)
    if viewer.is_manager and asked.can_be_approved:
        context["item"] = Decision(asked, boards)
    return render(request, "requests/detail.html", context)


def _shifts_in_days(asked: Request, viewer: Membership) -> dict[str, list[Shift]]:
    """Only the person themselves sees their shifts in other units."""
    is_own = viewer == asked.member
    found = {"opened": list(asked.opened.select_related("type", "location", "role"))}
    if asked.is_open and is_own:
        found["at_stake"] = [seat.shift for seat in seats_in(asked.leave)]
    elif asked.status in (Status.APPROVED, Status.RECORDED):
        begun = seats_begun_in(asked.leave, asked.updated_at)
        found["kept"] = [seat.shift for seat in begun if is_own or seat.member == asked.member]
    return found


def _say_how_it_went(request: SignedInRequest, asked: Request, *, if_approved: str) -> None:
    if asked.status == Status.APPROVED:
        messages.success(request, if_approved)
    elif asked.status == Status.WAITING:
        messages.success(request, _("Accepted. Nothing changes until a manager approves."))
    else:
        messages.error(request, _("Nothing has changed. %(reason)s") % {"reason": asked.reason})


@require_POST
def accept(request: SignedInRequest, request_id: int) -> HttpResponse:
    asked, viewer = visible_request(request, request_id)
    require(viewer == asked.colleague)
    with reporting(request):
        actions.accept(asked)
        _say_how_it_went(request, asked, if_approved=_("Approved. Your shifts have changed."))
    return redirect(asked)


@require_POST
def approve(request: SignedInRequest, request_id: int) -> HttpResponse:
    asked, viewer = visible_request(request, request_id)
    require(viewer.is_manager)
    with reporting(request):
        actions.approve(asked, request.user)
        _say_how_it_went(request, asked, if_approved=_("Approved: %(request)s.") % {"request": asked})
    return redirect("inbox", asked.unit_id)


@form_view
def decline(request: SignedInRequest, request_id: int) -> HttpResponse:
    asked, viewer = visible_request(request, request_id)
    is_colleague = viewer == asked.colleague
    require(is_colleague or viewer.is_manager)
    form = DeclineForm(posted(request), initial={"reason": _("I can't, sorry.")} if is_colleague else None)
    if form.is_valid():
        with refusals_on(form):
            actions.decline(asked, request.user, form.cleaned_data["reason"])
            messages.success(request, _("Declined."))
            return redirect(asked) if is_colleague else redirect("inbox", asked.unit_id)
    return form_page(
        request, form, _("Decline"), _("Decline"), back=asked.get_absolute_url(), intro=f"{asked}."
    )


@require_POST
def withdraw(request: SignedInRequest, request_id: int) -> HttpResponse:
    asked, viewer = visible_request(request, request_id)
    require(viewer == asked.member)
    with reporting(request, _("Withdrawn.")):
        actions.withdraw(asked)
    return redirect(asked)
