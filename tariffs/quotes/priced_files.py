"""Writing a priced usage file: JSON with every line, CSV with a row a bill, XLSX with both."""

from collections.abc import Callable, Iterable, Iterator
from typing import IO, Any

import numpy as np
import polars as pl
from django.utils.translation import gettext as _

from regulator.core import files
from regulator.core.files import Column, Kind
from tariffs import engine
from tariffs.quotes import frames, priced_json, usage_files, wording
from tariffs.quotes.usage_files import PricedBatch
from tariffs.register.register import Register

BILLS = [
    Column("ref", Kind.IDENTIFIER),
    Column("category", Kind.CODE),
    Column("start", Kind.DATE),
    Column("end", Kind.DATE),
    Column("currency", Kind.CODE),
    Column("total", Kind.DECIMAL),
    Column("warnings"),
    Column("error"),
    Column("net", Kind.DECIMAL),
    Column("tax", Kind.DECIMAL),
]
LINES = [
    Column("ref", Kind.IDENTIFIER),
    Column("code", Kind.CODE),
    Column("label"),
    Column("start", Kind.DATE),
    Column("end", Kind.DATE),
    Column("quantity", Kind.DECIMAL),
    Column("unit"),
    Column("rate", Kind.DECIMAL),
    Column("amount", Kind.DECIMAL),
    Column("currency", Kind.CODE),
    Column("source"),
    Column("provenance", Kind.CODE),
]


def write_priced(
    table: files.Table,
    stream: IO[bytes],
    *,
    format: str,
    register: Register,
    law: engine.Law,
    on_batch: Callable[[PricedBatch], None],
    bom: bool = True,
) -> None:
    """`on_batch` hears of each batch once, before it is written."""

    def batches() -> Iterator[PricedBatch]:
        for batch in usage_files.priced_batches(table, register=register, law=law):
            on_batch(batch)
            yield batch

    if format == "json":
        pieces = priced_json.Encoder(register).pieces
        files.write_json(stream, items=(piece for batch in batches() for piece in pieces(batch)))
    elif format == "csv":
        files.write_csv(stream, columns=BILLS, rows=map(_bills, batches()), bom=bom)
    else:
        lines = _lines(usage_files.priced_batches(table, register=register, law=law))
        sheets = [
            files.Sheet(_("Bills"), BILLS, map(_bills, batches())),
            files.Sheet(_("Lines"), LINES, lines),
        ]
        files.write_xlsx(stream, sheets=sheets)


def _bills(batch: PricedBatch) -> pl.DataFrame:
    errors = pl.DataFrame(
        {"row": list(batch.errors), "error": list(batch.errors.values())},
        schema={"row": pl.Int64, "error": pl.String},
    )
    return (
        batch.batch.frame.select("row", "category", "start", "end", ref=batch.refs)
        .join(_totals(batch).join(errors, on="row", how="anti"), "row", "left")
        .join(errors, "row", "left")
        .sort("row")
    )


def _totals(batch: PricedBatch) -> pl.DataFrame:
    priced, register = batch.priced, batch.register
    warnings: dict[tuple[engine.Notice, ...], str] = {}
    by_plan: list[tuple[str | None, int | None, str | None]] = []
    for plan in priced.plans:
        if isinstance(plan, engine.Refusal):
            by_plan.append((None, None, None))
            continue
        if plan.notices not in warnings:
            warnings[plan.notices] = " ".join(wording.warnings(plan.notices, register=register))
        currency = register.versions[plan.versions[0]].category.jurisdiction.currency
        by_plan.append((currency, plan.decimals, warnings[plan.notices]))
    schema = pl.Schema({"currency": pl.String, "decimals": pl.Int8, "warnings": pl.String})
    rows = pl.DataFrame(by_plan, schema=schema, orient="row")[np.asarray(priced.plan_index)]
    sums = {"total": priced.totals, "net": priced.nets, "tax": priced.taxes}
    texts = dict.fromkeys(sums, pl.lit(None, pl.String))
    for places in rows["decimals"].drop_nulls().unique():
        for name, amounts in sums.items():
            text = frames.text_of(amounts, places=places)
            texts[name] = pl.when(pl.col("decimals") == places).then(text).otherwise(texts[name])
    return rows.with_columns(row=batch.batch.valid["row"], **texts)


def _lines(batches: Iterable[PricedBatch]) -> Iterator[dict[str, Any]]:
    for batch in batches:
        for item in batch.items():
            for line in item.get("lines", ()):
                yield line | {"ref": item["ref"], "currency": item["currency"]}
