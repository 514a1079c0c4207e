"""Finding and changing tens of thousands of given rows in one statement."""

from datetime import date
from typing import Any

import polars as pl
from django.db import connection, models
from django.db.models.expressions import RawSQL

_FEWEST_FOR_A_RANGE = 100
_SPARSEST = 4


def among(values: pl.Series) -> RawSQL:
    """For `field__in=`. One JSON parameter, since databases limit how many a query may have."""
    listed = values.drop_nulls().unique().sort().implode().to_frame("v").write_ndjson()
    if connection.vendor == "sqlite":
        return RawSQL("SELECT value FROM json_each(%s, '$.v')", [listed])
    cast = "::bigint" if values.dtype.is_integer() else ""
    return RawSQL(f"SELECT json_array_elements_text(%s::json -> 'v'){cast}", [listed])


def dense_range(ids: pl.Series) -> tuple[int, int] | None:
    """The least and greatest, if it is cheaper to read all between them than to look for each."""
    if len(ids) < _FEWEST_FOR_A_RANGE:
        return None
    first, last = ids.to_frame("id").select(pl.min("id"), last=pl.max("id")).row(0)
    return (first, last) if last - first < _SPARSEST * len(ids) else None


def around(column: str, ids: pl.Series) -> models.Q:
    """The rows with these ids in that column, and perhaps others."""
    if span := dense_range(ids):
        return models.Q(**{f"{column}__gte": span[0], f"{column}__lte": span[1]})
    return models.Q(**{f"{column}__in": among(ids)})


def ending_since(rows: Any, accounts: pl.Series, day: date) -> Any:
    """These accounts' readings or bills that end on that day or later, and perhaps others'."""
    rows = rows.filter(around("account", accounts), end_date__gte=day)
    return rows.in_months(day) if dense_range(accounts) else rows


def update(model: type[models.Model], frame: pl.DataFrame) -> None:
    """Set the frame's other columns on the rows that its `id` names."""
    quote = connection.ops.quote_name
    columns = [name for name in frame.columns if name != "id"]
    settings = ", ".join(f"{quote(name)} = %s" for name in columns)
    if frame.height and columns:
        with connection.cursor() as cursor:
            cursor.executemany(
                f"UPDATE {quote(model._meta.db_table)} SET {settings} WHERE id = %s",
                frame.select(*columns, "id").rows(),
            )
