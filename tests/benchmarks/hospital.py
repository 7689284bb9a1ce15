"""Synthetic hospitals as problem files: units of 60 nurses, and variants that are hard in one way each."""

import random
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

ZONE = ZoneInfo("America/Chicago")
LIST_LENGTH = 10


class ShiftType(NamedTuple):
    name: str
    starts: int  # hour of the day
    hours: int
    seats: int  # for 60 nurses, beside one charge seat
    going_rate: int
    popularity: int


EIGHTS = (
    ShiftType("early", 7, 8, seats=12, going_rate=44, popularity=50),
    ShiftType("late", 15, 8, seats=10, going_rate=48, popularity=28),
    ShiftType("night", 23, 8, seats=8, going_rate=52, popularity=22),
)
TWELVES = (
    ShiftType("day", 7, 12, seats=12, going_rate=44, popularity=65),
    ShiftType("night", 19, 12, seats=10, going_rate=50, popularity=35),
)
MIXED = (
    ShiftType("early", 7, 8, seats=10, going_rate=44, popularity=50),
    ShiftType("late", 15, 8, seats=8, going_rate=48, popularity=28),
    ShiftType("long-night", 19, 12, seats=6, going_rate=52, popularity=22),
)


@dataclass(frozen=True, kw_only=True)
class Hospital:
    units: int = 1
    nurses: int = 60  # in each unit
    days: int = 28
    first_day: date = date(2027, 1, 4)
    shift_types: tuple[ShiftType, ...] = EIGHTS
    demand: float = 1.0  # seats, against the usual
    hourly_budget: int = 53
    shifts_a_week: tuple[int, ...] = (3, 4, 4, 5, 5, 5)  # contracts are drawn from these
    guaranteed: float = 0.75  # the share of a contract that is its minimum
    max_weekends: int | None = None
    silent: float = 0.0  # the share of nurses who hand in no list, and get the default one

    def problem(self, seed):
        """The contents of a problem file. The same seed gives the same file."""
        rng = random.Random(seed)
        shifts = [shift for unit in range(self.units) for shift in self._shifts(unit)]
        hours = {kind.name: kind.hours for kind in self.shift_types}
        seat_hours = sum(shift["needed"] * hours[shift["id"].split("/")[2]] for shift in shifts)
        rules = {"min_rest_hours": 11, "max_consecutive_days": 5, "max_hours_per_week": 40}
        return {
            "format": 1,
            "timezone": ZONE.key,
            "budget": f"{seat_hours * self.hourly_budget}.00",
            "pay_floor": "30.00",
            "rules": rules if self.max_weekends is None else rules | {"max_weekends": self.max_weekends},
            "shifts": shifts,
            "employees": [
                self._nurse(rng, unit, n) for unit in range(self.units) for n in range(self.nurses)
            ],
        }

    @property
    def _dates(self):
        return [self.first_day + timedelta(days=n) for n in range(self.days)]

    def _shifts(self, unit):
        for day in self._dates:
            for kind in self.shift_types:
                start = datetime.combine(day, time(kind.starts), ZONE)
                staff = round(kind.seats * self.demand * self.nurses / 60)
                for role, needed in {"staff": staff, "charge": 1}.items():
                    yield {
                        "id": f"ward{unit}/{day}/{kind.name}/{role}",
                        "location": f"ward{unit}",
                        "role": role,
                        "needed": needed,
                        "start": start.isoformat(),
                        "end": (start + timedelta(hours=kind.hours)).isoformat(),
                        "agency_rate": "110.00",
                    }

    def _nurse(self, rng, unit, number):
        """Every fourth nurse can take charge, and every tenth also works in the next unit."""
        floats = self.units > 1 and number % 10 == 9
        wards = [f"ward{(unit + step) % self.units}" for step in range(1 + floats)]
        roles = ["staff"] if number % 4 else ["staff", "charge"]
        contract = max(1, round(rng.choice(self.shifts_a_week) * self.days / 7))
        lines = self._default_list(wards) if rng.random() < self.silent else self._own_list(rng, wards)
        return {
            "id": f"ward{unit}/nurse{number}",
            "locations": wards,
            "roles": roles,
            "min_shifts": int(contract * self.guaranteed),
            "max_shifts": contract,
            "days_off": [str(day) for day in sorted(rng.sample(self._dates, self.days // 7))],
            "choices": [
                {
                    "shifts": [f"{w}/{d}/{kind.name}/{r}" for w in places for d in days for r in roles],
                    "pay": f"{rate}.00",
                }
                for kind, places, days, rate in lines
            ],
        }

    def _default_list(self, wards):
        return [(kind, wards, self._dates, kind.going_rate) for kind in self.shift_types]

    def _own_list(self, rng, wards):
        """A few wishes, each asked for at falling rates, shuffled together with the dearest wish on top."""
        liked = sorted(self.shift_types, key=lambda kind: rng.expovariate(kind.popularity))
        weekdays = [day for day in self._dates if day.weekday() < 5]
        wishes = [(liked[0], wards[:1], weekdays or self._dates), (liked[0], wards[:1], self._dates)]
        wishes += [(kind, wards, self._dates) for kind in liked[1 : 3 if rng.random() < 0.4 else 2]]
        lines = []
        for position, wish in enumerate(wishes):
            reluctance = position * rng.uniform(0.8, 1.6)
            rate = wish[0].going_rate + rng.randrange(4, 21, 2)
            for _ in range(rng.randint(2, 4)):
                lines.append((reluctance, (*wish, rate)))
                reluctance += rng.uniform(0.7, 1.5)
                rate -= rng.randrange(2, 9, 2)
        lines.sort(key=lambda line: line[0])
        return [line for _, line in lines[:LIST_LENGTH]]


WARD = Hospital()
TWELVE_HOUR_WARD = replace(
    WARD, shift_types=TWELVES, shifts_a_week=(2, 3, 3, 3, 3), guaranteed=0.92, silent=0.3
)
HARD_WARDS = {
    "short-staffed": replace(WARD, demand=1.25, hourly_budget=60),
    "cut": replace(WARD, hourly_budget=40),
    "weekend limit": replace(WARD, max_weekends=3),
    "tight weekend limit": replace(WARD, max_weekends=2, hourly_budget=55),
    "mixed lengths": replace(WARD, shift_types=MIXED, shifts_a_week=(3, 4, 4)),
    "clock change": replace(WARD, first_day=date(2026, 10, 19)),
    "12-hour shifts": TWELVE_HOUR_WARD,
    "12-hour, weekend limit": replace(TWELVE_HOUR_WARD, max_weekends=2),
}
