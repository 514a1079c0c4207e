"""What an officer does with an application that the rules could not settle."""

from datetime import date, datetime

from django.db import transaction
from django.utils.translation import gettext as _

from billing.accounts import facts
from billing.models import Person
from regulator.core.audit import audit
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.models import User
from subsidies.applications import applications, decisions
from subsidies.messages import notices
from subsidies.models import Application, Message
from subsidies.registrations import grants, reminders
from subsidies.registrations.authority import require_regulator
from tariffs.conditions import rulebooks
from tariffs.conditions.conditions import Outcome
from tariffs.models.facts import Facts


@transaction.atomic
def approve(
    application: Application,
    *,
    actor: User | None,
    now: datetime,
    explanation: str,
    supplied: Facts | None = None,
    last_date: date | None = None,
) -> None:
    """The officer supplies the unknown facts and vouches for the documents. The conditions still
    bind: only the chairman can set one aside. With `last_date` the approval expires."""
    _take(application, actor, now)
    claim = decisions.claim_of(application, now=now)
    if applications.registered(claim.programme, claim.person, claim.account, day=claim.day) not in (
        None,
        claim.replaces,
    ):
        raise Refused(_("This meter is already registered for this person."))
    if last_date and last_date < claim.day:
        raise Refused(_("The last day is before the first."))
    claim.until = last_date
    unknown = claim.assess().missing
    claim.supplied = {k: v for k, v in (supplied or {}).items() if k in unknown and v is not None}
    found = claim.assess()
    if found.reasons:
        unmet = " ".join(each.text for each in found.reasons)
        raise Refused(_("This cannot be approved, since a requirement is not met.") + f" {unmet}")
    if found.missing:
        names = ", ".join(rulebooks.current().facts.label(name) for name in found.missing)
        raise Refused(_("These facts are still unknown: %(facts)s.") % {"facts": names})
    is_online = application.channel == Application.Channel.ONLINE
    if found.judgement.documents and is_online and not application.documents.exists():
        raise Refused(_("No document has been sent. Ask for one, or add one that you were shown."))
    decisions.record(
        application,
        claim,
        found,
        outcome=Outcome.ELIGIBLE,
        by=actor,
        now=now,
        explanation=explanation,
        renewal_date=reminders.renewal_date(last_date) if last_date else None,
    )
    if claim.supplied.get(claim.programme.attested_fact):
        attest(
            claim.person,
            claim.programme.attested_fact,
            actor=actor,
            reason=application.reference,
            day=claim.day,
        )


@transaction.atomic
def refuse(
    application: Application, *, actor: User | None, now: datetime, explanation: str
) -> None:
    _take(application, actor, now)
    if not explanation.strip():
        raise Refused(_("Give the applicant a reason."))
    claim = decisions.claim_of(application, now=now)
    decisions.record(
        application,
        claim,
        claim.assess(),
        outcome=Outcome.INELIGIBLE,
        by=actor,
        now=now,
        explanation=explanation,
    )


@transaction.atomic
def ask(application: Application, *, actor: User | None, now: datetime, text: str) -> None:
    """Ask the applicant for more. Their reply puts the application back in the queue."""
    _take(application, actor, now)
    Message.objects.create(
        application=application, text=text, is_request=True, author=actor, sent_at=now
    )
    application.state = Application.State.WAITING
    application.save(update_fields=["state"])
    notices.tell(
        application.person,
        lambda: (
            _("We need more from you for application %(reference)s. Sign in to see what.")
            % {"reference": display.left_to_right(application.reference)}
        ),
        language=application.language,
        now=now,
    )
    audit.record("subsidies.application.queried", actor=actor, subject=application, reason=text)


def attest(
    person: Person, fact: str, *, actor: User | None, reason: str, day: date | None = None
) -> None:
    """A fact that staff define is dated: it holds from `day`, or else from today."""
    if fact in facts.defined_for(person):
        today = person.jurisdiction.today()
        if facts.attested(person, fact, day or today) is not True:
            facts.record(
                person, code=fact, value="yes", start_date=day or today, actor=actor, reason=reason
            )
        return
    before = getattr(person, fact)
    if before is not True:
        setattr(person, fact, True)
        person.save(update_fields=[fact])
        audit.record(
            "subsidies.person.attested",
            actor=actor,
            subject=person,
            before={fact: before},
            after={fact: True},
            reason=reason,
        )


def _take(application: Application, actor: User | None, now: datetime) -> None:
    require_regulator(actor, "subsidies.decide_application", application)
    person, account = application.person, application.account
    grants.lock(person, account, now=now)
    application.refresh_from_db(from_queryset=Application.objects.select_for_update(no_key=True))
    if not application.is_open:
        raise Refused(_("This application has already been decided."))
