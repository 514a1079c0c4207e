from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from billing.admin.ledger_lists import tag
from billing.admin.supervision.base import RecordAdmin, report_url
from billing.admin.transfers import Transfers, import_buttons
from billing.models import Return
from billing.returns import calendar, doubts, rechecking
from regulator.core.access.access import visible
from regulator.core.admin.actions import row_action
from regulator.core.display import display
from regulator.core.display.site import panels
from regulator.core.models import Job, Licensee
from tariffs.admin.home import panel

_LATEST_WATCHED = 100


@admin.register(Return)
class ReturnAdmin(Transfers, RecordAdmin):
    position = 10
    kinds = ("returns",)
    template = "billing/returns/return.html"
    change_list_template = "billing/returns/returns.html"
    list_display = ["__str__", "bill_count", "wrong", "payable", "received_at", "standing"]
    list_filter = ["licensee"]
    list_select_related = ["licensee__jurisdiction"]
    ordering = ["-month", "licensee", "-revision"]

    def has_export_permission(self, request: Any) -> bool:
        """Their bills are in the reports."""
        return False

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> Any:
        awaited = _awaited(request) if self.has_view_permission(request) else None
        return super().changelist_view(request, {"awaited": awaited} | (extra_context or {}))

    def page(self, request: Any, filing: Return) -> dict[str, Any]:
        summary, owner = filing.summary or {}, filing.licensee.jurisdiction
        same_month = Return.objects.filter(licensee=filing.licensee, month=filing.month)
        shown = {
            "filing": filing,
            "owner": owner,
            "summary": summary,
            "is_in_doubt": doubts.is_in_doubt(filing),
            "parts": filing.parts.select_related("case").order_by("-bills"),
            "revisions": same_month.exclude(pk=filing.pk).order_by("-revision"),
        }
        if not request.user.has_perm("billing.view_returnedbill"):
            return shown
        rows = summary.get("worst", [])
        worst = filing.bills.filter(is_wrong=True, row__in=rows)
        filters = {"licensee": filing.licensee.code, "month": f"{filing.month:%Y-%m}"}
        if filing.superseded_at:
            filters["as_known_on"] = filing.received_at.isoformat()
        return shown | {
            "worst": sorted(worst, key=lambda bill: rows.index(bill.row)),
            "all_wrong": report_url("wrong-bills", owner, **filters),
        }

    @row_action(
        _("Check again"),
        permission="billing.add_return",
        when=lambda filing: not filing.superseded_at,
        confirm=_(
            "The same bills are checked against the law and the register as they stand today. "
            "If anything differs, the result supersedes this return."
        ),
    )
    def check_again(self, request: Any, filing: Return) -> Job:
        return rechecking.check_in_background(filing, actor=request.user)

    @admin.display(description=_("Bills"))
    def bill_count(self, filing: Return) -> str:
        return display.number((filing.summary or {}).get("bills", 0))

    @admin.display(description=_("Wrong bills"))
    def wrong(self, filing: Return) -> str:
        return display.number((filing.summary or {}).get("wrong", 0))

    @admin.display(description=_("Subsidy payable"))
    def payable(self, filing: Return) -> str:
        return display.money((filing.summary or {}).get("payable", 0), filing.licensee.jurisdiction)

    @admin.display(description=_("state"))
    def standing(self, filing: Return) -> str:
        return tag(_("Superseded")) if filing.superseded_at else tag(_("Stands"), "good")


@panels.register(permission="billing.view_return", position=22)
def _awaited(request: Any) -> str | None:
    licensees = visible(Licensee.objects.select_related("jurisdiction"), to=request.user)
    missing = [
        each
        for licensee in licensees
        for each in calendar.missing(licensee, today=licensee.jurisdiction.today())
    ]
    listing = reverse("admin:billing_return_changelist")
    entries = [
        {
            "title": f"{each.licensee} · {display.month(each.month)}",
            "url": f"{listing}?licensee__id__exact={each.licensee.pk}",
            "detail": _("Due by %(day)s") % {"day": display.day(each.due_date)},
            "tag": _("Late") if each.is_late else _("Awaited"),
            "tone": "bad" if each.is_late else "info",
        }
        for each in sorted(missing, key=lambda each: each.due_date)
    ]
    links = import_buttons(request, "returns") if entries and request.path != listing else []
    return panel(str(_("Returns not yet received")), entries, links=links)


@panels.register(permission="billing.add_return", position=22)
def _in_doubt(request: Any) -> str | None:
    standing = visible(Return.objects.standing(), to=request.user).select_related("licensee")
    entries = [
        {"title": str(filing), "url": filing.get_absolute_url(), "detail": ""}
        for filing in standing.defer("summary").order_by("-month")[:_LATEST_WATCHED]
        if doubts.is_in_doubt(filing)
    ]
    return panel(str(_("Returns to check again")), entries)
