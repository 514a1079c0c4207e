"""Granting and ending entitlements. Callers decide who may, except that a licensee never does."""

from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from datetime import date
from decimal import Decimal

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from billing.accounts.accounts import lock_account
from billing.models import Account, Holding, Person
from regulator.core.audit import audit
from regulator.core.db.queries import compiled
from regulator.core.errors import Refused
from regulator.core.models import User
from tariffs.engine.periods import DAY
from tariffs.models import Entitlement

# The first day of what has been held for longer than the records go back.
BEGINNING = date(1900, 1, 1)


def held_on(day: date) -> QuerySet[Holding]:
    return lasting(day).filter(start_date__lte=day)


def lasting(day: date) -> QuerySet[Holding]:
    """Those held on that day or later."""
    return Holding.objects.filter(Q(end_date=None) | Q(end_date__gte=day))


def grant(
    account: Account,
    *,
    entitlement: Entitlement,
    start_date: date,
    end_date: date | None = None,
    value: Decimal | None = None,
    beneficiary: Person | None = None,
    actor: User | str | None,
    reason: str = "",
) -> Holding:
    """The holding that covers these days afterwards.

    It joins any that it meets or overlaps on the same terms, and takes its days from one with
    another value or no beneficiary. Days that are another beneficiary's are refused.
    """
    _check(account, entitlement, beneficiary, value)
    if end_date and end_date < start_date:
        raise Refused(_("The last day is before the first."))
    terms = {"value": value, "beneficiary": beneficiary}
    with _audited("billing.holding.granted", account, entitlement, actor, reason) as held:
        alike = [
            each
            for each in held
            if (each.value, each.beneficiary_id) == (value, beneficiary and beneficiary.pk)
            and _touches(each, start_date - DAY, end_date and end_date + DAY)
        ]
        for other in [h for h in held if h not in alike and _touches(h, start_date, end_date)]:
            if other.beneficiary_id and other.beneficiary != beneficiary:
                raise Refused(
                    _("The account already has another beneficiary on some of these days.")
                )
            _take_days(other, start_date, end_date)
        ends = [end_date, *(each.end_date for each in alike)]
        holding = alike[0] if alike else Holding(account=account, entitlement=entitlement, **terms)
        holding.start_date = min([start_date, *(each.start_date for each in alike)])
        holding.end_date = None if None in ends else max(filter(None, ends))
        for joined in alike[1:]:
            joined.delete()
        holding.save()
    return holding


def end(
    account: Account,
    *,
    entitlement: Entitlement,
    end_date: date,
    beneficiary: Person | None = None,
    actor: User | str | None,
    reason: str = "",
) -> None:
    """Make `end_date` the last day held, by anyone or by this beneficiary alone.

    A holding that would have begun later is removed, and remains only in the audit trail.
    """
    with _audited("billing.holding.ended", account, entitlement, actor, reason) as held:
        for holding in held:
            is_theirs = beneficiary is None or holding.beneficiary_id == beneficiary.pk
            if is_theirs and _touches(holding, end_date + DAY, None):
                _take_days(holding, end_date + DAY, None)


def _check(
    account: Account, entitlement: Entitlement, beneficiary: Person | None, value: Decimal | None
) -> None:
    for party in (entitlement, beneficiary):
        if party and party.jurisdiction_id != account.licensee.jurisdiction_id:
            raise Refused(_("%(name)s belongs to another jurisdiction.") % {"name": party})
    if entitlement.parameter and value is None:
        raise Refused(_("%(name)s needs a value.") % {"name": entitlement})
    if value is not None and not entitlement.parameter:
        raise Refused(_("%(name)s takes no value.") % {"name": entitlement})


def _touches(holding: Holding, first: date, last: date | None) -> bool:
    return (holding.end_date or date.max) >= first and holding.start_date <= (last or date.max)


def _take_days(holding: Holding, first: date, last: date | None) -> None:
    remains = []
    if holding.start_date < first:
        remains.append((holding.start_date, first - DAY))
    if last and (holding.end_date or date.max) > last:
        remains.append((last + DAY, holding.end_date))  # type: ignore[arg-type]
    if not remains:
        holding.delete()
    for holding.start_date, holding.end_date in remains:
        holding.save()
        holding.pk = None  # A second remainder is a new row.


@contextmanager
def _audited(
    action: str, account: Account, entitlement: Entitlement, actor: User | str | None, reason: str
) -> Iterator[list[Holding]]:
    """Each holding that the block adds, alters or removes gets an entry."""
    if isinstance(actor, User) and actor.is_licensee:
        raise PermissionDenied
    with transaction.atomic():
        lock_account(account.pk)
        old = {each.pk: each for each in _held(account, entitlement)}
        yield [copy(each) for each in old.values()]
        new = {each.pk: each for each in _held(account, entitlement)}
        for pk, row in sorted((old | new).items()):
            before, after = (
                audit.snapshot(rows[pk]) if pk in rows else None for rows in (old, new)
            )
            if before != after:
                audit.record(
                    action,
                    actor=actor,
                    subject=row,
                    jurisdiction=entitlement.jurisdiction,
                    before=before,
                    after=after,
                    reason=reason,
                )


@compiled
def _held(account: Account, entitlement: Entitlement) -> QuerySet[Holding]:
    return Holding.objects.filter(account=account, entitlement=entitlement).order_by("pk")
