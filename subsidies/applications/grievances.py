"""Grievances: lodged by anyone, weighed by the committee, and settled by the chairman."""

import uuid
from datetime import date, datetime, timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from billing.models import Account, Person
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.db import turns
from regulator.core.display import dialects, display
from regulator.core.errors import Refused
from regulator.core.models import User
from subsidies.applications import remedies
from subsidies.assessment.days import local_date
from subsidies.messages import notices
from subsidies.models import Application, Grievance, Remedy
from subsidies.registrations import grants
from subsidies.registrations.authority import require_regulator
from tariffs.models import Programme

State, Verdict = Grievance.State, Grievance.Verdict
BEFORE_RECOMMENDATION = (State.COMMITTEE, State.WAITING)


@transaction.atomic
def lodge(
    *,
    person: Person,
    programme: Programme,
    text: str,
    now: datetime,
    application: Application | None = None,
    account: Account | None = None,
    token: uuid.UUID | None = None,
    actor: User | None = None,
) -> Grievance:
    """`actor` is a clerk who takes it down. A form sent twice lodges one grievance."""
    access.require(actor, "subsidies.lodge_grievance", person)
    turns.take(Person, [person.pk])
    if token and (earlier := person.grievances.filter(token=token).first()):
        return earlier
    if person.jurisdiction_id != programme.jurisdiction_id:
        raise Refused(_("%(name)s belongs to another jurisdiction.") % {"name": programme})
    account = application.account if application else account
    if pending := person.grievances.filter(
        programme=programme, account=account, decided_at=None
    ).first():
        raise Refused(
            _("Grievance %(reference)s on this matter is still open. Add to it instead.")
            % {"reference": pending}
        )
    grievance = Grievance.objects.create(
        token=token or uuid.uuid4(),
        person=person,
        programme=programme,
        application=application,
        account=account,
        text=text,
        language=notices.language_of(person) if actor else dialects.language(),
        submitted_at=now,
        submitted_by=actor,
        due_date=local_date(now, programme.jurisdiction) + timedelta(programme.grievance_days),
    )
    _tell(grievance, now)
    audit.record(
        "subsidies.grievance.lodged",
        actor=actor or audit.APPLICANT,
        subject=grievance,
        after={"reference": grievance.reference, "due_date": grievance.due_date},
    )
    return grievance


@transaction.atomic
def recommend(
    grievance: Grievance, *, verdict: str, text: str, actor: User | None, now: datetime
) -> None:
    access.require(actor, "subsidies.recommend_grievance", grievance)
    _take(grievance, *BEFORE_RECOMMENDATION)
    grievance.state, grievance.recommendation = State.CHAIRMAN, Verdict(verdict)
    grievance.recommendation_text = text
    grievance.recommended_at, grievance.recommended_by = now, actor
    grievance.save()
    audit.record(
        "subsidies.grievance.recommended",
        actor=actor,
        subject=grievance,
        after={"recommendation": verdict},
        reason=text,
    )


@transaction.atomic
def ask(grievance: Grievance, *, text: str, actor: User | None, now: datetime) -> None:
    """The committee asks for more. A reply brings it back; it may also recommend without one."""
    access.require(actor, "subsidies.recommend_grievance", grievance)
    _take(grievance, *BEFORE_RECOMMENDATION)
    grievance.messages.create(text=text, is_request=True, author=actor, sent_at=now)
    grievance.state = State.WAITING
    grievance.save(update_fields=["state"])
    _tell(grievance, now)
    audit.record("subsidies.grievance.queried", actor=actor, subject=grievance, reason=text)


@transaction.atomic
def decide(
    grievance: Grievance,
    *,
    verdict: str,
    text: str,
    actor: User | None,
    now: datetime,
    granted_date: date | None = None,
    account: Account | None = None,
    remedy: Remedy | None = None,
) -> None:
    """Final. `remedy` is unsaved, and applies to the grievance's account or else to `account`;
    `granted_date` is short for one that grants. One that is upheld with no remedy stays on the
    chairman's desk until `give_remedy`. `past_bills` then corrects the bills."""
    require_regulator(actor, "subsidies.decide_grievance", grievance)
    if granted_date and not remedy:
        remedy = Remedy(kind=Remedy.Kind.GRANT, first_date=granted_date)
    if remedy and verdict != Verdict.UPHELD:
        raise Refused(_("Only a grievance that is upheld can grant an entitlement."))
    _take_with(grievance, account, State.CHAIRMAN, now)
    if remedy:
        remedies.apply(remedy, grievance, reason=text, actor=actor, now=now)
    grievance.state, grievance.verdict = State.DECIDED, Verdict(verdict)
    grievance.verdict_text, grievance.decided_at, grievance.decided_by = text, now, actor
    grievance.save()
    _tell(grievance, now)
    audit.record(
        "subsidies.grievance.decided",
        actor=actor,
        subject=grievance,
        after={"verdict": verdict, **_remedied(grievance, remedy)},
        reason=text,
    )


@transaction.atomic
def give_remedy(
    grievance: Grievance,
    remedy: Remedy,
    *,
    actor: User | None,
    now: datetime,
    account: Account | None = None,
) -> None:
    """For one that was upheld with none. The verdict and its reasons stay as they are."""
    require_regulator(actor, "subsidies.decide_grievance", grievance)
    _take_with(grievance, account, State.DECIDED, now)
    if not lacking_remedy().filter(pk=grievance.pk).exists():
        raise Refused(_("This cannot be done to the record as it now stands."))
    remedies.apply(remedy, grievance, reason=grievance.verdict_text, actor=actor, now=now)
    grievance.save(update_fields=["account", "granted_date"])
    _tell(grievance, now)
    after = _remedied(grievance, remedy)
    audit.record("subsidies.grievance.remedied", actor=actor, subject=grievance, after=after)


def lacking_remedy() -> QuerySet[Grievance]:
    return Grievance.objects.filter(verdict=Verdict.UPHELD, granted_date=None, remedy=None)


def _remedied(grievance: Grievance, remedy: Remedy | None) -> dict[str, object]:
    return {"remedy": remedy and remedy.kind, "granted_date": grievance.granted_date}


def _take_with(
    grievance: Grievance, account: Account | None, state: Grievance.State, now: datetime
) -> None:
    if account := grievance.account or account:
        grants.lock(grievance.person, account, now=now)
    _take(grievance, state)
    grievance.account = account


def _take(grievance: Grievance, *states: Grievance.State) -> None:
    grievance.refresh_from_db(from_queryset=Grievance.objects.select_for_update(no_key=True))
    if grievance.state not in states:
        raise Refused(_("This cannot be done to the record as it now stands."))


def _tell(grievance: Grievance, now: datetime) -> None:
    def news() -> str:
        texts: dict[str, str] = {
            State.COMMITTEE: _(
                "We have your grievance %(reference)s, and aim to answer it by %(day)s."
            ),
            State.WAITING: _(
                "We need more from you for grievance %(reference)s. Sign in to see what."
            ),
            Verdict.UPHELD: _(
                "Your grievance %(reference)s is upheld. Sign in to see what follows."
            ),
            Verdict.DISMISSED: _("Your grievance %(reference)s was dismissed. Sign in to see why."),
        }
        return texts[grievance.verdict or grievance.state] % {
            "reference": display.left_to_right(grievance.reference),
            "day": display.day(grievance.due_date),
        }

    notices.tell(grievance.person, news, language=grievance.language, now=now)
