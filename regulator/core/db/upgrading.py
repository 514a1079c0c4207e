"""Changing the tables in one transaction, so that a failed upgrade leaves all as it was."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import DEFAULT_DB_ALIAS, connections, transaction


@contextmanager
def all_or_nothing(*, using: str = DEFAULT_DB_ALIAS) -> Iterator[None]:
    connection = connections[using]
    # SQLite rebuilds a table only with foreign keys off, which no open transaction can change.
    # Each migration still checks them as it ends.
    was_checking = not connection.in_atomic_block and connection.disable_constraint_checking()
    try:
        with transaction.atomic(using=using):
            yield
    finally:
        if was_checking:
            connection.enable_constraint_checking()
