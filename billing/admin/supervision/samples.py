import secrets
from typing import Any

from django import forms
from django.contrib import admin
from django.http import FileResponse
from django.utils.translation import gettext_lazy as _

from billing.admin.supervision.base import RecordAdmin
from billing.models import Sample, SampledBill
from billing.oversight.reports.forms import ScopeForm
from billing.returns import samples
from regulator.core import files, money
from regulator.core.admin.actions import ActionForm, list_action, row_action, row_page
from regulator.core.audit import audit
from regulator.core.display import display
from regulator.core.display.site import Section
from regulator.core.files import Column, Kind
from regulator.core.forms import DecimalField, IntegerField
from regulator.core.models import Job

_LARGEST_AMOUNT = 10**11


class DrawForm(ScopeForm, ActionForm):
    by = None  # type: ignore[assignment]
    method = forms.ChoiceField(
        label=_("Method"), choices=Sample.Method, widget=forms.RadioSelect, initial="random"
    )
    size = IntegerField(
        label=_("Size of the sample"),
        min_value=samples.SMALLEST,
        max_value=samples.LARGEST,
        initial=60,
    )
    confidence = forms.TypedChoiceField(
        label=_("Confidence"), choices=[(n, f"{n}%") for n in (90, 95, 99)], coerce=int, initial=95
    )
    seed = forms.CharField(
        label=_("Seed"),
        max_length=60,
        initial=lambda: secrets.token_hex(4),
        help_text=_("The same choices, seed and moment draw the same bills."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["month"].required = True


class FindingsForm(ActionForm):
    """Two fields for each bill drawn."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._decimals = self.row.jurisdiction.decimals
        self.bills: list[SampledBill] = list(self.row.bills.order_by("pk"))
        for bill in self.bills:
            right = DecimalField(
                required=False, min_value=-_LARGEST_AMOUNT, max_value=_LARGEST_AMOUNT
            )
            if bill.audited is not None:
                right.initial = money.to_decimal(bill.audited, decimals=self._decimals)
            note = forms.CharField(required=False, max_length=300, initial=bill.note)
            for name, field, label in (
                ("right", right, _("Right amount")),
                ("note", note, _("Note")),
            ):
                field.label = field.widget.attrs["aria-label"] = f"{label}: {bill.number}"
                self.fields[f"{name}-{bill.pk}"] = field

    def rows(self) -> list[tuple[SampledBill, Any, Any]]:
        return [(bill, self[f"right-{bill.pk}"], self[f"note-{bill.pk}"]) for bill in self.bills]

    def found(self) -> dict[int, tuple[int | None, str]]:
        given = self.cleaned_data
        return {
            bill.pk: (self._minor(given[f"right-{bill.pk}"]), given[f"note-{bill.pk}"])
            for bill in self.bills
        }

    def _minor(self, amount: Any) -> int | None:
        return None if amount is None else money.to_minor(amount, decimals=self._decimals)


@admin.register(Sample)
class SampleAdmin(RecordAdmin):
    section, position = Section.AUDIT, 25
    template = "billing/returns/sample.html"
    list_display = ["__str__", "jurisdiction", "licensee", "method", "size", "recorded_at"]
    list_select_related = ["jurisdiction", "licensee"]

    def page(self, request: Any, sample: Sample) -> dict[str, Any]:
        projection = samples.projected(sample)
        return {
            "sample": sample,
            "owner": sample.jurisdiction,
            "bills": sample.bills.order_by("pk"),
            "waiting": sample.bills.filter(audited=None).count(),
            "projection": projection,
            "most_wrong": projection and display.percent(projection.most_wrong),
            "known_at": sample.known_at.isoformat(),
        }

    @list_action(_("Draw a sample"), permission=samples.DRAW, form=DrawForm, primary=True)
    def draw(self, request: Any, form: DrawForm) -> Job:
        choices = ("method", "size", "confidence", "seed")
        return samples.draw_in_background(form.scope, **{c: form.cleaned_data[c] for c in choices})

    @row_action(
        _("Record what was found"),
        permission=samples.DRAW,
        form=FindingsForm,
        template="billing/returns/examine.html",
        primary=True,
    )
    def examine(self, request: Any, sample: Sample, form: FindingsForm) -> None:
        samples.record(sample, form.found(), actor=request.user)

    @row_page(_("Download as XLSX"), permission="billing.view_sample")
    def download(self, request: Any, sample: Sample) -> FileResponse:
        decimals = sample.jurisdiction.decimals
        columns = [
            Column("number", Kind.IDENTIFIER, label=_("Number")),
            Column("account", Kind.IDENTIFIER, label=_("Account")),
            Column("start_date", Kind.DATE, label=_("First day")),
            Column("end_date", Kind.DATE, label=_("Last day")),
            Column("book", Kind.DECIMAL, label=_("Billed"), decimals=decimals),
            Column("audited", Kind.DECIMAL, label=_("Right amount"), decimals=decimals),
            Column("note", label=_("Note")),
        ]
        rows = list(sample.bills.order_by("pk").values(*(each.name for each in columns)))
        for row, name in ((row, name) for row in rows for name in ("book", "audited")):
            if row[name] is not None:
                row[name] = money.to_decimal(row[name], decimals=decimals)
        audit.record("billing.sample.exported", actor=request.user, subject=sample)
        return files.download(
            filename=f"sample-{sample.pk}.xlsx",
            write=lambda file: files.write_xlsx(
                file, sheets=[files.Sheet(str(sample), columns, rows)]
            ),
        )
