"""Moving many rows between the database and a data frame, past the ORM's per-row cost."""

from collections.abc import Mapping
from itertools import chain, islice
from typing import Any

import polars as pl
from django.core.exceptions import EmptyResultSet
from django.db import connection, models
from django.db.models.functions import Now

from regulator.core.db import gathering

# PostgreSQL keeps a statement's new rows for its triggers, and more would spill to disk.
_BATCH = 10_000
_VALUES_A_STATEMENT = 30_000
_MOMENT = "%Y-%m-%d %H:%M:%S%.6f"
MOMENT = pl.Datetime("us", "UTC")


def insert(model: type[models.Model], frame: pl.DataFrame) -> None:
    """Add the frame's rows. Its columns are the table's own (`account_id`), all that have no
    database default; exact numbers and JSON go as text, and moments in UTC."""
    table = connection.ops.quote_name(model._meta.db_table)
    with connection.cursor() as cursor, connection.wrap_database_errors:
        for batch in frame.iter_slices(_BATCH):
            if connection.vendor == "postgresql":
                _copy(cursor, table, batch)
            else:
                _insert_values(table, _stamped(batch, model))


def select(rows: models.QuerySet[Any], columns: Mapping[str, Any]) -> pl.DataFrame:
    """The query's rows as a frame. `columns` maps each field or lookup path to its polars type:
    `pl.String` for exact numbers and JSON, `MOMENT` for moments.

    The rows cross as a few long texts, so the driver builds no object for a cell. Neither
    database sends a value over 1 GB: ask for a chunk or a page.
    """
    query, names = rows.values_list(*columns).query, [f"c{n}" for n in range(len(columns))]
    try:
        sql, params = query.sql_with_params()
    except EmptyResultSet:
        return pl.DataFrame(schema=columns)
    types = dict(zip(names, columns.values(), strict=True))
    is_postgresql = connection.vendor == "postgresql"
    gathered = gathering.records(names) if is_postgresql else gathering.arrays(names, query)
    with connection.cursor() as cursor:
        cursor.execute(f"WITH q({', '.join(names)}) AS ({sql}) SELECT {gathered} FROM q", params)
        answer = cursor.fetchone()
    found = (gathering.from_records if is_postgresql else gathering.from_arrays)(answer, types)
    return found.rename(dict(zip(names, columns, strict=True)))


def _copy(cursor: Any, table: str, batch: pl.DataFrame) -> None:
    with cursor.cursor.copy(f"COPY {table} ({_listed(batch.columns)}) FROM STDIN CSV") as copy:
        copy.write(batch.write_csv(include_header=False))


def _stamped(batch: pl.DataFrame, model: type[models.Model]) -> pl.DataFrame:
    """SQLite would format the time anew for every row that has it as a default."""
    fields = model._meta.concrete_fields
    names = {each.column for each in fields if isinstance(each.db_default, Now)} - {*batch.columns}
    if not names:
        return batch
    (now,) = connection.connection.execute("SELECT STRFTIME('%Y-%m-%d %H:%M:%f', 'NOW')").fetchone()
    return batch.with_columns(pl.lit(now).alias(str(name)) for name in names)


def _insert_values(table: str, batch: pl.DataFrame) -> None:
    """Many rows to a statement, since SQLite opens every index afresh for each. A value that all
    the rows share is bound once."""
    is_same = batch.select(pl.all().eq_missing(pl.all().first()).all()).row(0, named=True)
    shared = [name for name in batch.columns[1:] if is_same[name]]
    own = [name for name in batch.columns if name not in shared]
    constants = [_for_sqlite(batch[name].head(1)).item() for name in shared]
    rows = zip(*(_for_sqlite(batch[name]).to_list() for name in own), strict=True)
    start = f"INSERT INTO {table} ({_listed(shared + own)}) SELECT {'?, ' * len(shared)}* FROM"
    marks = f"({', '.join('?' * len(own))})"
    while some := list(islice(rows, _VALUES_A_STATEMENT // batch.width)):
        connection.connection.execute(
            f"{start} (VALUES {', '.join([marks] * len(some))})", list(chain(constants, *some))
        )


def _listed(columns: list[str]) -> str:
    return ", ".join(map(connection.ops.quote_name, columns))


def _for_sqlite(column: pl.Series) -> pl.Series:
    if column.dtype == pl.Datetime:
        # Spelt as Django spells it, since SQLite compares moments as text.
        return column.dt.to_string(_MOMENT).str.strip_suffix(".000000")
    if column.dtype == pl.Boolean:
        return column.cast(pl.Int8)
    return column.cast(pl.String) if column.dtype == pl.Date else column
