"""Small things that views and forms share."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.contrib import messages
from django.core.paginator import Page, Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_http_methods

from .errors import RefusedError

PAGE_SIZE = 100

form_view = require_http_methods(["GET", "HEAD", "POST"])


@contextmanager
def reporting(request: HttpRequest, done: str = "") -> Iterator[None]:
    """Tell the person how a state change went: `done`, or why it was refused."""
    try:
        yield
    except RefusedError as refusal:
        messages.error(request, str(refusal))
    else:
        if done:
            messages.success(request, done)


@contextmanager
def refusals_on(form: forms.BaseForm) -> Iterator[None]:
    """Show a refusal on the form that asked, so that nothing typed is lost."""
    try:
        yield
    except RefusedError as refusal:
        for reason in refusal.args:
            form.add_error(None, reason)


def posted(request: HttpRequest) -> Any:
    """What a form binds to: the posted data, even if that is empty, or nothing on a plain visit."""
    return request.POST if request.method == "POST" else None


def form_page(
    request: HttpRequest, form: forms.BaseForm, title: str, submit: str, *, back: str = "", intro: str = ""
) -> HttpResponse:
    """A page that is one form and nothing else."""
    context = {"form": form, "title": title, "submit": submit, "back": back, "intro": intro}
    return render(request, "form_page.html", context)


def page_of(request: HttpRequest, items: Any) -> "Page[Any]":
    return Paginator(items, PAGE_SIZE).get_page(request.GET.get("page"))


def search_text(request: HttpRequest) -> str:
    return request.GET.get("q", "").replace("\0", "").strip()[:100]


def download(content: str | bytes, name: str, extension: str, content_type: str) -> HttpResponse:
    disposition = content_disposition_header(True, f"{slugify(name) or 'shiftchoice'}.{extension}")
    return HttpResponse(content, content_type=content_type, headers={"Content-Disposition": disposition})


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")


class TimeInput(forms.TimeInput):
    input_type = "time"

    def __init__(self) -> None:
        super().__init__(format="%H:%M")


class DateTimeInput(forms.DateTimeInput):
    input_type = "datetime-local"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%dT%H:%M")
