"""Limits on hours, restated so that fractions of a shift gain nothing from them.

Forty hours hold three 12-hour shifts, not three and a third. Saying so leaves the rosters as they are, and
makes the linear relaxation far closer to them.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from math import gcd

Inequality = tuple[dict[int, int], int]
"""A weight for each length of shift, and the most that the weights may add up to."""


@lru_cache(maxsize=1024)
def whole_number_limits(lengths: frozenset[int], room: int) -> list[Inequality]:
    """Inequalities that together allow exactly the sets of shifts with at most `room` minutes in all."""
    paid = sorted(lengths - {0})
    if not paid:
        return []
    limits = [
        ({length: 0 if length == 0 else b if length >= long else a for length in lengths}, most)
        for long in paid[1:]
        for a, b, most in _hull(paid[0], long, room)
    ]
    if len(paid) != 2:  # for two lengths the hull says it all
        unit = gcd(*paid)
        limits.append(({length: length // unit for length in lengths}, room // unit))
    return limits


def _hull(short: int, long: int, room: int) -> Iterator[tuple[int, int, int]]:
    """The sides `a * shorts + b * longs <= most` of the convex hull of the whole counts that fit."""
    corners: list[tuple[int, int]] = []
    for longs in range(room // long + 1):
        shorts = (room - longs * long) // short
        while len(corners) > 1:
            (x0, y0), (x1, y1) = corners[-2:]
            if (y1 - y0) * (longs - x0) > (shorts - y0) * (x1 - x0):
                break
            corners.pop()
        corners.append((longs, shorts))
    for (x0, y0), (x1, y1) in pairwise(corners):
        unit = gcd(x1 - x0, y0 - y1)
        a, b = (x1 - x0) // unit, (y0 - y1) // unit
        yield a, b, a * y0 + b * x0
    most_longs, shorts_beside_them = corners[-1]
    if shorts_beside_them or not most_longs:
        yield 0, 1, most_longs
    if not most_longs:
        yield 1, 0, shorts_beside_them
