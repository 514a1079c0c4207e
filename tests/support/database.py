"""Puts the test database in a known state, from copies made once a session."""

import sqlite3

from django.apps import apps
from django.core.management.color import no_style
from django.db import connection, transaction

from regulator.core.db import guards
from tariffs.lawfiles.bootstrap import prepare
from tariffs.register import register


class States:
    """`empty` is a database just migrated; `law` also has the roles and the shipped law."""

    def __init__(self):
        self.current = "empty"
        self._copies = {"empty": _copy()}

    def enter(self, state):
        if state not in self._copies:
            self.enter("empty")
            self.current = None
            prepare()
            self._copies[state] = _copy()
            self._register = register.current()
        elif state != self.current:
            _restore(self._copies[state])
        self.current = state
        if state == "law":
            # The last test's law has been rolled back, and reading it all again is slow.
            register._loaded = self._register

    def forget(self):
        self.current = None


def _copy():
    connection.ensure_connection()
    if connection.vendor == "sqlite":
        copy = sqlite3.connect(":memory:")
        connection.connection.backup(copy)
        return copy
    tables = {}
    with connection.cursor() as cursor:
        for table in connection.introspection.table_names():
            # Named, since a test that replays the migrations leaves them in another order.
            described = connection.introspection.get_table_description(cursor, table)
            columns = ", ".join(f'"{each.name}"' for each in described)
            with cursor.copy(f"COPY {table} ({columns}) TO STDOUT") as rows:
                tables[table, columns] = b"".join(rows)
    return tables


def _restore(copy):
    connection.ensure_connection()
    if connection.vendor == "sqlite":
        copy.backup(connection.connection)
        return
    guards.lift()
    with transaction.atomic(), connection.cursor() as cursor:
        for (table, columns), content in copy.items():
            cursor.execute(f"DELETE FROM {table}")
            with cursor.copy(f"COPY {table} ({columns}) FROM STDIN") as rows:
                rows.write(content)
        models = apps.get_models(include_auto_created=True)
        cursor.execute("".join(connection.ops.sequence_reset_sql(no_style(), models)))
    guards.install()
