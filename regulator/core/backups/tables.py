"""A table as lines of JSON, in a form that neither database has a say in."""

import json
from base64 import b64decode, b64encode
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date, time
from typing import IO, Any

from django.apps import apps
from django.apps.registry import Apps
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, connection, connections, models

Model = type[models.Model]

_PASSING = {"sessions.session", "core.ratecounter", "core.turn"}
_MADE_BY_MIGRATING = {"auth_permission", "django_content_type", "django_migrations"}
_AS_IN_JSON = (models.IntegerField, models.CharField, models.TextField, models.BooleanField)
_CHUNK = 5_000


def kept(registry: Apps = apps) -> list[Model]:
    return [
        model
        for model in registry.get_models(include_auto_created=True)
        if not model._meta.proxy and model._meta.label_lower not in _PASSING
    ]


def columns_of(model: Model) -> list[str]:
    return [field.attname for field in _fields(model)]


def hold_records() -> bool:
    """Asked of whatever tables there are, which may be another release's, or none."""
    passing = {apps.get_model(label)._meta.db_table for label in _PASSING}
    with connection.cursor() as cursor:
        for table in set(present()) - _MADE_BY_MIGRATING - passing:
            cursor.execute(f"SELECT 1 FROM {connection.ops.quote_name(table)} LIMIT 1")
            if cursor.fetchone():
                return True
    return False


def present() -> list[str]:
    ours = {"django_migrations", *connection.introspection.django_table_names()}
    return [name for name in connection.introspection.table_names() if name in ours]


@contextmanager
def snapshot() -> Iterator[None]:
    """Read every table as of one moment, without holding up those who write."""
    with connection.cursor() as cursor:
        is_sqlite = connection.vendor == "sqlite"
        cursor.execute("BEGIN" if is_sqlite else "BEGIN ISOLATION LEVEL REPEATABLE READ")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def dump(model: Model, stream: IO[bytes]) -> int:
    encode = json.JSONEncoder(default=_as_text, ensure_ascii=False, separators=(",", ":")).encode
    rows = model._base_manager.order_by("pk").values_list(*columns_of(model))
    count, chunk = 0, list(rows[:_CHUNK])
    key = _fields(model).index(model._meta.pk)
    while chunk:
        stream.write("".join(f"{encode(row)}\n" for row in chunk).encode())
        count += len(chunk)
        chunk = list(rows.filter(pk__gt=chunk[-1][key])[:_CHUNK])
    return count


def load(model: Model, lines: Iterable[bytes], *, columns: Sequence[str] = ()) -> None:
    """Replace the table's rows, their cells in the order of `columns`. Lift the guards first."""
    by_column = {field.attname: field for field in _fields(model)}
    fields = [by_column[column] for column in columns or by_column]
    converters = [(n, convert) for n, field in enumerate(fields) if (convert := _converter(field))]

    def prepared(line: bytes) -> list[Any]:
        row = json.loads(line)
        for place, convert in converters:
            if row[place] is not None:
                row[place] = convert(row[place])
        return row

    quote = connection.ops.quote_name
    table = quote(model._meta.db_table)
    target = f"{table} ({', '.join(quote(str(field.column)) for field in fields)})"
    with connection.cursor() as cursor, connection.wrap_database_errors:
        cursor.execute(f"DELETE FROM {table}")
        if connection.vendor == "sqlite":
            marks = ", ".join(["%s"] * len(fields))
            cursor.cursor.executemany(
                f"INSERT INTO {target} VALUES ({marks})", map(prepared, lines)
            )
            return
        with cursor.cursor.copy(f"COPY {target} FROM STDIN") as copy:
            for line in lines:
                copy.write_row(prepared(line))
        for statement in connection.ops.sequence_reset_sql(no_style(), [model]):
            cursor.execute(statement)


def _fields(model: Model) -> list[Any]:
    return [field for field in model._meta.local_concrete_fields if not field.generated]


def _as_text(value: Any) -> str:
    if isinstance(value, bytes | memoryview):
        return b64encode(value).decode()
    return value.isoformat() if isinstance(value, date | time) else str(value)


def _converter(field: Any) -> Callable[[Any], Any] | None:
    if field.is_relation:
        return _converter(field.target_field)
    if isinstance(field, _AS_IN_JSON):
        return None
    if isinstance(field, models.BinaryField):
        return b64decode
    database = connections[DEFAULT_DB_ALIAS]
    return lambda value: field.get_db_prep_save(field.to_python(value), database)
