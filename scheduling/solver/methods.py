"""The six methods behind one interface."""

from .money import settle
from .problem import Problem, ProblemError
from .roster import Outcome, Roster
from .verify import verify
from .watch import Watch

EXACT_METHODS = ("fair", "total")
METHODS = (*EXACT_METHODS, "pools", "pools-pay", "transfers", "swaps")


def refusal(problem: Problem, method: str) -> str | None:
    """Why `method` cannot take this problem, or None if it can."""
    if method not in METHODS:
        return f'method: "{method}" is not one of {", ".join(METHODS)}'
    if method not in EXACT_METHODS and (reason := _beyond_the_paper(problem)):
        return f'method: "{method}" {reason}'
    return None


def solve(problem: Problem, *, method: str, seed: int, watch: Watch) -> Roster:
    """Find, settle and verify a roster.

    Raises `ProblemError` if the method refuses the problem, and `CancelledError` if `watch` is cancelled.
    """
    if reason := refusal(problem, method):
        raise ProblemError(reason)
    roster = settle(problem, _run(problem, method, seed, watch), method=method, seed=seed)
    verify(problem, roster)
    return roster


def _run(problem: Problem, method: str, seed: int, watch: Watch) -> Outcome:
    # Imported here so that callers who only list or check methods do not load HiGHS and numpy.
    if method in EXACT_METHODS:
        from .optimiser import optimise

        return optimise(problem, fair=method == "fair", seed=seed, watch=watch)
    from .paper import follow, seeded_picker

    return follow(problem, method, pick=seeded_picker(seed), watch=watch)


def _beyond_the_paper(problem: Problem) -> str | None:
    """What the problem has that the paper's procedures are not defined for."""
    for index, employee in enumerate(problem.employees):
        if (employee.min_shifts, employee.max_shifts) != (1, 1):
            most = "no max_shifts" if employee.max_shifts is None else f"max_shifts {employee.max_shifts}"
            return (
                f'needs everyone to work exactly one shift, but employees[{index}], "{employee.id}", '
                f"has min_shifts {employee.min_shifts} and {most}"
            )
        if employee.fixed:
            return f'cannot honour fixed shifts, and employees[{index}], "{employee.id}", has one'
    if (seats := sum(shift.needed for shift in problem.shifts)) != len(problem.employees):
        return (
            f"needs as many seats as people, but there are {seats} seats and {len(problem.employees)} people"
        )
    if problem.previous is not None:
        return "cannot keep to a previous roster"
    if locked := next((shift for shift in problem.shifts if shift.locked), None):
        return f'cannot honour locked shifts, and "{locked.id}" is one'
    return None
