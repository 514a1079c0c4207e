"""What all writes to the ledger share: the lock, the checks, the audit entry and the undoing."""

from datetime import date, datetime
from typing import TypeVar
from zoneinfo import ZoneInfo

from django.db import models, transaction
from django.utils.translation import gettext as _

from billing.accounts import holders
from billing.accounts.accounts import lock_account
from billing.models import Account, Adjustment, Controls, OneOffCharge, Payment
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction, User

# Far above any real amount, and low enough that sums stay within 64 bits.
LARGEST_AMOUNT = 10**15
EARLIEST_DATE = date(1900, 1, 1)

Row = TypeVar("Row", bound=models.Model)
Entry = TypeVar("Entry", Payment, OneOffCharge, Adjustment)
_DAYS = {Payment: "paid_date", OneOffCharge: "charged_date", Adjustment: "adjusted_date"}


class NeedsApproval(Refused):
    """One person may not do this alone."""


def local_date(moment: datetime, jurisdiction: Jurisdiction) -> date:
    return moment.astimezone(ZoneInfo(jurisdiction.time_zone)).date()


def lock(account: Account) -> None:
    """Hold off other writers to this account's ledger until the transaction ends."""
    lock_account(account.pk)


def holder_key(account: Account, holder: int | None, *, day: date) -> int:
    """The holder named, who must be one of the account's, or else the holder on that day."""
    if holder is None:
        return holders.on(account, day)
    if all(stay.holder != holder for stay in holders.stays(account)):
        raise Refused(_("That person has never held this account."))
    return holder


def check_amount(amount: int) -> None:
    if amount <= 0:
        raise Refused(_("The amount must be more than zero."))
    if amount >= LARGEST_AMOUNT:
        raise Refused(_("The amount is implausibly large."))


def check_date(day: date, *, jurisdiction: Jurisdiction, now: datetime) -> None:
    if day < EARLIEST_DATE:
        raise Refused(_("%(day)s is not a plausible date.") % {"day": display.day(day)})
    if day > local_date(now, jurisdiction):
        raise Refused(_("%(day)s is in the future.") % {"day": display.day(day)})


def save(row: Row, action: str, *, actor: User | None, now: datetime, reason: str = "") -> Row:
    row.recorded_at, row.recorded_by = now, actor  # type: ignore[attr-defined]
    for field in row._meta.concrete_fields:
        if field.max_length and len(getattr(row, field.attname)) > field.max_length:
            raise Refused(
                _("The %(field)s is longer than %(limit)s characters.")
                % {"field": field.verbose_name, "limit": field.max_length}
            )
    row.save(force_insert=True)
    audit.record(action, actor=actor, subject=row, after=audit.snapshot(row), reason=reason)
    return row


@transaction.atomic
def reverse(entry: Entry, *, reason: str, actor: User | None, now: datetime) -> Entry:
    """Cancel a payment or a charge by a linked negative. It then counts as never made.

    Raises NeedsApproval above the jurisdiction's limit: `money_back.reverse` asks for that.
    """
    access.require(actor, f"billing.add_{entry._meta.model_name}", entry)
    controls = Controls.of(entry.account.licensee.jurisdiction)
    if isinstance(entry, Adjustment) or controls.is_above_limit(entry.amount):
        raise NeedsApproval(_("This needs the approval of a second person."))
    return negate(entry, reason=reason, actor=actor, now=now)


def check_stands(entry: Entry) -> None:
    if entry.reverses_id or type(entry).objects.filter(reverses=entry.pk).exists():
        raise Refused(_("This entry is a reversal, or has already been reversed."))


def negate(entry: Entry, *, reason: str, actor: User | None, now: datetime) -> Entry:
    """`reverse`, for a caller that has made its own checks and is in a transaction."""
    lock(entry.account)
    check_stands(entry)
    if not reason.strip():
        raise Refused(_("Give the reason for the reversal."))
    reversal = type(entry).objects.get(pk=entry.pk)
    reversal.pk, reversal.reverses, reversal.amount = None, entry, -entry.amount
    reversal.note = reason.strip()
    day = _DAYS[type(entry)]
    today = local_date(now, entry.account.licensee.jurisdiction)
    setattr(reversal, day, max(today, getattr(entry, day)))
    action = f"billing.{entry._meta.model_name}.reversed"
    return save(reversal, action, actor=actor, now=now, reason=reason)
