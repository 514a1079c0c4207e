"""A licensee proposes a discount for one account, and the regulator decides."""

from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.utils.translation import gettext as _

from billing.accounts import holdings
from billing.ledger import recording
from billing.models import Account, Discount
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.models import User
from tariffs.engine.periods import DAY
from tariffs.models import Entitlement


def kinds() -> QuerySet[Entitlement]:
    """The entitlements that take each holder's own percentage."""
    return Entitlement.objects.exclude(parameter="")


@transaction.atomic
def propose(
    *,
    account: Account,
    entitlement: Entitlement,
    percent: Decimal,
    start_date: date,
    end_date: date | None = None,
    grounds: str,
    actor: User | None,
    now: datetime,
) -> Discount:
    access.require(actor, "billing.add_discount", account)
    if not kinds().filter(pk=entitlement.pk, jurisdiction=account.licensee.jurisdiction).exists():
        raise Refused(
            _("“%(name)s” is not a discount open to this account.") % {"name": entitlement}
        )
    if not 0 < percent <= 100:
        raise Refused(_("The percentage must be above 0 and at most 100."))
    if end_date and end_date < start_date:
        raise Refused(_("The last day is before the first."))
    recording.lock(account)
    if _overlapping(account, entitlement, start_date, end_date).exists():
        raise Refused(
            _("The account already has this discount, approved or proposed, on some of these days.")
        )
    discount = Discount.objects.create(
        account=account,
        entitlement=entitlement,
        percent=percent,
        start_date=start_date,
        end_date=end_date,
        grounds=grounds,
        proposed_at=now,
        proposed_by=actor,
    )
    audit.record(
        "billing.discount.proposed", actor=actor, subject=discount, after=audit.snapshot(discount)
    )
    return discount


@transaction.atomic
def approve(discount: Discount, *, actor: User | None, now: datetime, reason: str = "") -> None:
    """Bills already issued for its days are put right when their months are run again."""
    before = _decide(discount, Discount.State.APPROVED, actor, now, reason)
    holdings.grant(
        discount.account,
        entitlement=discount.entitlement,
        start_date=discount.start_date,
        end_date=discount.end_date,
        value=discount.percent,
        actor=actor,
        reason=reason or discount.grounds,
    )
    _log("billing.discount.approved", discount, before, actor, reason)


@transaction.atomic
def reject(discount: Discount, *, actor: User | None, now: datetime, reason: str) -> None:
    before = _decide(discount, Discount.State.REJECTED, actor, now, reason)
    _log("billing.discount.rejected", discount, before, actor, reason)


@transaction.atomic
def stop(discount: Discount, *, last_date: date, actor: User | None, reason: str) -> None:
    """End an approved discount early. The day before its first takes it away altogether."""
    before = _claim(discount, actor)
    if discount.state != Discount.State.APPROVED or discount.stopped_date:
        raise Refused(_("Only an approved discount can be stopped, and only once."))
    if not discount.start_date - DAY <= last_date < (discount.end_date or date.max):
        raise Refused(
            _("%(day)s is outside the discount's days.") % {"day": display.day(last_date)}
        )
    terms: dict[str, Any] = {"entitlement": discount.entitlement, "actor": actor, "reason": reason}
    holdings.end(discount.account, end_date=last_date, **terms)
    discount.stopped_date = last_date
    discount.save(update_fields=["stopped_date"])
    # Ending a holding ends all that follow it, so discounts approved for later days go back on.
    later = _overlapping(discount.account, discount.entitlement, last_date + DAY, None)
    for other in later.filter(state=Discount.State.APPROVED):
        terms |= {"start_date": other.start_date, "end_date": other.stopped_date or other.end_date}
        holdings.grant(discount.account, value=other.percent, **terms)
    _log("billing.discount.stopped", discount, before, actor, reason)


def _overlapping(
    account: Account, entitlement: Entitlement, first: date, last: date | None
) -> QuerySet[Discount]:
    return account.discounts.exclude(state=Discount.State.REJECTED).filter(
        Q(end_date=None) | Q(end_date__gte=first),
        Q(stopped_date=None) | Q(stopped_date__gte=first) & Q(stopped_date__gte=F("start_date")),
        entitlement=entitlement,
        start_date__lte=last or date.max,
    )


def _claim(discount: Discount, actor: User | None) -> dict[str, Any]:
    access.require(actor, "billing.decide_discount", discount)
    recording.lock(discount.account)
    discount.refresh_from_db()
    return audit.snapshot(discount)


def _decide(
    discount: Discount, state: str, actor: User | None, now: datetime, reason: str
) -> dict[str, Any]:
    before = _claim(discount, actor)
    if discount.state != Discount.State.PROPOSED:
        raise Refused(_("This discount has already been decided."))
    if actor and actor.pk == discount.proposed_by_id:
        raise Refused(_("Someone other than its proposer must decide on a discount."))
    discount.state, discount.reason = state, reason
    discount.decided_at, discount.decided_by = now, actor
    discount.save()
    return before


def _log(
    action: str, discount: Discount, before: dict[str, Any], actor: User | None, reason: str
) -> None:
    after = audit.snapshot(discount)
    audit.record(action, actor=actor, subject=discount, before=before, after=after, reason=reason)
