"""Each month's sums, kept so that statements and the sector's figures need not read the bills."""

import hashlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from typing import Any

import polars as pl
from django.db.models import OuterRef, Subquery
from django.utils import timezone

from billing.bills import snapshots
from billing.models import Bill, Return, Tally
from billing.oversight.reports import documents, scopes
from billing.oversight.reports.scopes import Scope
from regulator.core.models import Jurisdiction
from tariffs.engine.periods import add_months
from tariffs.models import Charge
from tariffs.register import register

# Use is kept in thousandths of its unit.
USE_PLACES = 3


@dataclass(frozen=True)
class Source:
    """`parts` yields a scope's rows, with text `keys` and whole `sums`. Where they rest on more
    than the month's bills, `mark` gives something that changes when that does."""

    name: str
    keys: Sequence[str]
    sums: Sequence[str]
    parts: Callable[[Scope], Iterable[pl.DataFrame]]
    mark: Callable[[], object] | None = None

    @property
    def schema(self) -> dict[str, Any]:
        return dict.fromkeys(self.keys, pl.String) | dict.fromkeys(self.sums, pl.Int64)

    def cells(self, scope: Scope) -> pl.DataFrame:
        cells = pl.DataFrame(schema=self.schema)
        for part in self.parts(scope):
            part = part.select(*self.schema).cast(pl.Schema(self.schema))
            part = part.with_columns(pl.col(self.keys).fill_null(""))
            cells = pl.concat([cells, part]).group_by(self.keys).sum()
        return cells.sort(self.keys)


class Tallies:
    """One jurisdiction's, for the length of one request or job."""

    def __init__(self, jurisdiction: Jurisdiction) -> None:
        self.jurisdiction = jurisdiction
        self._bill_stamps: dict[date, object] = {}
        self._marks: dict[str, object] = {}

    def kept(self, source: Source, months: Iterable[date]) -> dict[date, Tally]:
        rows = Tally.objects.filter(jurisdiction=self.jurisdiction, source=source.name)
        return {each.month: each for each in rows.filter(month__in=list(months))}

    def is_current(self, source: Source, tally: Tally | None) -> bool:
        return tally is not None and tally.stamp == self._stamp(source, tally.month)

    def renew(self, source: Source, month: date) -> Tally:
        # Taken first, so that whatever arrives from here on makes it out of date.
        stamp, now = self._stamp(source, month), timezone.now()
        cells = source.cells(self._scope(month, now)).to_dict(as_series=False)
        return Tally.objects.update_or_create(
            jurisdiction=self.jurisdiction,
            source=source.name,
            month=month,
            defaults={"stamp": stamp, "known_at": now, "cells": cells},
        )[0]

    def exact(
        self, source: Source, months: Sequence[date], *, known_at: datetime | None = None
    ) -> pl.DataFrame:
        """The cells as they are now, or were at a past moment, with their `month`."""
        if known_at:
            cells = {m: source.cells(self._scope(m, known_at)).to_dict() for m in months}
            return frame_of(source, cells)
        kept = self.kept(source, months)
        for month in months:
            if not self.is_current(source, kept.get(month)):
                kept[month] = self.renew(source, month)
        return frame_of(source, {month: tally.cells for month, tally in kept.items()})

    def _scope(self, month: date, moment: datetime) -> Scope:
        return scopes.scope_for(None, jurisdiction=self.jurisdiction, month=month, now=moment)

    def _stamp(self, source: Source, month: date) -> str:
        if source.name not in self._marks:
            self._marks[source.name] = source.mark and source.mark()
        if month not in self._bill_stamps:
            self._bill_stamps[month] = self._bills_of(month)
        facts = (self._bill_stamps[month], self._marks[source.name], list(source.schema))
        return hashlib.sha256(repr(facts).encode()).hexdigest()

    def _bills_of(self, month: date) -> object:
        """A licensee's documents are numbered under one lock, so its last id tells them all."""
        last = Bill.objects.filter(month=month, licensee=OuterRef("pk")).order_by("-pk")
        licensees = self.jurisdiction.licensees.annotate(last=Subquery(last.values("pk")[:1]))
        issued = {pk: last for pk, last in licensees.values_list("pk", "last") if last}
        stop = add_months(month, 1)
        return issued, [
            pk
            for pk, licensee, its_month, first_date in self._returns
            if its_month == month or (licensee in issued and (first_date or stop) < stop)
        ]

    @cached_property
    def _returns(self) -> list[tuple[int, int, date, date | None]]:
        returns = Return.objects.standing().filter(licensee__jurisdiction=self.jurisdiction)
        return list(returns.order_by("pk").values_list("pk", "licensee", "month", "first_date"))


def frame_of(source: Source, cells: Mapping[date, Mapping[str, Any]]) -> pl.DataFrame:
    """Cells that an older release kept in another shape are left out until they are made again."""
    frames = [
        pl.DataFrame({name: each[name] for name in source.schema}, source.schema).with_columns(
            month=pl.lit(month)
        )
        for month, each in cells.items()
        if each.keys() >= source.schema.keys()
    ]
    return pl.concat([pl.DataFrame(schema=source.schema | {"month": pl.Date}), *frames])


def _charges(name: str) -> pl.Expr:
    known = {pk: getattr(each, name) for pk, each in register.current().charges.items()}
    return pl.col("charge").replace_strict(known, return_dtype=pl.String)


def _bill_parts(scope: Scope) -> Iterator[pl.DataFrame]:
    texts = dict.fromkeys(("kind", "governorate", "quantity", "lines"), pl.String)
    amounts = dict.fromkeys(("account_id", "total", "subsidy", "claimed", "due"), pl.Int64)
    is_reversal, is_returned = pl.col("kind") == Bill.Kind.REVERSAL.value, pl.col("id") < 0
    others = _charges("role").is_in([Charge.Role.LEVY.value, Charge.Role.TAX.value])
    for bills in documents.counted(scope, texts | amounts | {"is_wrong": pl.Boolean}):
        lines = snapshots.unpacked(bills["lines"]).filter(others)
        passed_on = lines.group_by("row").agg(pl.col("amount").sum())
        yield (
            bills.with_columns(row=pl.int_range(pl.len()))
            .join(passed_on, on="row", how="left")
            .with_columns(
                pl.col("claimed", "due").fill_null(pl.col("subsidy")),
                licensee="licensee__code",
                bills=1 - 2 * is_reversal.cast(pl.Int64),
                accounts=pl.col("account_id").is_first_distinct(),
                use=(pl.col("quantity").cast(pl.Decimal(38, 9)) * 10**USE_PLACES).round(),
                revenue=pl.col("total") - pl.col("amount").fill_null(0),
                returned=is_returned,
                wrong=pl.col("is_wrong").fill_null(False),
            )
        )


def _levy_parts(scope: Scope) -> Iterator[pl.DataFrame]:
    is_levy = _charges("role") == Charge.Role.LEVY.value
    for bills in documents.counted(scope, {"lines": pl.String, "unbilled": pl.String}):
        for column, is_billed in (("lines", True), ("unbilled", False)):
            lines = snapshots.unpacked(bills[column].fill_null("[]")).filter(is_levy)
            yield lines.select(
                licensee=bills["licensee__code"][lines["row"]],
                levy=_charges("code"),
                billed=pl.col("amount") * is_billed,
                due="amount",
            )


BILLS = Source(
    "bills",
    keys=("licensee", "governorate", "category", "subsidies"),
    sums=("bills", "accounts", "use", "revenue", "claimed", "due", "subsidy", "returned", "wrong"),
    parts=_bill_parts,
)
LEVIES = Source("levies", keys=("licensee", "levy"), sums=("billed", "due"), parts=_levy_parts)
