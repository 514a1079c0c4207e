from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.oversight.reports import catalogue, exports, scopes
from regulator.core import files
from regulator.core.errors import Refused, Unusable
from regulator.core.management.base import MizanCommand


class Command(MizanCommand):
    help = gettext_lazy("Write an auditor's report. With no name, list the reports.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", nargs="?", metavar="NAME", help=_("The report's name."))
        self.add_jurisdiction_argument(parser, required=False)
        parser.add_argument("--licensee", metavar="CODE", help=_("Only this licensee."))
        parser.add_argument("--governorate", default="", help=_("Only this governorate."))
        self.add_month_argument(parser, required=False)
        parser.add_argument("--to-month", metavar="MONTH", help=_("The last month of a range."))
        parser.add_argument(
            "--as-known-on", metavar="MOMENT", help=_("A past day, or a day and a time.")
        )
        parser.add_argument(
            "--by",
            default="",
            metavar="month,licensee",
            help=_("A report can be split by month, by licensee, or by both."),
        )
        parser.add_argument(
            "--unmask", action="store_true", help=_("Show national numbers in full. It is logged.")
        )
        self.add_output_arguments(parser, formats=exports.FORMATS)

    def handle(self, *args: Any, **options: Any) -> None:
        if not options["name"]:
            for name, declared in catalogue.reports().items():
                self.stdout.write(f"{name:24}{declared.description}")
            return
        catalogue.named(options["name"])
        if not options["jurisdiction"]:
            raise Unusable(_("Give the jurisdiction's code with --jurisdiction."))
        scope = scopes.scope_for(
            None,
            jurisdiction=self.jurisdiction(options),
            licensee=options["licensee"] or "",
            month=options["month"],
            to_month=_month(options["to_month"]),
            as_known_on=str(options["as_known_on"] or ""),
            unmask=options["unmask"],
            by=options["by"],
            governorate=options["governorate"],
            now=timezone.now(),
        )
        path = Path(options["output"]) if options["output"] not in (None, "-") else None
        with self.open_output(options) as stream:
            made = exports.export(
                catalogue.opened(options["name"], scope),
                stream,
                format=options["format"],
                is_worded=bool(options["language"]),
                bom=bool(path or options["language"]),
            )
        if path and path.is_file() and options["format"] == "csv":
            path.with_name(f"{path.name}.statement.txt").write_text(made.text, encoding="utf-8")
        self.note(made.text)


def _month(text: str | None) -> Any:
    try:
        return files.parse_month(text) if text else None
    except Refused as error:
        raise Unusable(f"--to-month: {error}") from error
