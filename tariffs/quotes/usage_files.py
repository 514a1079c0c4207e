"""Reading usage files and pricing them, a batch at a time."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import polars as pl

from regulator.core import files
from regulator.core.errors import Refused
from regulator.core.files import Column, Kind
from tariffs import engine
from tariffs.engine import Cause
from tariffs.models import recorded
from tariffs.quotes import category_names, fact_cells, frames, quotes, stated_units, wording
from tariffs.quotes.worded import Worded
from tariffs.register.register import Register

_EXPLAINED_AT_ONCE = 5_000
_COLUMN_AT_FAULT = {
    Cause.UNKNOWN_CATEGORY: "category",
    Cause.UNKNOWN_ENTITLEMENT: "entitlements",
    Cause.BACKWARDS_PERIOD: "end",
    Cause.PERIOD_TOO_LONG: "end",
    Cause.BANDS_DISAGREE: "quantity",
    Cause.MISSING_POWER_FACTOR: "power_factor",
}


def columns(register: Register) -> list[Column]:
    """The columns of a usage file, for `read_table` and `read_record`."""
    held = register.parameters.values()
    parameters = {each.code.lower(): frames.PARAMETER_PREFIX + each.code for each in held}
    return [
        Column("ref", Kind.IDENTIFIER),
        Column(
            "category", Kind.CODE, required=True, spellings=category_names.of_register(register)
        ),
        Column("start", Kind.DATE, required=True),
        Column("end", Kind.DATE, required=True),
        *(stated_units.column_of(name, register) for name in frames.measure_names(register)),
        Column("entitlements", Kind.CODE),
        Column("earlier_categories", Kind.CODE),
        Column("billed_on", Kind.DATE),
        *(Column(name, Kind.DECIMAL, signed=True) for name in parameters.values()),
        *fact_cells.columns(register),
    ]


@dataclass(frozen=True, eq=False)
class PricedBatch:
    """`usage` and `priced` have a row for each row of `batch.valid`, in its order."""

    batch: files.Batch
    usage: engine.Usage
    priced: engine.Priced
    law: engine.Law
    register: Register

    @cached_property
    def errors(self) -> dict[int, str]:
        """A message for each row that is unreadable or refused, by its number in the file."""
        numbers = self.batch.valid["row"].to_list()
        worded: dict[int, str] = {}
        errors = dict(self.batch.errors)
        for index, refusal in self.priced.refusals.items():
            if id(refusal) not in worded:
                worded[id(refusal)] = wording.refusal_text(refusal, register=self.register)
            errors[numbers[index]] = self.batch.problem(
                row=numbers[index], cause=worded[id(refusal)], column=_column_at_fault(refusal)
            ).message
        return dict(sorted(errors.items()))

    @cached_property
    def refs(self) -> pl.Series:
        """For each row of `batch.frame`, its `ref`, any `account`, or else its number."""
        frame = self.batch.frame
        names = [name for name in ("ref", "account") if name in frame.columns]
        return frame.select(pl.coalesce(*names, pl.col("row").cast(pl.String)))["ref"]

    def items(self) -> Iterator[dict[str, Any]]:
        """For each row of `batch.frame`, what `price` gives in JSON."""
        bills, worded = self._bills(), Worded(self.register)
        for number, ref in zip(self.batch.frame["row"], self.refs, strict=True):
            bill = None if number in self.batch.errors else next(bills)
            if isinstance(bill, engine.Bill):
                yield {"ref": ref} | worded.as_json(bill)
            else:
                yield {"ref": ref, "error": self.errors[number]}

    def _bills(self) -> Iterator[engine.Bill | engine.Refusal]:
        if len(self.priced) <= _EXPLAINED_AT_ONCE:
            yield from self.priced.bills()
            return
        # Pricing again in parts costs far less than holding a whole batch's lines as objects.
        for part in self.batch.valid.iter_slices(_EXPLAINED_AT_ONCE):
            yield from engine.price(self.law, frames.usage_of(part, register=self.register)).bills()


def priced_batches(
    table: files.Table, *, register: Register, law: engine.Law | None = None
) -> Iterator[PricedBatch]:
    """Price a table that was opened with `columns`, under `law` or else the law as known now."""
    law = law or register.law
    for read in table.batches():
        batch = stated_units.checked(read, register=register)
        usage = frames.usage_of(batch.valid, register=register)
        yield PricedBatch(batch, usage, engine.price(law, usage), law, register)


def price_record(
    record: Mapping[str, Any], *, register: Register, law: engine.Law | None = None
) -> dict[str, Any]:
    """What `price` gives for one row held as a mapping, with unknown keys among the warnings."""
    row = files.read_record(record, columns=columns(register))
    if row.problems:
        return {"ref": row["ref"], "error": row.error}
    measures = {n: row[n] for n in frames.measure_names(register) if row[n] is not None}
    terms = frames.terms_of(row.values, register=register)
    try:
        answer = quotes.quote(terms, measures, register=register, law=law).as_json()
    except Refused as error:
        return {"ref": row["ref"], "error": " ".join([str(error), *row.notes])}
    return {"ref": row["ref"]} | answer | {"warnings": [*answer["warnings"], *row.notes]}


def _column_at_fault(refusal: engine.Refusal) -> str:
    details = refusal.details
    if refusal.cause == Cause.MISSING_MEASURE:
        return details["measures"][0]
    if "fact" in details:
        return recorded.PREFIX + details["fact"]
    if "parameter" in details:
        return frames.PARAMETER_PREFIX + details["parameter"]
    return details.get("measure") or _COLUMN_AT_FAULT.get(refusal.cause, "")
