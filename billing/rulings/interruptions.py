"""Interruptions of supply under an interruptible tariff: recording them, and adding them up."""

from collections import Counter
from collections.abc import Sequence
from datetime import UTC, date, datetime, time, timedelta
from decimal import ROUND_CEILING, Decimal
from functools import cache
from zoneinfo import ZoneInfo

import polars as pl
from django.db import transaction
from django.utils.translation import gettext as _

from billing.accounts.accounts import lock_accounts
from billing.columns.batches import among
from billing.models import Interruption
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.db import bulk
from regulator.core.decimals import plain
from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction, Licensee, User
from tariffs.engine.periods import DAY

DAILY, ANNUAL = "daily_interruption_hours", "annual_interruption_hours"
_LONGEST = timedelta(days=366)
_MOST_NAMED = 10
_SECOND = timedelta(seconds=1)


@transaction.atomic
def record(
    licensee: Licensee,
    numbers: Sequence[str],
    *,
    started_at: datetime,
    ended_at: datetime,
    actor: User | None,
    now: datetime,
) -> int:
    """On all of the licensee's accounts with these numbers, or on none. Returns how many."""
    access.require(actor, "billing.add_interruption", licensee)
    started_at, ended_at = started_at.astimezone(UTC), ended_at.astimezone(UTC)
    if not started_at < ended_at <= min(now, started_at + _LONGEST):
        raise Refused(_("It must end after it starts, within a year, and not in the future."))
    wanted = list(dict.fromkeys(numbers))
    ids = dict(licensee.accounts.filter(number__in=wanted).values_list("number", "pk"))
    if unknown := [number for number in wanted if number not in ids]:
        cause = _("The licensee has no account with these numbers: %(numbers)s.")
        raise Refused(cause % {"numbers": _(", ").join(unknown[:_MOST_NAMED])})
    lock_accounts(list(ids.values()))
    clashes = Interruption.objects.filter(
        account__in=ids.values(), started_at__lt=ended_at, ended_at__gt=started_at
    )
    if twice := list(clashes.values_list("account__number", flat=True)[:_MOST_NAMED]):
        cause = _("An interruption at that time is already recorded for: %(numbers)s.")
        raise Refused(cause % {"numbers": _(", ").join(twice)})
    times = {"started_at": started_at, "ended_at": ended_at}
    Interruption.objects.bulk_create(Interruption(account_id=pk, **times) for pk in ids.values())
    after = times | {"accounts": sorted(ids.values())}
    audit.record("billing.interruption.recorded", actor=actor, subject=licensee, after=after)
    return len(ids)


@transaction.atomic
def strike_out(interruption: Interruption, *, reason: str, actor: User) -> None:
    access.require(actor, "billing.delete_interruption", interruption)
    before = audit.snapshot(interruption)
    action = "billing.interruption.struck_out"
    audit.record(action, actor=actor, subject=interruption, before=before, reason=reason)
    interruption.delete()


def hours(
    account_ids: pl.Series, jurisdiction: Jurisdiction, *, first: date, last: date
) -> pl.DataFrame:
    """For each account, the hours of its worst local day and of all the days together."""
    zone = ZoneInfo(jurisdiction.time_zone)

    def midnight(day: date) -> datetime:
        return datetime.combine(day, time.min, zone).astimezone(UTC)

    @cache
    def seconds_by_day(start: datetime, end: datetime) -> Counter[date]:
        day, found = max(start.astimezone(zone).date(), first), Counter[date]()
        while day <= last and midnight(day) < end:
            found[day] = (min(end, midnight(day + DAY)) - max(start, midnight(day))) // _SECOND
            day += DAY
        return found

    rows = Interruption.objects.filter(
        account__in=among(account_ids),
        ended_at__gt=midnight(first),
        started_at__lt=midnight(last + DAY),
    )
    columns = {"account_id": pl.Int64, "started_at": bulk.MOMENT, "ended_at": bulk.MOMENT}
    days = {pk: Counter[date]() for pk in account_ids}
    for pk, start, end in bulk.select(rows, columns).iter_rows():
        days[pk].update(seconds_by_day(start, end))
    totals = [
        (pk, _hours(max(each.values(), default=0)), _hours(each.total()))
        for pk, each in days.items()
    ]
    schema = {"account_id": pl.Int64, DAILY: pl.String, ANNUAL: pl.String}
    return pl.DataFrame(totals, schema=schema, orient="row")


def _hours(seconds: int) -> str:
    """Rounded up, so that a second past a limit is past it."""
    return plain((Decimal(seconds) / 3600).quantize(Decimal("0.0001"), ROUND_CEILING))
