"""Changing the tables in one transaction, so that a failed upgrade leaves all as it was."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.apps import apps
from django.db import DEFAULT_DB_ALIAS, connections, transaction
from django.db.migrations import Migration, RunPython, RunSQL
from django.db.migrations.executor import MigrationExecutor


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


def create_if_new(*, using: str = DEFAULT_DB_ALIAS) -> None:
    """Give an empty database today's tables at once, as if it had been through every migration.

    Replaying them takes many times longer, and longer with each release.
    """
    connection = connections[using]
    if connection.introspection.table_names():
        return
    executor = MigrationExecutor(connection)
    plan = executor.migration_plan(executor.loader.graph.leaf_nodes())
    if any(_must_run(migration) for migration, _backwards in plan):
        return
    with connection.schema_editor() as editor:
        for model in apps.get_models():
            if model._meta.can_migrate(connection):
                editor.create_model(model)
    for migration, _backwards in plan:
        executor.recorder.record_applied(migration.app_label, migration.name)


def _must_run(migration: Migration) -> bool:
    """Django's own code only mends rows, and ours says so by being `elidable`."""
    return not type(migration).__module__.startswith("django.contrib.") and any(
        isinstance(operation, RunPython | RunSQL) and not operation.elidable
        for operation in migration.operations
    )
