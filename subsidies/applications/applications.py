"""Applying for a programme. The rules decide at once, unless an officer must."""

import uuid
from datetime import date, datetime

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from billing.accounts import facts, unpriced
from billing.accounts.eligibility import Assessment
from billing.models import Account, Person
from regulator.core.audit import audit
from regulator.core.db.queries import compiled
from regulator.core.display import dialects
from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction, User
from subsidies.applications import decisions
from subsidies.assessment import assessing
from subsidies.assessment.assessing import Claim
from subsidies.assessment.days import local_date
from subsidies.messages import notices
from subsidies.models import Application, Message, Purpose, Registration
from subsidies.models.base import review_due
from subsidies.registrations import grants
from tariffs.conditions import rulebooks
from tariffs.conditions.conditions import Outcome
from tariffs.models import Programme

Channel, State = Application.Channel, Application.State


def on_offer(
    jurisdiction: Jurisdiction, *, today: date, books: rulebooks.Rulebooks | None = None
) -> list[Programme]:
    """The programmes for which people can apply that day."""
    books = books or rulebooks.current()
    return [
        each
        for each in books.programmes.values()
        if (each.jurisdiction, each.route) == (jurisdiction, Programme.Route.APPLICATION)
        and books.on(each, today)
    ]


@transaction.atomic
def submit(
    programme: Programme,
    *,
    person: Person,
    account: Account,
    now: datetime,
    token: uuid.UUID | None = None,
    replaces: Registration | None = None,
    channel: Application.Channel = Channel.ONLINE,
    requested_date: date | None = None,
    actor: User | None = None,
    note: str = "",
    purpose: Purpose | None = None,
    has_new_attestation: bool = False,
) -> Application:
    """Open and answer an application, or return the one that this repeats.

    The caller has made sure who the person is, and that the meter is theirs to name. `replaces`
    ends only if the new meter is granted.
    """
    grants.lock(person, account, now=now)
    if {person.jurisdiction_id, account.licensee.jurisdiction_id} != {programme.jurisdiction_id}:
        raise Refused(_("%(name)s belongs to another jurisdiction.") % {"name": programme})
    today = local_date(now, programme.jurisdiction)
    day = requested_date or today
    if day > today:
        raise Refused(_("The day of the request cannot be in the future."))
    token = token or uuid.uuid4()
    if repeated := _repeated(person, token, programme, account):
        return next((each for each in repeated if each.token == token), repeated[0])
    if held := registered(programme, person, account, day=day):
        if is_replaceable(held, today) and replaces is None:
            replaces = held
        elif held.application and held.programme == programme and held.lasts(today):
            return held.application
        else:
            raise Refused(_("This meter is already registered for this person."))
    elif replaces:
        replaces = _still_theirs(replaces, programme, person, day=day)
    claim = Claim(
        programme, person, account, day, today, replaces, has_new_attestation=has_new_attestation
    )
    found = claim.assess()
    is_online = channel == Channel.ONLINE
    # Even a refusal at once would be the distributor's deciding, and would tell it private facts.
    outcome = Outcome.REVIEW if channel == Channel.DISTRIBUTOR else found.outcome
    if outcome == Outcome.ELIGIBLE and unpriced.warning(programme.entitlement, account, day=day):
        # Granted at once, it would stop the account's bills with nobody told.
        outcome = Outcome.REVIEW
    application = Application.objects.create(
        token=token,
        programme=programme,
        person=person,
        account=account,
        replaces=replaces,
        channel=channel,
        distributor=account.licensee if channel == Channel.DISTRIBUTOR else None,
        requested_date=day,
        state=State.WAITING if is_online and needs_documents(found) else State.REVIEW,
        due_date=review_due(now, programme.jurisdiction) if outcome == Outcome.REVIEW else None,
        has_new_attestation=has_new_attestation,
        language=dialects.language() if is_online else notices.language_of(person),
        submitted_at=now,
        submitted_by=actor,
    )
    if note:
        Message.objects.create(application=application, text=note, author=actor, sent_at=now)
    if purpose:
        purpose.application = application
        purpose.save()
    decisions.record(application, claim, found, outcome=outcome, by=None, now=now)
    return application


def registered(
    programme: Programme, person: Person, account: Account, *, day: date
) -> Registration | None:
    """What gives the person the programme's entitlement on this meter, that day or later."""
    theirs = assessing.registrations_of(person, programme.entitlement_id)
    here = [each for each in theirs if each.account_id == account.pk and each.lasts(day)]
    return here[-1] if here else None


def is_replaceable(registration: Registration, today: date) -> bool:
    """Whether its beneficiary may apply for the same meter: to choose it, or to renew."""
    return registration.source == Registration.Source.DEFAULT or registration.is_renewable(today)


def asks_purpose(programme: Programme, *, day: date) -> bool:
    """Whether it is for a meter away from home, so that an officer must know who lives there."""
    rules = rulebooks.current().on(programme, day)
    return rules is not None and "other_governorate" in rules.facts


def is_denied_attestation(programme: Programme, person: Person) -> bool:
    code = programme.attested_fact
    return bool(code) and facts.attested(person, code, programme.jurisdiction.today()) is False


def needs_documents(found: Assessment) -> bool:
    is_unattested = found.programme.attested_fact in found.missing
    return found.outcome == Outcome.REVIEW and (is_unattested or bool(found.judgement.documents))


def places_to_give_up(claim: Claim) -> list[Registration]:
    """The person's registrations, if too many meters is all that stands in the claim's way."""
    theirs = claim.places
    if not theirs or registered(claim.programme, claim.person, claim.account, day=claim.day):
        return []
    found = claim.assess()
    if found.broken or not found.rules or found.outcome != Outcome.INELIGIBLE:
        return []
    count = found.facts.get("registered_meters")
    if not isinstance(count, int) or not count:
        return []
    if found.rules.judge({**found.facts, "registered_meters": count - 1}).failed:
        return []
    return theirs


@transaction.atomic
def withdraw(application: Application, *, now: datetime) -> None:
    application.refresh_from_db(from_queryset=Application.objects.select_for_update(no_key=True))
    if application.state == State.WITHDRAWN:
        return
    if not application.is_open:
        raise Refused(_("This application has already been decided."))
    application.state, application.decided_at = State.WITHDRAWN, now
    application.save(update_fields=["state", "decided_at"])
    audit.record("subsidies.application.withdrawn", actor=audit.APPLICANT, subject=application)


@compiled
def _repeated(
    person: Person, token: uuid.UUID, programme: Programme, account: Account
) -> QuerySet[Application]:
    is_pending = Q(programme=programme, account=account, decided_at=None)
    return Application.objects.filter(Q(token=token) | is_pending, person=person)


def _still_theirs(
    registration: Registration, programme: Programme, person: Person, *, day: date
) -> Registration:
    theirs = person.registrations.lasting(day).filter(programme=programme)
    if fresh := theirs.filter(pk=registration.pk).first():
        return fresh
    raise Refused(_("The registration that you wanted to move has already ended."))
