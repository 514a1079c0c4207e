"""A comparison in the formats of `price`, with each bill's category and days."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import IO, Any

import polars as pl
from django.utils.translation import gettext as _

from billing.comparisons.comparing import Month
from regulator.core import files, money
from tariffs.quotes import priced_files, wording
from tariffs.quotes.worded import Worded
from tariffs.register.register import Register


def write(
    months: Sequence[Month], stream: IO[bytes], *, format: str, register: Register, bom: bool = True
) -> None:
    """JSON and XLSX need the bills' lines."""
    if format == "json":
        files.write_json(stream, items=items(months, register))
    elif format == "csv":
        files.write_csv(
            stream, columns=priced_files.BILLS, rows=[_bills(months, register)], bom=bom
        )
    else:
        lines = (
            line | {"ref": item["ref"], "currency": item["currency"]}
            for item in items(months, register)
            for line in item.get("lines", ())
        )
        sheets = [
            files.Sheet(_("Bills"), priced_files.BILLS, [_bills(months, register)]),
            files.Sheet(_("Lines"), priced_files.LINES, lines),
        ]
        files.write_xlsx(stream, sheets=sheets)


def items(months: Sequence[Month], register: Register) -> Iterator[dict[str, Any]]:
    worded = Worded(register)
    for category, measured, bill, _tax, error in months:
        start, end = measured.period.start.isoformat(), measured.period.last.isoformat()
        item = {"ref": f"{category.code}/{start}", "category": category.code}
        item |= {"start": start, "end": end}
        if bill is None:
            yield item | {"error": error}
        else:
            priced = worded.as_json(bill)
            yield item | priced | {"warnings": [*measured.warnings, *priced["warnings"]]}


def _bills(months: Sequence[Month], register: Register) -> pl.DataFrame:
    said = cache(lambda notices: wording.warnings(notices, register=register))
    rows: list[tuple[Any, ...]] = []
    for category, measured, bill, tax, error in months:
        period, owner = measured.period, category.jurisdiction
        head = (f"{category.code}/{period.start}", category.code, period.start, period.last)
        if bill is None:
            rows.append((*head, None, None, None, None, None, error))
            continue
        sums = (
            money.to_text(n, decimals=owner.decimals) for n in (bill.total, bill.total - tax, tax)
        )
        warnings = " ".join([*measured.warnings, *said(bill.notices)])
        rows.append((*head, owner.currency, *sums, warnings, None))
    texts = dict.fromkeys(["currency", "total", "net", "tax", "warnings", "error"], pl.String)
    schema = {"ref": pl.String, "category": pl.String, "start": pl.Date, "end": pl.Date} | texts
    return pl.DataFrame(rows, schema=schema, orient="row")
