"""The rules that a roster can break, and the record of one breach."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum, auto


class Rule(StrEnum):
    """A rule, with what its faults carry as their `limit`."""

    # One person's work
    LOCATION = auto()
    ROLE = auto()
    DAY_OFF = auto()
    BARRED = auto()
    OVERLAP = auto()
    ONE_A_DAY = auto()
    REST = auto()  # hours
    DAYS_IN_A_ROW = auto()  # days
    WEEKLY_HOURS = auto()  # hours
    WEEKENDS = auto()  # weekends
    MAX_SHIFTS = auto()  # shifts
    MAX_HOURS = auto()  # hours

    # Who holds the seats
    UNKNOWN = auto()
    REPEATED = auto()
    SEATS = auto()  # seats
    PINNED = auto()
    FIXED = auto()
    LOCKED = auto()

    # Ranks and money
    UNLISTED = auto()
    FLOOR = auto()  # the floor
    AGENCY_RATE = auto()  # the agency's rate
    PAY = auto()  # the rate that is due
    ADJUSTMENT = auto()  # the budget
    TOTALS = auto()


@dataclass(frozen=True, slots=True)
class Fault:
    """One breach of a rule. Where several shifts break it together, `shift` is the last that can move."""

    rule: Rule
    employee: str | None
    shift: str | None
    limit: Decimal | int | None
    message: str

    def __str__(self) -> str:
        places = (("employee", self.employee), ("shift", self.shift))
        where = ", ".join(f'{kind} "{key}"' for kind, key in places if key is not None)
        return f"{where}: {self.message}" if where else self.message
