"""Ending a registration, by the beneficiary's choice or the regulator's. Debt never prevents it."""

from datetime import date, datetime

from django.db import transaction
from django.utils.translation import gettext as _

from billing.accounts.accounts import lock_accounts
from regulator.core.audit import audit
from regulator.core.display import dialects, display
from regulator.core.errors import Refused
from regulator.core.models import User
from subsidies.assessment.days import local_date
from subsidies.messages import notices
from subsidies.models import Lapse, Registration
from subsidies.registrations import grants, rechecks
from subsidies.registrations.authority import require_regulator
from tariffs.engine.periods import DAY

Ending = Registration.Ending


@transaction.atomic
def cancel(registration: Registration, *, now: datetime, actor: User | None = None) -> None:
    """From today, which leaves today free for another meter. `actor` is a clerk, if one did it."""
    if actor:
        require_regulator(actor, "subsidies.manage_registration", registration)
    today = _take(registration, now)
    if registration.lasts(today):
        _end(registration, today - DAY, Ending.CANCELLED, actor, now, "")


@transaction.atomic
def revoke(
    registration: Registration,
    *,
    actor: User | None,
    now: datetime,
    reason: str,
    last_date: date | None = None,
) -> None:
    """The beneficiary is told, and may lodge a grievance.

    One that ended by itself can be ended earlier while its past is before an officer.
    """
    require_regulator(actor, "subsidies.manage_registration", registration)
    today = _take(registration, now)
    last_date = last_date or today - DAY
    has_lapsed = registration.lapses.filter(resolved_at=None).exists()
    if has_lapsed and registration.ending and registration.end_date:
        if last_date >= registration.end_date:
            text = _("It has already ended. Give an earlier last day, or keep it as it is.")
            raise Refused(text)
    elif not registration.lasts(today) or registration.ending:
        raise Refused(_("This registration has already ended."))
    if last_date > today:
        raise Refused(_("The last day cannot be in the future."))
    _end(
        registration, last_date, Ending.LAPSED if has_lapsed else Ending.REVOKED, actor, now, reason
    )


@transaction.atomic
def keep(lapse: Lapse, *, actor: User | None, now: datetime, reason: str) -> None:
    """The same failures will not be raised again."""
    require_regulator(actor, "subsidies.manage_registration", lapse)
    still_open = Lapse.objects.filter(pk=lapse.pk, resolved_at=None)
    if not still_open.update(resolution=Lapse.Resolution.KEPT, resolved_at=now, resolved_by=actor):
        raise Refused(_("This has already been dealt with."))
    audit.record(
        "subsidies.registration.kept",
        actor=actor,
        subject=lapse.registration,
        after={"despite": lapse.reasons},
        reason=reason,
    )


def displace(
    registration: Registration, *, last_date: date, actor: User | None, now: datetime
) -> None:
    """For a remedy that the chairman gives someone else. The caller has locked the account."""
    language = notices.language_of(registration.person) if registration.person else ""
    with dialects.of(registration.programme.jurisdiction, language):
        reason = _("The chairman upheld a grievance about who may register this meter.")
    _end(registration, last_date, Ending.REVOKED, actor, now, reason)


def _take(registration: Registration, now: datetime) -> date:
    if registration.person:
        grants.lock(registration.person, registration.account, now=now)
    else:
        lock_accounts([registration.account_id])
    registration.refresh_from_db()
    return local_date(now, registration.programme.jurisdiction)


def _end(
    registration: Registration,
    last_date: date,
    ending: Ending,
    actor: User | None,
    now: datetime,
    reason: str,
) -> None:
    def news() -> str:
        told = _("Your registration for %(programme)s on account %(account)s has ended.") % {
            "programme": registration.programme,
            "account": display.left_to_right(registration.account.number),
        }
        return f"{told} " + _("Sign in to see why.") if reason else told

    if registration.person:
        notices.tell(registration.person, news, now=now)
    by = actor or (audit.APPLICANT if ending == Ending.CANCELLED else None)
    grants.end(registration, last_date=last_date, ending=ending, actor=by, now=now, reason=reason)
    # Another entitlement on the account may have rested on this one.
    others = Registration.objects.filter(account=registration.account_id)
    rechecks.recheck(others, registration.programme.jurisdiction, actor=actor, now=now)
