"""The yardstick for bulk work: how long the database alone takes to accept the same rows."""

import time
from collections.abc import Iterator

from django.db import connection, transaction

_BATCH = 50_000


def insert_seconds(model) -> float:
    """Copy the model's rows into a twin table, with its keys and indexes but no triggers.

    Only COPY or executemany and each batch's commit are timed; the rows are ready beforehand.
    """
    table = model._meta.db_table
    columns = ", ".join(f'"{f.column}"' for f in model._meta.concrete_fields if not f.primary_key)
    low, high = (model.objects.order_by(order).first().pk for order in ("pk", "-pk"))
    copy = _copy if connection.vendor == "postgresql" else _executemany
    with connection.cursor() as cursor:
        for statement in list(_twin(cursor, table)):
            cursor.execute(statement)
        seconds = sum(
            copy(cursor, f"{table} WHERE id BETWEEN {first} AND {first + _BATCH - 1}", columns)
            for first in range(low, high + 1, _BATCH)
        )
        cursor.execute("DROP TABLE bare")
    return seconds


def _twin(cursor, table: str) -> Iterator[str]:
    if connection.vendor == "postgresql":
        yield f"CREATE TABLE bare (LIKE {table} INCLUDING ALL)"
        cursor.execute(
            "SELECT pg_get_constraintdef(oid) FROM pg_constraint"
            " WHERE conrelid = %s::regclass AND contype = 'f'",
            [table],
        )
        yield from (f"ALTER TABLE bare ADD {key}" for (key,) in cursor.fetchall())
        return
    cursor.execute(
        "SELECT sql FROM sqlite_master WHERE tbl_name = %s AND type != 'trigger' AND sql NOT NULL",
        [table],
    )
    for (sql,) in cursor.fetchall():
        yield sql.replace(f'"{table}"', "bare", 1).replace('INDEX "', 'INDEX "bare_')


def _copy(cursor, source: str, columns: str) -> float:
    with cursor.cursor.copy(f"COPY (SELECT {columns} FROM {source} ORDER BY id) TO STDOUT") as out:
        text = b"".join(out)
    began = time.perf_counter()
    with transaction.atomic(), cursor.cursor.copy(f"COPY bare ({columns}) FROM STDIN") as copy:
        copy.write(text)
    return time.perf_counter() - began


def _executemany(cursor, source: str, columns: str) -> float:
    undeclared = ", ".join(f"+{column}" for column in columns.split(", "))
    rows = connection.connection.execute(f"SELECT {undeclared} FROM {source}").fetchall()
    marks = ", ".join("?" * len(rows[0])) if rows else ""
    began = time.perf_counter()
    with transaction.atomic():
        if rows:
            connection.connection.executemany(
                f"INSERT INTO bare ({columns}) VALUES ({marks})", rows
            )
    return time.perf_counter() - began
