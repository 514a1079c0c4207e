from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from regulator.core import files
from regulator.core.errors import Refused, Unusable
from regulator.core.management.base import MizanCommand
from tariffs.public import catalogue, schedules


class Command(MizanCommand):
    help = gettext_lazy("Write a day's tariffs as a schedule for the gazette, in PDF.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        self.add_jurisdiction_argument(parser)
        parser.add_argument("--on", metavar="DATE", help=_("The day, if not today."))
        self.add_output_arguments(parser, formats=("pdf",))

    def handle(self, *args: Any, **options: Any) -> None:
        owner = self.jurisdiction(options)
        try:
            day = files.parse_date(options["on"]) if options["on"] else owner.today()
            content = schedules.as_pdf(owner, day, catalogue=catalogue.current())
        except Refused as error:
            raise Unusable(f"--on: {error}") from error
        with self.open_output(options) as stream:
            stream.write(content)
