"""Loading a program into HiGHS, and solving it as a mixed-integer program (MIP) by branch and bound."""

from math import ceil, inf
from typing import NamedTuple

import highspy
import numpy as np
from highspy import HighsModelStatus, cb

from ...control import SolveControl
from ...highs import new_highs
from ..formulation.program import Floats, Program

# HiGHS's own tolerance comes first. If its solution fails the exact check, one that cannot hide a cent.
TOLERANCES = (1e-6, 1e-9)


class OutOfTimeError(Exception):
    """The time limit came before the last aim was reached."""


class MipResult(NamedTuple):
    """The best solution found, if any, and a value that none can beat: infinite if there is none."""

    solution: Floats | None
    bound: float


class StoppingRule(NamedTuple):
    """When branch and bound may stop short of a proof. Nodes, unlike seconds, give repeatable results."""

    gap: float = 0.0  # between the solution and the bound, as a share
    nodes: int = 2**31 - 1
    share_of_time: float = 1.0  # of what is left, so that later aims get their turn
    target: float = -inf  # a value of the objective that is good enough


def solve_mip(
    program: Program,
    objective: Floats,
    control: SolveControl,
    stop: StoppingRule,
    *,
    start: Floats | None = None,
) -> MipResult:
    """Minimise by branch and bound. A solution is returned only if it passes the exact check.

    Args:
        program: The columns and rows.
        objective: A weight for each column.
        control: The time limit and cancellation.
        stop: When to settle for less than a proof.
        start: A known solution to improve on.
    """

    def interrupt(_kind: object, _text: str, _out: object, reply: cb.HighsCallbackInput, _: object) -> None:
        reply.user_interrupt = control.is_cancelled()

    for tolerance in TOLERANCES:
        highs = load(program, objective, integer=True)
        highs.setCallback(interrupt, None)
        highs.startCallback(cb.kCallbackMipInterrupt)
        highs.setOptionValue("mip_feasibility_tolerance", tolerance)
        highs.setOptionValue("mip_rel_gap", stop.gap)
        highs.setOptionValue("mip_max_nodes", stop.nodes)
        highs.setOptionValue("objective_target", stop.target)
        highs.setOptionValue("time_limit", time_left(control) * stop.share_of_time)
        if start is not None:
            highs.setSolution(len(start), np.arange(len(start), dtype=np.int32), start)
        highs.run()
        control.seconds_left()  # raises if the run ended because it was cancelled
        if highs.getModelStatus() == HighsModelStatus.kInfeasible:
            # With a start in hand, "infeasible" can only be a numerical slip, and proves nothing.
            return MipResult(None, inf if start is None else -inf)
        info = highs.getInfo()
        bound = integer_bound(info.mip_dual_bound)
        if info.primal_solution_status != highspy.kSolutionStatusFeasible:
            break
        solution = np.rint(highs.getSolution().col_value)
        if program.allows(solution):
            return MipResult(solution, bound)
    return MipResult(None, bound)


def integer_bound(bound: float) -> float:
    """Round a bound on an integer objective up, unless only rounding error lifts it above a whole number."""
    return ceil(bound - 1e-4 - abs(bound) * 1e-11) if np.isfinite(bound) else -inf


def time_left(control: SolveControl) -> float:
    """The seconds left. Raises `OutOfTimeError` if there are none."""
    if not (seconds := control.seconds_left()):
        raise OutOfTimeError
    return seconds


def load(program: Program, objective: Floats, *, integer: bool) -> highspy.Highs:
    """A silent HiGHS that holds the program or, unless `integer`, its linear relaxation."""
    highs = new_highs()
    rows = len(program.row_lower)
    highs.passModel(
        len(objective),
        rows,
        len(program.weight),
        int(highspy.MatrixFormat.kRowwise),
        int(highspy.ObjSense.kMinimize),
        0.0,
        objective,
        program.lower,
        program.upper,
        program.row_lower,
        program.row_upper,
        np.searchsorted(program.row, np.arange(rows)).astype(np.int32),
        program.column.astype(np.int32),
        program.weight,
        np.full(len(objective), integer, dtype=np.int32),
    )
    return highs
