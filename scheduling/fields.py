"""Model fields that several models share."""

from decimal import Decimal
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

one_line = RegexValidator(
    r"[\x00-\x1f\x7f\x85\u2028\u2029]", _("Use one line of plain text."), inverse_match=True
)


def between(least: int | Decimal, most: int | Decimal) -> list[Any]:
    return [MinValueValidator(least), MaxValueValidator(most)]


def rate_field(label: Any = None, **options: Any) -> "models.DecimalField[Any, Any]":
    """Money an hour."""
    return models.DecimalField(
        label, max_digits=6, decimal_places=2, validators=[MinValueValidator(0)], **options
    )
