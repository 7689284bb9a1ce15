from datetime import date, timedelta
from typing import Any

from django.contrib import messages
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from scheduling.audit.log import changes_in
from scheduling.requests.models import Request
from scheduling.rosters.models import Roster
from scheduling.rosters.pay.lines import Code, PayLine
from scheduling.rounds.models import Round, UnitOvertime
from scheduling.spreadsheets import csv_download, xlsx_download
from scheduling.staff.access import SignedInRequest, managed_unit
from scheduling.staff.models import Unit
from scheduling.web import form_page, form_view, page_of, posted, refusals_on

from .actions import set_pay_codes
from .forms import PayCodesForm, RangeForm
from .lines import Totals, by_person, payroll_lines
from .models import PayCodes
from .paychex import paychex_table
from .tables import lines_table, totals_table

A_DAY = timedelta(days=1)
FILES = ("xlsx", "totals", "lines", "paychex")


@require_safe
def payroll(request: SignedInRequest, unit_id: int) -> HttpResponse:
    """The totals for a range of dates, by default the present pay period; or with `file`, a download."""
    unit = managed_unit(request, unit_id)
    terms, codes = UnitOvertime.of(unit), PayCodes.of(unit)
    first, last = terms.pay_period_of(unit.today())
    form = RangeForm({"first": first, "last": last} | request.GET.dict())
    context: dict[str, Any] = {"unit": unit, "form": form, "codes": codes}
    if form.is_valid():
        first, last = form.cleaned_data["first"], form.cleaned_data["last"]
        with refusals_on(form):
            lines = payroll_lines(unit, first, last)
            context |= _figures(request, lines, codes) | {"first": first, "last": last}
            context["earlier"], context["later"] = map(terms.pay_period_of, (first - A_DAY, last + A_DAY))
            context["unsettled"] = _unsettled(unit, first, last)
            calls = Request.objects.filter(unit=unit, shift__day__range=(first, last))
            context["sick_calls"] = calls.with_hours_unrecorded().with_details().order_by("created_at")
            if request.GET.get("file") in FILES:
                return _download(request.GET["file"], f"{unit} payroll {first} to {last}", lines, codes)
    return render(request, "payroll/payroll.html", context)


def _figures(request: SignedInRequest, lines: list[PayLine], codes: PayCodes) -> dict[str, Any]:
    people, whole = by_person(lines), Totals.of(lines)
    shown = [code for code in Code if any(line.code == code for line in lines)]
    rows = [(member, [one.by_code[code] for code in shown], one.amount) for member, one in people.items()]
    return {
        "headings": [codes.name_of(code) for code in shown],
        "page": page_of(request, rows),
        "in_all": [whole.by_code[code] for code in shown],
        "amount": whole.amount,
        "without_number": sum(not member.employee_number for member in people),
    }


def _unsettled(unit: Unit, first: date, last: date) -> list[Round]:
    """Rounds on these days that are still to be published, or have changes that are."""
    rounds = Round.objects.of(unit).filter(first_day__lte=last, last_day__gte=first)
    with_changes = Roster.objects.filter(status=Roster.Status.DRAFT).values("round")
    return list(
        rounds.filter(Q(status__in=(Round.Status.OPEN, Round.Status.CLOSED)) | Q(pk__in=with_changes))
    )


def _download(kind: str, name: str, lines: list[PayLine], codes: PayCodes) -> HttpResponse:
    if kind == "xlsx":
        return xlsx_download(
            name, {_("Totals"): totals_table(lines, codes), _("Lines"): lines_table(lines, codes)}
        )
    if kind == "paychex":
        return csv_download(f"{name} paychex", paychex_table(lines, codes), for_import=True)
    table = totals_table if kind == "totals" else lines_table
    return csv_download(f"{name} {kind}", table(lines, codes))


@form_view
def pay_codes(request: SignedInRequest, unit_id: int) -> HttpResponse:
    unit = managed_unit(request, unit_id)
    form = PayCodesForm(posted(request), instance=PayCodes.of(unit))
    back = reverse("unit-payroll", args=[unit.pk])
    if form.is_valid():
        if form.has_changed():
            set_pay_codes(unit, request.user, changes_in(form), **form.cleaned_data)
        messages.success(request, _("Saved."))
        return redirect(back)
    intro = _("Name each kind of pay as your payroll system does. Leave goes to Paychex only if you name it.")
    return form_page(request, form, _("Pay codes"), _("Save"), back=back, intro=intro)
