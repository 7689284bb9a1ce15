"""The master problem: choose one of the known lines for each person, so that the seats are filled."""

from typing import NamedTuple

import highspy
import numpy as np
from numpy.typing import NDArray

from ...highs import new_highs
from .aims import AIMS, POINT, Aim
from .clock import Clock, StoppedError
from .kernels.relaxed_line import ANY_SHIFT, Floats, Ints, Prices
from .kernels.scoring import score_lines
from .model import Model
from .tables import Lines

_PRIMAL_SIMPLEX = 4  # goes on from the last basis after columns are added
_DUAL_SIMPLEX = 1  # does so after bounds change
_MOST_PIVOTS = 200_000  # in one solve, which usually takes hundreds; with no clock, this ends a stall
_NO_ROW = -1


class Neighbourhood(NamedTuple):
    """The part of a roster that may change."""

    people: Ints
    days: range

    @property
    def size(self) -> int:
        return len(self.people) * len(self.days)

    def fixed(self, lines: Lines) -> Lines:
        """For each of the people and each day, the shift that stays, or ANY_SHIFT."""
        fixed = lines[self.people]
        fixed[:, self.days] = ANY_SHIFT
        return fixed


class Relaxed(NamedTuple):
    """An optimum with fractions of lines."""

    value: float
    amounts: Floats  # of each line, as are `reduced_costs`
    reduced_costs: Floats
    duals: Floats
    is_discounted: bool  # it uses seats' slacks that cost less than they should


class _Columns(NamedTuple):
    scores: Floats  # what one of each adds to the aims
    most: Floats
    rows: Ints  # each one's rows, padded with _NO_ROW
    entries: Floats


class Master:
    """A linear program in HiGHS, whose objective is the whole roster's weighted score.

    It has a row for each shift, one for each person, and last one for money. Its first columns are slacks:
    seats unfilled, spare seats used, people too many, and overspend. Each other column is a line.

    Attributes:
        people: Those of the neighbourhood. A *member* is a position in this.
        members: Whose each line is.
        lines: The lines, in the order of their columns.
        scores: What each column, slack or line, adds to the aims.
    """

    def __init__(self, model: Model, lines: Lines, part: Neighbourhood, weights: Floats) -> None:
        self.tables, self.people, self._weights = model.tables_for(lines), part.people, weights
        self.members, self.lines = np.empty(0, np.int64), np.empty((0, model.days), np.int32)
        self.scores = np.empty((0, AIMS))
        self._known: set[tuple[int, bytes]] = set()
        self._money_unit = model.units[Aim.OVERSPEND] or 1.0
        self._shifts = _open_shifts(model, part)
        self._row_of = np.full(len(self.tables.shifts) + 1, _NO_ROW)  # the last is for NO_SHIFT
        self._row_of[self._shifts] = range(len(self._shifts))
        self._money_row = len(self._shifts) + len(self.people)

        own = model.taken(lines[self.people])[self._shifts]
        needed = self.tables.shifts["needed"][self._shifts] - (model.taken(lines)[self._shifts] - own)
        self._slacks = self._slack_columns(needed)
        own_lines = self._line_columns(np.arange(len(self.people)), lines[self.people])
        money_left = 0.0 if model.budget is None else (model.budget - model.cost(lines)) / self._money_unit
        slack = self._slack_in_use(own - needed, money_left)
        money = money_left + own_lines.entries[:, -1].sum() + slack[:-1] @ self._slacks.entries[:-1, -1]
        self._limits = np.concatenate([needed, np.ones(len(self.people)), [money]])
        own_score = slack @ self._slacks.scores + own_lines.scores.sum(axis=0)
        self.score_of_others = model.score(lines) - own_score

        self._is_discounted = np.zeros(self.first_line, np.bool_)
        self.highs = _program_with_rows(np.append(self._limits[:-1], -np.inf), self._limits)
        self.highs.changeObjectiveOffset(float(self.score_of_others @ weights))
        self._add_columns(self._slacks)
        self.add(np.arange(len(self.people)), lines[self.people])

    @property
    def first_line(self) -> int:
        """The number of the first column that is not a slack."""
        return len(self._slacks.most)

    def add(self, members: Ints, lines: Lines) -> int:
        """Add those lines that are new, and return how many were."""
        keys = list(zip(members.tolist(), map(bytes, lines), strict=True))
        is_new = np.array([key not in self._known for key in keys], np.bool_)
        self._known.update(keys)
        self._add_columns(self._line_columns(members[is_new], lines[is_new]))
        self.members = np.concatenate([self.members, members[is_new]])
        self.lines = np.concatenate([self.lines, lines[is_new]])
        return int(is_new.sum())

    def remove(self, is_removed: NDArray[np.bool_]) -> None:
        """Take out some lines. They may be added again."""
        columns = np.flatnonzero(is_removed).astype(np.int32) + self.first_line
        self.highs.deleteCols(len(columns), columns)
        self._known -= set(
            zip(self.members[is_removed].tolist(), map(bytes, self.lines[is_removed]), strict=True)
        )
        self.members, self.lines = self.members[~is_removed], self.lines[~is_removed]
        self.scores = np.delete(self.scores, columns, axis=0)

    def forbid(self, is_forbidden: NDArray[np.bool_]) -> None:
        """Hold some lines at 0, and free the others. Unlike removing them, this keeps the basis."""
        columns = np.arange(len(is_forbidden), dtype=np.int32) + self.first_line
        most = np.where(is_forbidden, 0.0, np.inf)
        self.highs.changeColsBounds(len(columns), columns, np.zeros(len(columns)), most)

    def cap_seat_penalties(self, cap: float) -> None:
        """Charge at most `cap` for a seat's slack. That keeps every shift's dual within it."""
        penalties = self._slacks.scores[:-1] @ self._weights
        self._is_discounted[:-1] = penalties > cap
        columns = np.arange(len(penalties), dtype=np.int32)
        self.highs.changeColsCost(len(columns), columns, np.minimum(penalties, cap))

    def solve(self, clock: Clock, *, after_forbidding: bool = False) -> Relaxed:
        """Raises `StoppedError` if time runs out, or HiGHS fails."""
        clock.check()
        self.highs.setOptionValue("simplex_strategy", _DUAL_SIMPLEX if after_forbidding else _PRIMAL_SIMPLEX)
        self.highs.setOptionValue("time_limit", self.highs.getRunTime() + clock.seconds_left())
        self.highs.run()
        if self.highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            raise StoppedError
        solution = self.highs.getSolution()
        amounts = np.array(solution.col_value)
        return Relaxed(
            value=self.highs.getObjectiveValue(),
            amounts=amounts[self.first_line :],
            reduced_costs=np.array(solution.col_dual)[self.first_line :],
            duals=np.array(solution.row_dual),
            is_discounted=bool((amounts[: self.first_line][self._is_discounted] > 1e-6).any()),
        )

    def prices(self, duals: Floats) -> Prices:
        """What lines cost when the rows are worth `duals`."""
        weights, rewards = self._weights.copy(), np.zeros(len(self.tables.shifts))
        weights[Aim.OVERSPEND] = max(0.0, -duals[self._money_row]) / self._money_unit
        rewards[self._shifts] = duals[: len(self._shifts)]
        return Prices(weights, rewards)

    def reduced_costs(self, members: Ints, lines: Lines, duals: Floats) -> Floats:
        """A line would improve the optimum with these `duals` if its reduced cost is negative."""
        return self._reduced_costs(self._line_columns(members, lines), duals)

    def bound(self, duals: Floats, least_costs: Floats) -> float:
        """The Lagrangian bound, given the least that each member's line can cost at `prices(duals)`."""
        duals = duals.copy()
        duals[len(self._shifts) : self._money_row] = 0
        duals[-1] = np.clip(duals[-1], -self._weights[Aim.OVERSPEND] * self._money_unit, 0)
        from_slacks = np.minimum(self._reduced_costs(self._slacks, duals), 0)[:-1] @ self._slacks.most[:-1]
        return float(
            self.score_of_others @ self._weights + duals @ self._limits + from_slacks + least_costs.sum()
        )

    def _reduced_costs(self, columns: _Columns, duals: Floats) -> Floats:
        worth = np.append(duals, 0.0)[columns.rows] * columns.entries
        return np.asarray(columns.scores @ self._weights - worth.sum(axis=1))

    def _line_columns(self, members: Ints, lines: Lines) -> _Columns:
        """A line's cost in money counts only through the last row."""
        scores = score_lines(self.tables, self.people[members], lines)[0].astype(np.float64)
        money_rows = np.full(len(members), self._money_row)
        rows = np.column_stack([self._row_of[lines], len(self._shifts) + members, money_rows])
        entries = np.ones(rows.shape)
        entries[:, -1], scores[:, Aim.OVERSPEND] = scores[:, Aim.OVERSPEND] / self._money_unit, 0
        return _Columns(scores, np.full(len(members), np.inf), rows, entries)

    def _slack_columns(self, needed: Ints) -> _Columns:
        shifts, count = self.tables.shifts[self._shifts], len(self._shifts)
        unfilled, spare, too_many = (slice(kind * count, (kind + 1) * count) for kind in range(3))
        scores, entries = np.zeros((3 * count + 1, AIMS)), np.zeros((3 * count + 1, 2))
        scores[unfilled, Aim.UNFILLED], entries[unfilled, 0] = 1, 1
        entries[unfilled, 1] = shifts["agency_cents"] / self._money_unit
        scores[spare, Aim.POINTS], entries[spare, 0] = POINT, -1
        scores[too_many, Aim.OVERFULL], entries[too_many, 0] = 1, -1
        scores[-1, Aim.OVERSPEND], entries[-1, 1] = self._money_unit, -1
        shift_rows = np.append(np.tile(np.arange(count), 3), _NO_ROW)
        most = [
            np.maximum(needed, 0),
            shifts["most"] - shifts["needed"],
            np.maximum(len(self.people) - needed, 0),
        ]
        rows = np.column_stack([shift_rows, np.full(len(shift_rows), self._money_row)])
        return _Columns(scores, np.concatenate([*most, [np.inf]]), rows, entries)

    def _slack_in_use(self, surplus: Ints, money_left: float) -> Floats:
        spare = np.clip(surplus, 0, self._slacks.most[len(surplus) : 2 * len(surplus)])
        return np.concatenate(
            [np.maximum(-surplus, 0), spare, np.maximum(surplus - spare, 0), [max(-money_left, 0)]]
        )

    def _add_columns(self, columns: _Columns) -> None:
        is_entry = (columns.rows != _NO_ROW) & (columns.entries != 0)
        sizes, costs = is_entry.sum(axis=1), columns.scores @ self._weights
        starts, rows = (sizes.cumsum() - sizes).astype(np.int32), columns.rows[is_entry].astype(np.int32)
        entries = columns.entries[is_entry]
        self.highs.addCols(
            len(costs), costs, np.zeros(len(costs)), columns.most, len(rows), starts, rows, entries
        )
        self.scores = np.concatenate([self.scores, columns.scores])


def _open_shifts(model: Model, part: Neighbourhood) -> Ints:
    people, shifts = model.openings
    shifts = np.unique(shifts[np.isin(people, part.people)])
    return shifts[np.isin(model.tables.shifts["day"][shifts], part.days)]


def _program_with_rows(least: Floats, most: Floats) -> highspy.Highs:
    highs = new_highs()
    highs.setOptionValue("presolve", "off")
    highs.setOptionValue("simplex_iteration_limit", _MOST_PIVOTS)
    highs.addRows(len(most), least, most, 0, np.zeros(0, np.int32), np.zeros(0, np.int32), np.zeros(0))
    return highs
