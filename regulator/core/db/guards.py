"""Rules that the database itself enforces, on SQLite and PostgreSQL alike.

A model lists them in its `guards` attribute. They are installed after every `migrate` rather
than by a migration, because SQLite loses a table's triggers whenever Django rebuilds the table.
They are lifted and installed in the migrations' own transaction, so nobody sees them down.
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.apps import apps
from django.db import DEFAULT_DB_ALIAS, connections, models, transaction
from django.db.migrations.executor import MigrationExecutor
from django.utils.translation import gettext as _

PREFIX = "guard_"
_IS_ERASING = "EXISTS (SELECT 1 FROM core_erasurepermit)"
_LONGEST_NAME = {"sqlite": None, "postgresql": 63}
_SQLITE_DEFINITION = re.compile(r"(?P<definition>CREATE TRIGGER (?P<name>\w+).*)", re.DOTALL)
_SQLITE_STANDING = "SELECT name, tbl_name, sql FROM sqlite_master WHERE type = 'trigger'"
_POSTGRESQL_DEFINITION = re.compile(
    r"(?:CREATE FUNCTION|ADD CONSTRAINT) (?P<name>\w+)(?:.*?\$\$(?=\s*BEGIN))?"
    r"(?P<definition>.*?)(?:;\s*END IF; END )?\$\$\Z",
    re.DOTALL,
)
_POSTGRESQL_STANDING = """
    SELECT proname, tgrelid::regclass::text, prosrc FROM pg_trigger JOIN pg_proc p ON p.oid = tgfoid
    WHERE tgenabled IN ('O', 'A') AND pronamespace = current_schema()::regnamespace
    UNION ALL SELECT conname, conrelid::regclass::text, pg_get_constraintdef(oid) FROM pg_constraint
    WHERE contype = 'x' AND connamespace = current_schema()::regnamespace"""


@dataclass(frozen=True)
class Frozen:
    """Rows for which `when` holds (SQL, with `{row}` for the row) cannot change or go.

    `except_for` names columns that may still be set once, from NULL. With `closed`, no row may
    join them either, which suits the children of a published parent. `link` guards the table of
    that many-to-many field instead of the model's own.

    Under an `ErasurePermit`, the fields in `erasable` may change, and so may what the model's
    `personal` declaration erases.
    """

    when: str = "TRUE"
    except_for: tuple[str, ...] = ()
    closed: bool = False
    link: str = ""
    erasable: tuple[str, ...] = ()

    def statements(self, model: type[models.Model], name: str, vendor: str) -> Iterator[str]:
        if self.link:
            model = getattr(model, self.link).through
        table = model._meta.db_table
        old, new = (f"({self.when.format(row=row)})" for row in ("OLD", "NEW"))
        tests = {"UPDATE": f"{old} AND {self._changed(model, vendor)}", "DELETE": old}
        personal = getattr(model, "personal", None)
        if erasable := {*self.erasable, *getattr(personal, "erases", ())}:
            others = (
                each.column for each in model._meta.concrete_fields if each.name not in erasable
            )
            changed = " OR ".join(_differs(column, vendor) for column in others)
            tests["UPDATE"] += f" AND (NOT {_IS_ERASING} OR {changed})"
        if getattr(personal, "deletes", False):
            tests["DELETE"] += f" AND NOT {_IS_ERASING}"
        if self.closed:
            tests |= {"INSERT": new, "UPDATE": f"{tests['UPDATE']} OR {new}"}
        if vendor != "sqlite":
            tests["TRUNCATE"] = "TRUE"
        for event, test in tests.items():
            message = f"{table}: this record is final"
            yield from _trigger(f"{name}_{event.lower()}", table, event, test, message, vendor)

    def _changed(self, model: type[models.Model], vendor: str) -> str:
        if not self.except_for:
            return "TRUE"
        tests = [
            _differs(field.column, vendor)
            + (f' AND OLD."{field.column}" IS NOT NULL' if field.name in self.except_for else "")
            for field in model._meta.concrete_fields
        ]
        return f"({' OR '.join(tests)})"


@dataclass(frozen=True)
class NoOverlap:
    """Rows that agree on the columns `keys` cannot share a day of `start_date`..`end_date`.

    Both days are included, and no end means for ever. Rows whose `unless` column is set are
    left out. The first key should be indexed, and the most selective.
    """

    keys: tuple[str, ...]
    unless: str = ""

    def statements(self, model: type[models.Model], name: str, vendor: str) -> Iterator[str]:
        table = model._meta.db_table
        if vendor != "sqlite":
            keys = "".join(f"{key} WITH =, " for key in self.keys)
            where = f"WHERE ({self.unless} IS NULL)" if self.unless else ""
            yield "CREATE EXTENSION IF NOT EXISTS btree_gist"
            # Kept across migrations: rebuilding its index on a national table would take hours.
            yield f"""DO $$ BEGIN
                IF NOT EXISTS (SELECT FROM pg_constraint WHERE conname = '{name}') THEN
                    ALTER TABLE {table} ADD CONSTRAINT {name} EXCLUDE USING gist
                    ({keys} daterange(start_date, end_date, '[]') WITH &&) {where};
                END IF; END $$"""
            return
        clashes = " AND ".join(self.clashes(model, "NEW", vendor))
        test = f"EXISTS (SELECT 1 FROM {table} other WHERE {clashes})"
        for event in ("INSERT", "UPDATE"):
            message = f"{table}: periods overlap"
            yield _refusal(f"{name}_{event.lower()}", f"AFTER {event} ON {table}", test, message)

    def clashes(self, model: type[models.Model], row: str, vendor: str) -> Iterator[str]:
        """The tests, in SQL, that `other` shares a day with that row."""
        first, *others = self.keys
        # The plus keeps SQLite off these columns' indexes, which would match most of the table.
        plus, is_not = ("+", "IS NOT") if vendor == "sqlite" else ("", "<>")
        yield f"other.{first} = {row}.{first}"
        yield from (f"{plus}other.{key} = {row}.{key}" for key in others)
        yield f"other.id {is_not} {row}.id"
        for one, another in (("other", row), (row, "other")):
            reaches = f"{one}.end_date >= {another}.start_date"
            # Where it can, the index then passes over all that ended earlier.
            may_last = model._meta.get_field("end_date").null
            yield f"({one}.end_date IS NULL OR {reaches})" if may_last else reaches
        if self.unless:
            yield from (f"{each}.{self.unless} IS NULL" for each in ("other", row))


def _differs(column: str | None, vendor: str) -> str:
    return f'OLD."{column}" {"IS NOT" if vendor == "sqlite" else "IS DISTINCT FROM"} NEW."{column}"'


def _refusal(name: str, moment: str, test: str, message: str) -> str:
    return f"CREATE TRIGGER {name} {moment} WHEN {test} BEGIN SELECT RAISE(ABORT, '{message}'); END"


def _trigger(
    name: str, table: str, event: str, test: str, message: str, vendor: str
) -> Iterator[str]:
    if vendor == "sqlite":
        yield _refusal(name, f"BEFORE {event} ON {table}", test, message)
        return
    yield f"""CREATE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        IF {test} THEN RAISE integrity_constraint_violation USING MESSAGE = '{message}'; END IF;
        RETURN {"OLD" if event == "DELETE" else "NEW"}; END $$"""
    each = "STATEMENT" if event == "TRUNCATE" else "ROW"
    yield f"""CREATE TRIGGER {name} BEFORE {event} ON {table}
        FOR EACH {each} EXECUTE FUNCTION {name}()"""


def install(*, using: str = DEFAULT_DB_ALIAS) -> None:
    connection = connections[using]
    with transaction.atomic(using=using), connection.cursor() as cursor:
        lift(using=using)
        declared = _declared(connection.vendor)
        # Only constraints are left. One that an earlier release declared otherwise must go.
        for name, table, definition in _standing(using):
            if name not in declared or not declared[name].is_met_by(definition):
                cursor.execute(f"ALTER TABLE {table} DROP CONSTRAINT {name}")
        for _model, statement in _statements(connection.vendor):
            cursor.execute(statement)


def missing(*, using: str = DEFAULT_DB_ALIAS) -> dict[str, type[models.Model]]:
    """The triggers and constraints that are absent, disabled or altered, with what each guards."""
    standing = {name: definition for name, _table, definition in _standing(using)}
    return {
        name: each.model
        for name, each in _declared(connections[using].vendor).items()
        if name not in standing or not each.is_met_by(standing[name])
    }


def in_words(lost: Collection[str]) -> str:
    text = _("The database has lost guards (%(count)s), such as %(name)s. Run bootstrap.")
    return text % {"count": len(lost), "name": min(lost)}


@dataclass(frozen=True)
class _Declared:
    model: type[models.Model]
    words: str

    def is_met_by(self, definition: str) -> bool:
        return _words(definition) == self.words


@cache
def _declared(vendor: str) -> dict[str, _Declared]:
    """By name, with the part of its statement that the database gives back as its definition."""
    pattern = _SQLITE_DEFINITION if vendor == "sqlite" else _POSTGRESQL_DEFINITION
    return {
        found["name"][: _LONGEST_NAME[vendor]]: _Declared(model, _words(found["definition"]))
        for model, statement in _statements(vendor)
        if (found := pattern.search(statement))
    }


def _statements(vendor: str) -> Iterator[tuple[type[models.Model], str]]:
    for model in apps.get_models():
        for number, guard in enumerate(() if model._meta.proxy else getattr(model, "guards", ())):
            name = f"{PREFIX}{model._meta.db_table}_{number}"
            yield from ((model, each) for each in guard.statements(model, name, vendor))


def _standing(using: str) -> list[tuple[str, str, str]]:
    connection = connections[using]
    with connection.cursor() as cursor:
        cursor.execute(_SQLITE_STANDING if connection.vendor == "sqlite" else _POSTGRESQL_STANDING)
        return [row for row in cursor.fetchall() if row[0].startswith(PREFIX)]


def _words(sql: str) -> str:
    """PostgreSQL words a constraint anew, with brackets, quotes and casts of its own."""
    return re.sub(r'::text|[\s()"]', "", sql)


def lift(*, using: str = DEFAULT_DB_ALIAS) -> None:
    """Remove the triggers, for a migration or a restore. `install` puts them back."""
    connection = connections[using]
    if connection.vendor == "sqlite":
        find, drop = "SELECT name FROM sqlite_master WHERE type = 'trigger'", "DROP TRIGGER {}"
    else:
        find = "SELECT proname FROM pg_proc WHERE pronamespace = current_schema()::regnamespace"
        drop = "DROP FUNCTION {} CASCADE"
    with connection.cursor() as cursor:
        cursor.execute(find)
        for (name,) in cursor.fetchall():
            if name.startswith(PREFIX):
                cursor.execute(drop.format(name))


def lift_for_migrations(*, using: str, plan: list[Any] | None = None, **_signal: Any) -> None:
    if plan:
        lift(using=using)


def restore_after_migrations(*, using: str, **_signal: Any) -> None:
    executor = MigrationExecutor(connections[using])
    # Guards describe today's tables, so they wait for the last migration.
    if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
        install(using=using)
