"""Bills and statements for staff."""

from typing import Any, TypeVar

from django import forms
from django.conf import settings
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import models
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.http import urlencode
from django.utils.translation import gettext_lazy as _

from billing import ledger, papers
from billing.accounts import holders
from billing.ledger.recording import check_date
from billing.models import Account, Bill
from billing.papers import statements
from regulator.core.access import access
from regulator.core.admin.actions import admin_url
from regulator.core.audit import audit
from regulator.core.display.site import render_page
from regulator.core.errors import Refused
from regulator.core.forms import day_field

Row = TypeVar("Row", bound=models.Model)


class DaysForm(forms.Form):
    start = day_field(_("From"), required=False)
    end = day_field(_("As of"), required=False)
    holder = forms.IntegerField(label=_("Holder"), required=False, widget=forms.HiddenInput)

    def offer_holders(self, account: Account) -> None:
        """Each holder has a statement apart."""
        latest = {stay.holder: stay for stay in holders.stays(account)}
        if len(latest) > 1:
            names = [
                (key, stay.name or f"{_('Holder')} {place}")
                for place, (key, stay) in enumerate(latest.items(), start=1)
            ]
            self.fields["holder"].widget = forms.Select(
                choices=[("", _("The holder on that day")), *names]
            )

    def clean(self) -> None:
        start, end = self.cleaned_data.get("start"), self.cleaned_data.get("end")
        if start and end and end < start:
            raise ValidationError({"end": _("The last day is before the first.")})


def bill_pdf(request: HttpRequest, pk: int) -> HttpResponseBase:
    bill = _permitted(request, Bill.objects.select_related("licensee"), pk)
    with _language_asked(request):
        return papers.bill_pdf(bill)


def statement(request: HttpRequest, pk: int) -> HttpResponseBase:
    account = _permitted(request, Account.objects.all(), pk)
    form = DaysForm(request.GET)
    form.offer_holders(account)
    context: dict[str, Any] = {"title": _("Account statement"), "form": form}
    context |= {"opts": Account._meta, "original": account}
    try:
        if form.is_valid():
            context["paper"] = statements.paper(_statement(account, form), link=admin_url)
            context["buttons"] = _statement_buttons(request, account, form)
    except Refused as refusal:
        form.add_error(None, str(refusal))
    return render_page(request, "billing/papers/staff_paper.html", context)


def statement_file(request: Any, pk: int, format: str) -> HttpResponseBase:
    account = _permitted(request, Account.objects.all(), pk)
    form = DaysForm(request.GET)
    if not form.is_valid():
        raise Refused(" ".join(str(error) for errors in form.errors.values() for error in errors))
    drawn = _statement(account, form)
    asked = {"format": format, "start": drawn.start_date, "end": drawn.end_date}
    audit.record("billing.statement.exported", actor=request.user, subject=account, after=asked)
    with _language_asked(request):
        if format == "pdf":
            return papers.statement_pdf(drawn)
        return papers.statement_spreadsheet(drawn, format=format)


def pdf_buttons(url: str, **query: Any) -> list[dict[str, Any]]:
    """One for each language, since the customer's need not be the clerk's."""
    return [
        {
            "label": f"PDF · {name}",
            "url": f"{url}?{urlencode(query | {'language': code})}",
            "primary": code == translation.get_language(),
        }
        for code, name in settings.LANGUAGES
    ]


def _permitted(request: HttpRequest, rows: models.QuerySet[Row], pk: int) -> Row:
    if not request.user.has_perms(["billing.view_bill", "billing.view_payment"]):
        raise PermissionDenied
    return get_object_or_404(access.visible(rows, to=request.user), pk=pk)


def _language_asked(request: HttpRequest) -> translation.override:
    code = request.GET.get("language")
    is_known = code in dict(settings.LANGUAGES)
    return translation.override(code if is_known else translation.get_language())


def _statement(account: Account, form: DaysForm) -> ledger.Statement:
    start, end = form.cleaned_data["start"], form.cleaned_data["end"]
    today = account.licensee.jurisdiction.today()
    for day in filter(None, (start, end)):
        check_date(day, jurisdiction=account.licensee.jurisdiction, now=timezone.now())
    return ledger.statement(
        account, today=end or today, since=start, holder=form.cleaned_data["holder"]
    )


def _statement_buttons(
    request: HttpRequest, account: Account, form: DaysForm
) -> list[dict[str, Any]]:
    days = {name: day for name, day in form.cleaned_data.items() if day is not None}
    pdf, xlsx = (reverse("billing:statement_file", args=[account.pk, f]) for f in ("pdf", "xlsx"))
    buttons = [
        *pdf_buttons(pdf, **days),
        {"label": _("Spreadsheet"), "url": f"{xlsx}?{urlencode(days)}"},
    ]
    if request.user.has_perm("billing.add_payment"):
        known = urlencode({"number": account.number, "licensee": str(account.licensee_id)})
        url = f"{reverse('admin:billing_payment_record')}?{known}"
        buttons.append({"label": _("Record a payment"), "url": url})
    return buttons
