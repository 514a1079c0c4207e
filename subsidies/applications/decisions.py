"""Recording the answer to an application, with all that follows from it."""

from collections.abc import Iterable
from datetime import date, datetime
from typing import Any

from django.db.models import QuerySet
from django.utils import translation
from django.utils.translation import gettext as _

from billing.accounts.eligibility import Assessment, Reason
from regulator.core.audit import audit, fingerprints
from regulator.core.db.queries import compiled
from regulator.core.display import display, offices
from regulator.core.models import User
from subsidies.assessment import assessing
from subsidies.assessment.assessing import Claim
from subsidies.assessment.days import local_date
from subsidies.messages import notices
from subsidies.models import Application, Decision, Registration
from subsidies.registrations import grants, rechecks
from tariffs.conditions.conditions import Outcome
from tariffs.models import Condition

State = Application.State


def claim_of(application: Application, *, now: datetime) -> Claim:
    return Claim(
        application.programme,
        application.person,
        application.account,
        day=application.requested_date,
        today=local_date(now, application.programme.jurisdiction),
        replaces=application.replaces,
        has_new_attestation=application.has_new_attestation,
    )


def stored_facts(claim: Claim) -> dict[str, Any]:
    """What a decision would keep of the records as they now are."""
    return assessing.stored(claim.assess().facts)


def record(
    application: Application,
    claim: Claim,
    found: Assessment,
    *,
    outcome: Outcome,
    by: User | None,
    now: datetime,
    explanation: str = "",
    renewal_date: date | None = None,
) -> Decision:
    """The caller holds `grants.lock`. To grant what `found` refuses is to waive its reasons."""
    decision = Decision.objects.create(
        application=application,
        outcome=outcome,
        decided_at=now,
        decided_by=by,
        rulebook=found.rules.rulebook if found.rules else None,
        facts=assessing.stored(found.facts),
        supplied=[name for name in claim.supplied if found.facts.get(name) is not None],
        missing=found.missing,
        reasons=_stored(found.reasons),
        awaited=_stored(found.awaited),
        explanation=explanation,
    )
    vouch = fingerprints.of_row(decision, is_new=True)
    if outcome != Outcome.REVIEW:
        application.state = State.APPROVED if outcome == Outcome.ELIGIBLE else State.REFUSED
        application.decided_at = now
        application.save(update_fields=["state", "decided_at"])
    if application.channel != Application.Channel.GRIEVANCE:
        notices.tell(
            claim.person, lambda: _news(application), language=application.language, now=now
        )
    actor = by or application.submitted_by or audit.APPLICANT
    codes = [each.code for each in found.reasons]
    if outcome == Outcome.ELIGIBLE:
        grants.start(
            claim,
            actor=actor,
            now=now,
            application=application,
            waived=" ".join(codes),
            renewal_date=renewal_date,
        )
        _warn_holder(claim, now=now)
        if claim.replaces:
            left = Registration.objects.filter(account=claim.replaces.account_id)
            rechecks.recheck(left, claim.programme.jurisdiction, actor=by, now=now)
    audit.record(
        "subsidies.application.decided",
        actor=actor,
        subject=application,
        after={"decision": decision.pk, "outcome": outcome, "reasons": codes, "on": claim.day},
        reason=explanation,
        vouches=[vouch],
    )
    return decision


@compiled
def of(application: Application) -> QuerySet[Decision]:
    """Oldest first."""
    return Decision.objects.filter(application=application).order_by("pk")


def reasons(stored: Iterable[dict[str, Any]]) -> list[Reason]:
    """A decision's `reasons` or `awaited`, to be worded for today's reader."""
    stored = list(stored)
    ids = [each["condition"] for each in stored if each["condition"]]
    conditions = Condition.objects.select_related("article__decree", "note").in_bulk(ids)
    return [Reason(each["code"], conditions.get(each["condition"])) for each in stored]


def _stored(found: Iterable[Reason]) -> list[dict[str, Any]]:
    return [
        {"code": each.code, "condition": each.condition and each.condition.pk} for each in found
    ]


def _news(application: Application) -> str:
    """The reasons wait behind the sign-in, since others may read a phone."""
    return {
        State.APPROVED: _("Your application %(reference)s is approved."),
        State.REFUSED: _("Your application %(reference)s was not approved. Sign in to see why."),
        State.REVIEW: _("We have your application %(reference)s. An officer will review it."),
        State.WAITING: _("Your application %(reference)s needs documents. Sign in to send them."),
    }[State(application.state)] % {"reference": display.left_to_right(application.reference)}


def _warn_holder(claim: Claim, *, now: datetime) -> None:
    jurisdiction = claim.programme.jurisdiction

    def warning() -> str:
        return _(
            "Someone else has registered your account %(account)s for a subsidy. "
            "If that is wrong, sign in and lodge a grievance."
        ) % {"account": display.left_to_right(claim.account.number)}

    if claim.account.holder_id != claim.person.pk and claim.account.holder:
        # The language in use is the tenant's, which says nothing of the holder's.
        with translation.override(offices.language(jurisdiction)):
            notices.tell(claim.account.holder, warning, now=now)
