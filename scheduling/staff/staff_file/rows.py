"""What reading a staff file gives: its rows, or everything that is wrong with it."""

from dataclasses import dataclass
from decimal import Decimal

MAX_BYTES = 5_000_000
MAX_UNZIPPED_BYTES = 25_000_000
MAX_PEOPLE = 3_000
MAX_ROWS = 10_000  # that are not empty, on one sheet


@dataclass(frozen=True, slots=True)
class StaffRow:
    """One person. `row` counts from 1, as a spreadsheet does, and `email` is in lower case."""

    row: int
    name: str
    email: str
    roles: tuple[str, ...] = ()
    locations: tuple[str, ...] = ()
    hours_per_week: Decimal | None = None
    pay_floor: Decimal | None = None


class StaffFileError(ValueError):
    """A file from which nothing is imported. Each of `problems` is a sentence that says where and why."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = list(problems)

    def __str__(self) -> str:
        return "\n".join(self.problems)


def refused(text: str, **values: object) -> StaffFileError:
    """The error for a file with a single problem."""
    return StaffFileError(text % values)
