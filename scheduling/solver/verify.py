"""The verifier: every roster passes it before it is stored or printed. It shares no code with any method."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from .fault import Fault, Rule
from .money import CENT, Bill, cost_of, terms_of
from .problem import Employee, Problem, Shift
from .roster import Assignment, Roster
from .work_rules import faults_in_work

__all__ = ["Fault", "InvalidRosterError", "Rule", "faults", "faults_in_work", "verify"]

_FAULTS_QUOTED = 5


class InvalidRosterError(Exception):
    """A roster that breaks the rules in `faults`."""

    def __init__(self, faults: Sequence[Fault]) -> None:
        super().__init__(faults)
        self.faults = list(faults)

    def __str__(self) -> str:
        more = len(self.faults) - _FAULTS_QUOTED
        quoted = "; ".join(map(str, self.faults[:_FAULTS_QUOTED]))
        return f"{quoted}; and {more} more" if more > 0 else quoted


def verify(problem: Problem, roster: Roster) -> None:
    """Raise `InvalidRosterError` unless the roster is valid and honestly reported."""
    if found := faults(problem, roster):
        raise InvalidRosterError(found)


def faults(problem: Problem, roster: Roster) -> list[Fault]:
    """Everything that is wrong with a roster. Being short of staff, or not the best, is no fault."""
    rows = [row for row in roster.assignments if _is_known(problem, row)]
    worked: dict[str, dict[str, Shift]] = defaultdict(dict)
    for row in rows:
        worked[row.employee][row.shift] = problem.shifts_by_id[row.shift]
    found = [*_unknown(problem, roster), *_repeated(rows), *_seats(problem, rows), *_locked(problem, rows)]
    for employee in problem.employees:
        found += _required(employee, worked[employee.id])
        found += faults_in_work(problem, employee, worked[employee.id].values())
    for row in rows:
        found += _rank(problem, row)
        found += _pay(problem, row, roster.adjustment)
    bill = Bill(problem, rows)
    return [*found, *_adjustment(problem, bill, roster.adjustment), *_totals(problem, bill, rows, roster)]


def _is_known(problem: Problem, row: Assignment) -> bool:
    return row.employee in problem.employees_by_id and row.shift in problem.shifts_by_id


def _unknown(problem: Problem, roster: Roster) -> Iterator[Fault]:
    for row in roster.assignments:
        if not _is_known(problem, row):
            yield Fault(Rule.UNKNOWN, row.employee, row.shift, None, "one of them is not in the problem")


def _repeated(rows: Sequence[Assignment]) -> Iterator[Fault]:
    for (employee, shift), times in Counter((row.employee, row.shift) for row in rows).items():
        if times > 1:
            yield Fault(Rule.REPEATED, employee, shift, None, "is assigned more than once")


def _seats(problem: Problem, rows: Sequence[Assignment]) -> Iterator[Fault]:
    taken = Counter(row.shift for row in rows)
    for shift in problem.shifts:
        if taken[shift.id] > shift.needed and not shift.locked:
            message = f"has {taken[shift.id]} people where {shift.needed} are needed"
            yield Fault(Rule.SEATS, None, shift.id, shift.needed, message)


def _locked(problem: Problem, rows: Sequence[Assignment]) -> Iterator[Fault]:
    changed = {(row.employee, row.shift) for row in rows} ^ problem.published.keys()
    for employee, shift in sorted(pair for pair in changed if problem.shifts_by_id[pair[1]].locked):
        yield Fault(Rule.LOCKED, employee, shift, None, "the shift is locked, so its people cannot change")


def _required(employee: Employee, worked: dict[str, Shift]) -> Iterator[Fault]:
    for shift in sorted(employee.pinned - worked.keys()):
        yield Fault(Rule.PINNED, employee.id, shift, None, "is pinned to the shift but does not work it")
    for shift in sorted(employee.fixed.keys() - worked.keys()):
        yield Fault(Rule.FIXED, employee.id, shift, None, "is fixed on the shift but does not work it")


def _rank(problem: Problem, row: Assignment) -> Iterator[Fault]:
    """The rank must be the published one, none for a fixed shift, or else that of a usable choice."""
    employee, shift = problem.employees_by_id[row.employee], problem.shifts_by_id[row.shift]
    if published := problem.published.get((row.employee, row.shift)):
        if row.rank != published.rank:
            yield Fault(Rule.UNLISTED, row.employee, row.shift, None, "does not keep its published rank")
    elif row.shift in employee.fixed:
        if row.rank is not None:
            yield Fault(Rule.UNLISTED, row.employee, row.shift, None, "is fixed, so it has no rank")
        yield from _floor(employee, shift, employee.fixed[row.shift])
    elif row.rank is None or not 1 <= row.rank <= len(employee.choices):
        yield Fault(Rule.UNLISTED, row.employee, row.shift, None, "is not backed by any of their choices")
    elif row.shift not in employee.choices[row.rank - 1].shifts:
        yield Fault(Rule.UNLISTED, row.employee, row.shift, None, f"is not in their choice {row.rank}")
    else:
        yield from _floor(employee, shift, employee.choices[row.rank - 1].pay)
        yield from _agency_rate(employee, shift, employee.choices[row.rank - 1].pay)


def _floor(employee: Employee, shift: Shift, rate: Decimal) -> Iterator[Fault]:
    if rate < employee.pay_floor:
        message = f"the rate {rate} is below the pay_floor of {employee.pay_floor}"
        yield Fault(Rule.FLOOR, employee.id, shift.id, employee.pay_floor, message)


def _agency_rate(employee: Employee, shift: Shift, rate: Decimal) -> Iterator[Fault]:
    if shift.agency_rate is not None and rate > shift.agency_rate and shift.id not in employee.pinned:
        message = f"the rate {rate} is above the agency_rate of {shift.agency_rate}"
        yield Fault(Rule.AGENCY_RATE, employee.id, shift.id, shift.agency_rate, message)


def _pay(problem: Problem, row: Assignment, adjustment: Decimal) -> Iterator[Fault]:
    if row.pay != (due := terms_of(problem, row).pay(adjustment)):
        yield Fault(Rule.PAY, row.employee, row.shift, due, f"is paid {row.pay} where {due} is due")


def _adjustment(problem: Problem, bill: Bill, adjustment: Decimal) -> Iterator[Fault]:
    if complaint := _adjustment_complaint(problem, bill, adjustment):
        yield Fault(Rule.ADJUSTMENT, None, None, problem.budget, f"the adjustment {adjustment} {complaint}")


def _adjustment_complaint(problem: Problem, bill: Bill, adjustment: Decimal) -> str | None:
    if problem.previous is not None:
        return None if adjustment == problem.previous.adjustment else "is not the published one"
    if problem.budget is None or not bill.adjustable:
        return "has no budget or no listed rate to apply to" if adjustment else None
    if adjustment % CENT:
        return "is not in whole cents"
    if adjustment > 0 and problem.leftover == "keep":
        return "is a raise, but what is left over is to be kept"
    if bill.cost_at(adjustment) > problem.budget and adjustment > bill.deepest_cut():
        return "leaves the cost over the budget with pay above the floor"
    if (adjustment < 0 or problem.leftover == "share") and bill.cost_at(adjustment + CENT) <= problem.budget:
        return "is too low: a cent more an hour fits the budget"
    return None


def _totals(problem: Problem, bill: Bill, rows: Sequence[Assignment], roster: Roster) -> Iterator[Fault]:
    total_rank = sum(row.rank or 0 for row in rows)
    cost = bill.agency_cost + sum(
        cost_of(row.pay, problem.shifts_by_id[row.shift].paid_minutes) for row in rows
    )
    if roster.total_rank != total_rank:
        yield Fault(Rule.TOTALS, None, None, None, f"total_rank is {total_rank}, not {roster.total_rank}")
    if roster.cost != cost:
        yield Fault(Rule.TOTALS, None, None, None, f"cost is {cost}, not {roster.cost}")
    if roster.bound is not None and roster.bound > total_rank:
        yield Fault(Rule.TOTALS, None, None, None, f"bound {roster.bound} is above total_rank {total_rank}")
