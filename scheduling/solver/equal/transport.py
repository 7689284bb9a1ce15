"""The transport problem: sharing each group's hours among people at the least total ask."""

from math import inf

import numpy as np

from ..highs import new_highs
from .people import Person
from .supply import Supply

# Asking for a hair less than the hours picks, of all the prices that would do, those closest together.
_HAIR = 1e-3
_FULLEST = 0.98  # of all that people can work: a short unit's hours are scaled to it, so that prices exist


def share_out(
    demand: dict[str, float], supplies: list[Supply]
) -> tuple[dict[str, float], list[tuple[Person, str, float]]]:
    """Each group's price, infinite if it cannot be filled; and the hours that each person has in each."""
    share_filled, share_promised = _scales(sum(demand.values()), supplies)
    highest_ask = max((max(supply.asks.values()) for supply in supplies), default=0)
    unfilled_cost = 10 * len(demand) * (1 + highest_ask)  # far above any price that a chain of asks could set
    row_of = {group: row for row, group in enumerate(demand)}
    bounds = [(share_filled * hours - _HAIR, inf) for hours in demand.values()]
    columns = [(unfilled_cost, inf, [row]) for row in row_of.values()]
    pairs = []
    for supply in supplies:
        total, weekends, weekdays = range(len(bounds), len(bounds) + 3)
        least = min(share_promised * supply.least, supply.reach) - len(demand) * _HAIR
        bounds += [(least, supply.most), (0, supply.most_on_weekends), (0, supply.most_on_weekdays)]
        for group, ask in supply.asks.items():
            rows = [row_of[group], total, weekends if group in supply.weekend_groups else weekdays]
            columns.append((ask, supply.hours[group], rows))
            pairs.append((supply.person, group))
    hours, duals = _solve(bounds, columns)
    prices = {
        group: duals[row] if share_filled and duals[row] <= unfilled_cost / 2 else inf
        for group, row in row_of.items()
    }
    return prices, [(*pair, own) for pair, own in zip(pairs, hours[len(demand) :], strict=True) if own > 0]


def _scales(wanted: float, supplies: list[Supply]) -> tuple[float, float]:
    """The shares of the groups' hours, and of the contracts' minimums, that can be asked for together."""
    reachable, promised = sum(one.reach for one in supplies), sum(one.least for one in supplies)
    filled = 1.0 if wanted <= reachable + _HAIR else _FULLEST * reachable / wanted
    return filled, min(1.0, filled * wanted / promised) if promised else 0.0


def _solve(
    bounds: list[tuple[float, float]], columns: list[tuple[float, float, list[int]]]
) -> tuple[list[float], list[float]]:
    """The values and duals of a linear program. A column is its cost, its most, and its rows."""
    highs = new_highs()
    for least, most in bounds:
        highs.addRow(least, most, 0, np.zeros(0, np.int32), np.zeros(0))
    for cost, most, rows in columns:
        highs.addCol(cost, 0, most, len(rows), np.array(rows, np.int32), np.ones(len(rows)))
    highs.run()
    solution = highs.getSolution()
    return list(solution.col_value), list(solution.row_dual)
