from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from regulator.core.admin.actions import list_action, row_action, row_page
from subsidies.admin import forms
from subsidies.admin.base import CaseAdmin, correct_bills, link
from subsidies.applications import grievances, intake, letters
from subsidies.messages import uploads
from subsidies.models import Grievance
from subsidies.registrations.authority import require_regulator

_DECIDE = "subsidies.decide_grievance"
State = Grievance.State


@admin.register(Grievance)
class GrievanceAdmin(CaseAdmin):
    position = 50
    list_display = ["case", "standing", "due", "programme_name", "person"]
    list_select_related = ["programme__jurisdiction", "person"]
    list_filter = ["state", "programme", "verdict"]
    change_form_template = "subsidies/admin/grievance.html"

    def get_ordering(self, request: HttpRequest) -> Any:
        is_queue = request.GET.get("state__exact") in (State.COMMITTEE, State.CHAIRMAN)
        return ["due_date", "pk"] if is_queue else self.ordering

    def details(self, request: HttpRequest, row: Grievance) -> dict[str, Any]:
        return super().details(request, row) | {"application_url": link(request, row.application)}

    @admin.display(description=_("answer due by"))
    def due(self, row: Grievance) -> str:
        return render_to_string("subsidies/admin/due.html", {"case": row})

    @row_action(
        _("Record the recommendation"),
        permission="subsidies.recommend_grievance",
        form=forms.RecommendForm,
        when=lambda row: row.state == State.COMMITTEE,
        primary=True,
    )
    def recommend(self, request: Any, row: Grievance, form: forms.RecommendForm) -> Any:
        grievances.recommend(row, actor=request.user, now=timezone.now(), **form.cleaned_data)
        return _("It now goes to the chairman.")

    @row_action(
        _("Decide"),
        permission=_DECIDE,
        form=forms.DecideForm,
        when=lambda row: row.state == State.CHAIRMAN,
        primary=True,
        confirm=_("The chairman's decision is final."),
    )
    def decide(self, request: Any, row: Grievance, form: forms.DecideForm) -> Any:
        answers = {name: form.cleaned_data[name] for name in ("verdict", "text", "granted_date")}
        grievances.decide(
            row, actor=request.user, now=timezone.now(), account=form.account, **answers
        )
        self.correct(request, row, form)
        return _("The grievance is decided.")

    @row_action(
        _("Correct the bills"),
        permission=_DECIDE,
        form=forms.CorrectForm,
        when=lambda row: row.granted_date is not None,
    )
    def correct(self, request: Any, row: Grievance, form: Any) -> None:
        require_regulator(request.user, _DECIDE, row)
        if row.account and row.granted_date:
            left = row.application.replaces if row.application else None
            accounts = [row.account, *([left.account] if left else [])]
            correct_bills(request, form, *accounts, since=row.granted_date)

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
