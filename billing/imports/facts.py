"""The `fact.CODE` columns of an accounts or people file.

A row's `effective` dates them. Without it, a value that differs from the latest one starts after
the last day billed, so that it never alters an issued bill.
"""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

import polars as pl
from django.db.models import Max
from django.utils.translation import gettext as _

from billing.accounts import facts
from billing.accounts.holdings import BEGINNING
from billing.columns import batches
from billing.columns.remarks import Remarks
from billing.models import Bill
from regulator.core.db import bulk
from regulator.core.errors import Refused
from regulator.core.files import Column, Kind
from tariffs.models.recorded import LICENSEE, PREFIX, RELEASED, Of, Recorded, as_text
from tariffs.register.register import Register


class FactColumns:
    def __init__(self, of: Of, register: Register, remarks: Remarks) -> None:
        self._of, self._catalogue, self._remarks = of, register.facts, remarks
        defined = register.facts.defined().items()
        self._facts = {c: fact for c, fact in defined if fact.of == of and c != LICENSEE}

    def __bool__(self) -> bool:
        return bool(self._facts)

    def columns(self, declared: Sequence[Column]) -> list[Column]:
        """With staff's facts. A released one that they have not defined is its old column."""
        own = [
            Column(PREFIX + code, fact.kind, aliases=[] if code in RELEASED else [code])
            for code, fact in self._facts.items()
        ]
        if own and all(column.name != "effective" for column in declared):
            own.append(Column("effective", Kind.DATE))
        return [*map(self._aliased, declared), *own]

    def checked(self, frame: pl.DataFrame) -> pl.DataFrame:
        """The rows whose values suit their `jurisdiction_id`, with those values as stored."""
        for code in self._facts:
            name = PREFIX + code
            given = frame.select("jurisdiction_id", name).drop_nulls().unique()
            answers = [self._answer(code, value, owner) for owner, value in given.rows()]
            schema = {"spelt": pl.String, "fault": pl.String}
            given = given.hstack(pl.DataFrame(answers, schema=schema, orient="row"))
            frame = frame.join(given, ["jurisdiction_id", name], "left", maintain_order="left")
            fault = pl.col("fault")
            frame = self._remarks.refuse(
                frame, fault.is_not_null(), "%(why)s", column=name, why=fault
            )
            frame = frame.with_columns(pl.col("spelt").alias(name)).drop("spelt", "fault")
        return frame

    def store(self, rows: pl.DataFrame) -> pl.Series:
        """`rows` are checked, and have `id` and `effective`. Returns the ids with a new value."""
        changed = [pl.Series("id", [], pl.Int64)]
        parts = rows.partition_by("jurisdiction_id", as_dict=True) if self else {}
        for (owner,), local in parts.items():
            for code, fact in self._catalogue.defined(owner).items():
                if code in self._facts:
                    given = local.select("row", "id", "effective", value=PREFIX + code)
                    changed.append(self._store(fact, given.drop_nulls("value")))
        return pl.concat(changed).unique()

    def _aliased(self, column: Column) -> Column:
        code = "connected_date" if column.name == "connected" else column.name
        if code not in RELEASED or code in self._facts or RELEASED[code].of != self._of:
            return column
        return replace(column, aliases=(*column.aliases, PREFIX + code))

    def _answer(self, code: str, value: Any, owner: int) -> tuple[str | None, str | None]:
        if (fact := self._catalogue.defined(owner).get(code)) is None:
            return None, _("This fact is not defined in the row's jurisdiction.")
        try:
            text = as_text(Decimal(value) if fact.is_number else value)
            return facts.spelt(fact, text, jurisdiction_id=owner, catalogue=self._catalogue), None
        except Refused as refusal:
            return None, str(refusal)

    def _store(self, fact: Recorded, given: pl.DataFrame) -> pl.Series:
        if given.is_empty():
            return given["id"]
        _model, table, key = facts.TABLES[self._of]
        rows = table.objects.filter(**{f"{key}__in": batches.among(given["id"])}, fact=fact.row)
        columns = {"id": pl.Int64, key: pl.Int64, "start_date": pl.Date, "value": pl.String}
        stored = bulk.select(rows, columns).rename({"id": "held", key: "id", "value": "old"})
        effective, began = pl.col("effective"), pl.col("start_date")
        then = given.select("id", "effective").join(stored, on="id")
        then = then.filter(effective.is_null() | (began <= effective)).sort("start_date")
        new = given.join(then.unique("id", keep="last").drop("effective"), on="id", how="left")
        new = new.filter(pl.col("value").ne_missing(pl.col("old")))
        unbilled = pl.max_horizontal(pl.col("billed") + pl.duration(days=1), began, BEGINNING)
        new = new.join(self._billed(new["id"]), on="id", how="left").with_columns(
            day=effective.fill_null(unbilled)
        )
        replaces = (began == pl.col("day")).fill_null(False)
        batches.update(table, new.filter(replaces).select("value", id="held"))
        added = new.filter(~replaces).select(
            pl.col("id").alias(key),
            "value",
            fact_id=pl.lit(fact.row.pk, pl.Int64),
            start_date="day",
        )
        bulk.insert(table, added)
        self._remarks.note_change(
            new.filter(pl.col("old").is_not_null() | (pl.col("day") > BEGINNING)),
            _("Changes from %(date)s: %(fields)s."),
            date=pl.col("day"),
            fields=pl.lit(str(fact.label)),
        )
        return new["id"]

    def _billed(self, ids: pl.Series) -> pl.DataFrame:
        """The last day billed to each account, or on any account that each person holds."""
        path = "account_id" if self._of == Of.ACCOUNT else "account__holder_id"
        bills = Bill.objects.filter(**{f"{path}__in": batches.among(ids)})
        last = bills.values(path).annotate(billed=Max("end_date"))
        return bulk.select(last, {path: pl.Int64, "billed": pl.Date}).rename({path: "id"})
