"""The seven aims, in order."""

import random
from contextlib import suppress

from ..problem import Problem
from ..roster import Outcome
from ..watch import Progress, Watch
from .exact import ExactSearch
from .greedy import greedy
from .highs import OutOfTimeError, time_left
from .large import LargeSearch
from .model import Model
from .offers import Offer, offers_for
from .search import Search

EXACT_PEOPLE = 200  # if nobody works more than one shift
EXACT_PAIRS = 250  # of a person and a shift that is open to them, in any other round


def optimise(problem: Problem, *, fair: bool, seed: int, watch: Watch) -> Outcome:
    """The best roster that can be found in the time, with what is proven about it."""
    if not problem.shifts:
        return Outcome(placements=(), status="optimal", bound=0)
    watch.report(Progress(watch.gettext("Reading the lists")))
    lottery = random.Random(str(seed))
    offers = offers_for(problem, lottery)
    search = None
    with suppress(OutOfTimeError):
        time_left(watch)
        kind = ExactSearch if _is_small(offers) else LargeSearch
        search = kind(problem, Model(problem, offers), lottery, watch)
        _pursue(search, fair=fair, has_budget=problem.budget is not None)
    if search is None or search.best is None:
        return Outcome(placements=greedy(problem, offers))
    return Outcome(
        placements=search.model.placements(search.best),
        status="optimal" if search.proven and search.bound == search.total_rank else "feasible",
        bound=search.bound,
    )


def _is_small(offers: list[Offer]) -> bool:
    one_shift_each = len(offers) <= EXACT_PEOPLE and all(offer.most_shifts <= 1 for offer in offers)
    return one_shift_each or sum(len(offer.free) for offer in offers) <= EXACT_PAIRS


def _pursue(search: Search, *, fair: bool, has_budget: bool) -> None:
    _ = search.watch.gettext
    search.report(_("Filling the seats"))
    search.fill()
    if has_budget:
        search.report(_("Fitting the budget"))
        search.afford()
    if fair and search.model.rank.any():
        search.report(_("Spreading the loss evenly"))
        search.be_fair()
    search.report(_("Improving the ranks"))
    search.improve_ranks()
    search.report()
