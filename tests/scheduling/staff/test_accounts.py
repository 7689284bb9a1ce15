import re
from datetime import timedelta

import pytest
from django.test import Client
from django.urls import reverse

from scheduling.notices.models import Notice
from scheduling.staff import accounts, invitations, people
from scheduling.staff.models import User
from tests.cast import PASSWORD, Ward, account, fresh, signed_in

NEW = {"new_password1": "another-long-one", "new_password2": "another-long-one"}


def sign_in(email, password=PASSWORD, client=None):
    return (client or Client()).post("/sign-in/", {"username": email, "password": password})


def mailed_link(email):
    return re.search(r"http://\S+", Notice.objects.filter(recipient=email).last().body)[0]


def add(ward, email="new@example.org", name="New Person"):
    return people.add_person(ward.unit, ward.manager, name=name, email=email)


def test_sign_in_takes_any_letter_case_and_sign_out_ends_it(ward, client):
    assert sign_in("NURSE@Example.org", client=client).url == "/"
    assert "Hello, Nurse" in client.get("/").text
    client.post("/sign-out/")
    assert client.get("/").url == "/sign-in/?next=/"


def test_sign_in_is_throttled_by_account_and_not_by_address(ward, time_machine):
    for n in range(8):
        sign_in("Nurse@example.org" if n % 2 else "nurse@EXAMPLE.org", "wrong")
    assert sign_in("nurse@example.org").status_code == 429
    assert sign_in("colleague@example.org").status_code == 302
    time_machine.shift(timedelta(minutes=16))
    assert sign_in("nurse@example.org").status_code == 302


def test_sign_in_does_not_reveal_who_exists(ward):
    def answers(email):
        tries = [sign_in(email, "wrong") for _ in range(9)]
        return [(r.status_code, re.sub(r'value="[^"]*"', "", r.text)) for r in tries]

    assert answers("nurse@example.org") == answers("nobody@example.org")


def test_reset_answers_alike_and_mails_once_in_five_minutes(ward, client, time_machine):
    def ask(email):
        return client.post("/reset/", {"email": email}, follow=True).text.count("a link is on its way")

    assert [ask("nobody@example.org"), ask("Nurse@example.org"), ask("nurse@example.org")] == [1, 1, 1]
    assert [notice.recipient for notice in Notice.objects.filter(unit=None)] == ["nurse@example.org"]
    time_machine.shift(timedelta(minutes=6))
    ask("nurse@example.org")
    assert Notice.objects.filter(unit=None).count() == 2


def test_a_reset_link_works_once_and_ends_a_lockout(ward, client):
    for _ in range(8):
        sign_in("nurse@example.org", "wrong")
    accounts.request_password_reset("nurse@example.org")
    link = mailed_link("nurse@example.org")
    client.post(client.get(link).url, NEW)
    assert sign_in("nurse@example.org", NEW["new_password1"]).status_code == 302
    assert Client().get(link).status_code == 404


def test_changing_a_password_ends_other_sign_ins(ward):
    here, elsewhere = signed_in(ward.nurse), signed_in(ward.nurse)
    here.post("/account/password/", {"old_password": PASSWORD, **NEW})
    assert (here.get("/").status_code, elsewhere.get("/").status_code) == (200, 302)


def test_only_the_printed_link_creates_the_first_administrator_and_only_once(db, client):
    details, link = {"name": "First", "email": "First@example.org", **NEW}, accounts.setup_link()
    assert client.post("/setup/guess/", details).status_code == 404
    assert client.post(link, details).url == reverse("unit-new")
    assert User.objects.get(email="first@example.org").is_administrator
    assert Client().post(link, details | {"email": "second@example.org"}).status_code == 404
    assert accounts.setup_link() is None


def test_an_invitation_works_once(ward, client):
    add(ward)
    link = mailed_link("new@example.org")
    assert "Hello, New Person" in client.post(link, NEW, follow=True).text
    assert Client().post(link, NEW).status_code == 404


def test_an_invitation_expires(ward, client, time_machine):
    add(ward)
    time_machine.shift(timedelta(days=7, minutes=1))
    assert client.get(mailed_link("new@example.org")).status_code == 404


def test_adding_a_known_address_changes_nothing_of_the_account(ward):
    other = Ward("Other", "Other Manager", staff=())
    before = fresh(ward.nurse.user)
    member = add(other, "NURSE@example.org", "Impostor")
    assert (member.user.name, member.user.password) == (before.name, before.password)
    assert not member.user.invitations.exists()
    page = signed_in(other.manager).post(reverse("person-link", args=[member.pk]), follow=True)
    assert "/invitation/" not in page.text
    signed_in(other.manager).post(member.get_absolute_url(), {"name": "Impostor"})
    assert fresh(before).name == "Nurse"


def test_no_link_is_copied_for_someone_whom_another_unit_has_invited(ward):
    other = Ward("Other", "Other Manager", staff=())
    assert invitations.can_copy_link(ward.manager, add(ward))
    assert not invitations.can_copy_link(other.manager, add(other))


@pytest.mark.parametrize("used_first", [True, False])
def test_an_account_made_through_a_copied_link_does_not_open_another_unit(ward, client, used_first):
    other = Ward("Other", "Other Manager", staff=())
    link = invitations.copy_link(add(other), other.manager)
    if used_first:
        client.post(link, NEW)
    add(ward)
    if not used_first:
        client.post(link, NEW)
    list_page = reverse("my-list", args=[ward.open().pk])
    assert client.get(list_page).status_code == 404

    accounts.request_password_reset("new@example.org")
    owner = Client()
    owner.post(owner.get(mailed_link("new@example.org")).url, dict.fromkeys(NEW, PASSWORD))
    sign_in("new@example.org", client=owner)
    assert (owner.get(list_page).status_code, client.get(list_page).status_code) == (200, 302)


def test_deactivation_ends_sign_ins_and_feeds_for_good(ward, client):
    theirs, feed = signed_in(ward.nurse), accounts.feed_link(ward.nurse.user)
    people.deactivate(ward.nurse, ward.manager)
    assert sign_in("nurse@example.org").status_code == 200
    assert client.get(feed).status_code == 404
    people.reactivate(ward.nurse, ward.manager)
    assert (theirs.get("/").status_code, client.get(feed).status_code) == (302, 404)
    assert sign_in("nurse@example.org").status_code == 302


def test_deactivation_in_one_unit_leaves_the_other(ward):
    other = Ward("Other", "Other Manager", staff=["Nurse"])
    rounds = [ward.open(), other.open()]
    people.deactivate(ward.nurse, ward.manager)
    client = signed_in(ward.nurse)
    assert [client.get(reverse("my-list", args=[round.pk])).status_code for round in rounds] == [404, 200]


def test_an_administrator_creates_a_unit_and_gets_a_link_for_its_manager(db):
    client = signed_in(account("Admin", is_administrator=True))
    unit = {"name": "ICU", "timezone": "Europe/London", "currency": "GBP"}
    client.post(reverse("unit-new"), unit | {"manager_name": "Boss", "manager_email": "boss@example.org"})
    member = User.objects.get(email="boss@example.org").memberships.get()
    assert member.is_manager
    assert member.unit.rules == {"min_rest_hours": 11, "max_consecutive_days": 5, "max_hours_per_week": 40}
    assert "/invitation/" in client.post(reverse("person-link", args=[member.pk])).text


def test_a_wrong_host_name_is_logged_with_the_setting_to_change(client, caplog):
    assert client.get("/", headers={"Host": "ward-pc"}).status_code == 400
    assert "'ward-pc'. The portal answers at SITE_URL." in caplog.text
    assert "ALLOWED_HOSTS" not in caplog.text
