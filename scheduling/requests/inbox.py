"""What needs a unit's managers, most urgent first, each with what deciding it would do."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property

from django.db.models import QuerySet
from django.utils import timezone

from scheduling.rounds.models import Round, Shift
from scheduling.staff.models import Unit

from . import deals
from .board import Board, Boards
from .cover import LeaveEffect
from .models import Opening, Request
from .ranking import Standing, ranked

GAPS_SHOWN_FOR = timedelta(days=7)


@dataclass
class Decision:
    """A request that waits for a manager. Its effect is worked out only if it is shown."""

    request: Request
    boards: Boards
    template = "requests/parts/decision.html"

    @property
    def starts_at(self) -> datetime:
        return self.request.starts_at

    @cached_property
    def deal(self) -> deals.Deal | None:
        board = self.boards[self.request.shift.round] if self.request.shift else None
        return deals.deal_of(board, self.request) if board else None

    @cached_property
    def leave(self) -> LeaveEffect | None:
        return None if self.request.shift else LeaveEffect(self.request, self.boards)


@dataclass
class OpenShift:
    board: Board
    shift: Shift
    has_bids: bool
    template = "requests/parts/open_shift.html"

    @property
    def starts_at(self) -> datetime:
        return self.shift.start

    @property
    def empty_seats(self) -> int:
        return self.board.empty_seats.get(self.shift, 0)

    @property
    def give_aways(self) -> list[Request]:
        return self.board.give_aways(self.shift)

    @property
    def opening(self) -> Opening | None:
        return self.board.openings.get(self.shift.pk)

    @cached_property
    def line(self) -> list[Standing]:
        return ranked(self.board, self.shift) if self.has_bids else []


@dataclass
class Absence:
    """One whose seats have not been offered yet."""

    request: Request
    shifts: list[Shift]
    template = "requests/parts/absence.html"

    @property
    def starts_at(self) -> datetime:
        return self.shifts[0].start


@dataclass
class GapNow:
    """A shift under way that is short of staff, as when someone has gone home sick."""

    shift: Shift
    empty_seats: int
    template = "requests/parts/gap_now.html"

    @property
    def starts_at(self) -> datetime:
        return self.shift.start

    @property
    def sick_calls(self) -> QuerySet[Request]:
        return Request.objects.with_hours_unrecorded().filter(shift=self.shift).with_details()


Item = Decision | OpenShift | Absence | GapNow


def rounds_ahead(units: QuerySet[Unit] | list[Unit]) -> QuerySet[Round]:
    """Published, and not yet over in any time zone."""
    ahead = Round.objects.filter(
        status=Round.Status.PUBLISHED, last_day__gte=timezone.localdate() - timedelta(2)
    )
    return ahead.filter(unit__in=units).select_related("unit").order_by("first_day", "pk")


class Inbox:
    def __init__(self, unit: Unit) -> None:
        self.unit, self.boards = unit, Boards()
        self._requests = Request.objects.filter(unit=unit)

    @cached_property
    def items(self) -> list[Item]:
        """A gap shows here if people have put in for it, it has been offered, or it is within a week."""
        soon = timezone.now() + GAPS_SHOWN_FOR
        listed = {shift for absence in self._absences for shift in absence.shifts}
        gaps = [
            gap
            for gap in self._open_shifts
            if gap.opening or (gap.starts_at < soon and gap.shift not in listed)
        ]
        return _by_urgency([*self._decisions, *self._absences, *self.gaps_now, *gaps])

    @cached_property
    def waiting(self) -> list[Item]:
        """The part on which someone is waiting for a manager."""
        chosen = set(self._bids.filter(status=Request.Status.WAITING).values_list("shift", flat=True))
        gaps = [gap for gap in self._open_shifts if gap.shift.pk in chosen]
        return _by_urgency([*self._decisions, *self._absences, *gaps])

    @cached_property
    def gaps_this_week(self) -> list[OpenShift]:
        soon = timezone.now() + GAPS_SHOWN_FOR
        return [gap for gap in self._open_shifts if gap.empty_seats and gap.starts_at < soon]

    @cached_property
    def gaps_now(self) -> list[GapNow]:
        return [GapNow(*gap) for board in self._boards_ahead for gap in board.empty_now.items()]

    @cached_property
    def _boards_ahead(self) -> list[Board]:
        return list(filter(None, (self.boards[round] for round in rounds_ahead([self.unit]))))

    @cached_property
    def _decisions(self) -> list[Decision]:
        waiting = self._requests.filter(status=Request.Status.WAITING).exclude(kind=Request.Kind.BID)
        return [Decision(request, self.boards) for request in waiting.with_details().order_by("pk")]

    @property
    def _bids(self) -> QuerySet[Request]:
        return self._requests.bids()

    @cached_property
    def _open_shifts(self) -> list[OpenShift]:
        wanted, found = set(self._bids.values_list("shift", flat=True)), []
        for board in self._boards_ahead:
            given = (one.shift for one in board.given_to_all if one.shift and not one.shift.has_begun)
            shifts = sorted({*board.empty_seats, *given}, key=lambda shift: (shift.start, shift.pk))
            found += [OpenShift(board, shift, shift.pk in wanted) for shift in shifts]
        return found

    @cached_property
    def _absences(self) -> list[Absence]:
        unoffered = {
            gap.shift.pk: gap.shift for gap in self._open_shifts if gap.empty_seats and not gap.opening
        }
        links = Request.opened.through.objects.filter(shift__in=unoffered).order_by("pk")
        latest = dict(links.values_list("shift", "request"))  # a seat may have been filled and left again
        return [
            Absence(request, [shift for key, shift in unoffered.items() if latest.get(key) == request.pk])
            for request in self._requests.filter(pk__in=latest.values()).with_details()
        ]


def _by_urgency(items: list[Item]) -> list[Item]:
    return sorted(items, key=lambda item: item.starts_at)
