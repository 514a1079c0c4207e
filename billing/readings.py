"""Recording and replacing one reading."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from billing.models import Account, Reading
from regulator.core import audit
from regulator.core.errors import Refused
from regulator.core.fields import plain
from regulator.core.models import User


@transaction.atomic
def record(
    account: Account,
    *,
    start_date: date,
    end_date: date,
    quantity: Decimal,
    measures: Mapping[str, Decimal] | None = None,
    is_estimated: bool = False,
    actor: User | None,
    reason: str = "",
) -> Reading:
    if end_date < start_date:
        raise Refused(_("The last day is before the first."))
    if account.readings.filter(
        replaced_at=None, start_date__lte=end_date, end_date__gte=start_date
    ).exists():
        raise Refused(_("The account already has a reading for some of these days."))
    reading = Reading.objects.create(
        account=account,
        start_date=start_date,
        end_date=end_date,
        quantity=quantity,
        measures={k: plain(Decimal(v)) for k, v in (measures or {}).items()} or None,
        is_estimated=is_estimated,
    )
    audit.record(
        "billing.reading.recorded",
        actor=actor,
        subject=reading,
        after=audit.snapshot(reading),
        reason=reason,
    )
    return reading


@transaction.atomic
def replace(reading: Reading, *, actor: User | None, reason: str = "", **figures: Any) -> Reading:
    """Takes the keywords of `record`. The dates stay as they were unless given."""
    withdraw(reading, actor=actor, reason=reason)
    dates = {"start_date": reading.start_date, "end_date": reading.end_date}
    return record(reading.account, actor=actor, reason=reason, **dates | figures)


@transaction.atomic
def withdraw(reading: Reading, *, actor: User | None, reason: str = "") -> None:
    """Set a reading aside with none in its place. It is kept."""
    if not Reading.objects.filter(pk=reading.pk, replaced_at=None).update(
        replaced_at=timezone.now()
    ):
        raise Refused(_("This reading has already been replaced."))
    before = audit.snapshot(reading)
    reading.refresh_from_db()
    audit.record(
        "billing.reading.withdrawn", actor=actor, subject=reading, before=before, reason=reason
    )
