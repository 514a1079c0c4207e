"""Grievances: lodged by anyone, weighed by the committee, and settled by the chairman."""

import uuid
from datetime import date, datetime, timedelta

from django.db import transaction
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from billing.accounts import eligibility
from billing.models import Account, Person
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.models import User
from subsidies.applications import decisions
from subsidies.assessment.assessing import Claim
from subsidies.assessment.days import local_date
from subsidies.messages import notices
from subsidies.models import Application, Grievance
from subsidies.registrations import grants
from subsidies.registrations.authority import require_regulator
from tariffs.conditions.conditions import Outcome
from tariffs.engine.periods import DAY
from tariffs.models import Programme

State, Verdict = Grievance.State, Grievance.Verdict
_BEYOND_WAIVER = (eligibility.CLOSED, eligibility.TAKEN)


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
    Person.objects.select_for_update(no_key=True).get(pk=person.pk)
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
        language=(not actor and get_language()) or notices.language_of(person),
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
    _take(grievance, State.COMMITTEE)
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
def decide(
    grievance: Grievance,
    *,
    verdict: str,
    text: str,
    actor: User | None,
    now: datetime,
    granted_date: date | None = None,
    account: Account | None = None,
) -> None:
    """Final. With `granted_date` it grants the programme from that day, whatever its conditions
    say, on the grievance's account or else on `account`. `backdating` then corrects the bills."""
    require_regulator(actor, "subsidies.decide_grievance", grievance)
    person, account = grievance.person, grievance.account or account
    if granted_date and verdict != Verdict.UPHELD:
        raise Refused(_("Only a grievance that is upheld can grant an entitlement."))
    if granted_date and not account:
        raise Refused(_("Name the account that is to have the entitlement."))
    if account:
        grants.lock(person, account, now=now)
    _take(grievance, State.CHAIRMAN)
    if granted_date and account:
        granted_date = _grant(grievance, account, granted_date, text, actor, now)
    grievance.state, grievance.verdict, grievance.verdict_text = (
        State.DECIDED,
        Verdict(verdict),
        text,
    )
    grievance.account, grievance.granted_date = account, granted_date
    grievance.decided_at, grievance.decided_by = now, actor
    grievance.save()
    _tell(grievance, now)
    audit.record(
        "subsidies.grievance.decided",
        actor=actor,
        subject=grievance,
        after={"verdict": verdict, "granted_date": granted_date},
        reason=text,
    )


def _take(grievance: Grievance, state: Grievance.State) -> None:
    grievance.refresh_from_db(from_queryset=Grievance.objects.select_for_update(no_key=True))
    if grievance.state != state:
        raise Refused(_("This cannot be done to the record as it now stands."))


def _grant(
    grievance: Grievance, account: Account, day: date, text: str, actor: User | None, now: datetime
) -> date:
    programme, person = grievance.programme, grievance.person
    today = local_date(now, programme.jurisdiction)
    if day > today:
        raise Refused(_("The first day cannot be in the future."))
    first, until = _first_gap(grievance, account, day)
    claim = Claim(programme, person, account, first, today, until=until)
    pending = person.applications.filter(programme=programme, account=account, decided_at=None)
    application = pending.select_for_update(no_key=True).first()
    # A move that is granted after all is still a move, not a second meter.
    if (asked := application or grievance.application) and until is None:
        claim.replaces = asked.replaces
    found = claim.assess()
    if barred := [each.text for each in found.reasons if each.code in _BEYOND_WAIVER]:
        raise Refused(
            _("This cannot be approved, since a requirement is not met.") + f" {' '.join(barred)}"
        )
    application = application or Application.objects.create(
        programme=programme,
        person=person,
        account=account,
        replaces=claim.replaces,
        channel=Application.Channel.GRIEVANCE,
        requested_date=first,
        state=Application.State.REVIEW,
        language=grievance.language,
        submitted_at=now,
        submitted_by=actor,
    )
    decisions.record(
        application, claim, found, outcome=Outcome.ELIGIBLE, by=actor, now=now, explanation=text
    )
    return first


def _first_gap(grievance: Grievance, account: Account, day: date) -> tuple[date, date | None]:
    """The first and last of the days, from `day`, on which the person lacks the entitlement."""
    held = grievance.person.registrations.lasting(day).filter(
        account=account, programme__entitlement=grievance.programme.entitlement_id
    )
    for each in held.order_by("start_date"):
        if each.start_date > day:
            return day, each.start_date - DAY
        if each.end_date is None:
            raise Refused(_("This meter is already registered for this person."))
        day = each.end_date + DAY
    return day, None


def _tell(grievance: Grievance, now: datetime) -> None:
    def news() -> str:
        return {
            "": _("We have your grievance %(reference)s, and aim to answer it by %(day)s."),
            Verdict.UPHELD: _("Your grievance %(reference)s is upheld."),
            Verdict.DISMISSED: _("Your grievance %(reference)s was dismissed. Sign in to see why."),
        }[grievance.verdict] % {
            "reference": display.left_to_right(grievance.reference),
            "day": display.day(grievance.due_date),
        }

    notices.tell(grievance.person, news, language=grievance.language, now=now)
