from django.core.management import call_command
from django.db import connection, migrations
from django.db.migrations.loader import MigrationLoader

from regulator.core.backups import shapes
from regulator.core.db import upgrading
from tests.support.releases import later_migration


def layout():
    """Each table's columns and constraints, whatever their order and their made-up names."""
    look = connection.introspection
    with connection.cursor() as cursor:
        return {
            table: (
                {
                    (c.name, c.type_code, c.null_ok)
                    for c in look.get_table_description(cursor, table)
                },
                {
                    (frozenset(c["columns"]), c["unique"], c["foreign_key"], c["check"])
                    for c in look.get_constraints(cursor, table).values()
                },
            )
            for table in look.django_table_names()
            # Django gives this one a wider key in its migrations than in its model.
            if table != "auth_group_permissions"
        }


def test_a_new_database_gets_the_tables_that_the_migrations_would_give(transactional_db):
    created, applied = layout(), set(MigrationLoader(connection).applied_migrations)
    with upgrading.all_or_nothing():
        shapes.rebuild(shapes.latest())
        call_command("migrate", verbosity=0)
    assert layout() == created
    assert set(MigrationLoader(connection).applied_migrations) == applied


def test_a_migration_whose_code_is_not_elidable_is_never_skipped(db, monkeypatch):
    monkeypatch.setattr(connection.introspection, "table_names", lambda *_cursor: [])
    with later_migration("core", migrations.RunPython(migrations.RunPython.noop)):
        upgrading.create_if_new()
    monkeypatch.undo()
    assert not [key for key in MigrationLoader(connection).applied_migrations if "later" in key[1]]
