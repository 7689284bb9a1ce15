"""The staff list as a file, in and out."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from scheduling.spreadsheets import csv_download
from scheduling.staff import importing
from scheduling.staff.access import SignedInRequest, managed_unit
from scheduling.staff.forms.people import ConfirmImportForm, UploadForm
from scheduling.web import form_view, posted, reporting


@form_view
def upload(request: SignedInRequest, unit_id: int) -> HttpResponse:
    unit = managed_unit(request, unit_id)
    form = UploadForm(posted(request), request.FILES or None)
    if not form.is_valid():
        return render(request, "staff/import.html", {"unit": unit, "form": form})
    rows = form.cleaned_data["file"]
    preview = importing.preview(unit, request.user, rows)
    context = {"unit": unit, "preview": preview, "form": ConfirmImportForm.carrying(rows)}
    return render(request, "staff/import_preview.html", context)


@require_POST
def confirm(request: SignedInRequest, unit_id: int) -> HttpResponse:
    unit = managed_unit(request, unit_id)
    form = ConfirmImportForm(request.POST)
    if not form.is_valid():
        messages.error(request, _("The preview was damaged on its way. Upload the file again."))
        return redirect("import", unit.pk)
    with reporting(request):
        done = importing.import_staff(unit, request.user, **form.cleaned_data)
        messages.success(request, _("Imported: %(counts)s") % {"counts": done})
    return redirect("people", unit.pk)


@require_safe
def export(request: SignedInRequest, unit_id: int) -> HttpResponse:
    unit = managed_unit(request, unit_id)
    return csv_download(f"{unit} staff", importing.staff_table(unit))
