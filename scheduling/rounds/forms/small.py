from django import forms
from django.utils.translation import gettext_lazy as _

from scheduling.rounds.models import Contract, ShiftType
from scheduling.rounds.models.rounds import LARGEST_BUDGET
from scheduling.web import DateTimeInput, TimeInput


class ShiftTypeForm(forms.ModelForm[ShiftType]):
    start = forms.TimeField(label=_("Starts"), widget=TimeInput(), input_formats=["%H:%M"])
    end = forms.TimeField(
        label=_("Ends"),
        widget=TimeInput(),
        input_formats=["%H:%M"],
        help_text=_("A time at or before the start is on the next day. Opened rounds keep their times."),
    )

    class Meta:
        model = ShiftType
        fields = ["name", "start", "end", "unpaid_minutes"]


class ContractForm(forms.ModelForm[Contract]):
    class Meta:
        model = Contract
        fields = ["least", "most"]


class DeadlineForm(forms.Form):
    deadline = forms.DateTimeField(label=_("New deadline"), widget=DateTimeInput())


class BudgetForm(forms.Form):
    budget = forms.DecimalField(
        label=_("New budget"), min_value=0, max_value=LARGEST_BUDGET, decimal_places=2
    )
