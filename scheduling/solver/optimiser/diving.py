"""From fractions of shifts to whole ones: round a few up, let everyone else make room, and repeat."""

from dataclasses import dataclass, replace
from math import inf
from typing import NamedTuple

import numpy as np

from ..watch import Watch
from .highs import Effort, solve_whole
from .model import Model
from .program import NOBODY, Floats, Ints, Mask, Program
from .relaxation import Relaxation

WHOLE = 1e-6
TANGLE = 90  # people


class _Stage(NamedTuple):
    program: Program
    values: Floats | None
    weight: float


@dataclass(frozen=True)
class Dive:
    """Looks for a whole solution of low weight. A step that adds more than `tolerance` is tried smaller."""

    model: Model
    relaxation: Relaxation
    watch: Watch
    weights: Floats
    tolerance: float

    def into(self, program: Program) -> Floats | None:
        """A solution that is whole apart from its pay, or None after a dead end."""
        model, stage = self.model, self._stage(program)
        while (values := stage.values) is not None:
            split = model.decisions & (np.abs(values - np.rint(values)) > WHOLE)
            if not split.any():
                return np.where(model.decisions, np.rint(values), values)
            # Once people's weekends are settled, their shifts mostly come out whole by themselves.
            switches = split & model.switches
            stage = self._step(stage, values, switches if switches.any() else split)
            if stage.values is None:
                return self._untangled(program, values, split)
        return None

    def _untangled(self, program: Program, values: Floats, split: Mask) -> Floats | None:
        """At a dead end, hand the people who still have fractions to branch and bound."""
        people = np.unique(program.owner[split])
        free = np.isin(program.owner, [*people, NOBODY])
        whole = np.where(self.model.decisions, np.rint(values), values)
        if len(people) > TANGLE:
            return None
        part, weights = program.part(free, whole), self.weights[free]
        found, _ = solve_whole(part, weights, self.watch, Effort(gap=0.001, nodes=50))
        if found is None:
            return None
        whole[free] = found
        return whole

    def _step(self, stage: _Stage, values: Floats, split: Mask) -> _Stage:
        """Round some columns up; failing that, fewer; failing that, the first one either way."""
        columns = self._one_each(values, split)
        while True:
            raised = self._stage(self._raised(stage.program, values, columns))
            if raised.weight < stage.weight + self.tolerance:
                return raised
            if len(columns) == 1:
                break
            columns = columns[: max(1, len(columns) // 3)]
        upper = stage.program.upper.copy()
        upper[columns] = np.floor(values[columns])
        return min(self._stage(replace(stage.program, upper=upper)), raised, key=lambda one: one.weight)

    def _stage(self, program: Program) -> _Stage:
        values = self.relaxation.values(program, self.weights)
        return _Stage(program, values, inf if values is None else float(self.weights @ values))

    def _one_each(self, values: Floats, split: Mask) -> Ints:
        """Each person's largest fraction, the largest of all first."""
        columns = np.flatnonzero(split)
        columns = columns[np.argsort(-(values[columns] % 1).round(6), kind="stable")]
        _, firsts = np.unique(self.model.program.owner[columns], return_index=True)
        chosen = columns[np.sort(firsts)]
        # The smaller half often mirrors the larger, and then settles without being told.
        return chosen[: (len(chosen) + 1) // 2]

    def _raised(self, program: Program, values: Floats, columns: Ints) -> Program:
        """These people also keep their whole shifts, or the fractions would only move about."""
        lower = program.lower.copy()
        if not self.model.switches[columns[0]]:
            theirs = self.model.works & np.isin(program.owner, program.owner[columns])
            lower[theirs & (values > 1 - WHOLE)] = 1
        lower[columns] = np.ceil(values[columns])
        return replace(program, lower=lower)
