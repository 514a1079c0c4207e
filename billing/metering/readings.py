"""Recording and replacing one reading, under the same rules as an import."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Any

import polars as pl
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from billing.accounts import hooks
from billing.accounts.accounts import lock_account
from billing.columns.remarks import Remark, Remarks
from billing.metering import figures, storing
from billing.models import Account, Reading
from regulator.core.audit import audit
from regulator.core.decimals import plain
from regulator.core.errors import Refused
from regulator.core.models import User
from tariffs.quotes.frames import measure_names
from tariffs.register import register


@transaction.atomic
def record(
    account: Account,
    *,
    start_date: date,
    end_date: date,
    quantity: Decimal | None = None,
    measures: Mapping[str, Decimal] | None = None,
    previous: Decimal | None = None,
    current: Decimal | None = None,
    multiplier: Decimal | None = None,
    digits: int | None = None,
    is_estimated: bool = False,
    actor: User | None,
    reason: str = "",
) -> Reading:
    """The reading that stands for these days afterwards.

    Given again, it changes nothing. Any other overlap is refused: use `replace`.
    """
    law = register.current()
    if unknown := set(measures or ()) - (set(measure_names(law)) - {"quantity"}):
        raise Refused(_("There is no measure “%(name)s”.") % {"name": min(unknown)})
    numbers = {"quantity": quantity, "previous": previous, "current": current}
    numbers |= {"multiplier": multiplier, **(measures or {})}
    row = _row_of(account).with_columns(
        start=start_date,
        end=end_date,
        digits=pl.lit(digits, pl.Int64),
        estimated=is_estimated,
        **{name: pl.lit(plain(Decimal(n))) for name, n in numbers.items() if n is not None},
    )
    remarks = Remarks()
    row = figures.checked(row, register=law, remarks=remarks)
    for refusal in remarks.take().filter(kind=Remark.REFUSAL).iter_rows(named=True):
        raise Refused(f"{refusal['column']}: {refusal['text']}")
    lock_account(account.pk)
    standing = account.readings.filter(
        replaced_at=None, start_date__lte=end_date, end_date__gte=start_date
    )
    clash = standing.order_by("end_date").first()
    counts = storing.store(row, remarks=remarks)
    if clash and not counts["unchanged"]:
        raise Refused(
            _("The account already has a reading for %(period)s. Replace it if it is wrong.")
            % {"period": clash}
        )
    reading = standing.get()
    if not clash:
        after = audit.snapshot(reading)
        audit.record(
            "billing.reading.recorded", actor=actor, subject=reading, after=after, reason=reason
        )
        hooks.after_readings.announce(reading)
    return reading


@transaction.atomic
def replace(reading: Reading, *, actor: User | None, reason: str = "", **given: Any) -> Reading:
    """Takes the keywords of `record`. The dates stay as they were unless given."""
    lock_account(reading.account_id)
    withdraw(reading, actor=actor, reason=reason)
    given = {"start_date": reading.start_date, "end_date": reading.end_date, **given}
    return record(reading.account, actor=actor, reason=reason, **given)


@transaction.atomic
def withdraw(reading: Reading, *, actor: User | None, reason: str = "") -> None:
    """Set a reading aside with none in its place. It is kept."""
    stored = Reading.objects.filter(pk=reading.pk)
    if not stored.filter(replaced_at=None).update(replaced_at=timezone.now()):
        raise Refused(_("This reading has already been replaced."))
    audit.record(
        "billing.reading.withdrawn",
        actor=actor,
        subject=reading,
        before=audit.snapshot(reading),
        after=audit.snapshot(stored.get()),
        reason=reason,
    )


def _row_of(account: Account) -> pl.DataFrame:
    jurisdiction = account.licensee.jurisdiction
    return pl.DataFrame(
        {"row": [0], "account_id": [account.pk], "jurisdiction_id": [jurisdiction.pk]}
    ).with_columns(
        connected_date=pl.lit(account.connected_date, pl.Date),
        closed_date=pl.lit(account.closed_date, pl.Date),
        today=jurisdiction.today(),
    )
