from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from regulator.core import backups
from regulator.core.management.base import MizanCommand


class Command(MizanCommand):
    help = _("Restore a backup into an empty database, SQLite or PostgreSQL.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help=_("The backup, a ZIP file."))

    def handle(self, *args: Any, **options: Any) -> None:
        totals = backups.restore(Path(options["file"]))
        done = _("Restored. Rows: %(rows)s. Files: %(files)s. Run bootstrap, then verify_records.")
        self.note(done % totals)
