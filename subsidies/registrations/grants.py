"""Starting and ending one registration, together with the entitlement that billing reads."""

from datetime import date, datetime
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from billing.accounts import holdings
from billing.accounts.accounts import lock_accounts
from billing.models import Account, Holding, Person
from regulator.core.audit import audit, fingerprints
from regulator.core.db import turns
from regulator.core.db.queries import compiled
from regulator.core.models import User
from subsidies.assessment import assessing
from subsidies.assessment.assessing import Claim
from subsidies.assessment.days import local_date
from subsidies.models import Lapse, Registration
from subsidies.registrations import takeover
from tariffs.conditions import rulebooks
from tariffs.conditions.conditions import Outcome
from tariffs.engine.periods import DAY
from tariffs.models import Programme

Actor = User | str | None


def lock(person: Person, *named: Account, now: datetime) -> None:
    """Take the person and every meter concerned, until the transaction ends, and read them afresh.

    All are taken first, and in one order, so that two applications cannot wait for each other.
    """
    jurisdiction = person.jurisdiction
    turns.take(Person, [person.pk])
    person.refresh_from_db()
    ids = {*(each.pk for each in named), *accounts_of(person)}
    lock_accounts(ids)
    for each in named:
        each.refresh_from_db(from_queryset=Account.objects.select_related("category", "licensee"))
    if not takeover.is_in_step(ids, today=local_date(now, jurisdiction)):
        takeover.reconcile(Account.objects.filter(pk__in=ids), jurisdiction, now=now)


def catch_up(person: Person, *, now: datetime) -> None:
    """Bring their registrations in step with their accounts. Usually that needs no lock."""
    if not takeover.is_in_step(accounts_of(person), today=local_date(now, person.jurisdiction)):
        with transaction.atomic():
            lock(person, now=now)


@compiled
def accounts_of(person: Person) -> QuerySet[Account, int]:
    """The accounts in the person's name, and those on which they have or had an entitlement."""
    return (
        Account.objects.filter(holder=person)
        .values_list("pk", flat=True)
        .union(
            Holding.objects.filter(beneficiary=person).values_list("account_id"),
            Registration.objects.filter(person=person).values_list("account_id"),
        )
    )


def start(claim: Claim, *, actor: Actor, now: datetime, **details: Any) -> Registration:
    """Grant a claim that the caller has locked and assessed. It ends when its programme does."""
    books = rulebooks.current()
    if claim.replaces and claim.replaces.lasts(claim.day):
        ending = Registration.Ending.MOVED
        if claim.replaces.account_id == claim.account.pk:
            expires = claim.replaces.renewal_date
            ending = Registration.Ending.RENEWED if expires else Registration.Ending.CHOSEN
        end(claim.replaces, last_date=claim.day - DAY, ending=ending, actor=actor, now=now)
    for each in _nameless(claim.account, claim.programme.entitlement_id, claim.day):
        end(each, last_date=claim.day - DAY, ending=each.Ending.CHOSEN, actor=actor, now=now)
    ends = filter(None, (claim.until, books.open_span(claim.programme, claim.day)[1]))
    registration = Registration.objects.create(
        programme=claim.programme,
        account=claim.account,
        person=claim.person,
        start_date=claim.day,
        end_date=min(ends, default=None),
        **{"source": Registration.Source.APPLICATION, **details},
    )
    vouch = fingerprints.of_row(registration, is_new=True)
    _hold(registration, actor=actor)
    after = audit.snapshot(registration) | {"facts": None}
    audit.record(
        "subsidies.registration.started",
        actor=actor,
        subject=registration,
        after=after,
        vouches=[vouch],
    )
    if claim.programme.route != Programme.Route.AUTOMATIC:
        _add_automatic(claim, books, actor=actor, now=now)
    return registration


def end(
    registration: Registration,
    *,
    last_date: date,
    ending: Registration.Ending,
    actor: Actor,
    now: datetime,
    reason: str = "",
) -> None:
    """Make `last_date` its last day. The caller has locked its account."""
    before = {"end_date": registration.end_date}
    registration.end_date = max(last_date, registration.start_date - DAY)
    registration.ended_at, registration.ending = now, ending
    registration.explanation = reason
    registration.save(update_fields=["end_date", "ended_at", "ending", "explanation"])
    registration.lapses.filter(resolved_at=None).update(
        resolution=Lapse.Resolution.ENDED,
        resolved_at=now,
        resolved_by=actor if isinstance(actor, User) else None,
    )
    holdings.end(
        registration.account,
        entitlement=registration.programme.entitlement,
        end_date=registration.end_date,
        actor=actor,
        reason=reason,
    )
    successors = registration.account.registrations.lasting(registration.end_date + DAY)
    for later in successors.filter(programme__entitlement=registration.programme.entitlement):
        _hold(later, actor=actor)
    audit.record(
        "subsidies.registration.ended",
        actor=actor,
        subject=registration,
        before=before,
        after={"end_date": registration.end_date, "ending": ending},
        reason=reason,
        vouches=[fingerprints.of_row(registration)],
    )
    if registration.person_id and registration.person_id != registration.account.holder_id:
        _end_automatic(registration, last_date=registration.end_date, actor=actor, now=now)


@compiled
def _nameless(account: Account, entitlement_id: int, day: date) -> QuerySet[Registration]:
    return Registration.objects.lasting(day).filter(
        account=account, person=None, programme__entitlement=entitlement_id
    )


def _hold(registration: Registration, *, actor: Actor) -> None:
    holdings.grant(
        registration.account,
        entitlement=registration.programme.entitlement,
        start_date=registration.start_date,
        end_date=registration.end_date,
        beneficiary=registration.person,
        actor=actor,
    )


def _add_automatic(
    claim: Claim, books: rulebooks.Rulebooks, *, actor: Actor, now: datetime
) -> None:
    """What a person gets without asking follows them to the meter that they register."""
    for programme in books.programmes.values():
        rules = books.on(programme, claim.day)
        if (
            rules is None
            or programme.route != Programme.Route.AUTOMATIC
            or programme.jurisdiction_id != claim.programme.jurisdiction_id
            or not assessing.is_personal(programme, books)
        ):
            continue
        extra = Claim(programme, claim.person, claim.account, claim.day, claim.today)
        extra.until = claim.until
        facts = extra.facts(rules)
        held = holdings.lasting(claim.day).filter(account=claim.account)
        if (
            rules.judge(facts).outcome == Outcome.ELIGIBLE
            and not held.filter(entitlement=programme.entitlement).exists()
        ):
            grounds = {"rulebook": rules.rulebook, "facts": assessing.stored(facts)}
            start(extra, actor=actor, now=now, source=Registration.Source.AUTOMATIC, **grounds)


def _end_automatic(left: Registration, *, last_date: date, actor: Actor, now: datetime) -> None:
    followers = left.account.registrations.lasting(last_date + DAY).filter(
        person=left.person_id, source=Registration.Source.AUTOMATIC
    )
    if each := followers.first():
        end(each, last_date=last_date, ending=Registration.Ending.LAPSED, actor=actor, now=now)
