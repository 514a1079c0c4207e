"""Requests to correct a fact, standard reasons, and all of a person's dealings on their page."""

from typing import Any

from django.contrib import admin
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing.admin.people import person_panels
from billing.models import Account, Person
from regulator.core.access.access import visible
from regulator.core.admin.actions import row_action
from regulator.core.admin.base import ModelAdmin
from regulator.core.display.site import Section
from subsidies.admin import forms
from subsidies.admin.base import SubsidyAdmin, correct_bills, documents_of, link
from subsidies.admin.registrations import OpenFilter
from subsidies.applications import decisions, disputes
from subsidies.models import Application, FactDispute, StandardReason
from subsidies.portal import questions
from subsidies.registrations import grants
from tariffs.conditions import rulebooks

_DECIDE = "subsidies.decide_application"
_SHOWN = 50


def _is_open(row: FactDispute) -> bool:
    return row.resolved_at is None


def _in_view(request: Any, row: FactDispute) -> dict[str, Any]:
    case = row.application
    used = decisions.of(case)[-1].facts if case.decisions.exists() else {}
    return {
        "dispute": row,
        "case": case,
        "facts": questions.worded({row.fact: used.get(row.fact)}, case.programme),
        "documents": documents_of(request, case),
        "application_url": link(request, case),
        "person_url": link(request, case.person),
        "account_url": link(request, case.account),
    }


_BESIDE_IT: dict[str, Any] = {"template": "subsidies/admin/settle.html", "context": _in_view}


@admin.register(FactDispute)
class FactDisputeAdmin(SubsidyAdmin):
    position = 45
    list_display = ["application", "disputed", "sent_at", "outcome"]
    list_select_related = ["application"]
    list_filter = [OpenFilter]
    search_prefix = "application__"
    change_form_template = "subsidies/admin/dispute.html"

    def details(self, request: Any, row: FactDispute) -> dict[str, Any]:
        return _in_view(request, row)

    def get_changelist_instance(self, request: Any) -> Any:
        """Asks for the facts' names once a page."""
        changelist, facts = super().get_changelist_instance(request), rulebooks.current().facts
        for row in changelist.result_list:
            row.fact_label = facts.label(row.fact)
        return changelist

    @admin.display(description=_("fact"))
    def disputed(self, row: Any) -> str:
        return str(row.fact_label)

    @row_action(
        _("Correct it"),
        permission=_DECIDE,
        form=forms.CorrectFactForm,
        when=_is_open,
        primary=True,
        confirm=_(
            "A meter's fact is corrected on its account first. "
            "An application that was refused is then decided again, from its own day."
        ),
        **_BESIDE_IT,
    )
    def correct(self, request: Any, row: FactDispute, form: forms.CorrectFactForm) -> Any:
        text, value = form.cleaned_data["text"], form.cleaned_data.get("value")
        again = disputes.correct(
            row, value=value, text=text, actor=request.user, now=timezone.now()
        )
        if again and again.state == Application.State.APPROVED:
            left = [again.replaces.account] if again.replaces else []
            correct_bills(request, form, again.account, *left, since=again.requested_date)
        return again or _("The record was corrected")

    @row_action(
        _("Keep it"), permission=_DECIDE, form=forms.ExplanationForm, when=_is_open, **_BESIDE_IT
    )
    def keep(self, request: Any, row: FactDispute, form: forms.ExplanationForm) -> Any:
        disputes.keep(row, text=form.cleaned_data["text"], actor=request.user, now=timezone.now())
        return _("The record stands")


@admin.register(StandardReason)
class StandardReasonAdmin(ModelAdmin):
    section = Section.SUBSIDIES
    position = 70
    list_display = ["__str__", "use", "jurisdiction"]
    list_select_related = ["jurisdiction"]
    list_filter = ["use"]


@person_panels.append
def dealings(request: Any, person: Person) -> str:
    def shown(rows: Any, *related: str) -> list[Any]:
        meta = rows.model._meta
        if not request.user.has_perm(f"{meta.app_label}.view_{meta.model_name}"):
            return []
        return list(
            visible(rows, to=request.user).select_related(*related).order_by("-pk")[:_SHOWN]
        )

    applied_for = person.applications.values_list("account", flat=True)
    accounts = Account.objects.filter(pk__in={*grants.accounts_of(person), *applied_for})
    context = {
        "person": person,
        "accounts": shown(accounts, "category", "licensee"),
        "registrations": shown(person.registrations.all(), "programme", "account"),
        "applications": shown(person.applications.all(), "programme", "account"),
        "grievances": shown(person.grievances.all(), "programme"),
        "notices": shown(person.notices.all(), "person"),
    }
    return render_to_string("subsidies/admin/dealings.html", context)
