"""Forms for the seats of a published date, for orientation, and for part of a shift."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from scheduling.fields import one_line
from scheduling.rosters.editing import Seat
from scheduling.rosters.editing.cover import prospects
from scheduling.rosters.editing.parts import Division, parts_of
from scheduling.rounds.models import Round, Shift
from scheduling.staff.models import Membership
from scheduling.web import TimeInput

from .models import Assignment, Roster

OPEN, NOT_NEEDED = "open", "none"


def _rate_field(label: Any) -> forms.DecimalField:
    help_text = _("An hour. Empty: their usual rate.")
    return forms.DecimalField(
        label=label, help_text=help_text, min_value=0, max_digits=6, decimal_places=2, required=False
    )


def _rostered(round: Round) -> dict[str, Membership]:
    return {str(member.pk): member for member in round.unit.members.rostered().with_details()}


class SeatCountForm(forms.Form):
    """Each button names the shift that is to gain a seat, or lose one."""

    add = forms.ModelChoiceField(Shift.objects.none(), required=False)
    remove = forms.ModelChoiceField(Shift.objects.none(), required=False)

    def __init__(self, round: Round, data: Any) -> None:
        super().__init__(data)
        fields: dict[str, Any] = self.fields
        for field in fields.values():
            field.queryset = round.shifts.filter(is_orientation=False)

    def clean(self) -> None:
        if not any(self.cleaned_data.values()):
            self.add_error(None, _("Choose a shift."))


class OrientationForm(forms.Form):
    member = forms.ChoiceField(label=_("Person"))
    shift = forms.ChoiceField(label=_("Shift"))
    rate = _rate_field(_("Agreed rate"))

    def __init__(self, round: Round, shifts: list[Shift], data: Any, member_id: str | None = None) -> None:
        super().__init__(data, initial={"member": member_id})
        self.members, self.shifts = _rostered(round), {str(shift.pk): shift for shift in shifts}
        fields: dict[str, Any] = self.fields
        fields["member"].choices = [("", "—"), *self.members.items()]
        fields["shift"].choices = [
            (key, f"{s.type}, {s.location}, {s.role}") for key, s in self.shifts.items()
        ]
        if not round.has_pay:
            del self.fields["rate"]

    @property
    def seat(self) -> Seat:
        return Seat(self.members[self.cleaned_data["member"]], self.shifts[self.cleaned_data["shift"]])


class PartForm(forms.Form):
    start = forms.TimeField(label=_("From"), widget=TimeInput)
    end = forms.TimeField(label=_("Until"), widget=TimeInput)
    unpaid_minutes = forms.IntegerField(label=_("Unpaid minutes"), min_value=0, max_value=720, required=False)
    rest = forms.ChoiceField(label=_("Who works the rest"))
    rate = _rate_field(_("Their agreed rate"))
    may_pass_weekly_limit = forms.BooleanField(
        label=_("They agree to pass their weekly limit"), required=False
    )
    reason = forms.CharField(label=_("Reason"), max_length=200, validators=[one_line])

    def __init__(self, roster: Roster, held: Assignment, data: Any, until: str | None = None) -> None:
        shift = held.shift
        initial = {
            "start": shift.local_start.time(),
            "end": until or shift.local_end.time(),
            "unpaid_minutes": shift.unpaid_minutes,
            "rest": _rest_now(roster, held),
        }
        super().__init__(data, initial=initial)
        self.members = _rostered(roster.round)
        fields: dict[str, Any] = self.fields
        if shift.is_orientation:
            del fields["rest"], fields["may_pass_weekly_limit"]
        else:
            nobody = [(OPEN, _("Leave it open, to find cover")), (NOT_NEEDED, _("Nobody"))]
            fields["rest"].choices = [*nobody, *_partners(roster, held)]
        if shift.is_orientation or not roster.round.has_pay:
            del self.fields["rate"]

    @property
    def division(self) -> Division:
        data = self.cleaned_data
        return Division(
            data["start"],
            data["end"],
            data["reason"],
            unpaid_minutes=data["unpaid_minutes"] or 0,
            partner=self.members.get(data.get("rest", "")),
            partner_rate=data.get("rate"),
            rest_is_needed=data.get("rest") != NOT_NEEDED,
            may_pass_weekly_limit=data.get("may_pass_weekly_limit", False),
        )


def _rest_now(roster: Roster, held: Assignment) -> str:
    if not held.shift.is_part:
        return OPEN
    rest = [part for part in parts_of(roster, held.shift) if part != held.shift]
    partner = roster.assignments.filter(shift__in=rest).first()
    if partner:
        return str(partner.member_id)
    return OPEN if rest else NOT_NEEDED


def _partners(roster: Roster, held: Assignment) -> list[tuple[Any, list[tuple[str, Membership]]]]:
    """The times are not known yet, so people are judged on the whole shift. A part may suit more of them."""
    shift = held.shift.whole
    that_day = roster.assignments.filter(shift__day=shift.day)
    if held.shift.is_part:
        that_day = that_day.exclude(shift__in=parts_of(roster, held.shift))
    busy = {held.member_id, *that_day.values_list("member", flat=True)}
    free, others = [], []
    for one in prospects(roster, shift):
        member = one.member
        is_qualified = shift.role in member.roles.all() and shift.location in member.locations.all()
        if not is_qualified or member.pk in busy:
            continue
        if one.fit and not one.is_past_weekly_limit:
            free.append((str(member.pk), member))
        else:
            others.append((str(member.pk), member))
    groups = [(_("Free for any part of it"), free), (_("Others, for whom it may break a rule"), others)]
    return [(heading, sorted(people, key=lambda pair: str(pair[1]))) for heading, people in groups if people]
