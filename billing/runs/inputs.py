"""Stored readings as usage frames, with all that their accounts and history add to them.

A frame has a row for each period to bill, known by its `period_id`. It has the columns of a usage
file, so `frames.usage_of` takes it, and `reading_id`, `sources`, `month`, `account_id`,
`licensee_id`, `holder_id`, `name`, `governorate`, `is_vacant` and `surplus`.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property, partial
from typing import Any, TypeVar

import polars as pl
from django.db.models import F, Q, QuerySet

from billing.accounts import holders
from billing.bills import snapshots
from billing.columns.batches import among
from billing.metering import exports, looking_back, periods, returned
from billing.models import Account, Holding, PastStanding, Reading, ReturnedBill
from billing.models.readings import ReadingQuerySet
from billing.runs import circumstances
from regulator.core.db import bulk
from regulator.core.models import Jurisdiction
from tariffs.engine.usage import QUANTITY
from tariffs.quotes import frames
from tariffs.register.register import Register

Rows = TypeVar("Rows", bound=QuerySet[Any])
CHUNK_SIZE = 50_000
_LEVELS = ("capacity", "exempt_capacity", "inverter_kw")
_STANDING = {"category_id": pl.Int64} | holders.STANDING | dict.fromkeys(_LEVELS, pl.String)


def account_ranges(jurisdiction: Jurisdiction) -> list[tuple[int, int]]:
    """The first and last id of each chunk that holds some of the jurisdiction's accounts."""
    accounts = Account.objects.filter(licensee__jurisdiction=jurisdiction)
    numbers = accounts.values_list(F("pk") / CHUNK_SIZE, flat=True).distinct()
    return [(n * CHUNK_SIZE, (n + 1) * CHUNK_SIZE - 1) for n in sorted(numbers)]


def stored(
    *, jurisdiction: Jurisdiction, first_date: date, last_date: date, register: Register
) -> Iterator[pl.DataFrame]:
    """The readings that end between two days, both included, a chunk of accounts at a time. Then
    the returned bills that do, for days that have no reading."""
    for ids in account_ranges(jurisdiction):
        accounts = Accounts(jurisdiction, ids, register)
        days = {"end_date__range": (first_date, last_date)}
        usage = accounts.usage(accounts.readings.in_months(first_date, last_date).filter(**days))
        bills = returned.use(accounts.theirs(ReturnedBill.objects.filter(**days)))
        if bills.height:
            since = accounts.readings.filter(end_date__gte=bills["start_date"].min())
            bills = returned.apart_from(bills, bulk.select(since, returned.DAYS))
            usage = pl.concat([usage, accounts.billed_usage(bills)], how="diagonal_relaxed")
        yield usage


@dataclass
class Accounts:
    """A jurisdiction's accounts from one id to another, or `only` some of those."""

    jurisdiction: Jurisdiction
    ids: tuple[int, int]
    register: Register
    only: pl.Series | None = None

    def narrowed(self, ids: pl.Series) -> "Accounts":
        return replace(self, only=ids)

    def theirs(self, rows: Rows, column: str = "account_id") -> Rows:
        if self.only is not None:
            return rows.filter(**{f"{column}__in": among(self.only)})
        return rows.filter(**{f"{column}__gte": self.ids[0], f"{column}__lte": self.ids[1]})

    @property
    def readings(self) -> ReadingQuerySet:
        """Those not replaced, in the range of ids. `usage` leaves out other jurisdictions'."""
        return self.theirs(Reading.objects.filter(replaced_at=None))

    @cached_property
    def frame(self) -> pl.DataFrame:
        columns = {
            "id": pl.Int64,
            "licensee_id": pl.Int64,
            "governorate": pl.String,
            "connected_date": pl.Date,
            "closed_date": pl.Date,
        }
        rows = bulk.select(self.theirs(Account.objects.all(), "pk"), columns | _STANDING)
        licensees = list(self.jurisdiction.licensees.values_list("pk", flat=True))
        return rows.filter(pl.col("licensee_id").is_in(licensees)).rename({"id": "account_id"})

    def select(self, rows: QuerySet[Any], columns: dict[str, Any]) -> pl.DataFrame:
        """Those of the rows that belong to these accounts."""
        found = bulk.select(self.theirs(rows), {"account_id": pl.Int64} | columns)
        return found.join(self.frame, on="account_id", how="semi")

    @cached_property
    def stays(self) -> pl.DataFrame:
        return holders.from_standings(self.frame, self._past)

    def usage(self, readings: QuerySet[Reading]) -> pl.DataFrame:
        """Where two meters make one bill, it goes with the reading that ends last."""
        return self._usage(self._periods(bulk.select(readings, periods.READING)))

    def billed_usage(
        self, bills: pl.DataFrame, *, repeats: pl.DataFrame | None = None
    ) -> pl.DataFrame:
        """For a distributor's bills, in the columns of `returned.BILL`. Over their days they count
        as the account's use, in place of whatever is stored. The `repeats` do not."""
        every = bills if repeats is None else pl.concat([bills, repeats])
        return self._usage(periods.as_given(every), billed=bills)

    def _usage(self, wanted: pl.DataFrame, *, billed: pl.DataFrame | None = None) -> pl.DataFrame:
        usage = self._with_standing(wanted)
        held = self._held(usage)
        usage = self._with_history(usage, held, billed)
        frozen = pl.col("is_vacant") & pl.col("freezes")
        held = held.join(usage.select("period_id", "is_vacant"), on="period_id").filter(~frozen)
        usage = usage.join(_listed(held, "entitlements"), on="period_id", how="left")
        usage = circumstances.with_facts(
            usage, jurisdiction_id=self.jurisdiction.pk, register=self.register, theirs=self.theirs
        )
        usage = circumstances.with_earlier_demand(
            usage, register=self.register, lives=partial(self._lives, billed=billed)
        )
        return usage.sort("account_id", "end")

    def _periods(self, wanted: pl.DataFrame) -> pl.DataFrame:
        readings = periods.grouped(self._with_other_meters(wanted))
        supply = self.frame.select("account_id", "connected_date", "closed_date")
        theirs = readings.filter(pl.col("anchor").is_in(wanted["id"].implode()))
        return periods.of(theirs, supply=supply, stays=self.stays)

    def _with_other_meters(self, readings: pl.DataFrame) -> pl.DataFrame:
        """These readings, and any that they make one bill with, however far that reaches."""
        since = readings["start_date"].min() or date.max
        parallel = self.select(self.readings.filter(is_parallel=True, end_date__gte=since), {})
        near = readings.join(parallel, on="account_id", how="semi")
        rest, wanted, count = readings.join(near, on="id", how="anti"), near["id"].implode(), 0
        while count < near.height:
            count = near.height
            first, last = near.select(
                pl.col("start_date").min().dt.month_start(), pl.col("end_date").max().dt.month_end()
            ).row(0)
            around = Reading.objects.filter(
                account__in=among(near["account_id"]),
                replaced_at=None,
                end_date__gte=first,
                start_date__lte=last,
            )
            found = periods.grouped(bulk.select(around, periods.READING))
            near = found.filter(pl.col("id").is_in(wanted).any().over("anchor")).drop("anchor")
        return pl.concat([rest, near])

    def _with_standing(self, readings: pl.DataFrame) -> pl.DataFrame:
        """Each period with its measures, and its account as it stood on the last day."""
        names = [name for name in frames.measure_names(self.register) if name != QUANTITY]
        own = snapshots.unpacked_measures(readings["measures"], names)
        usage = (
            readings.with_columns(
                c.alias(f"{c.name}.read") if c.name in _LEVELS else c for c in own
            )
            .join(self.frame, on="account_id")
            .drop("measures", "connected_date", "closed_date")
        )
        past = usage.select("period_id", "account_id", "start", "end").join(
            self._past, on="account_id"
        )
        then = past.filter(pl.col("end_date") >= pl.col("end")).sort("end_date")
        then = then.unique("period_id", keep="first").select("period_id", *_STANDING)
        usage = usage.update(then, on="period_id", include_nulls=True)
        within = past.filter(pl.col("end_date").is_between("start", "end", closed="left"))
        category = pl.col("category_id").replace_strict(
            {each.pk: code for code, each in self.register.categories.items()},
            return_dtype=pl.String,
        )
        left = within.select("period_id", token=pl.format("{}@..{}", category, "end_date"))
        read = [column.name for column in own if column.name in _LEVELS]
        return (
            usage.join(_listed(left, "earlier_categories"), on="period_id", how="left")
            .with_columns(*(pl.coalesce(f"{n}.read", n).alias(n) for n in read), category=category)
            .drop("category_id", *(f"{name}.read" for name in read))
        )

    @cached_property
    def _past(self) -> pl.DataFrame:
        return self.select(PastStanding.objects.all(), {"end_date": pl.Date} | _STANDING)

    def _held(self, usage: pl.DataFrame) -> pl.DataFrame:
        """A token for each entitlement held during a reading, dated only where it begins or ends
        inside it, so that most readings share their terms."""
        columns = {"entitlement_id": pl.Int64, "start_date": pl.Date, "end_date": pl.Date}
        holdings = self.select(Holding.objects.all(), columns | {"value": pl.String})
        kinds = pl.DataFrame(
            [(e.pk, e.code, e.freezes_when_vacant) for e in self.register.entitlements.values()],
            schema={"entitlement_id": pl.Int64, "code": pl.String, "freezes": pl.Boolean},
            orient="row",
        )
        began, ended = pl.col("start_date"), pl.col("end_date").fill_null(date.max)
        first = pl.when(began > pl.col("start")).then(began).cast(pl.String).fill_null("")
        last = pl.when(ended < pl.col("end")).then(ended).cast(pl.String).fill_null("")
        days = ("@" + first + ".." + last).str.strip_suffix("@..")
        token = pl.col("code") + ("=" + pl.col("value")).fill_null("") + days
        return (
            usage.select("period_id", "account_id", "start", "end")
            .join(holdings, on="account_id")
            .filter(began <= pl.col("end"), ended >= pl.col("start"))
            .join(kinds, on="entitlement_id")
            .select("period_id", "freezes", token=token)
        )

    def _with_history(
        self, usage: pl.DataFrame, held: pl.DataFrame, billed: pl.DataFrame | None
    ) -> pl.DataFrame:
        """Earlier readings are fetched only for the few accounts whose bills can depend on them."""
        rules = looking_back.Rules(self.jurisdiction, self.register)
        lives = partial(self._lives, billed=billed)
        freezable = usage.join(held.filter("freezes"), on="period_id", how="semi")
        quiet = freezable.filter(rules.might_be_vacant(freezable))
        exporters = usage.join(self._exporters(usage), on="account_id", how="semi")
        vacant = rules.vacant_among(quiet, lives)
        carried = rules.carried(lives(exporters, date.min)).rename({"reading_id": "period_id"})
        usage = exports.with_surplus(usage.join(carried, on="period_id", how="left"), self._exports)
        return usage.with_columns(is_vacant=pl.col("period_id").is_in(vacant.implode()))

    @cached_property
    def _exports(self) -> list[str]:
        return exports.named_among(frames.measure_names(self.register))

    def _exporters(self, usage: pl.DataFrame) -> pl.DataFrame:
        has_exports = Q(measures__isnull=False, measures__has_any_keys=self._exports)
        stored = (self.readings, ReturnedBill.objects.as_use())
        given = [pl.col(name).is_not_null() for name in exports.named_among(usage.columns)]
        now = usage.filter(pl.any_horizontal(given)) if given else usage.clear()
        found = (self.select(rows.filter(has_exports), {}) for rows in stored)
        return pl.concat([now.select("account_id"), *found])

    def _lives(
        self, usage: pl.DataFrame, since: date, *, billed: pl.DataFrame | None
    ) -> pl.DataFrame:
        """Every period of these periods' accounts, in order, from those that end on a day up to
        the last of them. For the rules that look back, a period is a reading, and each holder's
        stay an account of its own."""
        last = usage.select(pl.col("month").max().dt.month_end()).item() or date.min
        theirs = Q(account__in=among(usage["account_id"]), end_date__lte=last)
        bills = returned.use(ReturnedBill.objects.filter(theirs, end_date__gte=since))
        first = min(since, bills.select(pl.min("start_date")).item() or since).replace(day=1)
        readings = Reading.objects.filter(theirs, end_date__gte=first, replaced_at=None)
        read = bulk.select(readings, periods.READING)
        bills = returned.apart_from(bills, read)
        if billed is not None:
            billed = billed.join(usage, on="account_id", how="semi")
            read = returned.apart_from(read, billed)
            bills = pl.concat([billed, returned.apart_from(bills, billed)])
        lives = self._with_standing(pl.concat([self._periods(read), periods.as_given(bills)]))
        stayed = (
            lives.filter(pl.col("end") >= since)
            .sort("end")
            .join_asof(
                self.stays.select("account_id", "last").sort("last"),
                left_on="end",
                right_on="last",
                by="account_id",
                strategy="forward",
                check_sortedness=False,
            )
        )
        return stayed.sort("account_id", "end").with_columns(
            reading_id="period_id", account_id=pl.struct("account_id", "last").rle_id()
        )


def _listed(tokens: pl.DataFrame, name: str) -> pl.DataFrame:
    listed = tokens.group_by("period_id").agg("token")
    return listed.select("period_id", pl.col("token").list.join(" ").alias(name))
