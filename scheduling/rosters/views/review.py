"""The manager's grid, and the page behind each of its cells."""

from datetime import date

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from scheduling.errors import RefusedError
from scheduling.rosters import editing
from scheduling.rosters.access import closed_round
from scheduling.rosters.editing import Edit, Proposal, Seat
from scheduling.rosters.forms import SeatForm, SeenForm
from scheduling.rosters.freezing import submitted_days_off
from scheduling.rosters.grid import Grid, unfilled
from scheduling.rosters.models import Roster
from scheduling.rosters.summary import Summary
from scheduling.rounds.access import person_in
from scheduling.rounds.models import Shift
from scheduling.rounds.plan import Plan
from scheduling.staff.access import SignedInRequest
from scheduling.staff.models import Membership
from scheduling.web import form_view, refusals_on, reporting

from .filters import filtered_grid


@require_safe
def review(request: SignedInRequest, round_id: int) -> HttpResponse:
    round = closed_round(request, round_id)
    roster = round.rosters.current()
    if roster is None:
        return render(request, "rosters/no_roster.html", {"round": round})
    summary, context = Summary(roster), filtered_grid(request, roster)
    _annotate(context["grid"], summary)
    return render(
        request, "rosters/review.html", context | {"summary": summary, "currency": round.unit.currency}
    )


def _annotate(grid: Grid, summary: Summary) -> None:
    """Add what only a manager may see."""
    labels = {"pinned": _("Pinned"), "agreed": _("Agreed"), "removed": _("Taken off")}
    decided = {
        (m, day): kind for m, day, kind in grid.roster.overrides.values_list("member", "shift__day", "kind")
    }
    days_off = submitted_days_off(grid.roster.round)
    for row in grid.rows:
        row.mean_rank = summary.satisfaction.mean_of.get(row.member.pk)
        row.has_default_list = row.member.pk not in days_off
        for cell in row.cells:
            if any(leave.includes(cell.day) for leave in row.member.leave.all()):
                cell.note = _("Leave")
            elif kind := decided.get((row.member.pk, cell.day)):
                cell.note = labels[kind]
            elif str(cell.day) in days_off.get(row.member.pk, ()):
                cell.note = _("Day off")


@form_view
def seat(request: SignedInRequest, round_id: int, member_id: int, day: date) -> HttpResponse:
    round = closed_round(request, round_id)
    member, roster = person_in(round, member_id), round.rosters.current()
    if roster is None or day not in round.days:
        raise Http404
    held = roster.assignments.filter(member=member, shift__day=day).with_details().first()
    leave = Seat(member, held.shift) if held else None
    action, back = request.POST.get("action", ""), reverse("review", args=[round.pk], query=request.GET)
    if action in ("pin", "release", "remove"):
        with reporting(request, _("Done. The change is in the draft, and not yet published.")):
            _quick_change(request, roster, member, day, action, leave)
        return redirect(back)

    shift = held.shift if held else _likeliest_shift(roster, member, day)
    form = SeatForm(roster, request.POST or None, member, shift, leave)
    if action == "save" and form.is_valid():
        with refusals_on(form):
            editing.apply(round, SeenForm(request.POST).roster_id, request.user, form.edit)
            messages.success(request, _("Done. The change is in the draft, and not yet published."))
            return redirect(back)
    edit = form.edit if form.is_valid() else None
    if not form.is_bound and shift and not held:
        edit = Edit(take=Seat(member, shift))
    context = {
        "round": round,
        "roster": roster,
        "member": member,
        "day": day,
        "held": held,
        "override": roster.overrides.filter(member=member, shift__day=day).first(),
        "form": form,
        "proposal": edit and Proposal(roster, edit),
        "removal": leave and not form.is_bound and Proposal(roster, Edit(leave)),
        "currency": round.unit.currency,
        "back": back,
    }
    return render(
        request, "rosters/proposal.html" if "HX-Request" in request.headers else "rosters/seat.html", context
    )


def _quick_change(
    request: SignedInRequest, roster: Roster, member: Membership, day: date, action: str, leave: Seat | None
) -> None:
    round, seen = roster.round, SeenForm(request.POST).roster_id
    if action != "remove":
        editing.set_pin(round, seen, request.user, member, day, pinned=action == "pin")
    elif leave:
        editing.apply(round, seen, request.user, Edit(leave))
    else:
        raise RefusedError(_("They have no shift on that day."))


def _likeliest_shift(roster: Roster, member: Membership, day: date) -> Shift | None:
    theirs = [shift for shift in Plan.of(roster.round).offer_to(member).qualified if shift.day == day]
    return next(iter([shift for shift, _missing in unfilled(roster, theirs)] + theirs), None)
