from argparse import ArgumentParser
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.imports.scope import Scope
from billing.oversight.checking import bill_files, sums
from regulator.core import files
from regulator.core.errors import Refused, Unusable
from regulator.core.management.base import MizanCommand
from regulator.core.models import Licensee
from tariffs.register import register

_ERRORS_SHOWN = 20


class Command(MizanCommand):
    help = gettext_lazy("Check a distributor's bills: a usage file with a `billed` column.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        self.add_file_argument(parser)
        parser.add_argument(
            "--tolerance",
            metavar="AMOUNT",
            default="0",
            help=_("A difference up to this amount, in the currency's main unit, is let pass."),
        )
        parser.add_argument(
            "--summary", metavar="PATH", help=_("Also write the sums to this CSV file.")
        )
        parser.add_argument(
            "--register",
            action="store_true",
            help=_("Take each account's category and entitlements from the register."),
        )
        parser.add_argument(
            "--licensee", metavar="CODE", help=_("The licensee whose file this is.")
        )
        self.add_output_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        law, is_worded = register.current(), bool(options["language"])
        if not law.categories:
            raise Unusable(_("The database is not set up. Run the bootstrap command first."))
        tolerance = _tolerance(options["tolerance"])
        self._errors = 0
        licensee = _licensee(options)
        columns = bill_files.columns(law, by_register=bool(licensee))
        with self.open_table(options, columns=columns) as table:
            check = bill_files.Check(
                table,
                register=law,
                tolerance=tolerance,
                progress=self.progress,
                on_error=self._tell,
                licensee=licensee,
            )
            with self.open_output(options) as stream:
                bom = options["output"] not in (None, "-")
                check.write(stream, format=options["format"], is_worded=is_worded, bom=bom)
        if options["summary"]:
            self.write_table(
                {"output": options["summary"], "format": "csv"},
                columns=sums.columns(is_worded=is_worded),
                rows=check.sums.rows("likely_cause", "category"),
            )
        self._list(_("By cause"), check.sums.rows("likely_cause"), "likely_cause")
        self._list(_("By category"), check.sums.rows("category"), "category")
        if not check.sums.is_clean:
            raise Refused(check.sums.headline())
        self.note(check.sums.headline())

    def _tell(self, message: str) -> None:
        self._errors += 1
        if self._errors <= _ERRORS_SHOWN:
            self.note(message)
        elif self._errors == _ERRORS_SHOWN + 1:
            self.note(_("The other refused rows have their causes in the result."))

    def _list(self, title: str, rows: list[dict[str, Any]], key: str) -> None:
        if rows:
            self.note(f"{title:34}{_('Bills'):>10}{_('Overcharged'):>18}{_('Undercharged'):>18}")
        for row in rows:
            figures = f"{row['bills']:>10} {row['overcharged']:>17} {row['undercharged']:>17}"
            self.note(f"  {row[key]:32}{figures} {row['currency']}")


def _licensee(options: dict[str, Any]) -> Licensee | None:
    if bool(options["register"]) != bool(options["licensee"]):
        raise Unusable(_("Give --register and --licensee together."))
    if not options["register"]:
        return None
    return Scope(None, jurisdiction=None, licensee=options["licensee"]).licensees[0]


def _tolerance(text: object) -> Decimal:
    try:
        tolerance = files.parse_decimal(str(text).replace(",", "."), decimal="point")
    except Refused as error:
        raise Unusable(f"--tolerance: {error}") from error
    if tolerance < 0:
        raise Unusable(_("The tolerance cannot be negative."))
    return tolerance
