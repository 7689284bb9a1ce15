"""Random rounds small enough for brute force, which use every field of the format."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

ZONE = "America/Chicago"
# The clocks go forward in the night after this day, and the days reach into a second weekend.
SATURDAY = datetime(2027, 3, 13, tzinfo=ZoneInfo(ZONE))
DAYS = (-1, 0, 0, 1, 1, 2, 7)
RATES = ("10.00", "20.00", "20.01", "33.33", "40.00", "55.50")


def some(rng, chance, **fields):
    return {key: value for key, value in fields.items() if rng.random() < chance}


def stretch(rng):
    start = SATURDAY + timedelta(days=rng.choice(DAYS), hours=rng.choice((7, 15, 22)))
    end = start + timedelta(hours=rng.choice((8, 8, 12)))
    return {"start": start.isoformat(), "end": end.isoformat()}


def rules(rng, chance):
    return some(
        rng,
        chance,
        min_rest_hours=rng.choice((8, 11)),
        max_consecutive_days=rng.randint(1, 2),
        max_hours_per_week=rng.choice((15, 20, 24)),
        max_weekends=rng.randint(0, 1),
        week_starts="sun",
    )


def shift(rng, number):
    optional = some(rng, 0.2, unpaid_minutes=25, role="rn", location="icu", agency_rate=rng.choice(RATES[2:]))
    return {"id": f"s{number}", "needed": rng.choice((0, 1, 1, 1, 1, 2)), **stretch(rng), **optional}


def employee(rng, number, shift_ids):
    def choice():
        return {"shifts": rng.sample(shift_ids, rng.randint(1, len(shift_ids))), "pay": rng.choice(RATES)}

    rare = some(
        rng,
        0.12,
        pay_floor="20.01",
        days_off=[str(SATURDAY.date())],
        other_work=[stretch(rng), stretch(rng)],
        pinned=[rng.choice(shift_ids)],
        barred=[rng.choice(shift_ids)],
        fixed=[{"shift": rng.choice(shift_ids), "pay": "45.00"}],
        min_hours=rng.choice((8, 14)),
        max_hours=rng.choice((14, 20)),
    )
    return {
        "id": f"e{number}",
        "choices": [choice() for _ in range(rng.randint(1, 4))],
        "rules": rules(rng, 0.1),
        **some(rng, 0.85, roles=["rn"], locations=["icu"]),
        **some(rng, 0.5, min_shifts=1, max_shifts=rng.randint(1, 2)),
        **rare,
    }


def previous(rng, shifts, employees):
    assignments = [
        {"employee": who["id"], "shift": what["id"], "rank": rng.choice((1, 2, 5, None)), "pay": "45.00"}
        for what in shifts
        for who in employees
        if rng.random() < 0.3
    ]
    return {"adjustment": rng.choice(("0.00", "1.25", "-15.00")), "assignments": assignments}


def small_round(rng):
    """The contents of a problem file. The reader may refuse its pins."""
    shifts = [shift(rng, n) | some(rng, 0.08, locked=True) for n in range(rng.randint(2, 4))]
    employees = [employee(rng, n, [s["id"] for s in shifts]) for n in range(rng.randint(2, 4))]
    return {
        "format": 1,
        "timezone": ZONE,
        "rules": rules(rng, 0.3),
        "shifts": shifts,
        "employees": employees,
        **some(rng, 0.85, budget=f"{rng.randint(100, 350) * sum(s['needed'] for s in shifts)}.00"),
        **some(rng, 0.25, pay_floor="15.00", leftover="share", previous=previous(rng, shifts, employees)),
    }
