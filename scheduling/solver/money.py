"""What a roster costs, and the equal raise or cut that fits it to the budget."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from .problem import Problem, Shift
from .roster import Assignment, Outcome, Placement, Roster

CENT = Decimal("0.01")
ZERO = Decimal("0.00")


def cost_of(rate: Decimal, paid_minutes: int) -> Decimal:
    """The cost of one seat at an hourly rate, rounded half up to the cent."""
    return (rate * paid_minutes / 60).quantize(CENT, ROUND_HALF_UP)


def agency_seat_cost(shift: Shift) -> Decimal:
    """What a seat costs when staff leave it: nothing if it stays open."""
    return cost_of(shift.agency_rate or ZERO, shift.paid_minutes)


def empty_seats(problem: Problem, placements: Iterable[Placement | Assignment]) -> dict[str, int]:
    """The number of seats that staff leave, for each shift that has any."""
    taken = Counter(placement.shift for placement in placements)
    return {
        shift.id: shift.needed - taken[shift.id] for shift in problem.shifts if shift.needed > taken[shift.id]
    }


class Terms(NamedTuple):
    """How one seat is paid. A `firm` rate was agreed or published, and no raise or cut touches it."""

    rate: Decimal
    floor: Decimal
    paid_minutes: int
    firm: bool

    def pay(self, adjustment: Decimal) -> Decimal:
        """The hourly rate after an equal raise or cut."""
        return self.rate if self.firm else max(self.floor, self.rate + adjustment)


def terms_of(problem: Problem, placement: Placement | Assignment) -> Terms:
    """The terms of a placement. One that no choice backs is priced at the floor; the verifier faults it."""
    employee = problem.employees_by_id.get(placement.employee)
    shift = problem.shifts_by_id.get(placement.shift)
    if employee is None or shift is None:
        return Terms(ZERO, ZERO, 0, firm=True)
    floor, minutes = employee.pay_floor, shift.paid_minutes
    if published := problem.published.get((employee.id, shift.id)):
        return Terms(published.pay, floor, minutes, firm=True)
    if shift.id in employee.fixed:
        return Terms(employee.fixed[shift.id], floor, minutes, firm=True)
    if placement.rank is None or not 1 <= placement.rank <= len(employee.choices):
        return Terms(floor, floor, minutes, firm=False)
    return Terms(employee.choices[placement.rank - 1].pay, floor, minutes, firm=False)


class Bill:
    """The cost of some placements and of the agency seats they leave, at any raise or cut."""

    def __init__(self, problem: Problem, placements: Iterable[Placement | Assignment]) -> None:
        placements = tuple(placements)
        self.seats = Counter(terms_of(problem, placement) for placement in placements)
        self.adjustable = [terms for terms in self.seats if not terms.firm]
        empty = empty_seats(problem, placements)
        self.agency_cost = sum(
            (n * agency_seat_cost(problem.shifts_by_id[key]) for key, n in empty.items()), ZERO
        )

    def cost_at(self, adjustment: Decimal) -> Decimal:
        """The whole cost when every listed rate changes by `adjustment`."""
        staff = (n * cost_of(terms.pay(adjustment), terms.paid_minutes) for terms, n in self.seats.items())
        return sum(staff, self.agency_cost)

    def deepest_cut(self) -> Decimal:
        """The adjustment, zero or negative, that just puts everyone at their floor."""
        return min([ZERO, *(terms.floor - terms.rate for terms in self.adjustable)])


def listed_cost(problem: Problem, placements: Iterable[Placement | Assignment]) -> Decimal:
    """The cost with no raise or cut, agency seats included: the least budget that needs no cut."""
    return Bill(problem, placements).cost_at(ZERO)


def settle(problem: Problem, outcome: Outcome, *, method: str, seed: int) -> Roster:
    """Put pay to an outcome. It need not keep the rules: judging that is the verifier's job."""
    bill = Bill(problem, outcome.placements)
    adjustment = adjustment_for(problem, bill)
    assignments = tuple(_assignment(problem, placement, adjustment) for placement in outcome.placements)
    return Roster(
        method=method,
        seed=seed,
        status=outcome.status,
        adjustment=adjustment,
        total_rank=sum(row.rank or 0 for row in assignments),
        bound=outcome.bound,
        cost=bill.cost_at(adjustment),
        assignments=assignments,
        steps=outcome.steps,
    )


def _assignment(problem: Problem, placement: Placement, adjustment: Decimal) -> Assignment:
    if published := problem.published.get((placement.employee, placement.shift)):
        return published
    terms = terms_of(problem, placement)
    rank = None if terms.firm else placement.rank
    return Assignment(placement.employee, placement.shift, rank, terms.pay(adjustment))


def adjustment_for(problem: Problem, bill: Bill) -> Decimal:
    """The highest adjustment in whole cents that the problem allows and the budget bears."""
    if problem.previous is not None:
        return problem.previous.adjustment
    if problem.budget is None or not bill.adjustable:
        return ZERO
    # A raise of 60 times the budget and one cent overspends even on a single paid minute.
    highest = 60 * (problem.budget + CENT) if problem.leftover == "share" else ZERO
    cents = range(int(bill.deepest_cut() / CENT), int(highest / CENT) + 1)
    affordable = bisect_right(cents, problem.budget, key=lambda amount: bill.cost_at(amount * CENT))
    return cents[max(affordable - 1, 0)] * CENT
