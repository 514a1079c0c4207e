"""Reports on decisions, grievances and registrations."""

from collections.abc import Iterator
from datetime import datetime
from itertools import islice
from typing import Any

import polars as pl
from django.db.models import Prefetch, QuerySet
from django.utils.translation import gettext_lazy as _

from billing.models import Account, Holding, PastStanding, Person
from billing.oversight.reports import base, catalogue
from billing.oversight.reports.base import Chart, Field, Report, code
from billing.sector import figures
from regulator.core.db import paging
from regulator.core.files import Kind
from regulator.core.models import AuditEntry
from subsidies.models import Application, Case, Decision, Grievance, Registration
from subsidies.registrations import rechecks
from tariffs.conditions.conditions import Outcome

_LOT = 2_000
_PROGRAMME = [
    code("programme", _("Programme code"), on_page=False),
    Field("programme_name", _("Programme")),
]
_CASE = [
    code("reference", _("Reference")),
    *_PROGRAMME,
    base.NATIONAL_NUMBER,
    base.ACCOUNT,
    code("licensee", _("Licensee"), on_page=False),
    Field("submitted_at", _("Submitted at"), Kind.DATETIME),
    Field("decided_at", _("Decided at"), Kind.DATETIME, on_page=False),
    Field("days_taken", _("Days taken"), Kind.INTEGER),
    Field("days_waiting", _("Days waiting"), Kind.INTEGER),
    Field("decided_by", _("Decided by"), on_page=False),
]


class _CaseReport(Report):
    model: type[Application | Grievance]

    def source(self) -> QuerySet[Any]:
        cases = self.model.objects.filter(
            self.scope.during("submitted_at"), programme__jurisdiction=self.scope.jurisdiction
        )
        return cases.filter(account__licensee=self.scope.licensee) if self.scope.licensee else cases

    def _lots(self, cases: QuerySet[Any]) -> Iterator[list[Any]]:
        return paging.lots(cases.select_related("programme", "person", "account__licensee"))

    def _common(self, case: Case, account: Account | None) -> dict[str, Any]:
        days = self._days(case.submitted_at, case.decided_at or self.scope.known_at)
        return {
            "reference": case.reference,
            "programme": case.programme.code,
            "programme_name": case.programme.name,
            "national_number": case.person.national_number,
            "account": account and account.number,
            "licensee": account and account.licensee.code,
            "submitted_at": case.submitted_at,
            "decided_at": case.decided_at,
            "days_taken" if case.decided_at else "days_waiting": days,
        }

    def _days(self, start: datetime, end: datetime) -> int:
        """Calendar days, by the jurisdiction's clock."""
        first, last = (moment.astimezone(self.scope.zone).date() for moment in (start, end))
        return (last - first).days


@catalogue.register
class Decisions(_CaseReport):
    name = "decisions"
    title = _("Decisions")
    description = _("Each application made in the period, its answer and reasons, and time taken.")
    permission = "subsidies.view_decision"
    position = 32
    model = Application
    rests_on = [Application, Decision, Account, Person]
    fields = [
        *_CASE,
        Field("channel", _("Way in"), words=dict(Application.Channel.choices), on_page=False),
        Field("state", _("State"), words=dict(Application.State.choices)),
        Field("decision", _("Decision"), words=dict(Outcome.choices), on_page=False),
        Field("reasons", _("Reason codes")),
        Field("explanation", _("Explanation"), on_page=False),
    ]
    charts = [
        Chart(_("Applications by state"), by="state"),
        Chart(_("Applications by programme"), by="programme_name"),
    ]

    def frames(self) -> Iterator[pl.DataFrame]:
        decisions = Decision.objects.select_related("decided_by").defer("facts").order_by("pk")
        for lot in self._lots(self.source().prefetch_related(Prefetch("decisions", decisions))):
            yield base.frame_of([self._record(each) for each in lot], self.fields)

    def _record(self, application: Application) -> dict[str, Any]:
        record = self._common(application, application.account)
        record |= {"channel": application.channel, "state": application.state}
        for latest in list(application.decisions.all())[-1:]:
            record |= {
                "decision": latest.outcome,
                "reasons": " ".join(each["code"] for each in latest.reasons),
                "explanation": latest.explanation,
                "decided_by": latest.decided_by and latest.decided_by.get_username(),
            }
        return record


@catalogue.register
class Grievances(_CaseReport):
    name = "grievances"
    title = _("Grievances")
    description = _("Each grievance lodged in the period, its outcome, and time taken.")
    permission = "subsidies.view_grievance"
    position = 33
    model = Grievance
    rests_on = [Grievance, Account, Person]
    fields = [
        *_CASE,
        Field("state", _("State"), words=dict(Grievance.State.choices)),
        Field("due", _("Answer due by"), Kind.DATE, on_page=False),
        Field("late", _("Late"), Kind.YES_NO, is_summed=True),
        Field(
            "recommendation",
            _("Recommendation"),
            words=dict(Grievance.Verdict.choices),
            on_page=False,
        ),
        Field("verdict", _("Final decision"), words=dict(Grievance.Verdict.choices)),
        Field("granted_from", _("Entitlement granted from"), Kind.DATE, on_page=False),
    ]
    charts = [Chart(_("Grievances by state"), by="state")]

    def frames(self) -> Iterator[pl.DataFrame]:
        for lot in self._lots(self.source().select_related("decided_by")):
            yield base.frame_of([self._record(each) for each in lot], self.fields)

    def _record(self, grievance: Grievance) -> dict[str, Any]:
        until = (grievance.decided_at or self.scope.known_at).astimezone(self.scope.zone)
        return self._common(grievance, grievance.account) | {
            "decided_by": grievance.decided_by and grievance.decided_by.get_username(),
            "state": grievance.state,
            "due": grievance.due_date,
            "late": until.date() > grievance.due_date,
            "recommendation": grievance.recommendation,
            "verdict": grievance.verdict,
            "granted_from": grievance.granted_date,
        }


@catalogue.register
class NoLongerQualifying(Report):
    name = "no-longer-qualifying"
    title = _("Registrations that no longer qualify")
    description = _("Registrations in force whose holder or meter now fails a condition.")
    permission = "subsidies.view_registration"
    position = 51
    is_on_one_day = True
    rests_on = [Registration, Account, PastStanding, Holding, Person]
    fields = [
        base.ACCOUNT,
        base.LICENSEE,
        *_PROGRAMME,
        base.NATIONAL_NUMBER,
        base.START,
        Field("reasons", _("Reason codes"), on_page=False),
        Field("conditions", _("Conditions not met")),
        base.SOURCE,
    ]
    charts = [Chart(_("Registrations by reason"), by="conditions")]

    def source(self) -> QuerySet[Registration]:
        return self.scope.own(Registration.objects.all())

    def frames(self) -> Iterator[pl.DataFrame]:
        failing = rechecks.failing(self.source(), day=self.scope.day, known_at=self.scope.known_at)
        records = (
            {
                "account": registration.account.number,
                "licensee": registration.account.licensee.code,
                "programme": registration.programme.code,
                "programme_name": registration.programme.name,
                "national_number": registration.person and registration.person.national_number,
                "start": registration.start_date,
                "reasons": " ".join(each.code for each in reasons),
                "conditions": " ".join(str(each.text) for each in reasons),
                "source": "; ".join(dict.fromkeys(each.source for each in reasons)),
            }
            for registration, reasons in failing
        )
        while lot := list(islice(records, _LOT)):
            yield base.frame_of(lot, self.fields)


figures.FIGURES += [
    figures.time_taken(name, label, mark=figures.last_ids(AuditEntry))
    for name, label in (
        (Decisions.name, _("Days to decide an application")),
        (Grievances.name, _("Days to answer a grievance")),
    )
]
