"""Standing in for a later release."""

from contextlib import contextmanager
from unittest.mock import patch

from django.db.migrations import Migration
from django.db.migrations.loader import MigrationLoader


@contextmanager
def later_migration(app, *operations):
    """As if the app had one more migration file."""
    load_disk = MigrationLoader.load_disk

    def with_one_more(loader):
        load_disk(loader)
        last = max(key for key in loader.disk_migrations if key[0] == app)
        added = Migration(f"{int(last[1][:4]) + 1:04}_later", app)
        added.dependencies, added.operations = [last], list(operations)
        loader.disk_migrations[app, added.name] = added

    with patch.object(MigrationLoader, "load_disk", with_one_more):
        yield
