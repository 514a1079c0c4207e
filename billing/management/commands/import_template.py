from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext_lazy as _

from billing import imports
from regulator.core.management.base import MizanCommand


class Command(MizanCommand):
    help = _("Write a blank file with the columns of an import.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", choices=list(imports.KINDS))
        self.add_output_arguments(parser, formats=("csv", "xlsx"))

    def handle(self, *args: Any, **options: Any) -> None:
        with self.open_output(options) as stream:
            imports.write_template(options["kind"], stream, format=options["format"])
