"""The answer to a case in words, for its page and its printable letter."""

from datetime import datetime
from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from billing.accounts.eligibility import Reason
from regulator.core.db.queries import compiled
from regulator.core.display import dialects, display, offices, pdf, verifying
from subsidies.applications import decisions, remedies
from subsidies.assessment.days import local_date
from subsidies.models import Application, Decision, Grievance, Registration
from subsidies.models.base import as_reference
from tariffs.conditions import rulebooks

State = Application.State


class Answer:
    def __init__(self, application: Application) -> None:
        self.application = application

    @cached_property
    def decision(self) -> Decision:
        return decisions.of(self.application)[-1]

    @property
    def heading(self) -> str:
        return {
            State.APPROVED: _("Your application is approved"),
            State.REFUSED: _("Your application was not approved"),
            State.REVIEW: _("An officer will review your application"),
            State.WAITING: _("We need more from you"),
            State.WITHDRAWN: _("You withdrew this application"),
        }[State(self.application.state)]

    @cached_property
    def reasons(self) -> list[Reason]:
        is_refused = self.application.state == State.REFUSED
        return decisions.reasons(self.decision.reasons) if is_refused else []

    @cached_property
    def awaited(self) -> list[Reason]:
        return decisions.reasons(self.decision.awaited) if self.application.is_open else []

    @cached_property
    def request(self) -> str:
        return last_request(self.application)

    @cached_property
    def registration(self) -> Registration | None:
        return _granted.first(self.application)

    @cached_property
    def outlook(self) -> str:
        """What this means for the applicant, and what comes next."""
        application, granted = self.application, self.registration
        if granted and granted.end_date:
            days = {"first": display.day(granted.start_date), "last": display.day(granted.end_date)}
            if granted.end_date < granted.start_date:
                return _("This registration has already ended.")
            return _("It applies to your bills from %(first)s to %(last)s.") % days
        if granted:
            return _("It applies to your bills from %(day)s.") % {
                "day": display.day(granted.start_date)
            }
        if application.is_open:
            return _(
                "We will tell you the decision. If it is approved, it counts from %(day)s."
            ) % {"day": display.day(application.requested_date)}
        if application.state == State.REFUSED:
            return _(
                "You can apply again once this has changed. If you think that the decision or "
                "our records are wrong, you can lodge a grievance."
            )
        return ""


@compiled
def _granted(application: Application) -> QuerySet[Registration]:
    return Registration.objects.filter(application=application).order_by("pk")[:1]


def of_application(application: Application) -> HttpResponse:
    with dialects.of(application.programme.jurisdiction):
        return _of_application(application)


def of_grievance(grievance: Grievance) -> HttpResponse:
    with dialects.of(grievance.programme.jurisdiction):
        return _of_grievance(grievance)


def last_request(case: Application | Grievance) -> str:
    """What staff have asked for, while it is unanswered."""
    if case.state != State.WAITING:
        return ""
    asked = case.messages.filter(is_request=True).order_by("pk").last()
    return asked.text if asked else ""


@verifying.finder
def confirm(reference: str) -> verifying.Confirmed | None:
    """Not even the programme is named, since that can tell of a person's means."""
    reference = as_reference(reference)
    for model in (Application, Grievance):
        if case := model.objects.filter(reference=reference).first():
            jurisdiction = case.programme.jurisdiction
            with dialects.of(jurisdiction):
                state = getattr(case, "verdict", "") and case.get_verdict_display()  # type: ignore[union-attr]
                facts = [
                    (_("Issued by"), offices.letterhead(jurisdiction)["name"]),
                    (_("State"), state or case.get_state_display()),
                    *_days(case),
                ]
                title = f"{capfirst(model._meta.verbose_name)} {case}"
            return verifying.Confirmed(jurisdiction, title, [each for each in facts if each[1]])
    return None


def _of_application(application: Application) -> HttpResponse:
    answer = Answer(application)
    listed = answer.reasons or answer.awaited
    sections = [
        {
            "heading": _("Requirements that are not met")
            if answer.reasons
            else _("What is still to be checked"),
            "points": [{"text": each.text, "source": each.source} for each in listed],
        },
        {"heading": _("The officer's reasons"), "text": answer.decision.explanation},
        {"heading": _("What we need"), "text": answer.request},
        {"heading": _("What happens next"), "text": answer.outlook},
    ]
    left, rulebook_id = application.replaces, answer.decision.rulebook_id
    rulebook = rulebooks.current().published.get(rulebook_id) if rulebook_id else None
    moved_from = left.account if left and left.account_id != application.account_id else None
    facts = [
        (_("In place of"), display.left_to_right(moved_from.number) if moved_from else ""),
        (_("Legal basis"), str(rulebook.article) if rulebook else ""),
    ]
    return _letter(application, answer.heading, sections, *facts)


def grievance_heading(grievance: Grievance) -> str:
    return {
        "": _("We have your grievance"),
        Grievance.Verdict.UPHELD: _("Your grievance is upheld"),
        Grievance.Verdict.DISMISSED: _("Your grievance was dismissed"),
    }[grievance.verdict]


def _of_grievance(grievance: Grievance) -> HttpResponse:
    outlook = _("The chairman's decision is final.")
    if grievance.is_open:
        outlook = _("We aim to answer by %(day)s.") % {"day": display.day(grievance.due_date)}
    sections = [
        {"heading": _("What you told us"), "text": grievance.text},
        {"heading": _("The chairman's reasons"), "text": grievance.verdict_text},
        {"heading": _("The remedy"), "text": remedies.worded(grievance)},
        {"heading": _("What we need"), "text": last_request(grievance)},
        {"heading": _("What happens next"), "text": outlook},
    ]
    return _letter(grievance, grievance_heading(grievance), sections)


def _days(case: Application | Grievance) -> list[tuple[str, str]]:
    def day(moment: datetime | None) -> str:
        return display.day(local_date(moment, case.programme.jurisdiction)) if moment else ""

    return [(_("Received"), day(case.submitted_at)), (_("Decided"), day(case.decided_at))]


def _letter(
    case: Application | Grievance, title: str, sections: list[Any], *more: tuple[str, str]
) -> HttpResponse:
    jurisdiction = case.programme.jurisdiction
    if case.decided_at and (office := offices.current().get(jurisdiction.pk)):
        sections = [*sections, {"heading": _("How to appeal"), "text": office.appeal}]
    facts = [
        (_("Reference"), display.left_to_right(case.reference)),
        (_("Name"), case.person.name),
        (_("Account"), display.left_to_right(case.account.number) if case.account else ""),
        *more,
        *_days(case),
    ]
    data = {
        "title": title,
        "subtitle": case.programme.name,
        "stamp": verifying.stamp(case.reference),
        "footer": _("Quote the reference whenever you contact us."),
        "facts": [each for each in facts if each[1]],
        "sections": [each for each in sections if each.get("text") or each.get("points")],
    }
    return pdf.response(
        "subsidies/applications/letter.typ",
        data,
        filename=f"{case.reference}.pdf",
        jurisdiction=jurisdiction,
    )
