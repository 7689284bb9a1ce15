"""The home page: what each of a person's roles needs of them now."""

from datetime import timedelta

from django.db.models import Exists, OuterRef, Prefetch, Q
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from preferences.models import RankedList
from scheduling.rosters.models import Assignment
from scheduling.rounds.models import Round
from scheduling.staff.access import SignedInRequest
from scheduling.staff.models import Membership, Unit

SHOWN_AFTER_END = timedelta(days=45)


@require_safe
def home(request: SignedInRequest) -> HttpResponse:
    memberships = request.user.memberships.with_access()
    recent = Q(last_day__gte=timezone.localdate() - SHOWN_AFTER_END) | Q(status=Round.Status.OPEN)
    rounds = Round.objects.filter(recent).exclude(status=Round.Status.CANCELLED).order_by("first_day", "pk")
    my_list = RankedList.objects.submitted().filter(round=OuterRef("pk"), member__in=memberships)
    worked_in = rounds.filter(unit__in=memberships.rostered().values("unit")).select_related("unit")
    mine = list(worked_in.exclude(opened_at=None).annotate(has_answered=Exists(my_list)))
    managed = Unit.objects.filter(pk__in=memberships.managers().values("unit"))
    ahead = Assignment.objects.published().filter(member__in=memberships, shift__end__gt=timezone.now())
    context = {
        "works_shifts": memberships.rostered().exists(),
        "next": ahead.with_details().first(),
        "asking": [round for round in mine if round.takes_lists],
        "others": [round for round in mine if not round.takes_lists],
        "managed": managed.prefetch_related(Prefetch("rounds", rounds.with_draft_flag())),
        "unconfirmed": request.user.memberships.filter(is_active=True, is_confirmed=False).exists(),
    }
    if request.user.is_administrator:
        managers = Membership.objects.managers().select_related("user")
        context["all_units"] = Unit.objects.prefetch_related(Prefetch("members", managers))
    return render(request, "home.html", context)
