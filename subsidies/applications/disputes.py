"""An applicant asks for a fact to be corrected, and an officer answers."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from billing.accounts import facts, hooks
from billing.models import Person
from regulator.core.audit import audit
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.models import User
from subsidies.applications import applications, decisions
from subsidies.messages import notices, uploads
from subsidies.models import Application, FactDispute
from subsidies.registrations import grants
from subsidies.registrations.authority import require_regulator
from tariffs.models.facts import PERSON_FACTS, Value
from tariffs.models.recorded import as_text

Outcome = FactDispute.Outcome


def open_dispute(
    application: Application,
    *,
    fact: str,
    text: str,
    now: datetime,
    files: Sequence["File[Any]"] = (),
) -> FactDispute:
    """The caller has made sure that the applicant is asking. The same form twice asks once."""
    documents = [uploads.prepared(each) for each in files]
    with transaction.atomic():
        Application.objects.select_for_update(no_key=True).get(pk=application.pk)
        if fact not in decisions.of(application)[-1].facts:
            raise Refused(_("The decision did not use this fact."))
        if earlier := application.disputes.filter(fact=fact, resolved_at=None).first():
            if earlier.text == text:
                return earlier
            raise Refused(_("You have already asked about this fact. We will answer soon."))
        dispute = application.disputes.create(fact=fact, text=text, sent_at=now)
        uploads.store(application, documents, actor=None, now=now)
        after = {"dispute": dispute.pk, "fact": fact}
        audit.record(
            "subsidies.fact.disputed", actor=audit.APPLICANT, subject=application, after=after
        )
    return dispute


def is_kept_here(dispute: FactDispute) -> bool:
    """A person's own fact is corrected with the answer. A meter's is its supplier's to correct."""
    return dispute.fact in (*PERSON_FACTS, *facts.defined_for(dispute.application.person))


@transaction.atomic
def correct(
    dispute: FactDispute,
    *,
    actor: User | None,
    now: datetime,
    text: str,
    value: Value | None = None,
) -> Application | None:
    """A refused application is decided again from its own day, and the new one is returned."""
    application = _take(dispute, actor, now)
    person = application.person
    if dispute.fact in facts.defined_for(person) and value is not None:
        day, said = decisions.claim_of(application, now=now).day, as_text(value)
        facts.record(
            person, code=dispute.fact, value=said, start_date=day, actor=actor, reason=text
        )
        hooks.after_people.announce(person)
    elif is_kept_here(dispute) and value is not None:
        _set(application.person, dispute.fact, value, actor=actor, reason=text)
    claim, last = decisions.claim_of(application, now=now), decisions.of(application)[-1]
    if decisions.stored_facts(claim).get(dispute.fact) == last.facts.get(dispute.fact):
        raise Refused(_("The record still says the same. Correct it first."))
    _resolve(dispute, Outcome.CORRECTED, text, actor, now)
    is_held = applications.registered(claim.programme, claim.person, claim.account, day=claim.day)
    if application.state != Application.State.REFUSED or is_held not in (None, claim.replaces):
        return None
    return applications.submit(
        claim.programme,
        person=claim.person,
        account=claim.account,
        replaces=claim.replaces if claim.replaces and claim.replaces.lasts(claim.day) else None,
        channel=Application.Channel.CLERK,
        requested_date=claim.day,
        actor=actor,
        now=now,
    )


@transaction.atomic
def keep(dispute: FactDispute, *, actor: User | None, now: datetime, text: str) -> None:
    _take(dispute, actor, now)
    _resolve(dispute, Outcome.KEPT, text, actor, now)


def _take(dispute: FactDispute, actor: User | None, now: datetime) -> Application:
    require_regulator(actor, "subsidies.decide_application", dispute)
    application = dispute.application
    grants.lock(application.person, application.account, now=now)
    if not FactDispute.objects.filter(pk=dispute.pk, resolved_at=None).exists():
        raise Refused(_("This has already been dealt with."))
    return application


def _set(person: Person, fact: str, value: Value, *, actor: User | None, reason: str) -> None:
    before = {fact: getattr(person, fact)}
    try:
        setattr(person, fact, getattr(Person, fact).field.clean(value, person))
    except ValidationError as error:
        raise Refused(" ".join(error.messages)) from error
    person.save(update_fields=[fact])
    hooks.after_people.announce(person)
    audit.record(
        "billing.person.changed",
        actor=actor,
        subject=person,
        before=before,
        after={fact: value},
        reason=reason,
    )


def _resolve(
    dispute: FactDispute, outcome: Outcome, text: str, actor: User | None, now: datetime
) -> None:
    dispute.outcome, dispute.answer = outcome, text
    dispute.resolved_at, dispute.resolved_by = now, actor
    dispute.save()
    application = dispute.application

    def news() -> str:
        return _(
            "We have answered your request to correct a fact in %(reference)s. Sign in to read it."
        ) % {"reference": display.left_to_right(application.reference)}

    notices.tell(application.person, news, language=application.language, now=now)
    after = {"dispute": dispute.pk, "outcome": outcome}
    audit.record(
        "subsidies.fact.settled", actor=actor, subject=application, after=after, reason=text
    )
