"""Filters and tags that every template may use."""

from datetime import date, datetime
from typing import Any

from django import template
from django.template.defaultfilters import date as format_date
from django.urls import reverse
from django.utils.html import format_html

from scheduling import formatting

register = template.Library()
register.filter(formatting.money)
register.filter(formatting.hours)
register.filter(formatting.number)


@register.filter(expects_localtime=True)
def day(value: date) -> str:
    return formatting.day(value)


@register.filter(expects_localtime=True)
def moment(value: datetime) -> str:
    return format_date(value, "D j M Y, H:i T")


@register.simple_tag(takes_context=True)
def nav_link(context: template.Context, label: str, view: str, *args: Any) -> str:
    url = reverse(view, args=args)
    current = "page" if context["request"].path == url else "false"
    return format_html('<a href="{}" aria-current="{}">{}</a>', url, current, label)


@register.inclusion_tag("parts/post_button.html", takes_context=True)
def post_button(
    context: template.Context, label: str, view: str, *args: Any, style: str = "outline-secondary"
) -> dict[str, Any]:
    """A button that posts to `view`, for an action with nothing to fill in."""
    url = reverse(view, args=args)
    return {"label": label, "url": url, "style": style, "csrf_token": context["csrf_token"]}
