import os
from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _

from regulator.core import backups
from regulator.core.management.base import MizanCommand

_OWNER_ONLY = 0o077


class Command(MizanCommand):
    help = _("Write the database and the uploads to one file, while the site goes on running.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help=_("The backup, a ZIP file."))
        parser.add_argument(
            "--allow-missing-uploads",
            action="store_true",
            help=_("Back up even if records name uploads that are lost, and list those."),
        )

    def handle(self, *args: Any, **options: Any) -> None:
        on_absent = self._note_absent if options["allow_missing_uploads"] else None
        usual = os.umask(_OWNER_ONLY)
        try:
            with self.open_output({"output": options["file"], "format": "zip"}) as stream:
                totals = backups.back_up(stream, on_absent=on_absent)
        finally:
            os.umask(usual)
        self.note(_("Backed up. Rows: %(rows)s. Files: %(files)s.") % totals)

    def _note_absent(self, name: str) -> None:
        self.note(_("Absent from the backup: %(name)s") % {"name": name})
