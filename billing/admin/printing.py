"""Asking for print batches, and what a licensee's bills say about paying."""

from datetime import date
from typing import Any

from django import forms
from django.conf import settings
from django.contrib import admin
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from billing.models.payment_terms import PaymentTerms
from billing.papers import printing
from regulator.core import jobs
from regulator.core.admin.actions import ActionForm
from regulator.core.admin.base import ModelAdmin
from regulator.core.display import display
from regulator.core.display.site import Section
from regulator.core.forms import MonthField
from regulator.core.models import Job, Jurisdiction, Licensee


class PrintRunForm(ActionForm):
    licensee = forms.ModelChoiceField(
        Licensee.objects.all(), label=_("Licensee"), required=False, empty_label=_("All")
    )
    language = forms.ChoiceField(
        label=_("Language"),
        choices=[("", _("The jurisdiction's usual language")), *settings.LANGUAGES],
        required=False,
    )
    notify = forms.BooleanField(
        label=_("Also tell customers by SMS or e-mail"),
        help_text=_("A bill counts as delivered on the day that its message is sent."),
        required=False,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.row:
            self.fields["licensee"].queryset = self.row.jurisdiction.licensees.all()  # type: ignore[attr-defined]
        if not self.user.has_perm("billing.add_delivery"):
            del self.fields["notify"]

    def start(self, jurisdiction: Jurisdiction, month: date) -> Job:
        licensee = self.cleaned_data["licensee"]
        printing.Printing(jurisdiction, month, licensee, actor=self.user)  # refuses now, if at all
        return jobs.start(
            printing.print_job,
            actor=self.user,
            jurisdiction=jurisdiction,
            title=f"{_('Print the bills')}: {licensee or jurisdiction}, {display.month(month)}",
            month=month.isoformat(),
            licensee=licensee and licensee.pk,
            language=self.cleaned_data["language"],
            notify=self.cleaned_data.get("notify", False),
        )


class PrintMonthForm(PrintRunForm):
    licensee = forms.ModelChoiceField(Licensee.objects.all(), label=_("Licensee"), empty_label=None)
    month = MonthField(label=_("Month"))
    field_order = ["licensee", "month"]


@admin.register(PaymentTerms)
class PaymentTermsAdmin(ModelAdmin):
    section = Section.BILLING
    position = 80
    list_display = ["licensee", "days_to_pay"]
    list_select_related = ["licensee"]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["licensee"] if obj else []
