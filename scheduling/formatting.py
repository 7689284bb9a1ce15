"""How figures and dates read on pages and in mail."""

from datetime import date
from decimal import Decimal

from django.utils.formats import date_format, number_format

SYMBOLS = {"USD": "$", "CAD": "$", "AUD": "$", "NZD": "$", "EUR": "€", "GBP": "£", "INR": "₹"}


def money(amount: Decimal, currency: str) -> str:
    figure = number_format(abs(Decimal(amount)).quantize(Decimal("0.01")), 2, force_grouping=True)
    return f"{'−' if amount < 0 else ''}{SYMBOLS.get(currency, f'{currency} ')}{figure}"


def number(value: Decimal | int) -> str:
    """Two decimals at most, and no trailing zeros."""
    return number_format(Decimal(value).quantize(Decimal("0.01")).normalize(), force_grouping=True)


def hours(minutes: int) -> str:
    return number(Decimal(minutes) / 60)


def day(value: date) -> str:
    return date_format(value, "D j M")
