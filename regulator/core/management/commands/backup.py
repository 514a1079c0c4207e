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

    def handle(self, *args: Any, **options: Any) -> None:
        usual = os.umask(_OWNER_ONLY)
        try:
            with self.open_output({"output": options["file"], "format": "zip"}) as stream:
                totals = backups.back_up(stream)
        finally:
            os.umask(usual)
        self.note(_("Backed up. Rows: %(rows)s. Files: %(files)s.") % totals)
