"""A method's steps in words."""

from collections.abc import Callable

from .roster import Step


def describe(step: Step, employee_name: Callable[[str], str], shift_name: Callable[[str], str]) -> str:
    """The step's text, with each id replaced by the name that the callables give it."""
    return step.text.format(e=[*map(employee_name, step.employees)], s=[*map(shift_name, step.shifts)])
