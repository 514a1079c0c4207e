"""What the staff's pages for subsidies share."""

from datetime import date
from typing import Any

from django.contrib import admin, messages
from django.db.models import Model, Q
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from billing.models import Account, Person
from regulator.core.access import access
from regulator.core.admin.actions import admin_url
from regulator.core.admin.base import ReadOnlyAdmin
from regulator.core.audit import audit
from regulator.core.display.site import Section, pages
from regulator.core.errors import Refused
from regulator.core.files.text import westernise
from subsidies.messages import uploads
from subsidies.models import Document
from subsidies.portal import case_events
from subsidies.registrations import past_bills


class SubsidyAdmin(ReadOnlyAdmin):
    """Rows that change only through their buttons, shown by a template of their own.

    `search_prefix` leads from the model to the row that has a `person` and an `account`.
    """

    section = Section.SUBSIDIES
    fields = ["id"]
    ordering = ["-pk"]
    sortable_by = ()
    search_fields = ["id"]
    search_help_text = _("A whole national number or account number.")
    search_prefix = ""

    def named(self, term: str) -> Q:
        people = list(Person.objects.filter(national_number=term).values_list("pk", flat=True))
        accounts = list(Account.objects.filter(number=term).values_list("pk", flat=True))
        prefix = self.search_prefix
        return Q(**{f"{prefix}person__in": people}) | Q(**{f"{prefix}account__in": accounts})

    def get_search_results(self, request: HttpRequest, queryset: Any, search_term: str) -> Any:
        term = westernise(search_term)
        return queryset.filter(self.named(term)) if term else queryset, False

    def details(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        return {}

    @admin.display(description=_("programme"))
    def programme_name(self, row: Any) -> str:
        """The admin would not let the field's own long names wrap."""
        return str(row.programme)

    def history_view(self, request: Any, object_id: str, extra_context: Any = None) -> Any:
        """The trail gives the grounds of decisions, which are not for a distributor."""
        access.require(request.user, "subsidies.view_decision")
        return super().history_view(request, object_id, extra_context)

    def render_change_form(self, request: HttpRequest, context: Any, *args: Any, **kw: Any) -> Any:
        context |= self.details(request, context["original"])
        return super().render_change_form(request, context, *args, **kw)


class CaseAdmin(SubsidyAdmin):
    search_help_text = _("A whole reference, national number or account number.")
    list_select_related = ["programme", "person", "account"]

    def named(self, term: str) -> Q:
        digits = term.replace("-", "").replace(" ", "")
        reference = "-".join(digits[at : at + 4] for at in range(0, len(digits), 4))
        return super().named(term) | Q(reference=reference)

    def details(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        return {
            "case": row,
            "timeline": case_events.of(row),
            "person_url": link(request, row.person),
            "account_url": link(request, row.account),
        }

    @admin.display(description=_("reference"))
    def case(self, row: uploads.Case) -> str:
        return format_html('<bdi class="whole" dir="ltr">{}</bdi>', row.reference)

    @admin.display(description=_("state"))
    def standing(self, row: uploads.Case) -> str:
        return render_to_string("subsidies/portal/state.html", {"case": row})


def link(request: HttpRequest, row: Model | None) -> str:
    """The row's page, if it has one that this user may open."""
    if row is None or not admin.site.is_registered(type(row)):
        return ""
    may_view = request.user.has_perm(f"{row._meta.app_label}.view_{row._meta.model_name}")
    return admin_url(row) if may_view else ""


def correct_bills(request: Any, form: Any, *accounts: Account, since: date) -> None:
    """After a decision about past days. What became of the bills is shown as a message."""
    if not any(past_bills.is_billed(each, since=since) for each in accounts):
        return
    try:
        news = past_bills.correct(
            *accounts,
            since=since,
            actor=request.user,
            now=timezone.now(),
            accept_assumed=form.cleaned_data.get("accept_assumed", False),
        )
    except Refused as refusal:
        messages.warning(request, str(refusal))
    else:
        messages.info(request, news)


@pages.register(
    "subsidies/documents/<int:document_id>/",
    name="subsidies_document",
    permission="subsidies.review_application",
)
def document(request: Any, document_id: int) -> HttpResponseBase:
    found = get_object_or_404(Document, pk=document_id)
    case = found.application or found.grievance
    assert case
    access.require(request.user, f"subsidies.view_{case._meta.model_name}", case)
    response = uploads.response(found)
    audit.record(
        "subsidies.document.opened", actor=request.user, subject=case, after={"document": found.pk}
    )
    return response
