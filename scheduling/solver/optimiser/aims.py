"""The seven aims, in order."""

import random

import numpy as np

from ..problem import Problem
from ..roster import Outcome, Step
from ..watch import Progress, Watch
from .fairness import Fairness
from .model import Model
from .offers import offers_for
from .search import OutOfTimeError, Search


def optimise(problem: Problem, *, fair: bool, seed: int, watch: Watch) -> Outcome:
    """The best roster that can be found in the time, with what is proven about it."""
    lottery = random.Random(str(seed))
    model = Model(problem, offers_for(problem, lottery))
    if not problem.shifts:
        return Outcome(placements=(), status="optimal", bound=0)
    search = Search(model.program, watch)
    proven = True
    watch.report(Progress("Filling the seats"))
    try:
        for weights in (
            model.unfilled,
            model.people_losing,
            model.assignments_lost,
            model.people_gaining,
            model.missing_shifts,
            model.missing_minutes,
        ):
            value, bound = search.minimise(weights)
            proven &= value == bound
    except OutOfTimeError:
        return Outcome(placements=model.placements(np.zeros(0)))
    if problem.budget is not None:
        budget = int(problem.budget * 100)
        value, bound = search.minimise(model.cents, enough=budget)
        proven &= value <= max(budget, bound)
    if fair and model.rank.any():
        fairness = Fairness(model, search)
        fairness.hold()
        proven &= fairness.proven
    watch.report(Progress("Improving the ranks"))
    rank, bound = search.minimise(model.rank)
    search.minimise((model.rate / (np.gcd.reduce(model.rate.astype(int)) or 1)) ** 2)
    if problem.budget is not None and len({shift.paid_minutes for shift in problem.shifts}) > 1:
        search.minimise(-model.cents * (model.rank > 0), enough=-np.inf)
    search.minimise(np.array([lottery.randrange(100) for _ in model.rank], dtype=float))
    assert search.best is not None
    return Outcome(
        placements=model.placements(search.best),
        status="optimal" if proven and rank == bound else "feasible",
        bound=int(bound),
        steps=(Step(text=f"The ranks add up to {rank}."),),
    )
