"""Moving many rows between the database and a data frame, past the ORM's per-row cost."""

import io
from collections.abc import Mapping
from typing import Any

import polars as pl
from django.core.exceptions import EmptyResultSet
from django.db import connection, models

_BATCH = 20_000
_MOMENT = "%Y-%m-%d %H:%M:%S%.6f"
MOMENT = pl.Datetime("us", "UTC")


def insert(model: type[models.Model], frame: pl.DataFrame) -> None:
    """Add the frame's rows. Its columns are the table's own (`account_id`), all that have no
    database default; exact numbers and JSON go as text, and moments in UTC."""
    quote = connection.ops.quote_name
    target = f"{quote(model._meta.db_table)} ({', '.join(map(quote, frame.columns))})"
    with connection.cursor() as cursor, connection.wrap_database_errors:
        for batch in frame.iter_slices(_BATCH):
            if connection.vendor == "postgresql":
                with cursor.cursor.copy(f"COPY {target} FROM STDIN (FORMAT csv)") as copy:
                    copy.write(batch.write_csv(include_header=False))
            else:
                marks = ", ".join("?" * batch.width)
                columns = [_for_sqlite(column).to_list() for column in batch]
                connection.connection.executemany(
                    f"INSERT INTO {target} VALUES ({marks})", zip(*columns, strict=True)
                )


def select(rows: models.QuerySet[Any], columns: Mapping[str, Any]) -> pl.DataFrame:
    """The query's rows as a frame. `columns` maps each field or lookup path to its polars type:
    `pl.String` for exact numbers and JSON, `MOMENT` for moments."""
    try:
        sql, params = rows.values_list(*columns).query.sql_with_params()
    except EmptyResultSet:
        return pl.DataFrame(schema=columns)
    if connection.vendor == "postgresql":
        frame = _copy_out(sql, params, list(columns))
    else:
        frame = _fetch(sql, params, columns)
    return frame.select(_typed(frame[name], dtype) for name, dtype in columns.items())


def _copy_out(sql: str, params: Any, names: list[str]) -> pl.DataFrame:
    text = io.BytesIO()
    with (
        connection.cursor() as cursor,
        connection.wrap_database_errors,
        cursor.cursor.copy(f"COPY ({sql}) TO STDOUT (FORMAT csv, HEADER)", params) as copy,
    ):
        for block in copy:
            text.write(block)
    return pl.read_csv(text.getvalue(), new_columns=names, infer_schema=False)


def _fetch(sql: str, params: Any, columns: Mapping[str, Any]) -> pl.DataFrame:
    names = [f"c{number}" for number in range(len(columns))]
    stored = {
        name: pl.Int64 if dtype.is_integer() or dtype == pl.Boolean else pl.String
        for name, dtype in columns.items()
    }
    # A unary plus hides the declared type, so the driver builds no date objects.
    picked = ", ".join(f"+{name}" for name in names)
    with connection.cursor() as cursor:
        cursor.execute(f"WITH q({', '.join(names)}) AS ({sql}) SELECT {picked} FROM q", params)
        return pl.DataFrame(cursor.fetchall(), schema=stored, orient="row")


def _typed(column: pl.Series, dtype: Any) -> pl.Series:
    if dtype == pl.Date:
        return column.str.to_date("%Y-%m-%d")
    if dtype == pl.Datetime:
        moments = column.str.strip_suffix("+00").str.to_datetime("%Y-%m-%d %H:%M:%S%.f")
        return moments.dt.replace_time_zone("UTC").cast(dtype)
    if dtype == pl.Boolean and column.dtype == pl.String:
        return column == "t"
    return column.cast(dtype)


def _for_sqlite(column: pl.Series) -> pl.Series:
    if column.dtype == pl.Datetime:
        # Spelt as Django spells it, since SQLite compares moments as text.
        return column.dt.to_string(_MOMENT).str.strip_suffix(".000000")
    return column.cast(pl.String) if column.dtype == pl.Date else column
