from argparse import ArgumentParser
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from regulator.core.management.base import MizanCommand
from tariffs.lawfiles import export_law
from tariffs.register import known_on


class Command(MizanCommand):
    help = gettext_lazy("Write the register as a law file.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        self.add_jurisdiction_argument(parser, required=False)
        parser.add_argument("--published", action="store_true", help=_("Leave drafts out."))
        known_on.add_as_known_argument(parser)
        self.add_output_arguments(parser, formats=())

    def handle(self, *args: Any, **options: Any) -> None:
        as_known = known_on.as_known_option(options)
        text = export_law(
            jurisdiction=self.jurisdiction(options) if options["jurisdiction"] else None,
            as_known=as_known or (timezone.now() if options["published"] else None),
        )
        with self.open_output(options) as stream:
            stream.write(text.encode())
