"""Finds the best roster, aim by aim. docs/solver.md explains the method."""

from .aims import optimise

__all__ = ["optimise"]
