"""The four procedures of "Algorithm for Employee Cooperative Shift Choice", for one shift a person."""

from collections.abc import Callable, Iterable, Iterator
from random import Random

from ..money import Bill, adjustment_for
from ..problem import Problem
from ..roster import Outcome, Placement, Step
from ..watch import Progress, Watch
from .board import Board, OutOfTimeError, Picker
from .pools import drain_pools
from .pools_pay import lift_while_it_fits, lower_until_it_fits, swap_for_better_ranks
from .stages import run_stages
from .transfers import fill_by_transfers


def _pools(board: Board) -> None:
    drain_pools(board, board.at_random)
    board.leave_out_surplus(board.at_random)


def _pools_pay(board: Board) -> None:
    drain_pools(board, board.highest_paid_first)
    board.leave_out_surplus(board.highest_paid_first)
    lower_until_it_fits(board)
    lift_while_it_fits(board)
    swap_for_better_ranks(board)


def _transfers(board: Board) -> None:
    fill_by_transfers(board)
    board.leave_out_surplus(board.highest_paid_first)
    run_stages(board, with_swaps=False)


def _swaps(board: Board) -> None:
    fill_by_transfers(board)
    board.leave_out_surplus(board.highest_paid_first)
    run_stages(board, with_swaps=True)


_PROCEDURES: dict[str, Callable[[Board], None]] = {
    "pools": _pools,
    "pools-pay": _pools_pay,
    "transfers": _transfers,
    "swaps": _swaps,
}


def seeded_picker(seed: int) -> Picker:
    """Random picks that repeat for the same seed."""
    return Random(seed).choice


def follow(problem: Problem, method: str, *, pick: Picker, watch: Watch) -> Outcome:
    """Follow one procedure on a problem that `methods.refusal` accepts, recording every step.

    If time runs out it stops where it is, with a valid roster.
    """
    watch.report(Progress(watch.gettext("Following the paper's steps")))
    board = Board(problem, pick, watch)
    try:
        _PROCEDURES[method](board)
    except OutOfTimeError:
        board.record(watch.gettext("Time is up, so the method stops here"))
        board.leave_out_surplus(board.at_random)
    placements = board.placements()
    return Outcome(placements=placements, steps=(*board.steps, *_equal_change(problem, placements, watch)))


def _equal_change(problem: Problem, placements: Iterable[Placement], watch: Watch) -> Iterator[Step]:
    """The last step, if settling the pay will make a raise or a cut."""
    bill = Bill(problem, placements)
    adjustment = adjustment_for(problem, bill)
    cost = bill.cost_at(adjustment)
    if adjustment > 0:
        text = watch.gettext("Everyone gets an equal raise of %(amount)s an hour")
        yield Step(text=text % {"amount": adjustment}, cost=cost)
    if adjustment < 0:
        text = watch.gettext("Everyone takes an equal cut of %(amount)s an hour, none below the floor")
        yield Step(text=text % {"amount": -adjustment}, cost=cost)
