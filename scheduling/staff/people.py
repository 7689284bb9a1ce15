"""State changes of a unit's people."""

from collections.abc import Iterable
from typing import Any

from django.contrib.auth.hashers import make_password
from django.db import transaction
from django.utils.translation import gettext as _

from scheduling.audit.log import record
from scheduling.errors import RefusedError

from . import accounts, invitations
from .models import Leave, Location, Membership, Role, Unit, User


def lock_unit(unit: Unit) -> None:
    """Let one change of the unit's people or set-up happen at a time."""
    Unit.objects.select_for_update(no_key=True).get(pk=unit.pk)


def enrol(unit: Unit, *, name: str, email: str, **terms: Any) -> Membership:
    """Make a membership, and an account if there is none. An existing account keeps its name and password."""
    user, _created = User.objects.get_or_create(
        email=email.lower(), defaults={"name": name, "password": make_password(None)}
    )
    _reopen_account(user)
    voucher = user.vouched_by_id
    is_confirmed = voucher is None or unit.members.managers().filter(user_id=voucher).exists()
    return Membership.objects.create(unit=unit, user=user, is_confirmed=is_confirmed, **terms)


def _reopen_account(user: User) -> None:
    if not user.is_active:
        user.is_active = True
        user.save(update_fields=["is_active"])


@transaction.atomic
def add_person(
    unit: Unit,
    by: User,
    *,
    name: str,
    email: str,
    roles: Iterable[Role] = (),
    locations: Iterable[Location] = (),
    **terms: Any,
) -> Membership:
    lock_unit(unit)
    if known := unit.members.filter(user__email=email.lower()).first():
        raise RefusedError(_("%(person)s is already in this unit's list of people.") % {"person": known})
    member = enrol(unit, name=name, email=email, **terms)
    member.roles.set(roles)
    member.locations.set(locations)
    invitations.invite([member])
    text = (
        _("Added %(person)s (%(email)s) as a manager.")
        if member.is_manager
        else _("Added %(person)s (%(email)s).")
    )
    record(unit, by, "person.added", text, person=member, email=member.user.email)
    return member


@transaction.atomic
def appoint_manager(unit: Unit, by: User, *, name: str, email: str) -> Membership:
    member = unit.members.filter(user__email=email.lower()).first()
    if member is None:
        return add_person(unit, by, name=name, email=email, is_manager=True, works_shifts=False)
    _reopen_account(member.user)
    member.is_manager = member.is_active = True
    member.save(update_fields=["is_manager", "is_active"])
    record(unit, by, "person.changed", _("Made %(person)s a manager."), person=member)
    return member


@transaction.atomic
def change_person(
    member: Membership,
    by: User,
    changes: str,
    *,
    name: str,
    roles: Iterable[Role],
    locations: Iterable[Location],
    **terms: Any,
) -> None:
    if name != member.user.name and invitations.answers_for(by, member.user):
        User.objects.filter(pk=member.user_id).update(name=name)
    Membership.objects.filter(pk=member.pk).update(**terms)
    member.roles.set(roles)
    member.locations.set(locations)
    record(
        member.unit,
        by,
        "person.changed",
        _("Changed %(person)s. %(changes)s"),
        person=member,
        changes=changes,
    )


@transaction.atomic
def deactivate(member: Membership, by: User) -> None:
    lock_unit(member.unit)
    if member.is_manager and not member.unit.members.managers().exclude(pk=member.pk).exists():
        raise RefusedError(_("%(person)s is this unit's only manager.") % {"person": member})
    member.is_active = member.is_manager = False
    member.save(update_fields=["is_active", "is_manager"])
    if not member.user.is_administrator and not member.user.memberships.filter(is_active=True).exists():
        accounts.close_account(member.user)
    record(member.unit, by, "person.deactivated", _("Deactivated %(person)s."), person=member)


@transaction.atomic
def reactivate(member: Membership, by: User) -> None:
    member.is_active = True
    member.save(update_fields=["is_active"])
    _reopen_account(member.user)
    record(member.unit, by, "person.reactivated", _("Reactivated %(person)s."), person=member)


@transaction.atomic
def confirm(member: Membership, by: User) -> None:
    member.is_confirmed = True
    member.save(update_fields=["is_confirmed"])
    record(
        member.unit,
        by,
        "person.confirmed",
        _("Confirmed that %(person)s holds their account."),
        person=member,
    )


@transaction.atomic
def add_leave(leave: Leave, by: User) -> None:
    leave.save()
    text = _("Entered leave for %(person)s: %(days)s.")
    record(leave.member.unit, by, "leave.added", text, person=leave.member, days=leave)


@transaction.atomic
def remove_leave(leave: Leave, by: User) -> None:
    text = _("Removed leave for %(person)s: %(days)s.")
    record(leave.member.unit, by, "leave.removed", text, person=leave.member, days=leave)
    leave.delete()
