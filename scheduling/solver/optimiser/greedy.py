"""A valid roster at once, for when the time limit comes before the optimiser has one."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import zip_longest

from ..problem import Problem
from ..roster import Placement
from . import rules
from .offers import Offer
from .weekends import Weekends


def greedy(problem: Problem, offers: list[Offer]) -> tuple[Placement, ...]:
    """People take turns at the best shift that is left to them, each at their lowest rate."""
    seats = Counter({shift.id: shift.needed for shift in problem.shifts})
    seats.subtract(shift.id for offer in offers for shift in offer.given)
    placements = [_placement(offer, shift.id) for offer in offers for shift in offer.given]
    people = [_Person(offer, seats) for offer in offers]
    for promised in (True, False):
        for turn in zip_longest(*(person.takes(promised=promised) for person in people)):
            placements += filter(None, turn)
    return tuple(placements)


def _placement(offer: Offer, shift_id: str) -> Placement:
    return Placement(offer.employee.id, shift_id, offer.ladders[shift_id][-1].rank)


class _Person:
    """The room that someone has left under each of their limits."""

    def __init__(self, offer: Offer, seats: Counter[str]) -> None:
        self._offer, self._seats = offer, seats
        self._room: list[int] = []
        self._uses: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for shifts, room, weights in rules.limits_on(offer):
            for shift, weight in zip(shifts, weights or [1] * len(shifts), strict=True):
                self._uses[shift].append((len(self._room), weight))
            self._room.append(room)
        weekends = Weekends(offer)
        self._weekends_allowed, self._weekend_of = weekends.room, weekends.switch_of
        self._weekends: set[int] = set()

    def takes(self, *, promised: bool) -> Iterator[Placement]:
        offer = self._offer
        wanted = [(n, s.id) for n, s in enumerate(offer.free) if (s.id in offer.promised) == promised]
        for shift, shift_id in sorted(wanted, key=lambda pair: offer.ladders[pair[1]][-1].rank or 0):
            if self._seats[shift_id] > 0 and self._take(shift):
                self._seats[shift_id] -= 1
                yield _placement(offer, shift_id)

    def _take(self, shift: int) -> bool:
        weekends = self._weekends | {self._weekend_of[shift]} if shift in self._weekend_of else self._weekends
        uses = self._uses[shift]
        if len(weekends) > self._weekends_allowed or any(self._room[n] < weight for n, weight in uses):
            return False
        self._weekends = weekends
        for limit, weight in uses:
            self._room[limit] -= weight
        return True
