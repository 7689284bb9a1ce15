"""The state of a solve: the rosters still allowed, and the best one so far."""

from ..watch import Watch
from .highs import Answer, solve_whole
from .program import Floats, Program


class OutOfTimeError(Exception):
    """The time limit came before the last aim was reached."""


class Search:
    """Narrows a program aim by aim, so that a later aim never costs an earlier one."""

    def __init__(self, program: Program, watch: Watch) -> None:
        self.program = program
        self.watch = watch
        self.best: Floats | None = None

    def solve(self, program: Program, weights: Floats) -> Answer:
        """Minimise over some narrower program, and change nothing."""
        start = self.best if self.best is not None and program.allows(self.best) else None
        answer = solve_whole(program, weights, self.watch, start=start)
        if answer.solution is not None:
            start = answer.solution
        return Answer(start, answer.bound)

    def minimise(self, weights: Floats, *, enough: float = 0) -> tuple[int, float]:
        """Hold a figure at its least, or at `enough` if that is more. Return the figure and its bound."""
        bound = 0.0
        if self.best is None or weights @ self.best > enough:
            self.best, bound = self.solve(self.program, weights)
        if self.best is None:
            raise OutOfTimeError
        value = int(weights @ self.best)
        self.program = self.program.with_limit(weights, max(value, enough))
        return value, max(0, bound)
