"""All that has happened on a case, in order, for the applicant and for staff."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from regulator.core.db.queries import compiled
from regulator.core.models import User
from subsidies.applications import decisions
from subsidies.assessment.days import local_date
from subsidies.models import Application, Document, FactDispute, Grievance
from subsidies.portal import questions
from tariffs.conditions.conditions import Outcome


@dataclass
class Entry:
    at: datetime
    title: str
    text: str = ""
    author: User | None = None
    document: Document | None = None
    day: date | None = None
    is_private: bool = False


def of(case: Application | Grievance) -> list[Entry]:
    """Newest first. Only staff's pages name the `author`."""
    own = _of_application(case) if isinstance(case, Application) else _of_grievance(case)
    entries = [Entry(case.submitted_at, _("Received"), author=case.submitted_by), *own]
    for message in case.messages.prefetch_related("author"):
        title = _("More information was asked for") if message.is_request else _("Message")
        entries.append(Entry(message.sent_at, title, message.text, message.author))
    entries += [
        Entry(each.sent_at, _("Document"), author=each.author, document=each)
        for each in case.documents.prefetch_related("author")
    ]
    for each in entries:
        each.day = local_date(each.at, case.programme.jurisdiction)
    return sorted(entries, key=lambda each: each.at)[::-1]


def _of_application(application: Application) -> Iterator[Entry]:
    titles = {Outcome.ELIGIBLE: _("Approved"), Outcome.INELIGIBLE: _("Not approved")}
    for each in decisions.of(application):
        if title := titles.get(Outcome(each.outcome)):
            yield Entry(each.decided_at, title, author=each.decided_by)
    for dispute in _disputes(application):
        fact = {"fact": questions.label_of(dispute.fact)}
        title = _("A correction was asked for: %(fact)s") % fact
        yield Entry(dispute.sent_at, title, dispute.text, is_private=True)
        if dispute.resolved_at:
            title = f"{dispute.get_outcome_display()}: {fact['fact']}"
            yield Entry(
                dispute.resolved_at, title, dispute.answer, dispute.resolved_by, is_private=True
            )
    if application.state == Application.State.WITHDRAWN and application.decided_at:
        yield Entry(application.decided_at, _("Withdrawn"))


def _of_grievance(grievance: Grievance) -> Iterator[Entry]:
    if grievance.recommended_at:
        title = _("The committee gave its recommendation")
        yield Entry(grievance.recommended_at, title, author=grievance.recommended_by)
    if grievance.decided_at:
        yield Entry(grievance.decided_at, _("The chairman decided"), author=grievance.decided_by)
    if (remedy := getattr(grievance, "remedy", None)) and remedy.given_at != grievance.decided_at:
        yield Entry(remedy.given_at, _("The remedy"), author=remedy.given_by)


@compiled
def _disputes(application: Application) -> QuerySet[FactDispute]:
    return FactDispute.objects.filter(application=application)
