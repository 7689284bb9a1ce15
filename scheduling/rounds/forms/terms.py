"""A round's terms: dates, money and rules."""

from collections.abc import Iterable, Iterator
from datetime import timedelta
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from scheduling.rounds.models import Rate, Round
from scheduling.rounds.models.rounds import MOST_DAYS
from scheduling.staff.models import Role, WorkingTimeRules
from scheduling.web import DateInput, DateTimeInput

MOST_RATES = 101
FURTHEST_AHEAD = timedelta(days=730)
PAY_FIELDS = ("budget", "lowest_rate", "highest_rate", "rate_step")
COPIED_FIELDS = (
    "has_pay",
    *PAY_FIELDS,
    "share_leftover",
    "max_choices",
    "max_days_off",
    "require_base_rate",
    "one_shift_each",
    "method",
    "review_first",
    *WorkingTimeRules.NAMES,
)


class TermsForm(forms.ModelForm[Round]):
    class Meta:
        model = Round
        fields = ["name", "first_day", "last_day", "opens_at", "deadline", *COPIED_FIELDS]
        widgets = {
            "first_day": DateInput(),
            "last_day": DateInput(),
            "opens_at": DateTimeInput(),
            "deadline": DateTimeInput(),
        }

    def __init__(self, round: Round, data: Any, rates: Iterable[Rate]) -> None:
        super().__init__(data, instance=round)
        self.roles = list(round.unit.roles.all())
        for role in self.roles:
            self.fields[f"base_{role.pk}"] = _rate_field(_("%(role)s: base rate"), role)
            self.fields[f"agency_{role.pk}"] = _rate_field(_("%(role)s: agency rate"), role)
        for rate in rates:
            self.initial[f"base_{rate.role_id}"] = rate.base_rate
            self.initial[f"agency_{rate.role_id}"] = rate.agency_rate

    def role_fields(self) -> Iterator[forms.BoundField]:
        return (self[f"{kind}_{role.pk}"] for role in self.roles for kind in ("base", "agency"))

    def rates(self) -> list[Rate]:
        values = self.cleaned_data if self.is_bound else self.initial
        return [
            Rate(round=self.instance, role=role, base_rate=base, agency_rate=values.get(f"agency_{role.pk}"))
            for role in self.roles
            if self.instance.has_pay and (base := values.get(f"base_{role.pk}")) is not None
        ]

    def clean(self) -> None:
        self._check_dates()
        if self.cleaned_data["has_pay"]:
            self._check_pay_grid()
        else:
            for name in (*PAY_FIELDS, *(field.name for field in self.role_fields())):
                self.errors.pop(name, None)
                self.cleaned_data[name] = None

    def validate_constraints(self) -> None:
        """`clean` states each of them, beside the field that is at fault."""

    def _check_dates(self) -> None:
        first, last = self.cleaned_data.get("first_day"), self.cleaned_data.get("last_day")
        today = self.instance.unit.today()
        if first and not today <= first <= today + FURTHEST_AHEAD:
            self.add_error("first_day", _("Choose a day between today and two years from now."))
        elif first and last and not 0 <= (last - first).days < MOST_DAYS:
            self.add_error("last_day", _("A round lasts from one day to 12 weeks."))
        opens_at, deadline = self.cleaned_data.get("opens_at"), self.cleaned_data.get("deadline")
        if opens_at and deadline and not timezone.now() < opens_at < deadline:
            self.add_error("opens_at", _("Choose a time between now and the deadline."))

    def _check_pay_grid(self) -> None:
        for name in PAY_FIELDS:
            if name not in self.errors and not self.cleaned_data.get(name):
                self.add_error(name, _("Enter an amount above zero, or make this a shift-only round."))
        if any(name in self.errors for name in PAY_FIELDS[1:]):
            return
        lowest, highest, step = (self.cleaned_data[name] for name in PAY_FIELDS[1:])
        if highest < lowest:
            self.add_error("highest_rate", _("This is below the lowest rate."))
        elif (highest - lowest) % step:
            self.add_error("rate_step", _("Whole steps must lead from the lowest rate to the highest."))
        elif (highest - lowest) / step >= MOST_RATES:
            self.add_error("rate_step", _("That makes more than 100 steps. Take a larger one."))
        else:
            self._check_role_rates(Round(lowest_rate=lowest, highest_rate=highest, rate_step=step))

    def _check_role_rates(self, grid: Round) -> None:
        for role in self.roles:
            base, agency = (self.cleaned_data.get(f"{kind}_{role.pk}") for kind in ("base", "agency"))
            if base is not None and base not in grid.pay_grid:
                self.add_error(f"base_{role.pk}", _("This is not one of the rates on the grid."))
            elif base is not None and agency is not None and agency < base:
                self.add_error(f"agency_{role.pk}", _("Below the base rate, it would take every seat."))


def _rate_field(label: Any, role: Role) -> forms.DecimalField:
    return forms.DecimalField(
        label=label % {"role": role}, min_value=0, max_digits=6, decimal_places=2, required=False
    )
