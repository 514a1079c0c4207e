from argparse import ArgumentParser
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.oversight.reports import evidence, scopes
from regulator.core.management.base import MizanCommand


class Command(MizanCommand):
    help = gettext_lazy("Write one ZIP with a month's law, usage and bills, and their checksums.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        self.add_jurisdiction_argument(parser)
        self.add_month_argument(parser)
        parser.add_argument("--licensee", metavar="CODE", help=_("Only this licensee."))
        parser.add_argument(
            "--as-known-on", metavar="MOMENT", help=_("A past day, or a day and a time.")
        )
        self.add_output_arguments(parser, formats=["zip"])

    def handle(self, *args: Any, **options: Any) -> None:
        scope = scopes.scope_for(
            None,
            jurisdiction=self.jurisdiction(options),
            licensee=options["licensee"] or "",
            month=options["month"],
            as_known_on=str(options["as_known_on"] or ""),
            now=timezone.now(),
        )
        with self.open_output(options) as stream:
            self.note(evidence.write(scope, stream))
