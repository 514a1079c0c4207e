"""Recording and replacing one reading, under the same rules as an import."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Any

import polars as pl
from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from billing.accounts import hooks
from billing.accounts.accounts import lock_account
from billing.columns.remarks import Remark, Remarks
from billing.metering import following
from billing.models import Account, Reading
from regulator.core.audit import audit
from regulator.core.decimals import plain
from regulator.core.errors import Refused
from regulator.core.models import User
from tariffs.engine.periods import DAY
from tariffs.quotes.frames import measure_names
from tariffs.register import register


@transaction.atomic
def record(
    account: Account,
    *,
    start_date: date | None = None,
    end_date: date,
    quantity: Decimal | None = None,
    measures: Mapping[str, Decimal] | None = None,
    previous: Decimal | None = None,
    current: Decimal | None = None,
    multiplier: Decimal | None = None,
    digits: int | None = None,
    is_estimated: bool = False,
    meter: str = "",
    actor: User | None,
    reason: str = "",
) -> Reading:
    """The reading that stands for these days afterwards.

    Given again, it changes nothing. A lone `current` index follows on from the last, and an actual
    index replaces the estimates before it. Any other overlap is refused: use `replace`.
    """
    law = register.current()
    if unknown := set(measures or ()) - (set(measure_names(law)) - {"quantity"}):
        raise Refused(_("There is no measure “%(name)s”.") % {"name": min(unknown)})
    numbers = {"quantity": quantity, "previous": previous, "current": current}
    numbers |= {"multiplier": multiplier, **(measures or {})}
    row = _row_of(account).with_columns(
        start=pl.lit(start_date, pl.Date),
        meter=pl.lit(meter),
        end=end_date,
        digits=pl.lit(digits, pl.Int64),
        estimated=is_estimated,
        **{name: pl.lit(plain(Decimal(n))) for name, n in numbers.items() if n is not None},
    )
    lock_account(account.pk)
    standing = account.readings.filter(replaced_at=None)
    if meter:
        standing = standing.filter(meter__in=[meter, ""])
    met = standing.filter(start_date__lte=end_date, end_date__gte=start_date or end_date)
    if current is not None and not is_estimated:
        follows = Q(method=Reading.Method.INDEX, end_date__gt=end_date)
        met = met.exclude(Q(is_estimated=True) | Q(method=Reading.Method.SPREAD) | follows)
    clash, remarks = met.order_by("end_date").first(), Remarks()
    counts = following.store(row, register=law, remarks=remarks, replace_overlaps=bool(clash))
    _raise_any(remarks)
    if clash and not counts["unchanged"]:
        raise Refused(
            _("The account already has a reading for %(period)s. Replace it if it is wrong.")
            % {"period": clash}
        )
    reading = standing.filter(end_date=end_date).order_by("pk").last()
    if reading is None:
        raise Refused(_("No earlier index of this meter is known. Give the previous index too."))
    if not counts["unchanged"]:
        after = audit.snapshot(reading)
        audit.record(
            "billing.reading.recorded", actor=actor, subject=reading, after=after, reason=reason
        )
        hooks.after_readings.announce(reading)
    return reading


@transaction.atomic
def replace(reading: Reading, *, actor: User | None, reason: str = "", **given: Any) -> Reading:
    """Takes the keywords of `record`. The dates and the meter stay as they were unless given."""
    lock_account(reading.account_id)
    _set_aside(reading, actor=actor, reason=reason)
    kept: dict[str, Any] = {
        "start_date": reading.start_date,
        "end_date": reading.end_date,
        "meter": reading.meter,
    }
    new = record(reading.account, actor=actor, reason=reason, **kept | given)
    _mend(reading)
    return new


@transaction.atomic
def withdraw(reading: Reading, *, actor: User | None, reason: str = "") -> None:
    """Set a reading aside with none in its place. It is kept, and what rested on its index is
    worked out again."""
    lock_account(reading.account_id)
    _set_aside(reading, actor=actor, reason=reason)
    _mend(reading)


def _set_aside(reading: Reading, *, actor: User | None, reason: str) -> None:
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


def _mend(gone: Reading) -> None:
    near = gone.account.readings.filter(replaced_at=None, end_date__gte=gone.start_date - DAY)
    if near.filter(method__in=[Reading.Method.INDEX, Reading.Method.SPREAD]).exists():
        remarks, account = Remarks(), _row_of(gone.account)
        following.mend(account, since=gone.start_date, register=register.current(), remarks=remarks)
        _raise_any(remarks)


def _raise_any(remarks: Remarks) -> None:
    for refusal in remarks.take().filter(kind=Remark.REFUSAL).iter_rows(named=True):
        raise Refused(f"{refusal['column']}: {refusal['text']}")


def _row_of(account: Account) -> pl.DataFrame:
    jurisdiction = account.licensee.jurisdiction
    return pl.DataFrame(
        {"row": [0], "account_id": [account.pk], "jurisdiction_id": [jurisdiction.pk]}
    ).with_columns(
        connected_date=pl.lit(account.connected_date, pl.Date),
        closed_date=pl.lit(account.closed_date, pl.Date),
        category_id=account.category_id,
        today=jurisdiction.today(),
    )
