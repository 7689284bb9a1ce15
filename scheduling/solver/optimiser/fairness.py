"""Aim 4: the lowest level that everyone's mean rank can meet, with hard cases held at their own best."""

from dataclasses import replace
from fractions import Fraction
from math import ceil, floor, inf

import numpy as np

from .model import Model
from .program import Floats, Program
from .search import Search


class Fairness:
    """Finds the level by bisection, and learns people's own bests only as far as it must."""

    def __init__(self, model: Model, search: Search) -> None:
        self._search = search
        self._rank = model.rank
        self._owner = model.program.owner
        self._columns = np.flatnonzero(model.rank)
        self._people = len(model.offers)
        self._most = [offer.most_shifts for offer in model.offers]
        self._seen = self._means(search.best)
        self._settled: set[int] = set()
        self.proven = True

    def hold(self) -> Fraction:
        """Narrow the search to the fairest rosters."""
        search = self._search
        low, high = Fraction(-1), self._level(search.best)
        while high and (below := self._below(high)) > low:
            level = self._at_most((low + high) / 2)
            level = level if level > low else below
            self._settle_above(level)
            found, bound = search.solve(self._capped(level), np.zeros_like(self._rank))
            if found is None:
                low = level
                self.proven &= bound == inf
            else:
                search.best = found
                self._note(found)
            high = self._level(search.best)
        search.program = self._capped(high)
        return high

    def _at_most(self, value: Fraction) -> Fraction:
        if value < 1:
            return Fraction(0)
        return max(Fraction(floor(value * n), n) for n in range(1, max(self._most) + 1))

    def _below(self, value: Fraction) -> Fraction:
        return self._at_most(max(Fraction(ceil(value * n) - 1, n) for n in range(1, max(self._most) + 1)))

    def _means(self, solution: Floats | None) -> list[Fraction]:
        assert solution is not None
        owner, worked = self._owner[self._columns], solution[self._columns]
        sums = np.bincount(owner, worked * self._rank[self._columns], self._people)
        counts = np.bincount(owner, worked, self._people)
        return [Fraction(int(total), int(count) or 1) for total, count in zip(sums, counts, strict=True)]

    def _note(self, solution: Floats) -> None:
        self._seen = list(map(min, self._seen, self._means(solution)))

    def _level(self, solution: Floats | None) -> Fraction:
        means = enumerate(self._means(solution))
        counted = (mean for n, mean in means if n not in self._settled or mean > self._seen[n])
        return max(counted, default=Fraction(0))

    def _excess(self, caps: list[Fraction]) -> Floats:
        weights = np.zeros_like(self._rank)
        owner = self._owner[self._columns]
        top, bottom = np.array([cap.as_integer_ratio() for cap in caps]).T
        weights[self._columns] = self._rank[self._columns] * bottom[owner] - top[owner]
        return weights

    def _capped(self, level: Fraction) -> Program:
        caps = [max(level, seen) if n in self._settled else level for n, seen in enumerate(self._seen)]
        excess, program = self._excess(caps), self._search.program
        single = np.array(self._most)[self._owner] == 1
        upper = np.where(single & (excess > 0), 0, program.upper)
        columns = self._columns
        capped = program.with_rows(self._owner[columns], columns, excess[columns], np.zeros(self._people))
        return replace(capped, upper=upper)

    def _settle_above(self, level: Fraction) -> None:
        def doubtful() -> list[int]:
            return [n for n, seen in enumerate(self._seen) if seen > level and n not in self._settled]

        together = True
        while people := doubtful():
            group = people if together else people[:1]
            weights = self._excess([self._below(seen) for seen in self._seen]) * np.isin(self._owner, group)
            found, bound = self._search.solve(self._search.program, weights)
            assert found is not None
            before = self._seen
            self._note(found)
            if self._seen == before and len(group) == 1:
                self._settled.add(group[0])
                self.proven &= bound > 0
            together &= len(doubtful()) < len(people)
