from argparse import ArgumentParser
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.papers import printing
from regulator.core.errors import Refused, Unusable
from regulator.core.management.base import MizanCommand
from regulator.core.models import Jurisdiction, Licensee


class Command(MizanCommand):
    help = gettext_lazy("Print a month's standing bills, as one PDF or a ZIP of batches.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        self.add_jurisdiction_argument(parser)
        self.add_month_argument(parser)
        parser.add_argument("--licensee", metavar="CODE", help=_("Only this licensee."))
        parser.add_argument(
            "--notify", action="store_true", help=_("Also tell customers by SMS or e-mail")
        )
        self.add_output_arguments(parser, formats=("pdf", "zip"))

    def handle(self, *args: Any, **options: Any) -> None:
        jurisdiction = self.jurisdiction(options)
        try:
            work = printing.Printing(
                jurisdiction,
                options["month"],
                _licensee(jurisdiction, options["licensee"]),
                language=options["language"] or "",
                progress=self.progress,
            )
        except Refused as refusal:
            raise Unusable(str(refusal)) from refusal
        with self.open_output(options) as stream:
            work.write(stream, format=options["format"])
        told = work.notify(now=timezone.now()) if options["notify"] else None
        for line in printing.summary(work, told):
            self.note(line)


def _licensee(jurisdiction: Jurisdiction, code: str | None) -> Licensee | None:
    known = {each.code.lower(): each for each in jurisdiction.licensees.all()}
    if code and code.strip().lower() not in known:
        raise Refused(
            _("There is no licensee “%(code)s” there. The codes are: %(codes)s.")
            % {"code": code, "codes": ", ".join(known)}
        )
    return known[code.strip().lower()] if code else None
