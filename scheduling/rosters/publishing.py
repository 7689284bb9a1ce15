"""Making a draft the roster that people work to."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduling import formatting
from scheduling.errors import RefusedError, refuse
from scheduling.notices import outbox
from scheduling.rounds import lifecycle
from scheduling.rounds.models import Round
from scheduling.solver.reading import parse_problem
from scheduling.solver.verify import faults
from scheduling.staff.models import User

from .differences import changes_in
from .drafts import drop_draft, roster_seen
from .freezing import freeze
from .models import Roster
from .wording import in_words

LARGE_RAISE = Decimal("0.5")  # of the top rate; more often comes of a slip in the budget


def faults_now(roster: Roster) -> list[str]:
    """What is wrong with a roster today. People, leave or other rounds may have changed since."""
    problem = parse_problem(freeze(roster.round, roster.overrides.all()), check_pins=False)
    return in_words(roster.round, faults(problem, roster.solved))


def concerns(roster: Roster) -> Iterator[str]:
    """What a manager must see before a valid roster goes out."""
    found, currency = roster.figures, roster.round.unit.currency
    if roster.adjustment < 0:
        yield _("Pay is cut by %(cut)s an hour.") % {"cut": formatting.money(-roster.adjustment, currency)}
    if doubt := doubt_about_raise(roster):
        yield doubt
    if roster.overspend:
        yield _("It is %(amount)s over the budget.") % {
            "amount": formatting.money(roster.overspend, currency)
        }
    if count := found.open_seats:
        yield ngettext("%(count)s seat is open.", "%(count)s seats are open.", count) % {"count": count}
    if count := found.agency_seats:
        text = ngettext("%(count)s seat goes to an agency.", "%(count)s seats go to an agency.", count)
        yield text % {"count": count}
    if count := found.under_contract:
        text = ngettext("%(count)s person is under contract.", "%(count)s people are under contract.", count)
        yield text % {"count": count}


def doubt_about_raise(roster: Roster) -> str:
    """Why the first version's equal raise may not be meant. Once published, it cannot be taken back."""
    if roster.number > 1 or roster.adjustment <= 0:
        return ""
    amount = {"amount": formatting.money(roster.adjustment, roster.round.unit.currency)}
    if roster.figures.open_seats:
        return _("The equal raise of %(amount)s an hour uses up the money for the open seats.") % amount
    if roster.adjustment > (roster.round.highest_rate or 0) * LARGE_RAISE:
        return _("The equal raise is %(amount)s an hour. Check the budget.") % amount
    return ""


def to_confirm(roster: Roster) -> list[str]:
    """A later version carries the cut or raise that was confirmed with the first."""
    applies = {
        _("I confirm the pay cut."): roster.adjustment < 0 and roster.number == 1,
        _("I confirm the raise."): doubt_about_raise(roster),
        _("I confirm the overspend."): roster.overspend,
    }
    return [statement for statement, is_needed in applies.items() if is_needed]


@transaction.atomic
def publish(round: Round, roster_id: int, by: User | None, *, confirmed: bool = False) -> Roster:
    lifecycle.lock(round, Round.Status.CLOSED, Round.Status.PUBLISHED)
    draft = roster_seen(round, roster_id)
    if not draft.is_draft:
        raise RefusedError(_("This roster is already published."))
    if (statements := to_confirm(draft)) and not confirmed:
        raise RefusedError(_("First tick “%(statements)s”") % {"statements": " ".join(statements)})
    lock_people(draft)
    refuse(faults_now(draft))
    round.rosters.published().update(status=Roster.Status.REPLACED)
    draft.status, draft.published_at, draft.published_by = Roster.Status.PUBLISHED, timezone.now(), by
    draft.save()
    round.change(status=Round.Status.PUBLISHED)
    cost = formatting.money(draft.cost, round.unit.currency)
    notes = [_("It costs %(cost)s.") % {"cost": cost}] * round.has_pay + list(concerns(draft))
    text = _("published version %(number)s. %(notes)s")
    lifecycle.log(round, by, "roster.published", text, number=draft.number, notes=" ".join(notes))
    (_announce if draft.number == 1 else _announce_changes)(draft)
    return draft


def lock_people(roster: Roster) -> None:
    """Two rounds that share a person publish one after the other, so the second sees the first's shifts."""
    accounts = User.objects.filter(pk__in=roster.assignments.values("member__user")).order_by("pk")
    list(accounts.select_for_update(no_key=True).values_list("pk"))


def _announce(roster: Roster) -> None:
    round, rows_of = roster.round, defaultdict(list)
    for row in roster.assignments.with_details():
        rows_of[row.member_id].append(row)
    outbox.post(
        outbox.compose("published", member.user, round.unit, round=round, assignments=rows_of[member.pk])
        for member in lifecycle.staff_of(round)
    )


def _announce_changes(roster: Roster) -> None:
    outbox.post(
        outbox.compose("changed", change.member.user, roster.round.unit, round=roster.round, change=change)
        for change in changes_in(roster)
        if change.member.is_active
    )


@transaction.atomic
def discard(round: Round, roster_id: int, by: User) -> None:
    """Go back to the published version."""
    lifecycle.lock(round, Round.Status.PUBLISHED)
    if roster_seen(round, roster_id).is_draft:
        drop_draft(round)
        lifecycle.log(round, by, "roster.discarded", _("discarded the unpublished changes."))
