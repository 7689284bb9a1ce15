from typing import ClassVar, Self

from django.db import models
from django.db.models import Exists, F, OuterRef, Q
from django.db.models.functions import Coalesce
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from scheduling import formatting
from scheduling.rosters.models import Assignment
from scheduling.rounds.models import Round, Shift
from scheduling.staff.models import Leave, Membership, Unit, User

LONGEST_NOTE = 500
OPEN = ("asked", "collecting", "waiting")


def days_of(leave: Leave) -> str:
    ends = dict.fromkeys((leave.first_day, leave.last_day))
    days = " – ".join(formatting.calendar_date(day, "D j M Y") for day in ends)
    return f"{days} ({leave.get_half_display().lower()})" if leave.half else days


class RequestQuerySet(models.QuerySet["Request"]):
    def open(self) -> Self:
        return self.filter(status__in=OPEN)

    def ended(self) -> Self:
        return self.exclude(status__in=OPEN)

    def involving(self, user: User) -> Self:
        memberships = user.memberships.with_access()
        return self.filter(Q(member__in=memberships) | Q(colleague__in=memberships))

    def bids(self) -> Self:
        return self.open().filter(kind=Request.Kind.BID)

    def given_to_all(self) -> Self:
        """The give-aways that wait for a taker, oldest first."""
        return self.filter(kind=Request.Kind.GIVE, status=Request.Status.COLLECTING).order_by("pk")

    def with_hours_unrecorded(self) -> Self:
        """Sick calls made during a shift, of which the published roster now gives the person no part."""
        whole = Coalesce(OuterRef("shift__source"), OuterRef("shift"))
        theirs = Assignment.objects.published().filter(member=OuterRef("member"))
        recorded = theirs.filter(Q(shift=whole) | Q(shift__source=whole))
        during = self.filter(kind=Request.Kind.SICK, created_at__gt=F("shift__start"))
        return during.filter(~Exists(recorded), shift__round__status=Round.Status.PUBLISHED)

    def with_details(self) -> Self:
        parts = ("type", "location", "role", "round__unit")
        shifts = [f"{shift}__{part}" for shift in ("shift", "their_shift") for part in parts]
        return self.select_related("unit", "member__user", "colleague__user", *shifts)


class Request(models.Model):
    class Kind(models.TextChoices):
        TRADE = "trade", _("Trade")
        GIVE = "give", _("Give-away")
        BID = "open_shift", _("Open shift")
        SICK = "sick", _("Sick call")
        LEAVE = "leave", _("Leave")

    class Status(models.TextChoices):
        ASKED = "asked", _("Waiting for an answer")
        COLLECTING = "collecting", _("Collecting offers")
        WAITING = "waiting", _("Waiting for a manager")
        APPROVED = "approved", _("Approved")
        RECORDED = "recorded", _("Recorded")
        DECLINED = "declined", _("Declined")
        WITHDRAWN = "withdrawn", _("Withdrawn")
        EXPIRED = "expired", _("Expired")
        OVERTAKEN = "overtaken", _("Overtaken")

    unit = models.ForeignKey(Unit, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=10, choices=Kind)
    status = models.CharField(max_length=10, choices=Status)
    member = models.ForeignKey(Membership, models.CASCADE, related_name="+")  # who asks
    # Empty in a give-away to all.
    colleague = models.ForeignKey(Membership, models.CASCADE, null=True, related_name="+")
    note = models.CharField(max_length=LONGEST_NOTE, blank=True)

    # A request is about a shift, or else about days.
    shift = models.ForeignKey(Shift, models.PROTECT, null=True, related_name="+")
    their_shift = models.ForeignKey(Shift, models.PROTECT, null=True, related_name="+")  # in a trade
    first_day = models.DateField(null=True)
    last_day = models.DateField(null=True)
    half = models.CharField(max_length=2, choices=Leave.Half, blank=True, default="")
    opened = models.ManyToManyField(Shift, related_name="+")  # the unit's shifts that an absence left

    starts_at = models.DateTimeField()  # the sooner, the more urgent
    expires_at = models.DateTimeField()
    # The last version of the roster in which it was found to be possible.
    checked_version = models.PositiveIntegerField(default=0)
    reason = models.CharField(max_length=LONGEST_NOTE, blank=True)  # why it ended as it did
    ended_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    updated_at = models.DateTimeField(auto_now=True, db_index=True)

    objects: ClassVar = RequestQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["status", "expires_at"])]
        constraints = [
            models.CheckConstraint(name="request_shift_or_days", condition=Q(shift=None) ^ Q(first_day=None))
        ]

    def __str__(self) -> str:
        """It goes into notices, so it does not say why anyone is away."""
        if self.kind == self.Kind.TRADE:
            text = _("%(person)s trades %(what)s for %(colleague)s's %(theirs)s")
        elif self.kind == self.Kind.GIVE and self.colleague:
            text = _("%(person)s gives %(what)s to %(colleague)s")
        elif self.kind == self.Kind.GIVE:
            text = _("%(person)s gives away %(what)s")
        elif self.kind == self.Kind.BID:
            text = _("%(person)s puts in for %(what)s")
        elif self.kind == self.Kind.SICK:
            text = _("%(person)s cannot work %(what)s")
        else:
            text = _("%(person)s asks to be away %(what)s")
        names = {"person": self.member, "colleague": self.colleague}
        return text % (names | {"what": self.shift or self.days, "theirs": self.their_shift})

    def get_absolute_url(self) -> str:
        return reverse("request", args=[self.pk])

    @property
    def as_put_to_colleague(self) -> str:
        if self.kind == self.Kind.TRADE:
            text = _("%(person)s trades %(what)s for your %(theirs)s")
        else:
            text = _("%(person)s offers you %(what)s")
        return text % {"person": self.member, "what": self.shift, "theirs": self.their_shift}

    @property
    def is_open(self) -> bool:
        return self.status in OPEN

    @property
    def is_to_all(self) -> bool:
        return self.kind == self.Kind.GIVE and self.colleague_id is None

    @property
    def can_be_approved(self) -> bool:
        """A manager may give an open shift to anyone who has put in, and before its window closes."""
        return self.status == self.Status.WAITING or (self.is_open and self.kind == self.Kind.BID)

    @property
    def people(self) -> list[Membership]:
        return [self.member, self.colleague] if self.colleague else [self.member]

    @property
    def leave(self) -> Leave:
        """Its days, as leave that is not stored."""
        assert self.first_day
        assert self.last_day
        return Leave(member=self.member, first_day=self.first_day, last_day=self.last_day, half=self.half)

    @property
    def days(self) -> str:
        return days_of(self.leave)
