"""What the staff's pages for subsidies share."""

from datetime import date
from typing import Any

from csp.decorators import csp_replace
from django.contrib import admin, messages
from django.db.models import Model, Q, QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.template.loader import render_to_string
from django.urls import URLPattern, path
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from billing.models import Account, Person
from regulator.core.access import access
from regulator.core.admin.actions import admin_url
from regulator.core.admin.base import ReadOnlyAdmin
from regulator.core.audit import audit
from regulator.core.db import searching
from regulator.core.display.site import Section, pages
from regulator.core.errors import Refused
from regulator.core.files.text import westernise
from subsidies.applications import desk
from subsidies.messages import uploads
from subsidies.models import Document
from subsidies.models.base import as_reference
from subsidies.portal import case_events
from subsidies.registrations import past_bills

_MOST_NAMED = 2_000


class SubsidyAdmin(ReadOnlyAdmin):
    """Rows that change only through their buttons, shown by a template of their own.

    `search_prefix` leads from the model to the row that has a `person` and an `account`.
    """

    section = Section.SUBSIDIES
    fields = ["id"]
    ordering = ["-pk"]
    sortable_by = ()
    search_fields = ["id"]
    search_help_text = _("A whole account number or national number, or any words of a name.")
    search_prefix = ""

    def named(self, term: str) -> Q:
        numbers = searching.spellings_of(term)
        people = list(
            Person.objects.filter(national_number__in=numbers).values_list("pk", flat=True)
        )
        accounts = list(Account.objects.filter(number__in=numbers).values_list("pk", flat=True))
        prefix = self.search_prefix
        return Q(**{f"{prefix}person__in": people}) | Q(**{f"{prefix}account__in": accounts})

    def _by_name(self, term: str, request: Any) -> Q:
        """A distributor learns no name from the registry."""
        if not request.user.has_perm("billing.view_person"):
            return Q()
        # The site's search asks several lists for the same name.
        named = vars(request).setdefault("people_named", {})
        if term not in named:
            people = access.visible(Person.objects.all(), to=request.user)
            named[term] = searching.named(people, term, limit=_MOST_NAMED)
        return Q((f"{self.search_prefix}person__in", named[term]))

    def get_search_results(self, request: HttpRequest, queryset: Any, search_term: str) -> Any:
        term = westernise(search_term)
        if not term:
            return queryset, False
        return queryset.filter(self.named(term) | self._by_name(term, request)), False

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
    search_help_text = _(
        "A whole reference, national number or account number, or any words of a name."
    )
    list_select_related = ["programme__jurisdiction", "person", "account", "assigned_to"]
    change_list_template = "subsidies/admin/case_list.html"
    in_site_search = True

    def named(self, term: str) -> Q:
        return super().named(term) | Q(reference=as_reference(term))

    def render_change_form(self, request: HttpRequest, context: Any, *args: Any, **kw: Any) -> Any:
        context["may_work"] = request.user.has_perm(desk.permission_for(self.model))
        return super().render_change_form(request, context, *args, **kw)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> Any:
        may_work = request.user.has_perm(desk.permission_for(self.model))
        return super().changelist_view(request, {"may_work": may_work, **(extra_context or {})})

    def search_caption(self, request: Any, row: desk.Case) -> str:
        who = "" if request.user.is_licensee else row.person
        return " · ".join(
            str(each) for each in (who, row.programme, row.get_state_display()) if each
        )

    def get_urls(self) -> list[URLPattern]:
        name = f"subsidies_{self.opts.model_name}_next"
        view = self.admin_site.admin_view(require_POST(self._next_case))
        return [path("next/", view, name=name), *super().get_urls()]

    def _next_case(self, request: Any) -> HttpResponseBase:
        if case := desk.take_next(self.model, actor=request.user):
            return redirect(admin_url(case))
        messages.info(request, _("Nothing is waiting."))
        return redirect(f"admin:subsidies_{self.opts.model_name}_changelist")

    def give(self, request: Any, row: desk.Case, form: Any) -> None:
        to, due_date = (
            form.colleagues.get(form.cleaned_data["to"]),
            form.cleaned_data.get("due_date"),
        )
        desk.assign(row, to=to, due_date=due_date, actor=request.user)

    @admin.display(description=_("answer due by"))
    def due(self, row: desk.Case) -> str:
        return render_to_string("subsidies/admin/due.html", {"case": row})

    def details(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        return {
            "case": row,
            "documents": documents_of(request, row),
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


class AssignedFilter(admin.SimpleListFilter):
    title = _("assigned to")
    parameter_name = "assigned"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [("me", _("Me")), ("nobody", _("Nobody"))]

    def queryset(self, request: Any, queryset: QuerySet[Any]) -> QuerySet[Any]:
        if self.value() is None:
            return queryset
        return queryset.filter(assigned_to=request.user if self.value() == "me" else None)


def documents_of(request: HttpRequest, case: uploads.Case) -> list[Document]:
    may_open = request.user.has_perm("subsidies.review_application")
    return list(case.documents.order_by("-pk")) if may_open else []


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
@csp_replace({"frame-ancestors": ["'self'"], "object-src": ["'self'"]})  # type: ignore[arg-type]
def document(request: Any, document_id: int) -> HttpResponseBase:
    found = get_object_or_404(Document, pk=document_id)
    case = found.application or found.grievance
    assert case
    access.require(request.user, f"subsidies.view_{case._meta.model_name}", case)
    response = uploads.response(found, inline="inline" in request.GET)
    response["X-Frame-Options"] = "SAMEORIGIN"
    audit.record(
        "subsidies.document.opened", actor=request.user, subject=case, after={"document": found.pk}
    )
    return response
