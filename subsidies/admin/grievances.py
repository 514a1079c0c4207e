from datetime import date
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from regulator.core.admin.actions import list_action, row_action, row_page
from subsidies.admin import forms
from subsidies.admin.base import AssignedFilter, CaseAdmin, correct_bills, documents_of, link
from subsidies.applications import decisions, grievances, intake, letters, remedies
from subsidies.messages import uploads
from subsidies.models import Grievance
from subsidies.registrations.authority import require_regulator

_RECOMMEND = "subsidies.recommend_grievance"
_DECIDE = "subsidies.decide_grievance"
State = Grievance.State


def _is_with_the_committee(row: Grievance) -> bool:
    return row.state in grievances.BEFORE_RECOMMENDATION


def _changes_from(row: Grievance) -> date | None:
    return row.remedy.first_date if hasattr(row, "remedy") else row.granted_date


def _in_view(request: Any, row: Grievance) -> dict[str, Any]:
    day = remedies.usual_first_day(row)
    rivals = remedies.competing(row, row.account, day=day) if row.account else []
    refusal = decisions.of(row.application)[-1].reasons if row.application else []
    return {
        "case": row,
        "rivals": rivals,
        "reasons": decisions.reasons(refusal),
        "remedy": remedies.worded(row),
        "documents": documents_of(request, row),
    }


_BESIDE_THE_CASE: dict[str, Any] = {"template": "subsidies/admin/weigh.html", "context": _in_view}


class RemedyFilter(admin.SimpleListFilter):
    title = _("remedy")
    parameter_name = "remedy"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [("none", _("Upheld with no remedy"))]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Grievance]) -> QuerySet[Grievance]:
        return queryset & grievances.lacking_remedy() if self.value() else queryset


@admin.register(Grievance)
class GrievanceAdmin(CaseAdmin):
    position = 50
    list_display = ["case", "standing", "due", "programme_name", "person", "assigned_to"]
    list_filter = ["state", AssignedFilter, "programme", "verdict", RemedyFilter]
    change_form_template = "subsidies/admin/grievance.html"

    def get_ordering(self, request: HttpRequest) -> Any:
        is_queue = request.GET.get("state__exact") in (State.COMMITTEE, State.CHAIRMAN)
        return ["due_date", "pk"] if is_queue else self.ordering

    def details(self, request: HttpRequest, row: Grievance) -> dict[str, Any]:
        own = {"application_url": link(request, row.application)}
        return super().details(request, row) | _in_view(request, row) | own

    @row_action(
        _("Record the recommendation"),
        permission=_RECOMMEND,
        form=forms.RecommendForm,
        when=_is_with_the_committee,
        primary=True,
        **_BESIDE_THE_CASE,
    )
    def recommend(self, request: Any, row: Grievance, form: forms.RecommendForm) -> Any:
        grievances.recommend(row, actor=request.user, now=timezone.now(), **form.cleaned_data)
        return _("It now goes to the chairman.")

    @row_action(
        _("Ask for more"),
        permission=_RECOMMEND,
        form=forms.RequestForm,
        when=_is_with_the_committee,
        **_BESIDE_THE_CASE,
    )
    def ask(self, request: Any, row: Grievance, form: forms.RequestForm) -> Any:
        grievances.ask(row, actor=request.user, now=timezone.now(), **form.cleaned_data)
        return _("It now waits for the applicant.")

    @row_action(
        _("Assign"), permission=_RECOMMEND, form=forms.AssignForm, when=_is_with_the_committee
    )
    def assign(self, request: Any, row: Grievance, form: forms.AssignForm) -> None:
        self.give(request, row, form)

    @row_action(
        _("Decide"),
        permission=_DECIDE,
        form=forms.DecideForm,
        when=lambda row: row.state == State.CHAIRMAN,
        primary=True,
        confirm=_("The chairman's decision is final."),
        **_BESIDE_THE_CASE,
    )
    def decide(self, request: Any, row: Grievance, form: forms.DecideForm) -> Any:
        grievances.decide(
            row,
            verdict=form.cleaned_data["verdict"],
            text=form.cleaned_data["text"],
            remedy=form.chosen,
            account=form.account,
            actor=request.user,
            now=timezone.now(),
        )
        self.correct(request, row, form)
        return _("The grievance is decided.")

    @row_action(
        _("Give a remedy"),
        permission=_DECIDE,
        form=forms.RemedyForm,
        when=lambda row: row.lacks_remedy,
        primary=True,
        **_BESIDE_THE_CASE,
    )
    def remedy(self, request: Any, row: Grievance, form: forms.RemedyForm) -> Any:
        assert form.chosen
        grievances.give_remedy(
            row, form.chosen, account=form.account, actor=request.user, now=timezone.now()
        )
        self.correct(request, row, form)
        return _("The remedy is given, and the applicant is told.")

    @row_action(
        _("Correct the bills"),
        permission=_DECIDE,
        form=forms.CorrectForm,
        when=lambda row: _changes_from(row) is not None,
    )
    def correct(self, request: Any, row: Grievance, form: Any) -> None:
        require_regulator(request.user, _DECIDE, row)
        if row.account and (since := _changes_from(row)):
            left = row.application.replaces if row.application else None
            accounts = [row.account, *([left.account] if left else [])]
            correct_bills(request, form, *accounts, since=since)

    @row_action(
        _("Add a document"),
        permission="subsidies.review_application",
        form=forms.StaffReplyForm,
        when=lambda row: row.is_open,
    )
    def attach(self, request: Any, row: Grievance, form: forms.StaffReplyForm) -> None:
        uploads.send(row, actor=request.user, now=timezone.now(), **form.cleaned_data)

    @row_page(_("Letter"), permission="subsidies.view_grievance")
    def letter(self, request: Any, row: Grievance) -> HttpResponse:
        return letters.of_grievance(row)

    @list_action(
        _("Lodge one for someone"), permission="subsidies.lodge_grievance", form=forms.LodgeForm
    )
    def lodge(self, request: Any, form: forms.LodgeForm) -> Grievance:
        given = form.cleaned_data
        return grievances.lodge(
            person=intake.find_person(given["programme"], given["national_number"]),
            account=form.account,
            actor=request.user,
            now=timezone.now(),
            **{name: given[name] for name in ("programme", "text", "token")},
        )
