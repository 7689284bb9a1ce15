"""A round as one person meets it: what they can work, at which rates, and what they must work."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property

from django.utils.dates import WEEKDAYS_ABBR
from django.utils.translation import gettext as _

from scheduling import formatting
from scheduling.staff.models import Location, Membership, Role

from .dates import week_of
from .models import Contract, Round, Shift, ShiftType

WEEKDAYS = frozenset(range(5))
WEEKENDS = frozenset({5, 6})


@dataclass(frozen=True)
class Choice:
    """A shift type at an hourly rate. Whatever else is set narrows it."""

    type: ShiftType
    rate: Decimal | None = None
    weekdays: frozenset[int] = frozenset()
    dates: frozenset[date] = frozenset()
    location: Location | None = None
    role: Role | None = None

    def among(self, shifts: Iterable[Shift]) -> list[Shift]:
        """Those of `shifts` that it stands for."""
        type_id = self.type.pk
        return [
            shift
            for shift in shifts
            if shift.type_id == type_id
            and (not self.weekdays or shift.day.weekday() in self.weekdays)
            and (not self.dates or shift.day in self.dates)
            and (self.location is None or shift.location_id == self.location.pk)
            and (self.role is None or shift.role_id == self.role.pk)
        ]

    @property
    def narrowing(self) -> str:
        named = {WEEKDAYS: _("weekdays"), WEEKENDS: _("weekends")}.get(self.weekdays)
        parts: list[object] = [named] if named else [WEEKDAYS_ABBR[n] for n in sorted(self.weekdays)]
        parts += [*map(formatting.day, sorted(self.dates)), self.location, self.role]
        return ", ".join(str(part) for part in parts if part)

    def words(self, currency: str) -> str:
        what = f"{self.type} ({self.narrowing})" if self.narrowing else str(self.type)
        if self.rate is None:
            return what
        return _("%(what)s at %(rate)s") % {"what": what, "rate": formatting.money(self.rate, currency)}


@dataclass(frozen=True)
class Wishes:
    """All that a list says."""

    choices: tuple[Choice, ...] = ()
    days_off: frozenset[date] = field(default_factory=frozenset)
    nights_off: bool = False  # whether a shift may not run into a day off either

    def rules_out(self, shift: Shift) -> bool:
        return shift.day in self.days_off or (self.nights_off and shift.last_day in self.days_off)


@dataclass(frozen=True)
class Offer:
    round: Round
    member: Membership
    qualified: list[Shift]
    on_leave: list[Shift]
    contract: Contract
    floor: Decimal
    base_rate: Decimal | None

    @cached_property
    def shifts(self) -> list[Shift]:
        """What they can work."""
        away = {id(shift) for shift in self.on_leave}  # a draft's shifts have no keys yet
        return [shift for shift in self.qualified if id(shift) not in away]

    @cached_property
    def types(self) -> list[ShiftType]:
        """Days before nights."""
        return sorted({shift.type for shift in self.shifts}, key=lambda kind: (kind.lateness, kind.pk))

    @cached_property
    def locations(self) -> list[Location]:
        return sorted({shift.location for shift in self.shifts}, key=lambda location: location.pk)

    @cached_property
    def roles(self) -> list[Role]:
        return sorted({shift.role for shift in self.shifts}, key=lambda role: role.pk)

    @cached_property
    def rates(self) -> list[Decimal]:
        """The rates that they may ask, highest first."""
        if not self.round.has_pay:
            return []
        allowed = [rate for rate in reversed(self.round.pay_grid) if rate >= self.floor]
        return allowed or [self.round.first_rate_from(self.floor)]

    @property
    def has_nights(self) -> bool:
        return any(shift.last_day > shift.day for shift in self.shifts)

    @property
    def default(self) -> Wishes:
        """What counts for someone who submits nothing."""
        return Wishes(tuple(Choice(kind, self.base_rate) for kind in self.types))

    def capacity(self, shifts: Iterable[Shift]) -> int:
        """The most of their contract that `shifts` could fill, at one a day and within the weekly limit."""
        hours_limit = (self.round.rules | self.member.rules).get("max_hours_per_week", 168)
        weeks: dict[date, dict[date, list[int]]] = defaultdict(lambda: defaultdict(list))
        for shift in shifts:
            weeks[week_of(shift.day, self.round.unit.week_starts)][shift.day].append(shift.paid_minutes)
        limit = int(hours_limit * 60)
        if self.contract.in_hours:
            return sum(min(sum(map(max, days.values())), limit) for days in weeks.values()) // 60
        return sum(min(len(days), limit // min(map(min, days.values()))) for days in weeks.values())
