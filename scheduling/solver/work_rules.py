"""The rules on one person's work, one function for each.

Other work and locked shifts count towards every limit but cannot be changed, so a breach is a fault only
when a shift that can still move takes part in it.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from decimal import Decimal
from operator import attrgetter

from .fault import Fault, Rule
from .money import CENT
from .problem import Employee, Problem, Shift, Work

_SATURDAY = 5


def faults_in_work(problem: Problem, employee: Employee, shifts: Iterable[Shift]) -> list[Fault]:
    """Every per-person rule that `employee` would break by working exactly `shifts`."""
    own = sorted(shifts, key=attrgetter("start", "id"))
    work = sorted([*own, *employee.other_work], key=attrgetter("start"))
    return [
        *(fault for shift in own if not shift.locked for fault in faults_in_eligibility(employee, shift)),
        *_spacing(problem, employee, work),
        *_days_in_a_row(employee, work),
        *_weekly_hours(employee, work),
        *_weekends(employee, own),
        *_max_shifts(employee, own),
        *_max_hours(employee, own),
    ]


def is_qualified(employee: Employee, shift: Shift) -> bool:
    """Whether the person holds the shift's location and role."""
    return _has_location(employee, shift) and _has_role(employee, shift)


def faults_in_eligibility(employee: Employee, shift: Shift) -> Iterator[Fault]:
    """What keeps a person from a shift whatever else they work."""
    if not _has_location(employee, shift):
        yield Fault(Rule.LOCATION, employee.id, shift.id, None, f"does not work at {shift.location}")
    if not _has_role(employee, shift):
        yield Fault(Rule.ROLE, employee.id, shift.id, None, f"does not hold the role {shift.role}")
    if shift.day in employee.days_off:
        yield Fault(Rule.DAY_OFF, employee.id, shift.id, None, f"{shift.day} is one of their days_off")
    if shift.id in employee.barred:
        yield Fault(Rule.BARRED, employee.id, shift.id, None, "is barred from the shift")


def _has_location(employee: Employee, shift: Shift) -> bool:
    return shift.location is None or shift.location in employee.locations


def _has_role(employee: Employee, shift: Shift) -> bool:
    return shift.role is None or shift.role in employee.roles


def _spacing(problem: Problem, employee: Employee, work: Sequence[Work]) -> Iterator[Fault]:
    """No overlap, one start a day, and rest in between. A pair is faulted for the first that it breaks."""
    hours = employee.rules.min_rest_hours
    rest = timedelta(hours=float(hours or 0))
    for position, first in enumerate(work, start=1):
        for second in work[position:]:
            if second.start >= first.end + rest and second.day > first.day:
                break
            if (shift := _last_movable((first, second))) is None:
                continue
            other = _name(problem, first if _last_movable((second,)) else second)
            if second.start < first.end:
                yield Fault(Rule.OVERLAP, employee.id, shift, None, f"overlaps {other}")
            elif second.day == first.day:
                yield Fault(Rule.ONE_A_DAY, employee.id, shift, None, f"starts on the same day as {other}")
            elif second.start < first.end + rest:
                message = f"is less than {hours} hours (min_rest_hours) from {other}"
                yield Fault(Rule.REST, employee.id, shift, hours, message)


def _days_in_a_row(employee: Employee, work: Sequence[Work]) -> Iterator[Fault]:
    if (most := employee.rules.max_consecutive_days) is None:
        return
    for run in _runs(work):
        if (run[-1].day - run[0].day).days >= most and (shift := _last_movable(run)):
            message = f"works more than {most} days in a row (max_consecutive_days) from {run[0].day}"
            yield Fault(Rule.DAYS_IN_A_ROW, employee.id, shift, most, message)


def _weekly_hours(employee: Employee, work: Sequence[Work]) -> Iterator[Fault]:
    if (most := employee.rules.max_hours_per_week) is None:
        return
    weeks = defaultdict(list)
    for item in work:
        weeks[_week_of(item.day, employee.rules.week_starts)].append(item)
    for first_day, week in weeks.items():
        if sum(item.paid_minutes for item in week) > most * 60 and (shift := _last_movable(week)):
            message = f"works more than {most} hours (max_hours_per_week) in the week of {first_day}"
            yield Fault(Rule.WEEKLY_HOURS, employee.id, shift, most, message)


def _weekends(employee: Employee, shifts: Sequence[Shift]) -> Iterator[Fault]:
    if (most := employee.rules.max_weekends) is None:
        return
    weekend_of = {
        shift: _week_of(shift.day, _SATURDAY) for shift in shifts if shift.day.weekday() >= _SATURDAY
    }
    begun = {weekend for shift, weekend in weekend_of.items() if shift.locked}
    adding = [shift for shift, weekend in weekend_of.items() if weekend not in begun]
    if len(set(weekend_of.values())) > most and adding:
        message = f"works more than {most} weekends (max_weekends)"
        yield Fault(Rule.WEEKENDS, employee.id, adding[-1].id, most, message)


def _max_shifts(employee: Employee, shifts: Sequence[Shift]) -> Iterator[Fault]:
    most = employee.max_shifts
    if most is not None and len(shifts) > most and (shift := _last_movable(shifts)):
        yield Fault(Rule.MAX_SHIFTS, employee.id, shift, most, f"works more than {most} shifts (max_shifts)")


def _max_hours(employee: Employee, shifts: Sequence[Shift]) -> Iterator[Fault]:
    most = employee.max_minutes
    if most is not None and sum(s.paid_minutes for s in shifts) > most and (shift := _last_movable(shifts)):
        hours = (Decimal(most) / 60).quantize(CENT)
        yield Fault(Rule.MAX_HOURS, employee.id, shift, hours, f"works more than {hours} hours (max_hours)")


def _runs(work: Sequence[Work]) -> list[list[Work]]:
    """Split work, given in order, wherever a day passes with no start."""
    runs: list[list[Work]] = []
    for item in work:
        if not runs or (item.day - runs[-1][-1].day).days > 1:
            runs.append([])
        runs[-1].append(item)
    return runs


def _week_of(day: date, first_weekday: int) -> date:
    return day - timedelta(days=(day.weekday() - first_weekday) % 7)


def _last_movable(work: Sequence[Work]) -> str | None:
    return next((item.id for item in reversed(work) if isinstance(item, Shift) and not item.locked), None)


def _name(problem: Problem, work: Work) -> str:
    if isinstance(work, Shift):
        return f'shift "{work.id}"'
    return f"other_work from {work.start.astimezone(problem.timezone):%Y-%m-%d %H:%M}"
