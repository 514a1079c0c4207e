from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing.accounts import unpriced
from regulator.core import jobs
from regulator.core.admin.actions import list_action, row_action, row_page
from regulator.core.display.site import Section, pages
from regulator.core.models import Job
from subsidies.admin import forms
from subsidies.admin.base import AssignedFilter, CaseAdmin, correct_bills, documents_of, link
from subsidies.applications import decisions, intake, letters, reviews
from subsidies.messages import uploads
from subsidies.models import Application
from subsidies.portal import questions

_DECIDE = "subsidies.decide_application"
_REQUEST = "subsidies.request_application"
_ENTRY = ("national_number", "name", "requested_date", "note", "token")


def _is_open(application: Application) -> bool:
    return application.is_open


def _in_view(request: Any, row: Application) -> dict[str, Any]:
    awaited = decisions.reasons(decisions.of(row)[-1].awaited)
    documents = documents_of(request, row)
    return {"case": row, "awaited": awaited, "documents": documents, "unpriced": _unpriced(row)}


def _unpriced(row: Application) -> str:
    return unpriced.warning(row.programme.entitlement, row.account, day=row.requested_date)


_BESIDE_THE_CASE: dict[str, Any] = {"template": "subsidies/admin/review.html", "context": _in_view}


@admin.register(Application)
class ApplicationAdmin(CaseAdmin):
    position = 20
    list_display = [
        "case",
        "standing",
        "programme_name",
        "person",
        "account",
        "requested_date",
        "due",
        "assigned_to",
    ]
    list_filter = ["state", AssignedFilter, "programme", "channel"]
    change_form_template = "subsidies/admin/application.html"

    def get_list_display(self, request: Any) -> Any:
        """A distributor knows whom it entered, and learns nothing from the registry."""
        hidden = ("person", "assigned_to") if request.user.is_licensee else ()
        return [name for name in self.list_display if name not in hidden]

    def get_ordering(self, request: HttpRequest) -> Any:
        is_queue = request.GET.get("state__exact") in Application.OPEN
        return ["due_date", "pk"] if is_queue else self.ordering

    def details(self, request: Any, row: Application) -> dict[str, Any]:
        shown = super().details(request, row)
        if not request.user.has_perm("subsidies.view_decision"):
            # What the applicant sent in person is not for the distributor.
            seen = [e for e in shown["timeline"] if e.author or not (e.text or e.document)]
            return shown | {"timeline": [e for e in seen if not e.is_private]}
        decision = row.decisions.latest("pk")
        return shown | {
            "decision": decision,
            "unpriced": _unpriced(row) if row.is_open else "",
            "reasons": decisions.reasons(decision.reasons),
            "awaited": decisions.reasons(decision.awaited),
            "facts": questions.worded(decision.facts, row.programme),
            "supplied": questions.worded(
                {n: decision.facts[n] for n in decision.supplied}, row.programme
            ),
            "rulebook_url": link(request, decision.rulebook),
            "registration_url": link(request, row.registrations.first()),
        }

    @row_action(
        _("Approve"),
        permission=_DECIDE,
        form=forms.ApproveForm,
        when=_is_open,
        primary=True,
        confirm=_("You vouch for the documents, and for any fact that you enter here."),
        **_BESIDE_THE_CASE,
    )
    def approve(self, request: Any, row: Application, form: forms.ApproveForm) -> Any:
        text, now = form.cleaned_data["text"], timezone.now()
        reviews.approve(
            row,
            actor=request.user,
            now=now,
            explanation=text,
            supplied=form.supplied,
            last_date=form.cleaned_data["last_date"],
        )
        correct_bills(request, form, *form.accounts, since=row.requested_date)
        return _("The application is approved.")

    @row_action(
        _("Ask for more"),
        permission=_DECIDE,
        form=forms.RequestForm,
        when=_is_open,
        **_BESIDE_THE_CASE,
    )
    def ask(self, request: Any, row: Application, form: forms.RequestForm) -> Any:
        reviews.ask(row, actor=request.user, now=timezone.now(), **form.cleaned_data)
        return _("It now waits for the applicant.")

    @row_action(
        _("Refuse"), permission=_DECIDE, form=forms.RefuseForm, when=_is_open, **_BESIDE_THE_CASE
    )
    def refuse(self, request: Any, row: Application, form: forms.ExplanationForm) -> Any:
        text = form.cleaned_data["text"]
        reviews.refuse(row, actor=request.user, now=timezone.now(), explanation=text)
        return _("The application is refused.")

    @row_action(_("Assign"), permission=_DECIDE, form=forms.AssignForm, when=_is_open)
    def assign(self, request: Any, row: Application, form: forms.AssignForm) -> None:
        self.give(request, row, form)

    @row_action(_("Add a document"), permission=_DECIDE, form=forms.StaffReplyForm, when=_is_open)
    def attach(self, request: Any, row: Application, form: forms.StaffReplyForm) -> None:
        uploads.send(row, actor=request.user, now=timezone.now(), **form.cleaned_data)

    @row_action(_("Reply"), permission=_REQUEST, form=forms.StaffReplyForm, when=_is_open)
    def reply(self, request: Any, row: Application, form: forms.StaffReplyForm) -> None:
        self.attach(request, row, form)

    @row_page(_("Letter"), permission="subsidies.view_decision")
    def letter(self, request: Any, row: Application) -> HttpResponse:
        return letters.of_application(row)

    @list_action(
        _("Apply for someone"),
        permission=_DECIDE,
        form=forms.EntryForm,
        primary=True,
        confirm=_("Check their identity papers, and a bill if the meter is not in their name."),
    )
    def enter(self, request: Any, form: forms.EntryForm) -> Application:
        assert form.account
        entered = intake.enter(
            form.cleaned_data["programme"],
            account=form.account,
            actor=request.user,
            now=timezone.now(),
            **{name: form.cleaned_data[name] for name in _ENTRY},
        )
        if entered.state == Application.State.APPROVED:
            correct_bills(request, form, form.account, since=entered.requested_date)
        return entered

    @list_action(
        _("Ask the regulator to register someone"),
        permission=_REQUEST,
        form=forms.DistributorForm,
        primary=True,
        confirm=_(
            "For people whose work keeps them from applying online. The regulator confirms it."
        ),
    )
    def ask_regulator(self, request: Any, form: forms.DistributorForm) -> Application:
        return self.enter(request, form)

    @list_action(
        _("Register a list"),
        permission=_DECIDE,
        form=forms.ListForm,
        confirm=_(
            "Everyone in the file counts as listed. The programme's other conditions still apply."
        ),
    )
    def register_list(self, request: Any, form: forms.ListForm) -> Job:
        programme = form.cleaned_data["programme"]
        return jobs.start(
            intake.list_job,
            actor=request.user,
            jurisdiction=programme.jurisdiction,
            title=f"{_('Register a list')}: {programme}",
            upload=form.cleaned_data["file"],
            programme=programme.pk,
            day=form.cleaned_data["day"].isoformat(),
        )


@pages.register(
    "subsidies/queue/",
    name="subsidies_queue",
    permission=_DECIDE,
    title=_("Review queue"),
    section=Section.SUBSIDIES,
    position=10,
)
def queue(request: HttpRequest) -> HttpResponse:
    listed = reverse("admin:subsidies_application_changelist")
    return redirect(f"{listed}?state__exact={Application.State.REVIEW}")
