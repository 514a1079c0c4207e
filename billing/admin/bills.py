import re
from datetime import date
from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.admin.options import IncorrectLookupParameters
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from billing import ledger
from billing.admin.ledger_forms import AccountForm
from billing.admin.ledger_lists import AccountRowsAdmin, correction_tag
from billing.admin.printing import PrintMonthForm
from billing.ledger.recording import local_date
from billing.models import Bill, Run
from billing.papers import bills, layout, views
from regulator.core.access import access
from regulator.core.admin.actions import ActionForm, admin_url, list_action, row_action
from regulator.core.display import display
from regulator.core.display.site import render_page
from regulator.core.forms import day_field
from regulator.core.models import Job, Licensee

_NUMBER = re.compile(r"(?P<code>.+)-(?P<year>[0-9]{4})-(?P<sequence>[0-9]{1,15})")
_MONTHS_OFFERED = 18


class MonthFilter(admin.SimpleListFilter):
    title = _("month")
    parameter_name = "month"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        runs = access.visible(Run.objects.exclude(issued_at=None), to=request.user)
        months = runs.order_by("-month").values_list("month", flat=True).distinct()
        return [(f"{month:%Y-%m}", display.month(month)) for month in months[:_MONTHS_OFFERED]]

    def has_output(self) -> bool:
        return True

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        if not (month := self.value()):
            return queryset
        try:
            return queryset.filter(month=date.fromisoformat(f"{month[:7]}-01"))
        except ValueError as error:
            raise IncorrectLookupParameters(error) from error


class CorrectionFilter(admin.SimpleListFilter):
    title = _("corrections")
    parameter_name = "corrections"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [("reversals", _("Reversals")), ("reversed", _("Reversed bills"))]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        column = {"reversals": "pk", "reversed": "reverses"}.get(self.value() or "")
        if column is None:
            return queryset
        return queryset.filter(pk__in=Bill.objects.filter(reverses__gt=0).values(column))


class DeliveryForm(ActionForm):
    delivered_date = day_field(_("Delivered on"))


class RunDeliveryForm(DeliveryForm):
    run = forms.TypedChoiceField(label=_("Bill run"), coerce=lambda key: Run.objects.get(pk=key))
    licensee = forms.ModelChoiceField(Licensee.objects.all(), label=_("Licensee"))

    field_order = ["run", "licensee"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        runs = Run.objects.filter(account=None, issued_at__isnull=False).order_by("-month", "-pk")
        self.fields["run"].choices = [  # type: ignore[attr-defined]
            (run.pk, _("%(run)s, issued on %(day)s") % {"run": run, "day": _issue_day(run)})
            for run in access.visible(runs, to=self.user).select_related("jurisdiction")
        ]


def _issue_day(run: Any) -> str:
    return display.day(local_date(run.issued_at, run.jurisdiction))


@admin.register(Bill)
class BillAdmin(AccountRowsAdmin):
    position = 20
    in_site_search = True
    ordering = ["-month", "-licensee_id", "-id"]
    list_display = ["document", "customer", "period", "money"]
    list_filter = [MonthFilter, "licensee", CorrectionFilter]
    search_help_text = _("A whole bill number or account number.")

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        rows = super().get_queryset(request)
        return rows.prefetch_related("licensee__jurisdiction", "basis__category", "reversals")

    def search_caption(self, request: HttpRequest, row: Bill) -> str:
        total = display.money(row.total, row.licensee.jurisdiction)
        return " · ".join(filter(None, [row.name, display.month(row.month), total]))

    def named(self, term: str) -> list[int]:
        if not (parts := _NUMBER.fullmatch(term)):
            return []
        licensees = list(Licensee.objects.filter(code__iexact=parts["code"]))
        rows = Bill.objects.filter(
            licensee__in=licensees, year=parts["year"], sequence=parts["sequence"]
        )
        return list(rows.values_list("pk", flat=True))

    def change_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> Any:
        if not self.has_view_permission(request) or request.method not in ("GET", "HEAD"):
            raise PermissionDenied
        if (bill := self.get_object(request, object_id)) is None:
            raise Http404
        downloads = views.pdf_buttons(reverse("billing:bill_pdf", args=[bill.pk]))
        context = {
            "title": bill.number,
            "opts": self.opts,
            "paper": bills.paper(bill, link=admin_url),
            "buttons": downloads + self.get_buttons(request, bill),
        }
        return render_page(request, "billing/papers/staff_paper.html", context)

    @list_action(_("Print the bills"), permission="billing.view_payment", form=PrintMonthForm)
    def print_month(self, request: HttpRequest, form: PrintMonthForm) -> Job:
        return form.start(form.cleaned_data["licensee"].jurisdiction, form.cleaned_data["month"])

    @list_action(_("Account statement"), permission="billing.view_bill", form=AccountForm)
    def find_statement(self, request: HttpRequest, form: AccountForm) -> HttpResponse:
        return redirect("billing:statement", form.account.pk)

    @row_action(
        _("Record delivery"),
        permission="billing.add_delivery",
        form=DeliveryForm,
        confirm=_("Arrears and late interest count from this day, in place of the day of issue."),
    )
    def record_delivery(self, request: Any, bill: Bill, form: DeliveryForm) -> Any:
        ledger.record_bill_delivery(
            bill, **form.cleaned_data, actor=request.user, now=timezone.now()
        )
        return _("The day of delivery is recorded.")

    @list_action(
        _("Record a run's delivery"),
        permission="billing.add_delivery",
        form=RunDeliveryForm,
        confirm=_("Arrears and late interest count from this day, in place of the day of issue."),
    )
    def record_run_delivery(self, request: Any, form: RunDeliveryForm) -> Any:
        ledger.record_run_delivery(**form.cleaned_data, actor=request.user, now=timezone.now())
        return _("The day of delivery is recorded.")

    @admin.display(description=_("number"))
    def document(self, bill: Bill) -> str:
        return format_html('<bdi class="whole">{}</bdi> {}', bill.number, correction_tag(bill))

    @admin.display(description=_("account"))
    def customer(self, bill: Bill) -> str:
        return _captioned(bill.account.number, bill.name)

    @admin.display(description=_("period"))
    def period(self, bill: Bill) -> str:
        return _captioned(
            display.left_to_right(f"{bill.start_date} – {bill.end_date}"),
            layout.measured(bill.quantity, bill.basis.category.get_unit_display()),
        )

    @admin.display(description=_("total"))
    def money(self, bill: Bill) -> str:
        return display.money(bill.total, bill.licensee.jurisdiction)


def _captioned(text: str, caption: str) -> str:
    return format_html(
        '<bdi class="whole">{}</bdi> <span class="caption"><bdi>{}</bdi></span>', text, caption
    )
