"""Two like units of 60 nurses for four weeks. One has had many trades approved, and the other none."""

import random
import time
from statistics import median

from django.db import connection
from django.urls import reverse

from scheduling.notices.models import Notice
from scheduling.requests import actions, deals
from scheduling.requests.board import Board
from scheduling.rosters import publishing
from scheduling.rosters.editing import Seat
from tests.cast import Ward, signed_in

NURSES, DAYS, REPEATS = 60, 28, 9


def published_ward(name):
    ward = Ward(name, f"Manager of {name}", staff=())
    ward.nurse, *_ = (ward.hire(f"{name} {n}", hours_per_week=36) for n in range(NURSES))
    terms = {"days": DAYS, "budget": 400_000, "method": "total", "review_first": True}
    ward.round = ward.open({ward.day: 14, ward.night: 10}, **terms)
    publishing.publish(ward.round, ward.solve(ward.round).pk, ward.manager, confirmed=True)
    return ward


def approve_a_trade(ward, dice):
    """Returns the processor's seconds for the step that publishes, whether a colleague's or a manager's."""
    board = Board.of(ward.round)
    seats = [Seat(member, shift) for member in board.members.values() for shift in board.shifts_of(member)]
    while deals.trade(board, *(pair := dice.sample(seats, 2))).obstacle:
        pass
    asked = actions.propose_trade(*pair)
    start = time.process_time()
    actions.accept(asked)
    if asked.is_open:
        start = time.process_time()
        actions.approve(asked, ward.manager)
    assert asked.status == "approved"
    return time.process_time() - start


def pages(ward):
    manager, nurse = signed_in(ward.manager), signed_in(ward.nurse)
    shift = Board.of(ward.round).shifts_of(ward.nurse)[0]
    for client, who, names, arguments in [
        (manager, "Manager", ["home"], []),
        (manager, "Manager", ["round", "review", "history"], [ward.round.pk]),
        (manager, "Manager", ["inbox"], [ward.unit.pk]),
        (nurse, "Nurse", ["home", "my-requests", "calendar"], []),
        (nurse, "Nurse", ["my-shifts", "why", "unit-roster"], [ward.round.pk]),
        (nurse, "Nurse", ["trades"], [shift.pk]),
    ]:
        for name in names:
            yield f"{who}: {name}", client, reverse(name, args=arguments)


def seconds(client, address):
    start = time.process_time()
    assert client.get(address).status_code == 200
    return time.process_time() - start


def kilobytes():
    Notice.objects.all().delete()  # as sending them would
    with connection.cursor() as cursor:
        used, free, size = (
            cursor.execute(f"PRAGMA {name}").fetchone()[0]
            for name in ("page_count", "freelist_count", "page_size")
        )
    return (used - free) * size / 1000


def print_row(name, in_turn):
    old, new = map(median, zip(*in_turn, strict=True))
    print(f"| {name} | {old * 1000:.0f} ms | {new * 1000:.0f} ms | {new / old:.2f} |", flush=True)


def report(changes):
    quiet, busy, dice = published_ward("Quiet"), published_ward("Busy"), random.Random(1)
    before = kilobytes()
    for _ in range(changes):
        approve_a_trade(busy, dice)
    print(f"Stored for each of {changes} changes: {(kilobytes() - before) / changes:.1f} kB")
    for (name, *none), (_, *many) in zip(pages(quiet), pages(busy), strict=True):
        print_row(name, [(seconds(*none), seconds(*many)) for _ in range(REPEATS)])
    approvals = [(approve_a_trade(quiet, dice), approve_a_trade(busy, dice)) for _ in range(REPEATS)]
    print_row("Approving", approvals)
