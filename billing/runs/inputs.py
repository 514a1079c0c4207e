"""Stored readings as usage frames, with all that their accounts and history add to them.

A frame has the columns of a usage file, so `frames.usage_of` takes it, and `reading_id`,
`account_id`, `licensee_id`, `name`, `governorate`, `is_vacant` and `surplus`.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

import polars as pl
from django.db.models import F, QuerySet

from billing.bills import snapshots
from billing.columns.batches import among
from billing.metering import looking_back
from billing.models import Account, Holding, PastStanding, Reading
from regulator.core.db import bulk
from regulator.core.models import Jurisdiction
from tariffs.engine.usage import EXPORTED, QUANTITY
from tariffs.quotes import frames
from tariffs.register.register import Register

CHUNK_SIZE = 50_000
_LEVELS = ("capacity", "exempt_capacity", "inverter_kw")
_STANDING = {"category_id": pl.Int64, "name": pl.String} | dict.fromkeys(_LEVELS, pl.String)
_READING = {
    "id": pl.Int64,
    "account_id": pl.Int64,
    "start_date": pl.Date,
    "end_date": pl.Date,
    QUANTITY: pl.String,
    "measures": pl.String,
}


def account_ranges(jurisdiction: Jurisdiction) -> list[tuple[int, int]]:
    """The first and last id of each chunk that holds some of the jurisdiction's accounts."""
    accounts = Account.objects.filter(licensee__jurisdiction=jurisdiction)
    numbers = accounts.values_list(F("pk") / CHUNK_SIZE, flat=True).distinct()
    return [(n * CHUNK_SIZE, (n + 1) * CHUNK_SIZE - 1) for n in sorted(numbers)]


def stored(
    *, jurisdiction: Jurisdiction, first_date: date, last_date: date, register: Register
) -> Iterator[pl.DataFrame]:
    """The readings that end between two days, both included, a chunk of accounts at a time."""
    for ids in account_ranges(jurisdiction):
        accounts = Accounts(jurisdiction, ids, register)
        yield accounts.usage(accounts.readings.filter(end_date__range=(first_date, last_date)))


@dataclass
class Accounts:
    """A jurisdiction's accounts from one id to another."""

    jurisdiction: Jurisdiction
    ids: tuple[int, int]
    register: Register

    @property
    def readings(self) -> QuerySet[Reading]:
        """Those not replaced, in the range of ids. `usage` leaves out other jurisdictions'."""
        return Reading.objects.filter(
            account_id__gte=self.ids[0], account_id__lte=self.ids[1], replaced_at=None
        )

    @cached_property
    def frame(self) -> pl.DataFrame:
        columns = {
            "id": pl.Int64,
            "licensee_id": pl.Int64,
            "governorate": pl.String,
            "connected_date": pl.Date,
            "closed_date": pl.Date,
        }
        rows = bulk.select(Account.objects.filter(pk__range=self.ids), columns | _STANDING)
        licensees = list(self.jurisdiction.licensees.values_list("pk", flat=True))
        return rows.filter(pl.col("licensee_id").is_in(licensees)).rename({"id": "account_id"})

    def select(self, rows: QuerySet[Any], columns: dict[str, Any]) -> pl.DataFrame:
        """Those of the rows that belong to these accounts."""
        in_range = rows.filter(account_id__gte=self.ids[0], account_id__lte=self.ids[1])
        found = bulk.select(in_range, {"account_id": pl.Int64} | columns)
        return found.join(self.frame, on="account_id", how="semi")

    def usage(self, readings: QuerySet[Reading]) -> pl.DataFrame:
        usage = self._with_standing(bulk.select(readings, _READING))
        held = self._held(usage)
        usage = self._with_history(usage, held)
        frozen = pl.col("is_vacant") & pl.col("freezes")
        held = held.join(usage.select("reading_id", "is_vacant"), on="reading_id").filter(~frozen)
        usage = usage.join(_listed(held, "entitlements"), on="reading_id", how="left")
        return usage.sort("account_id", "end")

    def _with_standing(self, readings: pl.DataFrame) -> pl.DataFrame:
        """Each reading with its measures, and its account as it stood on the last day."""
        names = [name for name in frames.measure_names(self.register) if name != QUANTITY]
        own = snapshots.unpacked_measures(readings["measures"], names)
        usage = (
            readings.rename({"id": "reading_id", "start_date": "start", "end_date": "end"})
            .with_columns(c.alias(f"{c.name}.read") if c.name in _LEVELS else c for c in own)
            .join(self.frame, on="account_id")
            .drop("measures", "connected_date", "closed_date")
        )
        past = usage.select("reading_id", "account_id", "start", "end").join(
            self._past, on="account_id"
        )
        then = past.filter(pl.col("end_date") >= pl.col("end")).sort("end_date")
        then = then.unique("reading_id", keep="first").select("reading_id", *_STANDING)
        usage = usage.update(then, on="reading_id", include_nulls=True)
        within = past.filter(pl.col("end_date").is_between("start", "end", closed="left"))
        category = pl.col("category_id").replace_strict(
            {each.pk: code for code, each in self.register.categories.items()},
            return_dtype=pl.String,
        )
        left = within.select("reading_id", token=pl.format("{}@..{}", category, "end_date"))
        read = [column.name for column in own if column.name in _LEVELS]
        return (
            usage.join(_listed(left, "earlier_categories"), on="reading_id", how="left")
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
            usage.select("reading_id", "account_id", "start", "end")
            .join(holdings, on="account_id")
            .filter(began <= pl.col("end"), ended >= pl.col("start"))
            .join(kinds, on="entitlement_id")
            .select("reading_id", "freezes", token=token)
        )

    def _with_history(self, usage: pl.DataFrame, held: pl.DataFrame) -> pl.DataFrame:
        """Earlier readings are fetched only for the few accounts whose bills can depend on them."""
        rules = looking_back.Rules(self.jurisdiction, self.register)
        freezable = usage.join(held.filter("freezes"), on="reading_id", how="semi")
        quiet = freezable.filter(rules.might_be_vacant(freezable))
        exports = self.readings.filter(measures__isnull=False, measures__has_key=EXPORTED)
        exporters = usage.join(self.select(exports, {}), on="account_id", how="semi")
        vacant = rules.vacant(self._lives(quiet))
        carried = rules.carried(self._lives(exporters))
        exported = [pl.col("carried"), *([pl.col(EXPORTED)] if EXPORTED in usage.columns else [])]
        is_vacant = pl.col("reading_id").is_in(quiet["reading_id"].implode())
        return (
            usage.join(carried, on="reading_id", how="left")
            .with_columns(
                pl.coalesce(exported).alias(EXPORTED),
                is_vacant=is_vacant & pl.col("reading_id").is_in(vacant.implode()),
            )
            .drop("carried")
        )

    def _lives(self, usage: pl.DataFrame) -> pl.DataFrame:
        """Every reading of these readings' accounts, in order, up to the last of them."""
        earlier = Reading.objects.filter(
            replaced_at=None, end_date__lte=usage["end"].max() or date.min
        )
        theirs = earlier.filter(account__in=among(usage["account_id"]))
        return self._with_standing(bulk.select(theirs, _READING)).sort("account_id", "end")


def _listed(tokens: pl.DataFrame, name: str) -> pl.DataFrame:
    listed = tokens.group_by("reading_id").agg("token")
    return listed.select("reading_id", pl.col("token").list.join(" ").alias(name))
