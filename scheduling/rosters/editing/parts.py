"""Someone works part of a shift, and someone else, or nobody, works the rest.

Their seat leaves the whole shift, and each part becomes a shift with one seat. A part that is left open
is filled like any other open seat.
"""

from collections import Counter
from dataclasses import dataclass
from datetime import date, time
from decimal import Decimal

from django.db import transaction
from django.db.models import Max
from django.utils.translation import gettext as _

from scheduling.errors import RefusedError
from scheduling.rosters.models import Assignment, Roster
from scheduling.rosters.snapshots.seats import Seats
from scheduling.rounds import lifecycle
from scheduling.rounds.models import Round, Shift
from scheduling.staff.models import Membership, User

from .changes import Change, Seat
from .proposals import WAIVED_BY_MANAGER
from .seating import locked_roster, rate_for, store_next
from .spans import Span


@dataclass(frozen=True)
class Division:
    """The times that a seat's holder works. The rest goes to `partner`, or stays open if it is needed."""

    start: time
    end: time
    reason: str
    unpaid_minutes: int = 0
    partner: Membership | None = None
    partner_rate: Decimal | None = None  # empty for their usual rate
    rest_is_needed: bool = True
    may_pass_weekly_limit: bool = False


@transaction.atomic
def divide(round: Round, roster_id: int, by: User, seat: Seat, division: Division) -> Roster:
    """It replaces any earlier division of the seat, so the whole shift's times join the parts up again.

    The seat may also be one that they have left (see `last_held`), as long as it is still empty.
    """
    roster = locked_roster(round, roster_id)
    old_parts = parts_of(roster, seat.shift)
    rates = _holders(roster, seat, old_parts)
    own, rest = _new_parts(seat.shift, division)
    new_rates = {Seat(seat.member, own): rates[seat] if seat in rates else _rate_before_leaving(roster, seat)}
    if division.partner and rest:
        partners = _partners_seat(seat, division.partner, rest)
        rate_now = next((rate for held, rate in rates.items() if held.member == partners.member), None)
        agreed = rate_now if division.partner_rate is None else division.partner_rate
        new_rates[partners] = rate_for(roster, partners, agreed)

    more_seats = Counter([own, *rest])
    more_seats.subtract(old_parts)
    changes = [Change(drop=held, reason=division.reason) for held in rates if held not in new_rates]
    changes += [
        Change(None, new, rate, division.reason) for new, rate in new_rates.items() if new not in rates
    ]
    if not changes and not any(more_seats.values()):
        raise RefusedError(_("Those are the times and the people that it already has."))
    who = "; ".join(f"{new.member} {new.shift.times}" for new in new_rates)
    text = _("recorded the times of %(shift)s: %(who)s. %(reason)s")
    if division.may_pass_weekly_limit:
        text += " " + _("(Allowed past the weekly limit.)")
    lifecycle.log(round, by, "roster.overridden", text, shift=own.whole, who=who, reason=division.reason)
    waive = WAIVED_BY_MANAGER if division.may_pass_weekly_limit else frozenset()
    return store_next(roster, more_seats, changes, waive)


def parts_of(roster: Roster, shift: Shift) -> list[Shift]:
    """The parts that share a seat with `shift` in this version, or just itself if it is no part."""
    if not shift.is_part:
        return [shift]
    seats = Seats.of(roster)
    ever = roster.round.shifts.filter(source=shift.source, divided_seat=shift.divided_seat)
    return [part for part in ever if seats.on(part)]


def _holders(roster: Roster, seat: Seat, parts: list[Shift]) -> dict[Seat, Decimal | None]:
    """Those who share the seat now, with their rates."""
    rows = roster.assignments.filter(shift__in=parts).with_details()
    if not seat.shift.is_part:
        rows = rows.filter(member=seat.member)
    return {Seat(row.member, row.shift): row.rate if roster.round.has_pay else None for row in rows}


def last_held(roster: Roster, member_id: int, day: date) -> Assignment | None:
    """The whole shift that was last published for them that day, if it has begun and they now have none.

    Someone who goes home sick comes off all of their shift, and is still owed the hours that they worked.
    """
    theirs = Assignment.objects.filter(member=member_id, shift__day=day)
    if theirs.filter(roster=roster).exists():
        return None
    earlier = theirs.filter(roster__round=roster.round, roster__number__lt=roster.number)
    row = earlier.with_details().order_by("roster__number").last()
    return row if row and row.shift.has_begun and row.shift.source_id is None else None


def _rate_before_leaving(roster: Roster, seat: Seat) -> Decimal | None:
    held = last_held(roster, seat.member.pk, seat.shift.day)
    if held is None or held.shift != seat.shift:
        raise RefusedError(_("They do not work that shift."))
    if roster.assignments.filter(shift=seat.shift).count() >= Seats.of(roster).on(seat.shift):
        raise RefusedError(
            _("That shift has no empty seat. Split it from the cell of whoever covered it, or add a seat.")
        )
    return held.rate if roster.round.has_pay else None


def _new_parts(held: Shift, division: Division) -> tuple[Shift, list[Shift]]:
    """The holder's, and those of the rest that someone must work."""
    whole = held.whole
    span = Span.within(whole, division.start, division.end, division.unpaid_minutes)
    if held.is_orientation:
        return span.as_orientation(whole), []
    if span == Span.of(whole):
        return whole, []
    last = whole.round.shifts.filter(source=whole).aggregate(last=Max("divided_seat", default=0))["last"]
    number = held.divided_seat or last + 1
    rest = span.rest_of(whole) if division.rest_is_needed or division.partner else []
    return span.as_part(whole, number), [side.as_part(whole, number) for side in rest]


def _partners_seat(seat: Seat, partner: Membership, rest: list[Shift]) -> Seat:
    if partner == seat.member:
        raise RefusedError(_("Choose someone else for the rest."))
    if len(rest) > 1:
        raise RefusedError(
            _("To split a shift, keep its start or its end, so that the rest is in one piece.")
        )
    return Seat(partner, rest[0])
