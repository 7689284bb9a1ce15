"""The calls to HiGHS. It releases the GIL while it runs, and no instance is shared between threads."""

from math import ceil, inf
from typing import NamedTuple

import highspy
import numpy as np
from highspy import HighsModelStatus, cb

from ..watch import Watch
from .program import Floats, Program

TOLERANCES = (1e-6, 1e-9)  # HiGHS's own, and then one that cannot hide a cent


class Answer(NamedTuple):
    """The best solution found, if any, and a value that none can beat: infinite if there is none."""

    solution: Floats | None
    bound: float


def solve_whole(program: Program, weights: Floats, watch: Watch, *, start: Floats | None = None) -> Answer:
    """Minimise by branch and bound. A solution is returned only if it passes the exact check."""
    for tolerance in TOLERANCES:
        highs = _load(program, weights, watch)
        highs.setOptionValue("mip_feasibility_tolerance", tolerance)
        highs.setOptionValue("mip_rel_gap", 0.0)
        if start is not None:
            highs.setSolution(len(start), np.arange(len(start), dtype=np.int32), start)
        highs.setOptionValue("time_limit", watch.seconds_left())
        highs.run()
        watch.seconds_left()
        if highs.getModelStatus() == HighsModelStatus.kInfeasible:
            return Answer(None, inf)
        info = highs.getInfo()
        bound = ceil(info.mip_dual_bound - 1e-4) if np.isfinite(info.mip_dual_bound) else -inf
        if info.primal_solution_status != highspy.kSolutionStatusFeasible:
            break
        solution = np.rint(highs.getSolution().col_value)
        if program.allows(solution):
            return Answer(solution, bound)
    return Answer(None, bound)


def _load(program: Program, weights: Floats, watch: Watch) -> highspy.Highs:
    """A silent HiGHS that holds the program, and stops when the solve is cancelled."""

    def interrupt(
        _kind: object, _message: str, _out: object, reply: cb.HighsCallbackInput, _: object
    ) -> None:
        reply.user_interrupt = watch.is_cancelled()

    highs = highspy.Highs()
    highs.silent()
    highs.setCallback(interrupt, None)
    highs.startCallback(cb.kCallbackMipInterrupt)
    rows = len(program.row_lower)
    highs.passModel(
        len(weights),
        rows,
        len(program.weight),
        int(highspy.MatrixFormat.kRowwise),
        int(highspy.ObjSense.kMinimize),
        0.0,
        weights,
        program.lower,
        program.upper,
        program.row_lower,
        program.row_upper,
        np.searchsorted(program.row, np.arange(rows)).astype(np.int32),
        program.column.astype(np.int32),
        program.weight,
        np.ones(len(weights), dtype=np.int32),
    )
    return highs
