from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from regulator.core import jobs
from regulator.core.admin.actions import list_action, row_action
from regulator.core.models import Job
from subsidies.admin import forms
from subsidies.admin.base import SubsidyAdmin, correct_bills, link
from subsidies.models import Lapse, Registration
from subsidies.portal import questions
from subsidies.portal.overview import Overview
from subsidies.registrations import endings, past_bills, rechecks, upkeep
from subsidies.registrations.authority import require_regulator

_MANAGE = "subsidies.manage_registration"


def _stands(row: Registration) -> bool:
    return not row.ending and row.lasts(row.programme.jurisdiction.today())


def _revoke(request: Any, row: Registration, form: forms.RevokeForm) -> Any:
    reason, last_date = form.cleaned_data["text"], form.cleaned_data["last_date"]
    endings.revoke(row, actor=request.user, now=timezone.now(), reason=reason, last_date=last_date)
    if last_date:
        correct_bills(request, form, row.account, since=last_date)
    return _("The registration has ended.")


def _details(request: HttpRequest, row: Registration) -> dict[str, Any]:
    return {
        "registration": row,
        "shown": Overview(row, row.programme.jurisdiction.today()),
        "person_url": link(request, row.person),
        "account_url": link(request, row.account),
        "application_url": link(request, row.application),
    }


@admin.register(Registration)
class RegistrationAdmin(SubsidyAdmin):
    position = 30
    list_display = ["account", "programme_name", "person", "source", "start_date", "end_date"]
    list_select_related = ["programme", "person", "account"]
    list_filter = ["programme", "source", "ending"]
    change_form_template = "subsidies/admin/registration.html"

    def details(self, request: HttpRequest, row: Registration) -> dict[str, Any]:
        return _details(request, row) | {"facts": questions.worded(row.facts or {}, row.programme)}

    @row_action(_("End it"), permission=_MANAGE, form=forms.RevokeForm, when=_stands)
    def revoke(self, request: Any, row: Registration, form: forms.RevokeForm) -> Any:
        return _revoke(request, row, form)

    @row_action(
        _("Cancel at the beneficiary's request"),
        permission=_MANAGE,
        when=lambda row: _stands(row) and row.person_id is not None,
        confirm=_("From today, this meter will be billed without it."),
        template="subsidies/admin/cancel.html",
        context=_details,
    )
    def cancel(self, request: Any, row: Registration) -> Any:
        endings.cancel(row, actor=request.user, now=timezone.now())
        return _("The registration has ended.")

    @row_action(
        _("Correct the bills"),
        permission=_MANAGE,
        form=forms.CorrectForm,
        when=lambda row: past_bills.is_billed(row.account, since=row.start_date),
    )
    def correct(self, request: Any, row: Registration, form: forms.CorrectForm) -> None:
        require_regulator(request.user, _MANAGE, row)
        correct_bills(request, form, row.account, since=row.start_date)

    @list_action(
        _("Enrol and re-check"),
        permission=_MANAGE,
        form=forms.JurisdictionForm,
        primary=True,
        confirm=_(
            "Enrols the accounts that need no application, sets each holder's default accounts, "
            "and re-checks every registration. Imports do this for the rows that they change; do "
            "it here after conditions are published."
        ),
    )
    def update(self, request: Any, form: forms.JurisdictionForm) -> Job:
        jurisdiction = form.cleaned_data["jurisdiction"]
        title = f"{_('Enrol and re-check')}: {jurisdiction}"
        return jobs.start(
            upkeep.update_job, actor=request.user, jurisdiction=jurisdiction, title=title
        )


class OpenFilter(admin.SimpleListFilter):
    title = _("state")
    parameter_name = "open"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [("yes", _("With an officer")), ("no", _("Decided"))]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Lapse]) -> QuerySet[Lapse]:
        if self.value() is None:
            return queryset
        return queryset.filter(resolved_at__isnull=self.value() == "yes")


def _is_open(row: Lapse) -> bool:
    return row.resolved_at is None


@admin.register(Lapse)
class LapseAdmin(SubsidyAdmin):
    position = 40
    menu_title = _("No longer qualifying")
    list_display = ["registration", "unmet", "found_at", "resolution"]
    list_select_related = ["registration__programme", "registration__account"]
    list_filter = [OpenFilter, "registration__programme"]
    search_prefix = "registration__"
    change_form_template = "subsidies/admin/registration.html"

    @admin.display(description=_("Requirements that are not met"))
    def unmet(self, row: Lapse) -> str:
        return " ".join(
            each.text for each in rechecks.reasons(row.reasons, row.rulebook, row.facts)
        )

    def get_queryset(self, request: HttpRequest) -> Any:
        return super().get_queryset(request).prefetch_related("rulebook__conditions")

    def details(self, request: HttpRequest, row: Lapse) -> dict[str, Any]:
        return _details(request, row.registration) | {
            "lapse": row,
            "reasons": rechecks.reasons(row.reasons, row.rulebook, row.facts),
            "facts": questions.worded(row.facts, row.registration.programme),
        }

    @row_action(_("End it"), permission=_MANAGE, form=forms.RevokeForm, when=_is_open, primary=True)
    def revoke(self, request: Any, row: Lapse, form: forms.RevokeForm) -> Any:
        return _revoke(request, row.registration, form)

    @row_action(_("Keep it"), permission=_MANAGE, form=forms.ReasonForm, when=_is_open)
    def keep(self, request: Any, row: Lapse, form: forms.ReasonForm) -> Any:
        endings.keep(row, actor=request.user, now=timezone.now(), reason=form.cleaned_data["text"])
        return _("The registration stands.")
