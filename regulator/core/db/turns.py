"""Taking turns over rows without locking the rows themselves.

An import holds every row that it has changed until it commits, which can be minutes. So work that
only needs others of its own kind kept out locks a stand-in, a `Turn`, and reads the last committed
row. What an import then changes is caught up with afterwards.
"""

import time
import zlib
from collections.abc import Collection

from django.db import connection, models
from django.db.transaction import TransactionManagementError

# A conflict locks the row that is there, and the false condition leaves it unwritten.
_TAKING = """
    INSERT INTO core_turn (key) SELECT {space} + id FROM ({ids}) wanted (id) ORDER BY id
    ON CONFLICT (key) DO UPDATE SET key = excluded.key WHERE FALSE"""
_TAKE = """
    WITH there AS (SELECT id FROM {table} WHERE id = ANY(%s::bigint[])), taken AS ({taking})
    SELECT id FROM there ORDER BY id"""
_WRITERS = """
    SELECT virtualtransaction FROM pg_locks
    WHERE relation = %s::regclass AND mode = 'RowExclusiveLock' AND pid <> pg_backend_pid()
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())"""
_ID_BITS = 44
_SECONDS_OF_PATIENCE = 60


def take(model: type[models.Model], ids: Collection[int]) -> list[int]:
    """Hold these rows' turns until the transaction ends. Returns the ids of those that exist."""
    table = model._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            # Its one writer already has every turn.
            listed = f"[{','.join(str(int(each)) for each in ids)}]"
            found = f"SELECT id FROM {table} WHERE id IN (SELECT value FROM json_each(%s))"
            cursor.execute(f"{found} ORDER BY id", [listed])
        elif connection.get_autocommit():
            raise TransactionManagementError("A lock outside a transaction would hold nothing.")
        else:
            statement = _TAKE.format(table=table, taking=taking(table, ids="TABLE there"))
            cursor.execute(statement, [list(ids)])
        return [pk for (pk,) in cursor.fetchall()]


def taking(space: str, *, ids: str) -> str:
    """PostgreSQL's statement for the turns of the ids that a query gives, each once."""
    return _TAKING.format(space=(zlib.crc32(space.encode()) & 0x7FFFF) << _ID_BITS, ids=ids)


def outwait(*, unless_writing: type[models.Model]) -> None:
    """Return once whoever now has a turn has committed what they made of older rows. An import
    into a table whose guard takes turns holds them for minutes, and is not waited for."""
    if connection.vendor == "sqlite":
        return
    holders = _writers("core_turn") - _writers(unless_writing._meta.db_table)
    until = time.monotonic() + _SECONDS_OF_PATIENCE
    while holders and time.monotonic() < until:
        time.sleep(0.02)
        holders &= _writers("core_turn")


def _writers(table: str) -> set[tuple[str]]:
    with connection.cursor() as cursor:
        cursor.execute(_WRITERS, [table])
        return set(cursor.fetchall())
