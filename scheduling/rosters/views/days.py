"""The page behind a date of the manager's grid, and those for orientation and for part of a shift."""

from datetime import date, timedelta

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from scheduling import formatting
from scheduling.errors import RefusedError
from scheduling.rosters.access import current_roster
from scheduling.rosters.day_forms import OrientationForm, PartForm, SeatCountForm
from scheduling.rosters.editing import Seat, seating
from scheduling.rosters.editing.orientation import add_orientation
from scheduling.rosters.editing.parts import divide, last_held
from scheduling.rosters.forms import SeenForm
from scheduling.rosters.models import Roster
from scheduling.rosters.reports.day import Day
from scheduling.staff.access import SignedInRequest
from scheduling.web import form_view, posted, refusals_on, reporting

from .overtime_check import OvertimeCheck


@form_view
def day_page(request: SignedInRequest, round_id: int, day: date) -> HttpResponse:
    roster = current_roster(request, round_id)
    round, shown = roster.round, _day(roster, day)
    if request.method == "POST":
        with reporting(request):
            _report(request, roster, _change_seats(request, roster, day))
        return redirect(reverse("day", args=[round_id, day], query=request.GET))
    before, after = day - timedelta(1), day + timedelta(1)
    context = {
        "round": round,
        "roster": roster,
        "day": day,
        "shown": shown,
        "before": before if before in round.days else None,
        "after": after if after in round.days else None,
        "can_change": round.status == round.Status.PUBLISHED and day in round.days,
    }
    return render(request, "rosters/day.html", context)


def _change_seats(request: SignedInRequest, roster: Roster, day: date) -> Roster:
    form, seen = SeatCountForm(roster.round, request.POST), SeenForm(request.POST).roster_id
    if not form.is_valid():
        raise RefusedError(_("Choose one of this round's shifts."))
    if shift := form.cleaned_data["remove"]:
        return seating.remove_seat(roster.round, seen, request.user, shift)
    return seating.add_seat(roster.round, seen, request.user, form.cleaned_data["add"], day)


@form_view
def orientation(request: SignedInRequest, round_id: int, day: date) -> HttpResponse:
    roster = current_roster(request, round_id)
    shifts = [line.shift for line in _day(roster, day).shifts if line.shift.source_id is None]
    form = OrientationForm(roster.round, shifts, posted(request), request.GET.get("member"))
    query = {key: value for key, value in request.GET.items() if key != "member"}
    check = OvertimeCheck(request, roster)
    if form.is_valid():
        with refusals_on(form):
            seen, rate = SeenForm(request.POST).roster_id, form.cleaned_data.get("rate")
            draft = check.save(lambda: add_orientation(roster.round, seen, request.user, form.seat, rate))
            _report(request, roster, draft)
            return redirect(
                reverse("review", args=[round_id], query=query, fragment=f"{form.seat.member.pk}-{day}")
            )
    context = {
        "roster": roster,
        "day": day,
        "form": form,
        "check": check,
        "back": reverse("day", args=[round_id, day], query=query),
    }
    return render(request, "rosters/orientation.html", context)


@form_view
def part(request: SignedInRequest, round_id: int, member_id: int, day: date) -> HttpResponse:
    roster = current_roster(request, round_id)
    held = last_held(roster, member_id, day) or get_object_or_404(
        roster.assignments.with_details(), member=member_id, shift__day=day
    )
    form = PartForm(roster, held, posted(request), until=request.GET.get("until"))
    query = {key: value for key, value in request.GET.items() if key != "until"}
    back = reverse("review", args=[round_id], query=query, fragment=f"{member_id}-{day}")
    check = OvertimeCheck(request, roster)
    if form.is_valid():
        with refusals_on(form):
            seen, seat = SeenForm(request.POST).roster_id, Seat(held.member, held.shift)
            draft = check.save(lambda: divide(roster.round, seen, request.user, seat, form.division))
            _report(request, roster, draft)
            return redirect(back)
    context = {"roster": roster, "held": held, "form": form, "check": check, "back": back}
    return render(request, "rosters/part.html", context)


def _day(roster: Roster, day: date) -> Day:
    shown = Day(roster, day)
    if day not in roster.round.days and not shown.shifts:
        raise Http404
    return shown


def _report(request: SignedInRequest, before: Roster, draft: Roster) -> None:
    text = _("Done. The change is in the draft, and not yet published.")
    if draft.cost != before.cost:
        change = formatting.signed_money(draft.cost - before.cost, before.round.unit.currency)
        text += " " + _("The cost changes by %(change)s.") % {"change": change}
    messages.success(request, text)
