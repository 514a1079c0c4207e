from typing import Any

from django.core.management.commands import migrate
from django.db import connections

from regulator.core.db import upgrading


class Command(migrate.Command):
    """Django's own, with every migration and the guards' return in one transaction."""

    def handle(self, *args: Any, **options: Any) -> None:
        self.connection = connections[options["database"]]
        if options["plan"] or options["check_unapplied"]:
            super().handle(*args, **options)
            return
        with upgrading.all_or_nothing(using=options["database"]):
            if not (options["app_label"] or options["fake"]):
                upgrading.create_if_new(using=options["database"])
            super().handle(*args, **options)

    def migration_progress_callback(self, action: str, *args: Any, **kwargs: Any) -> None:
        super().migration_progress_callback(action, *args, **kwargs)
        if action.endswith("apply_success") and self.connection.vendor == "postgresql":
            # It alters no table on which an earlier migration has left checks deferred.
            self.connection.check_constraints()
