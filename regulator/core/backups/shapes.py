"""The tables as they were when a backup was made, rebuilt from the migrations applied by then."""

from typing import Any

from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.utils.translation import gettext as _

from regulator.core.backups import tables
from regulator.core.errors import Unusable

# The first release's backups do not name their migrations.
_FIRST_RELEASE = {
    "admin": "0003_logentry_add_action_flag_choices",
    "auth": "0012_alter_user_first_name_max_length",
    "contenttypes": "0002_remove_content_type_name",
    "otp_totp": "0003_add_timestamps",
    **dict.fromkeys(("sessions", "core", "tariffs", "billing", "subsidies"), "0001_initial"),
}


def latest() -> dict[str, str]:
    """Each app's last migration."""
    return dict(MigrationExecutor(connection).loader.graph.leaf_nodes())


def named_in(manifest: dict[str, Any]) -> dict[str, str]:
    """Raises Unusable if this release lacks one of them."""
    named = dict(manifest.get("migrations", _FIRST_RELEASE))
    known = MigrationExecutor(connection).loader.graph.nodes
    if unknown := [".".join(key) for key in named.items() if key not in known]:
        raise Unusable(
            _("A later release made this backup (it has %(migration)s). Install that release.")
            % {"migration": unknown[0]}
        )
    return named


def rebuild(migrations: dict[str, str]) -> list[tables.Model]:
    """Drop the tables, which hold no records, and make them anew. Returns their models."""
    cascade = "" if connection.vendor == "sqlite" else " CASCADE"
    with connection.cursor() as cursor:
        for table in tables.present():
            cursor.execute(f"DROP TABLE IF EXISTS {connection.ops.quote_name(table)}{cascade}")
    return tables.kept(MigrationExecutor(connection).migrate(list(migrations.items())).apps)
