"""Guards for the tables that take millions of rows at once.

PostgreSQL's own foreign keys and exclusion constraints look at each new row alone, which costs
several times the writing. These triggers refuse the same rows, with one query for each statement.
SQLite keeps its own foreign keys, which are cheap.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.apps import apps
from django.db import IntegrityError, connection, models

from regulator.core.db import guards, turns

# A trigger keeps the plans of its first call, when the tables may still have been small.
_BY_INDEX = "SET enable_seqscan = off SET enable_hashjoin = off SET enable_mergejoin = off"
_THE_ROW = "(SELECT NEW.*)"


@dataclass(frozen=True)
class References:
    """Stands in for these fields' foreign keys, and is checked at once rather than on commit."""

    fields: tuple[str, ...]

    def statements(self, model: type[models.Model], name: str, vendor: str) -> Iterator[str]:
        if vendor == "sqlite":
            return
        table, keys = model._meta.db_table, self.keys(model)
        yield _without_foreign_keys(table, [key.column for key in keys])
        yield from _on_arrival(name, table, "".join(map(_parents_exist, keys)))
        for key in keys:
            children, parent = f"SELECT FROM {table} WHERE {key.column}", _parent(key)
            for suffix, event, each, test in (
                ("gone", "DELETE", "ROW", f"{children} = OLD.id"),
                ("moved", "UPDATE OF id", "ROW", f"{children} = OLD.id AND OLD.id <> NEW.id"),
                ("emptied", "TRUNCATE", "STATEMENT", f"{children} IS NOT NULL"),
            ):
                body = f"IF EXISTS ({test}) THEN {_orphaned(key)} END IF;"
                yield from _after(f"{name}_{key.name}_{suffix}", event, parent, each, body)

    def keys(self, model: type[models.Model]) -> list[Any]:
        return [model._meta.get_field(name) for name in self.fields]


@dataclass(frozen=True)
class NoOverlap(guards.NoOverlap):
    """Writers take turns on what the first key names, so each sees the rows of those before."""

    def statements(self, model: type[models.Model], name: str, vendor: str) -> Iterator[str]:
        if vendor == "sqlite":
            yield from super().statements(model, name, vendor)
            return
        table = model._meta.db_table
        keys = f"SELECT DISTINCT {self.keys[0]} FROM {{rows}} arrived"
        clashes = " AND ".join(self.clashes(model, "mine", vendor))
        yield from _on_arrival(
            name,
            table,
            f"""{turns.taking(table, ids=keys)};
            IF (SELECT count(*) FROM {{rows}} mine JOIN {table} other ON {clashes}) > 0 THEN
                RAISE exclusion_violation USING MESSAGE = '{table}: periods overlap';
            END IF;""",
        )


def check_references() -> None:
    """For rows that were written while the guards were lifted. Raises IntegrityError."""
    present = set(connection.introspection.table_names())
    with connection.cursor() as cursor:
        for model in apps.get_models():
            for key in _guarded_keys(model) if model._meta.db_table in present else ():
                cursor.execute(
                    f"""SELECT 1 FROM {model._meta.db_table} child WHERE {key.column} IS NOT NULL
                    AND NOT EXISTS (SELECT 1 FROM {_parent(key)} WHERE id = child.{key.column})"""
                    " LIMIT 1"
                )
                if cursor.fetchone():
                    raise IntegrityError(_complaint(key))


def _guarded_keys(model: type[models.Model]) -> Iterator[Any]:
    for guard in getattr(model, "guards", ()):
        yield from guard.keys(model) if isinstance(guard, References) else ()


def _on_arrival(name: str, table: str, check: str) -> Iterator[str]:
    """`check` reads `{rows}`: all that a statement adds, or the one row that is changed."""
    whole = check.replace("{rows}", "new_rows")
    yield from _after(f"{name}_insert", "INSERT", table, "STATEMENT", whole)
    yield from _after(f"{name}_update", "UPDATE", table, "ROW", check.replace("{rows}", _THE_ROW))


def _after(name: str, event: str, table: str, each: str, body: str) -> Iterator[str]:
    named = "REFERENCING NEW TABLE AS new_rows" if event == "INSERT" else ""
    yield f"""CREATE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql {_BY_INDEX} SET jit = off
        AS $$ BEGIN {body} RETURN NULL; END $$"""
    yield f"""CREATE TRIGGER {name} AFTER {event} ON {table} {named}
        FOR EACH {each} EXECUTE FUNCTION {name}()"""


def _parents_exist(key: Any) -> str:
    """The lock is the one that a foreign key takes. Rows that can never go need none."""
    wanted = f"SELECT DISTINCT {key.column} FROM {{rows}} arrived WHERE {key.column} IS NOT NULL"
    lock = "" if _is_permanent(key.related_model) else "FOR KEY SHARE"
    return f"""IF (
            SELECT cardinality(ids) <> (
                SELECT count(*) FROM (SELECT FROM {_parent(key)} WHERE id = ANY(ids) {lock}) there
            ) FROM (SELECT ARRAY({wanted}) AS ids OFFSET 0) wanted
        ) THEN {_orphaned(key)} END IF;"""


def _is_permanent(model: type[models.Model]) -> bool:
    is_erased = getattr(getattr(model, "personal", None), "deletes", False)
    frozen = (each for each in getattr(model, "guards", ()) if isinstance(each, guards.Frozen))
    return not is_erased and any(each.when == "TRUE" and not each.link for each in frozen)


def _without_foreign_keys(table: str, columns: list[str]) -> str:
    return f"""DO $$ DECLARE its name; BEGIN
        FOR its IN SELECT conname FROM pg_constraint
            JOIN pg_attribute ON attrelid = conrelid AND ARRAY[attnum] = conkey
            WHERE conrelid = '{table}'::regclass AND contype = 'f'
            AND attname = ANY('{{{",".join(columns)}}}')
        LOOP EXECUTE 'ALTER TABLE {table} DROP CONSTRAINT ' || quote_ident(its); END LOOP;
        END $$"""


def _parent(key: Any) -> str:
    return str(key.related_model._meta.db_table)


def _orphaned(key: Any) -> str:
    return f"RAISE foreign_key_violation USING MESSAGE = '{_complaint(key)}';"


def _complaint(key: Any) -> str:
    return f"{key.model._meta.db_table}.{key.column}: no such row in {_parent(key)}"
