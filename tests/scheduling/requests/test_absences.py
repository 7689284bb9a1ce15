from datetime import timedelta

import pytest
from django.urls import reverse

from scheduling.audit.models import Entry
from scheduling.errors import RefusedError
from scheduling.notices.models import Notice
from scheduling.requests import actions
from scheduling.requests.board import Boards
from scheduling.requests.cover import LeaveEffect
from scheduling.requests.inbox import Inbox
from scheduling.rosters import editing, publishing
from scheduling.rosters.editing import Change
from scheduling.staff import people
from scheduling.staff.models import Leave
from tests.cast import Ward, at, fresh, seats_of, signed_in, submit
from tests.scheduling.requests.scene import status, tick, told
from tests.scheduling.rosters.overtime import turn_on, worked


def days(scene, first, last):
    return scene.round.days[first], scene.round.days[last]


def test_a_sick_call_opens_the_seat_at_once_and_one_step_offers_it(scene):
    scene.policy(approval="manager")
    traded = actions.propose_trade(scene.seat(scene.nurse, 0), scene.seat(scene.colleague, 4))
    call = actions.call_in_sick(scene.nurse, scene.shift(0), "Flu")
    assert (status(call, traded), scene.line()) == (["recorded", "overtaken"], "-NN-CCC")
    assert told("absence") == ["Manager"]
    assert not any(
        word in f"{one.subject}{one.body}".lower() for one in Notice.objects.all() for word in ("flu", "sick")
    )
    [item] = Inbox(scene.unit).waiting
    actions.offer(item.shifts, scene.manager)
    assert (told("open_shift"), Inbox(scene.unit).waiting) == (["Colleague", "Extra", "Spare"], [])
    with pytest.raises(RefusedError, match="You are away"):
        actions.put_in(scene.nurse, scene.shift(0))


def test_it_goes_through_on_a_broken_roster_beneath_a_draft(scene):
    scene.leave(scene.colleague, 4, 4).save()
    editing.apply(scene.round, scene.roster.pk, scene.manager, Change(drop=scene.seat(scene.colleague, 6)))
    actions.call_in_sick(scene.nurse, days(scene, 1, 3))
    assert scene.line() == "N---CCC"
    assert sorted(day for *_, day in seats_of(scene.round.rosters.current())) == [0, 4, 5]


def test_a_shift_under_way_is_left_only_if_it_is_named(scene, time_machine):
    time_machine.move_to(scene.shift(0).start + timedelta(minutes=10))
    call = actions.call_in_sick(scene.nurse, days(scene, 0, 1))
    assert scene.line() == "N-N-CCC"
    page = signed_in(scene.nurse).get(call.get_absolute_url())
    assert (page.context["opened"], page.context["kept"]) == ([scene.shift(1)], [scene.shift(0)])
    assert f"until you correct them:\n{scene.shift(0)}" in Notice.objects.get(kind="absence").body
    actions.call_in_sick(scene.nurse, scene.shift(0))
    assert (scene.line(), publishing.faults_now(scene.roster)) == ("--N-CCC", [])
    manager = signed_in(scene.manager)
    for address in ("/", reverse("inbox", args=[scene.unit.pk])):
        assert "1 seat open now" in manager.get(address).text
    time_machine.move_to(scene.shift(0).end)
    assert Inbox(scene.unit).gaps_now == []


def test_a_worked_shift_stays_and_a_double_tap_counts_once(scene, time_machine):
    time_machine.move_to(scene.shift(0).end)
    with pytest.raises(RefusedError, match="is over"):
        actions.call_in_sick(scene.nurse, scene.shift(0))
    assert (
        "Call in sick" not in signed_in(scene.nurse).get(reverse("my-shift", args=[scene.shift(0).pk])).text
    )
    assert actions.call_in_sick(scene.nurse, days(scene, 1, 2)) == actions.call_in_sick(
        scene.nurse, days(scene, 1, 2)
    )
    assert Leave.objects.count() == 1


def test_the_other_unit_loses_them_too_and_learns_only_that(scene):
    other = Ward("Other", "Boss", ("Nurse", "Helper"))
    round = other.solve(other.answered(first_day=scene.round.last_day + timedelta(1))).round
    actions.call_in_sick(scene.nurse, (scene.round.days[2], round.first_day), "Flu")
    assert [name for name, *_ in seats_of(round.rosters.current())] == ["Helper"]
    assert told("absence") == ["Boss", "Manager"]
    assert not any("sick" in entry.text.lower() for entry in Entry.objects.filter(unit=other.unit))


def test_a_sick_call_holds_in_the_other_unit_until_they_are_put_back(scene):
    other = Ward("Other", "Boss", ("Nurse", "Helper"))
    round = other.open({other.night: 2}, review_first=True)
    submit(round, other.colleague, at(other.night, 40))
    publishing.publish(round, other.solve(round).pk, other.manager, confirmed=True)
    actions.call_in_sick(scene.nurse, scene.shift(0))
    with pytest.raises(RefusedError, match="You are away"):
        actions.put_in(other.nurse, round.shifts.get())
    back = Change(take=scene.seat(scene.nurse, 0))
    draft = editing.apply(scene.round, scene.roster.pk, scene.manager, back)
    publishing.publish(scene.round, draft.pk, scene.manager, confirmed=True)
    assert not Boards()[scene.round].has_called_in_sick(scene.nurse, scene.shift(0))


def test_leave_waits_for_a_manager_who_sees_cover_and_who_else_is_away(scene):
    scene.leave(scene.spare, 2, 9).save()
    actions.ask_for_leave(scene.leave(scene.extra, 1, 1))
    asked = actions.ask_for_leave(scene.leave(scene.nurse, 1, 2))
    effect = LeaveEffect(asked, Boards())
    assert [(gap.staffed, gap.seats) for gap in effect.gaps] == [(0, 1), (0, 1)]
    assert [(str(one.member), one.is_granted) for one in effect.others] == [("Spare", True), ("Extra", False)]
    assert (effect.cost_change, scene.line()) == (-1200, "NNN-CCC")
    page = signed_in(scene.nurse).get(asked.get_absolute_url())
    assert page.context["at_stake"] == [scene.shift(1), scene.shift(2)]
    actions.approve(asked, scene.manager)
    assert (status(asked), scene.line(), scene.nurse.leave.count()) == ("approved", "N---CCC", 1)


def test_the_inbox_shows_the_overtime_that_leave_would_save(ward):
    turn_on(ward)
    last_day = worked(ward, 0, 4).round.last_day
    actions.ask_for_leave(Leave(member=ward.nurse, first_day=last_day, last_day=last_day))
    assert "Overtime <b>−8 h</b>" in signed_in(ward.manager).get(reverse("inbox", args=[ward.unit.pk])).text


def test_half_a_day_outside_any_round(scene):
    actions.approve(actions.ask_for_leave(scene.leave(scene.nurse, 100, 100, half="pm")), scene.manager)
    assert (scene.nurse.leave.get().half, scene.roster.number) == ("pm", 1)
    with pytest.raises(RefusedError, match="already have leave"):
        actions.ask_for_leave(scene.leave(scene.nurse, 100, 100, half="pm"))
    assert status(actions.ask_for_leave(scene.leave(scene.nurse, 100, 100))) == "waiting"


def test_leave_that_nobody_answers_expires_when_its_days_have_passed(scene, time_machine):
    asked = actions.ask_for_leave(scene.leave(scene.nurse, 1, 2))
    time_machine.move_to(scene.shift(2).start)
    tick()
    assert status(asked) == "waiting"
    assert LeaveEffect(asked, Boards()).begun == [scene.shift(1), scene.shift(2)]
    time_machine.move_to(scene.shift(3).start)
    tick()
    assert (status(asked), fresh(asked).updated_at > asked.updated_at) == ("expired", True)


def test_the_leave_of_someone_who_has_left_is_neither_approved_nor_kept_waiting(scene):
    asked = [actions.ask_for_leave(scene.leave(scene.spare, day, day)) for day in (1, 2)]
    people.deactivate(fresh(scene.spare), scene.manager)
    actions.approve(asked[0], scene.manager)
    assert (status(*asked), Leave.objects.count()) == (["overtaken", "waiting"], 0)
    tick()
    assert status(asked[1]) == "overtaken"


@pytest.mark.parametrize(
    ("first", "last", "refusal"),
    [
        (2, 1, "before the first"),
        (-30, 1, "in the past"),
        (0, 366, "366 days"),
        (9000, 9000, "Check the year"),
    ],
)
def test_days_that_cannot_be_meant(scene, first, last, refusal):
    with pytest.raises(RefusedError, match=refusal):
        actions.ask_for_leave(scene.leave(scene.nurse, first, last))
