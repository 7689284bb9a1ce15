"""The limit on weekends. Each gets a switch, which must be on before either of its days is worked."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date

from .offers import Offer
from .rules import Limit, week_number

SATURDAY = 5


class Weekends:
    """The weekends that someone could still take on, as groups of free shifts. No limit, no groups."""

    def __init__(self, offer: Offer) -> None:
        self._free = offer.free
        taken = {week_number(shift.day) for shift in offer.given if shift.day.weekday() >= SATURDAY}
        groups = defaultdict(list)
        if (most := offer.employee.rules.max_weekends) is not None:
            for n, shift in enumerate(offer.free):
                if shift.day.weekday() >= SATURDAY and week_number(shift.day) not in taken:
                    groups[week_number(shift.day)].append(n)
        self.room = max(0, (most or 0) - len(taken))
        self.groups = list(groups.values()) if len(groups) > self.room else []
        self.switch_of = {n: switch for switch, group in self._switches() for n in group}

    def with_switches(self, others: Iterable[Limit]) -> Iterator[Limit]:
        """All of a person's limits. The switches take the positions after the free shifts."""
        yield from map(self._tightened, others)
        yield Limit([switch for switch, _ in self._switches()], self.room)
        for switch, group in self._switches():
            for day in sorted({self._free[n].day for n in group}):
                shifts = [n for n in group if self._free[n].day == day]
                yield Limit([*shifts, switch], 0, [1] * len(shifts) + [-1])

    def _switches(self) -> Iterator[tuple[int, list[int]]]:
        return enumerate(self.groups, start=len(self._free))

    def _tightened(self, limit: Limit) -> Limit:
        """Room that only a weekend can fill comes with its switch, so that half a switch buys half of it.

        Five days from Tuesday to Sunday become four, and one more for the weekend. No roster is lost.
        """
        switches = {self.switch_of[n] for n in limit.shifts if n in self.switch_of}
        if len(switches) != 1:
            return limit
        weights = limit.weights or [1] * len(limit.shifts)
        heaviest: dict[date, int] = defaultdict(int)  # on each other day, since a day has one shift at most
        for n, weight in zip(limit.shifts, weights, strict=True):
            if n not in self.switch_of:
                day = self._free[n].day
                heaviest[day] = max(heaviest[day], weight)
        if (without := sum(heaviest.values())) >= limit.room:
            return limit
        return Limit([*limit.shifts, *switches], without, [*weights, without - limit.room])
