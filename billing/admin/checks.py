"""The auditor's two checks: a distributor's bills, and our own records."""

from decimal import Decimal
from itertools import groupby
from typing import Any

from django import forms
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext_lazy as _

from billing.oversight import verification
from billing.oversight.checking import tasks
from billing.oversight.checking.causes import Verdict
from regulator.core import jobs
from regulator.core.access.access import visible
from regulator.core.admin.actions import form_page
from regulator.core.audit import heads, trail
from regulator.core.display import charts
from regulator.core.display.site import Section, pages, render_page
from regulator.core.forms import DecimalField, ExplainedFileForm, TableFileField
from regulator.core.models import Job, Jurisdiction, Licensee

_CHECKERS = "billing.view_bill"


class CheckBillsForm(ExplainedFileForm):
    file = TableFileField(
        label=_("File of bills"),
        help_text=_("The columns of a usage file, and the amount of each bill under “billed”."),
    )
    tolerance = DecimalField(
        label=_("Tolerance"),
        required=False,
        min_value=0,
        help_text=_("A difference up to this amount, in the currency's main unit, is let pass."),
    )
    format = forms.ChoiceField(
        label=_("Format of the result"), choices=[("xlsx", _("Excel")), ("csv", _("CSV"))]
    )
    licensee = forms.ModelChoiceField(
        Licensee.objects.all(),
        label=_("Check against the register of"),
        required=False,
        help_text=_("Take each account's category and entitlements from the register."),
    )
    field_order = ["file", "licensee", "tolerance", "format"]


class VerifyForm(forms.Form):
    head = forms.CharField(
        label=_("A digest that you noted earlier"),
        required=False,
        widget=forms.TextInput(attrs={"dir": "ltr", "spellcheck": "false"}),
    )
    signed = forms.FileField(
        label=_("A signed head that you were sent"),
        required=False,
        help_text=_("The copies that the server keeps are always checked."),
    )


@pages.register(
    "check-bills/",
    name="check_bills",
    permission=_CHECKERS,
    title=_("Check a distributor's bills"),
    section=Section.AUDIT,
    position=20,
)
def check_bills(request: Any) -> HttpResponseBase:
    title = _("Check a distributor's bills")

    def submit(form: CheckBillsForm) -> Job:
        asked = form.cleaned_data
        return jobs.start(
            tasks.check_upload,
            actor=request.user,
            jurisdiction=visible(Jurisdiction.objects.all(), to=request.user).first(),
            title=title,
            upload=asked["file"],
            name=asked["file"].name,
            tolerance=f"{asked['tolerance'] or Decimal(0):f}",
            format=asked["format"],
            reading=form.reading_options,
            licensee=asked["licensee"] and asked["licensee"].pk,
        )

    context = {"submit_label": _("Check")}
    return form_page(request, title=title, form=CheckBillsForm, submit=submit, context=context)


@pages.register("check-bills/<int:job_id>/", name="check_bills_result", permission=_CHECKERS)
def check_bills_result(request: Any, job_id: int) -> HttpResponseBase:
    job = get_object_or_404(Job, pk=job_id, actor=request.user, link=request.path)
    found = job.result
    context = {
        "title": job.title,
        "job": job,
        "counts": [(each.label, found["verdicts"].get(each, 0)) for each in Verdict],
        "tables": [
            _table(_("By cause"), found["by_cause"], "explanation"),
            _table(_("By category"), found["by_category"], "category_name"),
        ],
    }
    return render_page(request, "billing/oversight/checks/bills.html", context)


@pages.register(
    "verify-records/",
    name="verify_records",
    permission="core.view_auditentry",
    title=_("Verify the records"),
    section=Section.AUDIT,
    position=40,
)
def verify_records(request: Any) -> HttpResponseBase:
    title = _("Verify the records")

    def submit(form: VerifyForm) -> Job:
        head = verification.noted_head(form.cleaned_data["head"])
        file = form.cleaned_data["signed"]
        signed = heads.from_file(file, name=file.name) if file else []
        return jobs.start(
            verification.verify_job,
            actor=request.user,
            jurisdiction=None,
            title=title,
            head=head,
            signed="".join(each.as_line() for each in signed),
        )

    return form_page(
        request,
        title=title,
        form=VerifyForm,
        submit=submit,
        template="billing/oversight/checks/verify.html",
        context={"head": trail.head()},
    )


def _table(title: Any, rows: list[dict[str, Any]], label: str) -> dict[str, Any]:
    drawn = []
    for currency, group in groupby(rows, key=lambda row: row["currency"]):
        own = list(group)
        series = [
            charts.Series(verdict.label, [Decimal(row[verdict]) for row in own])
            for verdict in (Verdict.OVERCHARGED, Verdict.UNDERCHARGED)
        ]
        labels = [row[label] for row in own]
        drawn.append(
            charts.bar_chart(
                title=title, labels=labels, series=series, unit=currency, horizontal=True
            )
        )
    return {"title": title, "rows": [row | {"label": row[label]} for row in rows], "charts": drawn}
