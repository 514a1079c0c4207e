"""Moving many rows between the database and a data frame, past the ORM's per-row cost."""

from collections.abc import Mapping
from itertools import chain, islice
from typing import Any

import polars as pl
from django.core.exceptions import EmptyResultSet
from django.db import connection, models

_BATCH = 20_000
_ROWS_A_STATEMENT = 200
_ARRAY_OF_TEXTS = {
    "postgresql": "COALESCE(array_to_json(array_agg({}::text))::text, '[]')",
    "sqlite": "json_group_array({} || '')",
}
_MOMENT = "%Y-%m-%d %H:%M:%S%.6f"
MOMENT = pl.Datetime("us", "UTC")


def insert(model: type[models.Model], frame: pl.DataFrame) -> None:
    """Add the frame's rows. Its columns are the table's own (`account_id`), all that have no
    database default; exact numbers and JSON go as text, and moments in UTC."""
    quote = connection.ops.quote_name
    target = f"{quote(model._meta.db_table)} ({', '.join(map(quote, frame.columns))})"
    write = _copy if connection.vendor == "postgresql" else _insert_values
    with connection.cursor() as cursor, connection.wrap_database_errors:
        for batch in frame.iter_slices(_BATCH):
            write(cursor, target, batch)


def select(rows: models.QuerySet[Any], columns: Mapping[str, Any]) -> pl.DataFrame:
    """The query's rows as a frame. `columns` maps each field or lookup path to its polars type:
    `pl.String` for exact numbers and JSON, `MOMENT` for moments.

    Each column crosses as one JSON array, so the driver builds no object for a cell. Neither
    database sends a value over 1 GB: ask for a chunk or a page.
    """
    try:
        sql, params = rows.values_list(*columns).query.sql_with_params()
    except EmptyResultSet:
        return pl.DataFrame(schema=columns)
    names = [f"c{number}" for number in range(len(columns))]
    arrays = ", ".join(map(_ARRAY_OF_TEXTS[connection.vendor].format, names))
    with connection.cursor() as cursor:
        cursor.execute(f"WITH q({', '.join(names)}) AS ({sql}) SELECT {arrays} FROM q", params)
        texts = pl.Series(cursor.fetchone(), dtype=pl.String).str.json_decode(pl.List(pl.String))
    return pl.DataFrame(
        _typed(cells.alias(name), dtype)
        for cells, (name, dtype) in zip(texts, columns.items(), strict=True)
    )


def _copy(cursor: Any, target: str, batch: pl.DataFrame) -> None:
    with cursor.cursor.copy(f"COPY {target} FROM STDIN (FORMAT csv)") as copy:
        copy.write(batch.write_csv(include_header=False))


def _insert_values(_cursor: Any, target: str, batch: pl.DataFrame) -> None:
    """Many rows to a statement: SQLite opens every index afresh for each."""
    rows = zip(*(_for_sqlite(column).to_list() for column in batch), strict=True)
    marks = f"({', '.join('?' * batch.width)})"
    while some := list(islice(rows, _ROWS_A_STATEMENT)):
        connection.connection.execute(
            f"INSERT INTO {target} VALUES {', '.join([marks] * len(some))}",
            list(chain.from_iterable(some)),
        )


def _typed(column: pl.Series, dtype: Any) -> pl.Series:
    if dtype == pl.Date:
        return column.str.to_date("%Y-%m-%d")
    if dtype == pl.Datetime:
        moments = column.str.strip_suffix("+00").str.to_datetime("%Y-%m-%d %H:%M:%S%.f")
        return moments.dt.replace_time_zone("UTC").cast(dtype)
    if dtype == pl.Boolean:
        return column.is_in(["true", "1"])
    return column.cast(dtype)


def _for_sqlite(column: pl.Series) -> pl.Series:
    if column.dtype == pl.Datetime:
        # Spelt as Django spells it, since SQLite compares moments as text.
        return column.dt.to_string(_MOMENT).str.strip_suffix(".000000")
    return column.cast(pl.String) if column.dtype == pl.Date else column
