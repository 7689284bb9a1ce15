"""A sick call during a shift takes the person off all of it, and they are owed what they had worked."""

import html
import re
from datetime import time, timedelta
from decimal import Decimal

import pytest
from django.urls import reverse

from scheduling.errors import RefusedError
from scheduling.payroll.lines import payroll_lines
from scheduling.requests import actions
from scheduling.rosters import editing, publishing
from scheduling.rosters.editing import Change
from scheduling.rosters.editing.parts import Division, divide
from tests.cast import signed_in

UNTIL_TEN = Division(time(7), time(10), "Went home")


def goes_home(scene, time_machine, member=None, shift=None):
    """Three hours into the first day, which the nurse works from 07:00 at 50."""
    shift = shift or scene.shift(0)
    time_machine.move_to(shift.start + timedelta(hours=3))
    return actions.call_in_sick(member or scene.nurse, shift)


def payroll_page(scene):
    day = scene.round.first_day
    return reverse("unit-payroll", args=[scene.unit.pk], query={"first": day, "last": day})


def links_to_record(client, address):
    found = re.findall(r'<a href="([^"]+)">\s*Record what they worked', client.get(address).text)
    return list(map(html.unescape, found))


def publish(scene):
    publishing.publish(scene.round, scene.round.rosters.current().pk, scene.manager, confirmed=True)


def paid(scene):
    day = scene.round.first_day
    return {str(line.member): line.amount for line in payroll_lines(scene.unit, day, day)}


def test_the_manager_is_led_to_one_form_and_reminded_until_it_is_published(scene, time_machine):
    call, manager = goes_home(scene, time_machine), signed_in(scene.manager)
    pages = ["/", reverse("inbox", args=[scene.unit.pk]), call.get_absolute_url(), payroll_page(scene)]
    [link] = links_to_record(manager, "/")
    assert [links_to_record(manager, page) for page in pages] == [[link]] * 4
    assert "Nurse called in sick at 10:00" in manager.get(payroll_page(scene)).text
    assert "once a manager records them" in signed_in(scene.nurse).get(call.get_absolute_url()).text

    form = manager.get(link).context["form"]
    assert (form["start"].value(), form["end"].value()) == (time(7), "10:00")
    typed = {"start": "07:00", "end": "10:00", "rest": scene.spare.pk, "reason": "Went home"}
    assert "until" not in manager.post(link, typed | {"roster": scene.roster.pk}).url
    assert (paid(scene), links_to_record(manager, payroll_page(scene))) == ({}, [link])

    publish(scene)
    assert paid(scene) == {"Nurse": 3 * 50, "Spare": 9 * 55}
    assert [links_to_record(manager, page) for page in pages] == [[]] * 4
    assert publishing.faults_now(scene.roster) == []


def test_they_keep_the_rate_that_they_had_however_much_has_changed_since(scene, time_machine):
    actions.offer([scene.shift(3)], scene.manager, Decimal("7.50"))
    actions.approve(actions.put_in(scene.spare, scene.shift(3)), scene.manager)
    with_incentive = scene.rate(3)
    goes_home(scene, time_machine, scene.spare, scene.shift(3))
    for giver, taker in [(scene.colleague, scene.extra), (scene.extra, scene.colleague)] * 3:
        actions.accept(actions.give_away(scene.seat(giver, 6), taker))
    assert scene.round.rosters.filter(is_folded=True).count() >= 2

    time_machine.move_to(scene.shift(6).end)
    divide(scene.round, scene.roster.pk, scene.manager, scene.seat(scene.spare, 3), UNTIL_TEN)
    publish(scene)
    row = scene.roster.assignments.get(member=scene.spare)
    assert (row.rate, row.amount) == (with_incentive, 3 * Decimal("47.50"))


def test_where_someone_has_covered_all_of_it_their_shift_is_split(scene, time_machine):
    goes_home(scene, time_machine)
    cover = Change(take=scene.seat(scene.spare, 0), rate=Decimal(55), reason="Came in")
    draft = editing.apply(scene.round, scene.roster.pk, scene.manager, cover)
    with pytest.raises(RefusedError, match="Split it from the cell of whoever covered"):
        divide(scene.round, draft.pk, scene.manager, scene.seat(scene.nurse, 0), UNTIL_TEN)
    split = Division(time(10), time(19), "Came in", partner=scene.nurse)
    divide(scene.round, draft.pk, scene.manager, cover.take, split)
    publish(scene)
    assert paid(scene) == {"Nurse": 3 * 50, "Spare": 9 * 55}
    assert "called in sick" not in signed_in(scene.manager).get(payroll_page(scene)).text


def test_a_call_before_the_shift_owes_nothing(scene, time_machine):
    actions.call_in_sick(scene.nurse, scene.shift(0))
    with pytest.raises(RefusedError, match="do not work that shift"):
        divide(scene.round, scene.roster.pk, scene.manager, scene.seat(scene.nurse, 0), UNTIL_TEN)
    time_machine.move_to(scene.shift(0).end)
    assert "called in sick" not in signed_in(scene.manager).get(payroll_page(scene)).text


def test_someone_who_never_had_the_shift_has_no_such_form(scene, time_machine):
    goes_home(scene, time_machine)
    address = reverse("part", args=[scene.round.pk, scene.spare.pk, scene.round.first_day])
    assert signed_in(scene.manager).get(address).status_code == 404


def test_going_home_from_a_part_is_named_too(scene, time_machine):
    draft = divide(
        scene.round,
        scene.roster.pk,
        scene.manager,
        scene.seat(scene.nurse, 0),
        Division(time(7), time(13), "Shared", partner=scene.spare),
    )
    publish(scene)
    goes_home(scene, time_machine, scene.spare, draft.assignments.get(member=scene.spare).shift)
    assert "Spare called in sick at 16:00" in signed_in(scene.manager).get(payroll_page(scene)).text
