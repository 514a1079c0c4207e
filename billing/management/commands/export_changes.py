from argparse import ArgumentParser
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.accounts import feed
from billing.imports.scope import Scope
from regulator.core.errors import Refused, Unusable
from regulator.core.management.base import MizanCommand


class Command(MizanCommand):
    help = gettext_lazy("Write the changes of entitlement on a licensee's accounts.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--licensee", metavar="CODE", required=True, help=_("Only this licensee.")
        )
        parser.add_argument(
            "--after",
            type=int,
            default=0,
            metavar="CURSOR",
            help=_("The cursor of the last change that was applied, or 0 for them all."),
        )
        self.add_output_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        licensee = Scope(None, jurisdiction=None, licensee=options["licensee"] or " ").licensees[0]
        how = {name: options[name] for name in ("after", "format")}
        with self.open_output(options) as stream:
            try:
                cursor = feed.write(licensee, stream, **how, actor=None, now=timezone.now())
            except Refused as error:
                raise Unusable(str(error)) from error
        self.note(_("The next cursor is %(cursor)s.") % {"cursor": cursor})
