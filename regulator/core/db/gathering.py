"""How each database gathers a query's rows into a few long texts, and how those become a frame."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

import polars as pl
from django.db.models.expressions import Col
from django.db.models.sql import Query

# The reader of CSV makes these itself, which is several times quicker than by way of text.
_PARSED = (pl.Int64, pl.Date)


def records(names: Sequence[str]) -> str:
    """PostgreSQL writes a record as a line of CSV in brackets, with its backslashes doubled."""
    return f"string_agg(ROW(NULL, {', '.join(names)}, NULL)::text, chr(10))"


def from_records(answer: Sequence[Any], types: Mapping[str, Any]) -> pl.DataFrame:
    if (text := answer[0]) is None:
        return pl.DataFrame(schema=types)
    read_as = {name: dtype if dtype in _PARSED else pl.String for name, dtype in types.items()}
    schema = {"(": pl.String} | read_as | {")": pl.String}
    found = pl.read_csv(text.encode(), has_header=False, schema=schema).select(*types).rechunk()
    if "\\" in text:
        found = found.with_columns(pl.col(pl.String).str.replace_all("\\\\", "\\", literal=True))
    return pl.DataFrame([_typed(column, types[column.name]) for column in found])


def arrays(names: Sequence[str], query: Query) -> str:
    """SQLite writes a JSON array for each column. What it works out may be JSON or a float, and
    is made text first."""
    is_stored = not query.annotation_select and all(isinstance(c, Col) for c in query.select)
    as_text = "" if is_stored else " || ''"
    return ", ".join(["count(*)", *(f"json_group_array({name}{as_text})" for name in names)])


def from_arrays(answer: Sequence[Any], types: Mapping[str, Any]) -> pl.DataFrame:
    count, *texts = answer
    if not count:
        return pl.DataFrame(schema=types)
    return pl.DataFrame(
        _column(text, dtype, count).alias(name)
        for text, (name, dtype) in zip(texts, types.items(), strict=True)
    )


def _column(array: str, dtype: Any, count: int) -> pl.Series:
    first = array[1 : (len(array) - 1) // count]
    if f"{array[1:-1]}," == f"{first}," * count:
        value = json.loads(first, parse_int=str, parse_float=str)
        return _typed(pl.Series([value], dtype=pl.String), dtype).new_from_index(0, count)
    if dtype in _PARSED:
        cells = f"{array[1:-1]},".encode()
        layout: dict[str, Any] = {"separator": "\t", "eol_char": ",", "null_values": "null"}
        return pl.read_csv(cells, has_header=False, schema={"": dtype}, **layout)[""].rechunk()
    return _typed(pl.Series([array]).str.json_decode(pl.List(pl.String))[0], dtype)


def _typed(column: pl.Series, dtype: Any) -> pl.Series:
    if column.dtype == dtype:
        return column
    if dtype == pl.Date:
        return column.str.to_date("%Y-%m-%d")
    if dtype == pl.Datetime:
        moments = column.str.strip_suffix("+00").str.to_datetime("%Y-%m-%d %H:%M:%S%.f")
        return moments.dt.replace_time_zone("UTC").cast(dtype)
    if dtype == pl.Boolean:
        return column.is_in(["t", "1"])
    return column.cast(dtype)
