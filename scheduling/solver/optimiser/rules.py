"""The working-time rules, each as limits on one person's free shifts.

Given shifts and other work are never refused here. They use up room, down to none.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import chain
from typing import NamedTuple

from ..problem import Work
from .knapsack import whole_number_limits
from .offers import Offer


class Limit(NamedTuple):
    """The weights of the shifts worked add up to at most `room`. Shifts are positions in `Offer.free`."""

    shifts: Sequence[int]
    room: int
    weights: Sequence[int] | None = None  # None counts each shift once

    @property
    def can_be_passed(self) -> bool:
        return (len(self.shifts) if self.weights is None else sum(self.weights)) > self.room


def limits_on(offer: Offer) -> Iterator[Limit]:
    """Every limit on this person apart from the one on weekends, which is not a plain sum."""
    busy = (*offer.given, *offer.employee.other_work)
    return chain(
        rest_between_shifts(offer, busy),
        consecutive_days(offer, busy),
        weekly_hours(offer, busy),
        contract_shifts(offer),
        contract_hours(offer),
    )


def rest_between_shifts(offer: Offer, busy: Sequence[Work]) -> Iterator[Limit]:
    """At most one of each largest set of shifts that overlap, share a day or leave too little rest."""
    rest = timedelta(microseconds=int((offer.employee.rules.min_rest_hours or 0) * 3_600_000_000))
    work = [*offer.free, *busy]
    rested = [item.end + rest for item in work]

    def limit(clashing: list[int]) -> Limit:
        free = [n for n in clashing if n < len(offer.free)] if busy else clashing
        return Limit(free, int(len(free) == len(clashing)))

    clashing: list[int] = []
    for latest in sorted(range(len(work)), key=lambda n: work[n].start):
        start, day = work[latest].start, work[latest].day
        still = [n for n in clashing if start < rested[n] or day == work[n].day]
        if len(still) < len(clashing):
            yield limit(clashing)
        clashing = [*still, latest]
    yield limit(clashing)


def consecutive_days(offer: Offer, busy: Sequence[Work]) -> Iterator[Limit]:
    """A day off in every run of days that is one longer than the most allowed."""
    most = offer.employee.rules.max_consecutive_days
    if most is None:
        return
    taken = {item.day.toordinal() for item in busy}
    shifts_on = defaultdict(list)
    for n, shift in enumerate(offer.free):
        shifts_on[shift.day.toordinal()].append(n)
    days = sorted(taken | shifts_on.keys())
    for first, last in zip(days, days[most:], strict=False):
        if last - first == most:
            free_days = [day for day in range(first, last + 1) if day not in taken]
            yield Limit([n for day in free_days for n in shifts_on[day]], max(0, len(free_days) - 1))


def weekly_hours(offer: Offer, busy: Sequence[Work]) -> Iterator[Limit]:
    """No more paid hours in a week than allowed."""
    rules = offer.employee.rules
    if rules.max_hours_per_week is None:
        return
    weeks = defaultdict(list)
    for n, shift in enumerate(offer.free):
        weeks[week_number(shift.day, rules.week_starts)].append(n)
    for week, shifts in weeks.items():
        used = sum(item.paid_minutes for item in busy if week_number(item.day, rules.week_starts) == week)
        yield from _minutes_within(offer, shifts, int(rules.max_hours_per_week * 60) - used)


def contract_shifts(offer: Offer) -> Iterator[Limit]:
    """No more shifts in the round than the contract allows."""
    if (most := offer.employee.max_shifts) is not None:
        yield Limit(range(len(offer.free)), max(0, most - len(offer.given)))


def contract_hours(offer: Offer) -> Iterator[Limit]:
    """No more paid hours in the round than the contract allows."""
    if (most := offer.employee.max_minutes) is not None:
        used = sum(shift.paid_minutes for shift in offer.given)
        yield from _minutes_within(offer, range(len(offer.free)), most - used)


def week_number(day: date, first_weekday: int = 0) -> int:
    """A number that the days of one week share. Day 1 of the calendar is a Monday."""
    return (day.toordinal() - 1 - first_weekday) // 7


def _minutes_within(offer: Offer, shifts: Sequence[int], room: int) -> Iterator[Limit]:
    """These shifts have at most `room` paid minutes in all."""
    lengths = [offer.free[n].paid_minutes for n in shifts]
    days = Counter(length for length, _ in {(offer.free[n].paid_minutes, offer.free[n].day) for n in shifts})
    for weight_of, most in whole_number_limits(frozenset(days.items()), max(0, room)):
        yield Limit(shifts, most, [weight_of[length] for length in lengths])
