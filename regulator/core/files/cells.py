"""Turning a column of cells into typed values.

The functions for single values say what a cell means. The common spellings are settled here for
a whole column at once, and each distinct cell that is left goes through those functions.
"""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Any

import polars as pl
from django.utils.translation import gettext as _

from regulator.core.decimals import plain
from regulator.core.errors import Refused
from regulator.core.files import dates, limits, marks, numbers, text
from regulator.core.files.columns import NUMBERS, Column, Kind
from regulator.core.files.keys import key
from regulator.core.unpacking.marks import FAULT, MERGED, NUMBER

DTYPES: dict[Kind, Any] = {
    Kind.IDENTIFIER: pl.String,
    Kind.TEXT: pl.String,
    Kind.CODE: pl.String,
    Kind.DECIMAL: pl.String,
    Kind.INTEGER: pl.Int64,
    Kind.DATE: pl.Date,
    Kind.DATETIME: pl.Datetime("us"),
    Kind.TIME: pl.Time,
    Kind.YES_NO: pl.Boolean,
}
_WORD_PARSERS: dict[Kind, Callable[[object], Any]] = {
    Kind.IDENTIFIER: text.parse_identifier,
    Kind.TEXT: text.parse_text,
    Kind.CODE: text.parse_code,
    Kind.TIME: dates.parse_time,
    Kind.YES_NO: text.parse_yes_no,
}
_LETTERS = "0-9A-Za-z\u00c0-\u00ff\u0621-\u064a"
_TIDIED = {**text.EASTERN_DIGITS, **dict.fromkeys(text.INVISIBLE, "")}


@dataclass(frozen=True)
class Conventions:
    decimal: str | None = None
    date_order: str | None = None


def as_written(cell: str | None) -> str:
    return (cell or "").removeprefix(NUMBER).removeprefix(FAULT).removeprefix(MERGED)


def cell_at(position: int) -> pl.Expr:
    """One cell of each row of a frame of `cells`."""
    return pl.col("cells").list.get(position, null_on_oob=True).fill_null("")


def parse_cell(value: object, column: Column, conventions: Conventions) -> Any:
    """One value as the column's Python type, or None if it is empty and may be."""
    if value is None or (isinstance(value, str) and not text.westernise(value)):
        if column.required and not column.blank:
            raise Refused(_("A value is required."))
        return None
    if isinstance(value, list | dict):
        raise Refused(_("Give a single value."))
    if column.kind in NUMBERS:
        parse = numbers.parse_decimal if column.kind == Kind.DECIMAL else numbers.parse_integer
        number = parse(value, decimal=conventions.decimal)
        if number < 0 and not column.signed:
            raise Refused(_("This cannot be negative."))
        return number
    if column.kind == Kind.DATE:
        return dates.parse_date(value, date_order=conventions.date_order)
    if column.kind == Kind.DATETIME:
        return dates.parse_datetime(value, date_order=conventions.date_order)
    if spellings := column.spellings or marks.SPELLINGS.get(column.name):
        value = spellings.get(key(str(value)), value)
    return _WORD_PARSERS[column.kind](value)


def tidy(cells: pl.Series) -> pl.Series:
    """Cells with ASCII digits, and without direction marks or outer spaces."""
    if (cells.str.len_bytes() != cells.str.len_chars()).any():
        cells = cells.str.replace_many(_TIDIED)
    return cells.str.strip_chars(" ")


def convert(cells: pl.Series, column: Column, conventions: Conventions) -> pl.DataFrame:
    """For each cell: its `value`, the `cause` if it is bad, and a moment's `offset`."""
    frame = _common(cells, column, conventions).to_frame("value")
    left = cells.filter(frame["value"].is_null()).unique()
    settled = pl.DataFrame(
        [_settle(cell, column, conventions) for cell in left.to_list()],
        schema={"value": DTYPES[column.kind], "offset": pl.Int32, "cause": pl.String},
        orient="row",
    )
    if left.is_empty():
        return frame.with_columns(offset=pl.lit(None, pl.Int32), cause=pl.lit(None, pl.String))
    places = cells.replace_strict(left, range(len(left)), default=None, return_dtype=pl.UInt32)
    spread = settled.select(pl.all().gather(places))
    return spread.with_columns(value=frame["value"].fill_null(spread["value"]))


def _settle(cell: str, column: Column, conventions: Conventions) -> tuple[Any, Any, str | None]:
    if cell.startswith(FAULT):
        return None, None, _("This cell holds an error, or a formula that was never calculated.")
    if cell.startswith(MERGED):
        return None, None, _("This figure is merged over several rows. Give each row its own.")
    if cell.startswith(NUMBER):
        conventions = Conventions("point", conventions.date_order)
    try:
        value = parse_cell(as_written(cell), column, conventions)
    except Refused as error:
        return None, None, str(error)
    if isinstance(value, Decimal):
        return plain(value), None, None
    if isinstance(value, datetime) and (offset := value.utcoffset()) is not None:
        return value.replace(tzinfo=None), int(offset.total_seconds()), None
    return value, None, None


def _common(cells: pl.Series, column: Column, conventions: Conventions) -> pl.Series:
    """The value of each cell that is spelt in a common way, and null for the others."""
    longest = limits.MAX_CELL_CHARACTERS if column.kind == Kind.TEXT else 2 * limits.MAX_DIGITS
    cells = _only(cells, cells.str.len_bytes() <= longest)
    if column.kind == Kind.DECIMAL:
        return _common_decimals(tidy(cells), conventions.decimal)
    if column.kind == Kind.INTEGER:
        return _matching(tidy(cells).str.strip_prefix(NUMBER), "[0-9]{1,18}").cast(pl.Int64)
    if column.kind == Kind.IDENTIFIER:
        cells = tidy(cells).str.strip_prefix(NUMBER)
        if cells.str.starts_with("=").any():
            cells = cells.str.replace('^="([^"]*)"$', "$1")
        return _matching(cells, "[0-9A-Za-z][0-9A-Za-z_/-]*")
    if column.kind == Kind.TEXT:
        return _matching(cells, f"[{_LETTERS}](?:[{_LETTERS} -~]*[{_LETTERS}.)])?")
    if column.kind == Kind.DATETIME:
        iso = r"(?:19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}[T ][0-9]{2}:[0-9]{2}:[0-5][0-9]"
        moments = _matching(cells, iso).str.replace("T", " ", literal=True)
        return moments.str.to_datetime("%Y-%m-%d %H:%M:%S", time_unit="us", strict=False)
    return pl.Series(dtype=DTYPES[column.kind]).clear(len(cells))


def _common_decimals(cells: pl.Series, mark: str | None) -> pl.Series:
    if mark == "comma":
        pointless = ~cells.str.contains(".", literal=True)
        cells = _only(cells, pointless | cells.str.starts_with(NUMBER))
        cells = cells.str.replace(",", ".", literal=True)
    cells = cells.str.strip_prefix(NUMBER).str.replace("٫", ".", literal=True)
    cells = _matching(cells, r"(?:0|[1-9][0-9]{0,17})(?:\.[0-9]{1,18})?")
    trimmed = cells.str.strip_chars_end("0").str.strip_suffix(".")
    return trimmed.zip_with(cells.str.contains(".", literal=True), cells)


def _matching(cells: pl.Series, pattern: str) -> pl.Series:
    return _only(cells, cells.str.contains(f"^{pattern}$"))


def _only(cells: pl.Series, wanted: pl.Series) -> pl.Series:
    return cells if wanted.all() else pl.select(pl.when(wanted).then(cells)).to_series()
