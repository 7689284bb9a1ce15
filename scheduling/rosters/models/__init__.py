from .rosters import Assignment, Override, Roster
from .runs import FrozenProblem, Run

__all__ = ["Assignment", "FrozenProblem", "Override", "Roster", "Run"]
