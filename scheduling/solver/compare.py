"""Every method that applies to a problem, side by side."""

import time
from dataclasses import replace
from typing import NamedTuple

from .methods import METHODS, refusal, solve
from .problem import Problem
from .roster import Roster
from .watch import Watch


class Trial(NamedTuple):
    """One method's roster and how long it took."""

    method: str
    roster: Roster
    seconds: float


def compare(problem: Problem, *, seed: int, watch: Watch) -> list[Trial]:
    """Run each applicable method within the one time limit, and return the trials in the order of `METHODS`.

    Each gets an equal share of the time still left. The quickest go first, so what they leave passes to
    `total` and then to `fair`, which can use it best.
    """
    waiting = [method for method in METHODS if refusal(problem, method) is None]
    trials: list[Trial] = []
    while waiting:
        parts = len(waiting)
        trials.insert(0, _trial(problem, waiting.pop(), seed, watch, parts))
    return trials


def _trial(problem: Problem, method: str, seed: int, watch: Watch, parts: int) -> Trial:
    own_watch = watch.share(parts, lambda now: watch.report(replace(now, stage=f"{method}: {now.stage}")))
    roster = solve(problem, method=method, seed=seed, watch=own_watch)
    return Trial(method, roster, time.monotonic() - own_watch.started)
