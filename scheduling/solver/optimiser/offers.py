"""What each person could be given: the shifts open to them, and the ranks and rates worth a look."""

import random
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from ..money import cost_of
from ..problem import Employee, Problem, Shift
from ..roster import Assignment


class Option(NamedTuple):
    """One way to be paid for a shift. A rate that was agreed and not listed has no rank."""

    rank: int | None
    rate: Decimal
    cents: int


Ladder = tuple[Option, ...]
"""The options for one shift, best rank first and each cheaper than the one before."""


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Offer:
    """One person's part in a round."""

    employee: Employee
    given: list[Shift]  # pinned, fixed or already begun: theirs in every roster
    free: list[Shift]  # theirs if the optimiser says so
    ladders: dict[str, Ladder]  # by shift id, for both
    promised: frozenset[str]  # their shifts in the previous roster

    @property
    def most_shifts(self) -> int:
        """A number of shifts that they cannot exceed."""
        most = len(self.given) + len({shift.day for shift in self.free})
        contract = self.employee.max_shifts
        return most if contract is None else min(most, max(contract, len(self.given)))


@lru_cache(maxsize=4096)
def cents_of(rate: Decimal, paid_minutes: int) -> int:
    """The cost of a seat as a whole number, in which the optimiser does all its sums."""
    return int(cost_of(rate, paid_minutes) * 100)


def offers_for(problem: Problem, lottery: random.Random) -> list[Offer]:
    """Everyone's offer. People and shifts are put in an order drawn by lot, so the file's decides nothing."""
    employees = sorted(problem.employees, key=lambda employee: employee.id)
    shift_ids = sorted(problem.shifts_by_id)
    lottery.shuffle(employees)
    lottery.shuffle(shift_ids)
    place = {shift_id: number for number, shift_id in enumerate(shift_ids)}

    promises: dict[str, dict[str, Assignment]] = defaultdict(dict)
    for assignment in problem.previous.assignments if problem.previous else ():
        promises[assignment.employee][assignment.shift] = assignment
    return [_offer(problem, employee, promises[employee.id], place) for employee in employees]


def _offer(
    problem: Problem, employee: Employee, promises: dict[str, Assignment], place: dict[str, int]
) -> Offer:
    """Sort the shifts that someone has a rate for into given, free and out of reach."""
    ladders = _listed_ladders(problem, employee) | _agreed_ladders(problem, employee, promises)
    given, free = [], []
    for shift_id in sorted(ladders, key=place.__getitem__):
        shift = problem.shifts_by_id[shift_id]
        if shift.locked:
            if shift_id in promises:
                given.append(shift)
        elif shift_id in employee.pinned or shift_id in employee.fixed:
            given.append(shift)
        elif shift.needed and _may_work(employee, shift):
            free.append(shift)
    return Offer(employee=employee, given=given, free=free, ladders=ladders, promised=frozenset(promises))


def _may_work(employee: Employee, shift: Shift) -> bool:
    """Whether the day, the place and the role suit this person."""
    return (
        shift.day not in employee.days_off
        and shift.id not in employee.barred
        and (shift.location is None or shift.location in employee.locations)
        and (shift.role is None or shift.role in employee.roles)
    )


def _listed_ladders(problem: Problem, employee: Employee) -> dict[str, Ladder]:
    """The usable choices for each listed shift, less those that are ranked worse and save nothing."""
    ladders: dict[str, Ladder] = {}
    shifts = problem.shifts_by_id
    change = problem.previous.adjustment if problem.previous else 0
    for rank, choice in enumerate(employee.choices, 1):
        if choice.pay < employee.pay_floor:
            continue
        rate = max(employee.pay_floor, choice.pay + change)
        by_length: dict[int, Option] = {}
        for shift_id in choice.shifts:
            shift, ladder = shifts[shift_id], ladders.get(shift_id, ())
            if ladder and (problem.budget is None or ladder[-1].rate <= rate):
                continue
            dearer_than_agency = shift.agency_rate is not None and choice.pay > shift.agency_rate
            if dearer_than_agency and shift_id not in employee.pinned:
                continue
            if (minutes := shift.paid_minutes) not in by_length:
                by_length[minutes] = Option(rank, rate, cents_of(rate, minutes))
            ladders[shift_id] = (*ladder, by_length[minutes])
    return ladders


def _agreed_ladders(
    problem: Problem, employee: Employee, promises: dict[str, Assignment]
) -> dict[str, Ladder]:
    """The one option for each shift whose rate is settled: fixed, or published before."""
    terms: dict[str, tuple[int | None, Decimal]] = {key: (None, rate) for key, rate in employee.fixed.items()}
    terms |= {key: (promise.rank, promise.pay) for key, promise in promises.items()}
    return {
        key: (Option(rank, rate, cents_of(rate, problem.shifts_by_id[key].paid_minutes)),)
        for key, (rank, rate) in terms.items()
    }
