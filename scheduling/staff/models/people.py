from datetime import date
from typing import ClassVar, Self

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from scheduling.fields import between, rate_field

from .units import Location, Role, Unit, WorkingTimeRules
from .users import User


class MembershipQuerySet(models.QuerySet["Membership"]):
    def with_access(self) -> Self:
        return self.filter(is_active=True, is_confirmed=True)

    def managers(self) -> Self:
        return self.with_access().filter(is_manager=True)

    def rostered(self) -> Self:
        return self.filter(is_active=True, works_shifts=True)

    def named(self, text: str) -> Self:
        return self.filter(models.Q(user__name__icontains=text) | models.Q(user__email__icontains=text))

    def with_details(self) -> Self:
        return self.select_related("user").prefetch_related("roles", "locations", "leave")


class Membership(WorkingTimeRules):
    """A person's place in a unit. People who leave are deactivated, so that their history stays."""

    unit = models.ForeignKey(Unit, models.PROTECT, related_name="members")
    user = models.ForeignKey(User, models.PROTECT, related_name="memberships")
    is_manager = models.BooleanField(_("manages this unit"), default=False)
    works_shifts = models.BooleanField(_("works shifts here"), default=True)
    is_active = models.BooleanField(default=True)
    # False while the account could be in the hands of another unit's manager: see `User.vouched_by`.
    is_confirmed = models.BooleanField(default=True)
    roles = models.ManyToManyField(Role, blank=True, verbose_name=_("roles"))
    locations = models.ManyToManyField(Location, blank=True, verbose_name=_("locations"))
    hours_per_week = models.DecimalField(
        _("contracted hours a week"),
        max_digits=5,
        decimal_places=2,
        null=True,
        blank=True,
        validators=between(0, 100),
        help_text=_("Leave empty for someone with no fixed hours."),
    )
    pay_floor = rate_field(
        _("pay floor"), null=True, blank=True, help_text=_("They are never paid less than this an hour.")
    )

    objects: ClassVar = MembershipQuerySet.as_manager()

    class Meta:
        ordering = ["user__name", "id"]
        constraints = [models.UniqueConstraint(fields=["unit", "user"], name="one_membership")]

    def __str__(self) -> str:
        return self.user.name

    def get_absolute_url(self) -> str:
        return reverse("person", args=[self.pk])

    @property
    def is_rostered(self) -> bool:
        return self.is_active and self.works_shifts


class Leave(models.Model):
    """Days away that a manager entered. Unlike days off, they shrink the contract."""

    member = models.ForeignKey(Membership, models.CASCADE, related_name="leave")
    first_day = models.DateField(_("first day"))
    last_day = models.DateField(_("last day"))

    class Meta:
        ordering = ["first_day"]
        constraints = [
            models.CheckConstraint(
                name="leave_in_order",
                condition=models.Q(last_day__gte=models.F("first_day")),
                violation_error_message=_("The last day is before the first."),
            )
        ]

    def __str__(self) -> str:
        return f"{self.first_day} – {self.last_day}"

    def includes(self, day: date) -> bool:
        return self.first_day <= day <= self.last_day
