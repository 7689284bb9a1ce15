"""What a plan comes to in hours and money, and what is wrong or risky about it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from decimal import ROUND_DOWN, Decimal
from functools import cached_property

from django.utils import timezone
from django.utils.translation import gettext as _

from scheduling import formatting
from scheduling.solver.money import cost_of
from scheduling.staff.models.units import OVERTIME_WARNING

from .contracts import due_minutes
from .dates import clock_notes
from .models import Round
from .offers import Offer
from .plan import Plan

MOST_SHIFTS = 10_000
# In the paper's examples, pay stays close with a top rate 1.35 times the budget's, and spreads at 1.8 times.
HIGH_TOP_RATE = Decimal("1.5")
NAMES_SHOWN = 5


@dataclass(frozen=True)
class Outlook:
    plan: Plan

    @cached_property
    def staff_minutes(self) -> int:
        """The hours that staff are contracted for in this round."""
        return sum(map(self._contracted_minutes, self.plan.offers))

    def _contracted_minutes(self, offer: Offer) -> int:
        round, contract = self.plan.round, offer.contract
        if not contract.pk and not round.one_shift_each:
            return int(due_minutes(round, offer.member, offer.member.leave.all()) or 0)
        return contract.least * (
            60 if contract.in_hours else self.plan.paid_minutes // max(self.plan.seats, 1)
        )

    @cached_property
    def least_budget(self) -> Decimal:
        """What every seat costs at the floors. No roster that fills the seats can cost less."""
        return max(self._cheapest_by_shift(), self._cheapest_by_contract())

    def _cheapest_by_shift(self) -> Decimal:
        floors = defaultdict(list)
        for offer in sorted(self.plan.offers, key=lambda offer: offer.floor):
            for shift in offer.shifts:
                floors[id(shift)].append(offer.floor)
        total = Decimal(0)
        for shift in self.plan.shifts:
            cover = self.plan.agency_rate(shift) or self.plan.round.lowest_rate or Decimal(0)
            rates = (floors[id(shift)] + [cover] * shift.seats)[: shift.seats]
            total += sum(cost_of(rate, shift.paid_minutes) for rate in rates)
        return total

    def _cheapest_by_contract(self) -> Decimal:
        """The lowest floors first, each person for as long as their contract allows."""
        left, total = self.plan.paid_minutes, Decimal(0)
        longest = max((shift.paid_minutes for shift in self.plan.shifts), default=0)
        for offer in sorted((o for o in self.plan.offers if o.shifts), key=lambda offer: offer.floor):
            most, each = offer.contract.most, 60 if offer.contract.in_hours else longest
            minutes = left if most is None else min(left, most * each)
            left, total = left - minutes, total + offer.floor * minutes
        total += (self.plan.round.lowest_rate or 0) * left
        return (total / 60).quantize(Decimal("0.01"), ROUND_DOWN)

    def refusals(self) -> Iterator[str]:
        """Why the round cannot be saved or opened as it stands."""
        plan, round = self.plan, self.plan.round
        if not plan.shifts:
            yield _("No day of the round has any seats.")
        elif len(plan.shifts) > MOST_SHIFTS:
            yield _("A round can have %(most)s shifts at most.") % {"most": formatting.number(MOST_SHIFTS)}
        else:
            yield from deadline_refusals(round.deadline, plan.shifts[0].start)
            yield from self.budget_refusals()
        if round.has_pay:
            for role in {shift.role for shift in plan.shifts if shift.role_id not in plan.rates}:
                yield _("%(role)s has seats but no base rate.") % {"role": role}
        if round.method not in plan.methods:
            yield _("The paper's methods need everyone on exactly one shift, and as many seats as people.")

    def budget_refusals(self) -> Iterator[str]:
        if self.plan.round.budget is not None and self.plan.round.budget < self.least_budget:
            least = self._money(self.least_budget)
            yield _("The budget cannot cover the pay floors. The least that can is %(least)s.") % {
                "least": least
            }

    def warnings(self) -> Iterator[str]:
        plan, round = self.plan, self.plan.round
        for other in self._rounds_for_the_same_work():
            yield _("“%(round)s” already has some of these shifts on these dates.") % {"round": other}
        if round.has_pay:
            yield from self._pay_warnings()
        if round.lacks_overtime_limit or any(offer.member.allows_overtime for offer in plan.offers):
            yield str(OVERTIME_WARNING)
        if idle := [offer for offer in plan.offers if plan.shifts and not offer.qualified]:
            yield _("Qualified for no shift in this round: %(names)s.") % {"names": _names(idle)}
        yield from clock_notes(plan.shifts)

    def _rounds_for_the_same_work(self) -> list[Round]:
        round, lines = self.plan.round, {shift.line for shift in self.plan.shifts}
        others = round.unit.rounds.filter(first_day__lte=round.last_day, last_day__gte=round.first_day)
        others = others.exclude(pk=round.pk).exclude(status=Round.Status.CANCELLED).prefetch_related("needs")
        return [one for one in others if any(need.seats and need.line in lines for need in one.needs.all())]

    def _pay_warnings(self) -> Iterator[str]:
        top, rate = self.plan.round.highest_rate, self.plan.budget_rate
        if not top or not rate:
            return
        amounts = {"top": self._money(top), "rate": self._money(rate)}
        if top > rate * HIGH_TOP_RATE:
            text = _(
                "The top rate, %(top)s, is far above the %(rate)s that the budget comes to. "
                "That tends to spread pay apart among people on the same shift."
            )
            yield text % amounts
        if rate > top:
            yield _("The budget comes to %(rate)s an hour, above the top rate of %(top)s.") % amounts
        if dear := [offer for offer in self.plan.offers if offer.floor > top]:
            yield _("A pay floor above the top rate: %(names)s.") % {"names": _names(dear)}

    def _money(self, amount: Decimal) -> str:
        return formatting.money(amount, self.plan.round.unit.currency)


def _names(offers: list[Offer]) -> str:
    return ", ".join(str(offer.member) for offer in offers[:NAMES_SHOWN]) + ", …" * bool(offers[NAMES_SHOWN:])


def deadline_refusals(deadline: datetime, first_start: datetime) -> Iterator[str]:
    if deadline <= timezone.now():
        yield _("The deadline is in the past.")
    elif deadline > first_start:
        yield _("The deadline is after the first shift starts.")
