import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.fixtures import PHONE, press, settled
from tests.cast import at, submit


@pytest.fixture
def round(live_ward):
    return live_ward.open(days=7)


@pytest.fixture
def editor(live_server, live_ward, round, visit):
    return lambda **options: visit(
        live_server, live_ward.nurse, reverse("my-list", args=[round.pk]), **options
    )


def saved_rates(page, round):
    settled(page)
    return [int(float(row["rate"])) for row in round.lists.get().draft["rows"]]


def test_two_taps_add_a_choice_and_quick_taps_all_count(editor, round):
    page = editor(viewport=PHONE)
    page.get_by_role("radio", name="Night").check()
    page.evaluate("for (const rate of [60, 55, 50]) document.getElementById(`add-${rate}.00`).click()")
    assert saved_rates(page, round) == [60, 55, 50]
    expect(page.locator("#announcer")).to_have_text("Added Night at $50.00 as choice 3.")
    expect(page.get_by_role("radio", name="Night")).to_be_checked()
    page.reload()
    expect(page.locator(".choice")).to_have_count(3)


def test_a_ladder_is_reordered_by_button_keyboard_and_dragging(editor, round):
    page = editor()
    page.get_by_text("Add a ladder of rates").click()
    page.get_by_label("Down to").select_option("50.00")
    press(page, "Add ladder")
    assert saved_rates(page, round) == [60, 55, 50]

    press(page, "Move choice 1 down")
    assert saved_rates(page, round) == [55, 60, 50]

    page.locator(".handle").last.focus()
    page.keyboard.press("ArrowUp")
    page.keyboard.press("ArrowUp")
    assert saved_rates(page, round) == [50, 55, 60]
    expect(page.locator(".handle").first).to_be_focused()

    page.get_by_text("Narrow choice 3").click()
    page.get_by_label("Weekends").last.check()
    page.get_by_text("Narrow choice 3").click()
    settled(page)
    top = page.locator(".choice").first.bounding_box()
    page.locator(".handle").last.hover()
    page.mouse.down()
    page.mouse.move(top["x"] + 20, top["y"] + 5, steps=10)
    expect(page.locator("#choices .rate").first).to_have_value("60.00")
    page.mouse.up()
    assert saved_rates(page, round) == [60, 50, 55]
    expect(page.locator(".choice").first).to_contain_text("Weekends · Covers 2 shifts")
    expect(page.locator(".choice").last).to_contain_text("This adds nothing")


def test_a_stale_tab_asks_before_it_overwrites(editor, live_ward, round):
    page = editor()
    submit(round, live_ward.nurse, at(live_ward.night, 45))
    press(page, "$60.00")
    expect(page.get_by_text("changed somewhere else").first).to_be_visible()
    assert saved_rates(page, round) == [45]
    press(page, "This one")
    assert saved_rates(page, round) == [60]


def test_nothing_is_lost_while_the_phone_has_no_signal(editor, round):
    page = editor(viewport=PHONE)
    warning = page.get_by_text("Could not save")
    expect(warning).to_be_hidden()
    page.context.set_offline(True)
    press(page, "$55.00")
    page.locator(f"#days_off-{round.last_day}").check()
    press(page, "Submit list")
    expect(warning).to_be_visible()
    page.context.set_offline(False)
    expect(page.get_by_text("This list counts")).to_be_visible()
    wishes = round.lists.submitted().get().wishes
    assert ([choice.rate for choice in wishes.choices], wishes.days_off) == ([55], {round.last_day})


def test_a_list_is_made_and_submitted_without_javascript(editor, round):
    page = editor(viewport=PHONE, java_script_enabled=False)
    press(page, "$50.00")
    press(page, "$55.00")
    press(page, "Move choice 2 up")
    page.get_by_text("Narrow choice 1").click()
    page.get_by_label("Weekends").first.check()
    press(page, "Submit list")
    expect(page.get_by_text("This list counts")).to_be_visible()
    choices = round.lists.submitted().get().wishes.choices
    assert [choice.words("USD") for choice in choices] == ["Day (weekends) at $55.00", "Day at $50.00"]
