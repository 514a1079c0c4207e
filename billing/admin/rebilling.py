"""The rebilling queue, on the operator's home page and on a page of its own."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing.admin.searching import OfAccountsAdmin, isolated
from billing.models import Doubt, Rebill, Run
from billing.runs import rebilling, runs
from billing.runs.summaries import Month
from regulator.core import jobs
from regulator.core.access.access import visible
from regulator.core.admin.actions import ActionForm, list_action
from regulator.core.display import display
from regulator.core.display.site import Section, panels
from regulator.core.models import Jurisdiction
from tariffs.admin.home import panel


class JurisdictionForm(ActionForm):
    jurisdiction = forms.ModelChoiceField(
        Jurisdiction.objects.all(), label=_("Jurisdiction"), empty_label=None
    )


def _queues(request: Any) -> list[dict[str, Any]]:
    """For each of the user's jurisdictions that has anything to correct, or is being looked at."""
    queues = []
    for jurisdiction in visible(Jurisdiction.objects.all(), to=request.user):
        is_current = rebilling.refresh(jurisdiction, actor=None)
        months = rebilling.by_month(rebilling.queued(jurisdiction))
        unpriced = rebilling.unpriced(jurisdiction).count()
        if months or unpriced or not is_current:
            queues.append(
                {
                    "jurisdiction": jurisdiction,
                    "is_current": is_current,
                    "months": months,
                    "unpriced": rebilling.unpriced_in_words(unpriced) if unpriced else "",
                    "overall": Month.overall(months),
                }
            )
    return queues


@admin.register(Rebill)
class RebillAdmin(OfAccountsAdmin):
    section, position = Section.BILLING, 15
    change_list_template = "billing/runs/queue.html"
    ordering = ["account_id", "month"]
    list_display = ["account_link", "when", "billed", "due", "change", "why"]
    list_display_links = None
    fields = ["account_link", "when", "billed", "due", "change", "why"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).prefetch_related("account__licensee__jurisdiction")

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> Any:
        queues = _queues(request) if self.has_view_permission(request) else []
        return super().changelist_view(request, {"queues": queues})

    @list_action(
        _("Correct them all"),
        permission="billing.add_run",
        form=JurisdictionForm,
        primary=True,
        confirm=_(
            "This drafts one run for every month concerned. You review it before it is issued."
        ),
    )
    def correct_all(self, request: Any, form: JurisdictionForm) -> Run:
        jurisdiction = form.cleaned_data["jurisdiction"]
        run = rebilling.start(jurisdiction, actor=request.user, now=timezone.now())
        runs.advance_in_background(run, actor=request.user)
        return run

    @admin.display(description=_("month"))
    def when(self, row: Rebill) -> str:
        return display.month(row.month)

    @admin.display(description=_("billed"))
    def billed(self, row: Rebill) -> str:
        return _money(row, row.old_total)

    @admin.display(description=_("now due"))
    def due(self, row: Rebill) -> str:
        return _money(row, row.new_total)

    @admin.display(description=_("Difference"))
    def change(self, row: Rebill) -> str:
        return _money(row, row.difference)

    @admin.display(description=_("what changed"))
    def why(self, row: Rebill) -> str:
        labels = dict(Doubt.Cause.choices)
        causes = [str(labels.get(cause, cause)) for cause in row.causes.split()]
        return " · ".join(filter(None, [*causes, rebilling.why_unpriced(row)]))


def _money(row: Rebill, amount: int) -> str:
    if row.refusal and not (row.bills or row.new_total):
        return "—"
    return isolated(display.money(amount, row.account.licensee.jurisdiction))


@panels.register(permission="billing.view_rebill", position=15)
def bills_to_correct(request: Any) -> str | None:
    if not request.user.has_perm("billing.add_run"):
        return None
    url, entries = reverse("admin:billing_rebill_changelist"), []
    for queue in _queues(request):
        jurisdiction, overall = queue["jurisdiction"], queue["overall"]
        entry = {"title": jurisdiction.name, "url": url, "tone": "warn"}
        if queue["months"]:
            entry["detail"] = rebilling.in_words(overall, jurisdiction)
            entry["tag"] = display.number(overall.bills)
        if queue["unpriced"]:
            entry["detail"] = f"{entry.get('detail', '')} {queue['unpriced']}".strip()
        if not queue["is_current"]:
            entry |= {"tag": _("Being counted"), "tone": "info"}
        entries.append(entry)
    links = [{"label": _("Correct them all"), "url": reverse("admin:billing_rebill_correct_all")}]
    return panel(str(_("Bills to correct")), entries, links=links)


@jobs.every(seconds=60)
def keep_the_queues_current() -> None:
    for jurisdiction in Jurisdiction.objects.all():
        rebilling.refresh(jurisdiction, actor=None)
