from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.utils.translation import gettext_lazy as _

from scheduling.staff.models import Location, Role, Unit, WorkingTimeRules

from .accounts import EmailField, name_field
from .stale import WarnsWhenStale


@cache
def _zones() -> list[tuple[str, str]]:
    names = sorted(name for name in available_timezones() if "/" in name and not name.startswith("Etc/"))
    return [("", "—"), *((name, name.replace("_", " ")) for name in [*names, "UTC"])]


class ManagerForm(forms.Form):
    name = name_field()
    email = EmailField()


class NewUnitForm(forms.ModelForm[Unit]):
    timezone = forms.ChoiceField(label=_("Time zone"), choices=_zones)
    manager_name = name_field(_("Manager's name"))
    manager_email = EmailField(label=_("Manager's e-mail"))

    class Meta:
        model = Unit
        fields = ["name", "timezone", "currency"]


class UnitForm(WarnsWhenStale, forms.ModelForm[Unit]):
    timezone = forms.ChoiceField(label=_("Time zone"), choices=_zones)

    class Meta:
        model = Unit
        fields = ["name", "timezone", "currency", "week_starts", *WorkingTimeRules.NAMES]

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        # Stored times and amounts would change their meaning.
        if self.instance.rounds.exclude(opened_at=None).exists():
            for name in ("timezone", "currency"):
                self.fields[name].disabled = True
                self.fields[name].help_text = _("Fixed, now that a round has opened.")


class LabelForm(forms.ModelForm[Any]):
    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if set(name) & set("|;,"):
            raise forms.ValidationError(_("Leave out | ; and , since they separate names in a staff file."))
        return name


class RoleForm(LabelForm):
    class Meta:
        model = Role
        fields = ["name"]


class LocationForm(LabelForm):
    class Meta:
        model = Location
        fields = ["name"]
