"""Reading tables as they stood at a past moment.

Both databases look for a table among the connection's temporary ones first. So a temporary copy
of the past, under the table's own name, lets any query see that past without knowing of it.
"""

import json
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from copy import copy
from datetime import datetime
from typing import Generic, TypeVar

from django.db import connection

from regulator.core.models import FormerRow, Remembered

Row = TypeVar("Row", bound=Remembered)


@contextmanager
def as_known(moment: datetime, *, models: Iterable[type[Remembered]]) -> Iterator[None]:
    """Inside the block, this connection reads these models as they then stood. Write to none."""
    with ExitStack() as stack:
        for model in [each for each in models if _has_changed(each, since=moment)]:
            stack.enter_context(_shadowed(model, moment))
        yield


class Past(Generic[Row]):
    """A few rows, each of which can then be had as it stood at any moment, with no more queries."""

    def __init__(self, rows: Collection[Row], *, columns: Collection[str]) -> None:
        """Only these columns, of text, whole numbers or yes and no, are turned back."""
        self._columns = columns
        self._former: dict[int, list[tuple[datetime, str]]] = defaultdict(list)
        former = FormerRow.objects.filter(row_id__in={row.pk for row in rows}).order_by("pk")
        tables = {row._meta.db_table for row in rows}
        # Told the table in SQL, SQLite would prefer that column's index, and read all its past.
        for source, key, until, text in former.values_list(
            "source", "row_id", "replaced_at", "content"
        ):
            if source in tables:
                self._former[key].append((until, text))

    def at(self, row: Row, moment: datetime) -> Row | None:
        if row.entered_at > moment:
            return None
        content = next((text for until, text in self._former[row.pk] if until > moment), None)
        if content is None:
            return row
        stood, values = copy(row), json.loads(content)
        for name in self._columns:
            setattr(stood, name, values.get(name, getattr(type(row), name).field.get_default()))
        return stood


def _has_changed(model: type[Remembered], *, since: datetime) -> bool:
    replaced = FormerRow.objects.filter(source=model._meta.db_table, replaced_at__gt=since)
    return replaced.exists() or model._base_manager.filter(entered_at__gt=since).exists()


@contextmanager
def _shadowed(model: type[Remembered], moment: datetime) -> Iterator[None]:
    table = model._meta.db_table
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT 'main'" if connection.vendor == "sqlite" else "SELECT current_schema"
        )
        real = f'"{cursor.fetchone()[0]}".{table}'
        cursor.execute(f"CREATE TEMPORARY TABLE {table} ({_definition(model)})")
        try:
            stamp = connection.ops.adapt_datetimefield_value(moment)
            cursor.execute(f"INSERT INTO {table} {_past(model, real)}", [stamp] * 3)
            for column in (f.column for f in model._meta.concrete_fields if f.is_relation):
                cursor.execute(f"CREATE INDEX past_{table}_{column} ON {table} ({column})")
            if connection.vendor == "postgresql":
                cursor.execute(f"ANALYZE {table}")
                # A statement that was prepared earlier would go on reading the real table.
                cursor.execute("DISCARD PLANS")
            yield
        finally:
            # Rolling back a failed transaction drops the table too.
            if not connection.needs_rollback:
                schema = "temp" if connection.vendor == "sqlite" else "pg_temp"
                cursor.execute(f"DROP TABLE {schema}.{table}")


def _definition(model: type[Remembered]) -> str:
    return ", ".join(
        f'"{field.column}" {field.db_type(connection)}' + " PRIMARY KEY" * field.primary_key
        for field in model._meta.concrete_fields
    )


def _past(model: type[Remembered], real: str) -> str:
    """Each row's first former state after the moment, or else the row as it is."""
    former = FormerRow._meta.db_table
    names = [field.column for field in model._meta.concrete_fields]
    columns = ", ".join(f'"{name}"' for name in names)
    since = f"FROM {former} WHERE source = '{model._meta.db_table}' AND replaced_at > %s"
    if connection.vendor == "sqlite":
        unchanged = f"id NOT IN (SELECT row_id {since})"
        cells = ", ".join(f"json_extract(content, '$.{name}')" for name in names)
        source = former
    else:
        unchanged = f"NOT EXISTS (SELECT {since} AND row_id = present.id)"
        cells = ", ".join(f'was."{name}"' for name in names)
        source = f"{former}, jsonb_populate_record(NULL::{real}, content::jsonb) was"
    return f"""SELECT * FROM (
        SELECT {columns} FROM {real} present WHERE {unchanged}
        UNION ALL
        SELECT {cells} FROM {source} WHERE {former}.id IN (SELECT MIN(id) {since} GROUP BY row_id)
    ) stood WHERE entered_at <= %s"""
