from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from django import forms
from django.contrib import admin
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing.admin.ledger_forms import ReasonForm
from billing.admin.searching import OfAccountsAdmin
from billing.models import Interruption
from billing.rulings import interruptions
from regulator.core import files
from regulator.core.admin.actions import list_action, row_action
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.models import Licensee

_MOST_ACCOUNTS = 10_000


def _moment(label: Any) -> forms.CharField:
    return forms.CharField(
        label=label,
        max_length=40,
        widget=forms.TextInput(attrs={"dir": "ltr"}),
        help_text=_("In local time, such as 2004-01-15 17:30."),
    )


class InterruptionForm(forms.Form):
    licensee = forms.ModelChoiceField(Licensee.objects.all(), label=_("Licensee"), empty_label=None)
    numbers = forms.CharField(
        label=_("Account numbers, one a line"),
        max_length=41 * _MOST_ACCOUNTS,
        widget=forms.Textarea(attrs={"rows": 6, "dir": "ltr"}),
    )
    started_at = _moment(_("From"))
    ended_at = _moment(_("Until"))

    def clean(self) -> None:
        said = self.cleaned_data
        for name, read in (("numbers", _numbers), ("started_at", _time), ("ended_at", _time)):
            if name in said and "licensee" in said:
                try:
                    said[name] = read(said[name], said["licensee"])
                except Refused as refusal:
                    self.add_error(name, str(refusal))


def _numbers(text: str, _licensee: Licensee) -> list[str]:
    numbers = [files.parse_identifier(line) for line in text.splitlines() if line.strip()]
    if len(numbers) > _MOST_ACCOUNTS:
        raise Refused(_("Choose at most %(limit)s at a time.") % {"limit": _MOST_ACCOUNTS})
    return numbers


def _time(text: str, licensee: Licensee) -> datetime:
    moment = files.parse_datetime(text)
    if ":" not in text:
        raise Refused(_("Give the time of day as well as the date."))
    return moment.replace(tzinfo=moment.tzinfo or ZoneInfo(licensee.jurisdiction.time_zone))


@admin.register(Interruption)
class InterruptionAdmin(OfAccountsAdmin):
    position = 75
    list_display = ["start", "end", "account_link"]
    fields = ["account_link", "start", "end"]

    def get_queryset(self, request: HttpRequest) -> Any:
        return super().get_queryset(request).prefetch_related("account__licensee__jurisdiction")

    @admin.display(description=_("From"))
    def start(self, row: Interruption) -> str:
        return _local(row.started_at, row)

    @admin.display(description=_("Until"))
    def end(self, row: Interruption) -> str:
        return _local(row.ended_at, row)

    @list_action(
        _("Record an interruption"),
        permission="billing.add_interruption",
        form=InterruptionForm,
        primary=True,
        confirm=_("The check of categories reports accounts interrupted beyond the legal limits."),
    )
    def record(self, request: Any, form: InterruptionForm) -> Any:
        count = interruptions.record(**form.cleaned_data, actor=request.user, now=timezone.now())
        return _("Accounts interrupted: %(count)s.") % {"count": count}

    @row_action(_("Strike out"), permission="billing.delete_interruption", form=ReasonForm)
    def strike_out(self, request: Any, row: Interruption, form: ReasonForm) -> HttpResponseBase:
        interruptions.strike_out(row, actor=request.user, **form.cleaned_data)
        return redirect("admin:billing_interruption_changelist")


def _local(moment: datetime, row: Interruption) -> str:
    there = moment.astimezone(ZoneInfo(row.account.licensee.jurisdiction.time_zone))
    return f"{display.day(there.date())} {display.left_to_right(f'{there:%H:%M}')}"
