from argparse import ArgumentParser
from contextlib import ExitStack
from dataclasses import fields
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing import imports
from billing.comparisons import comparing, reading, writing
from billing.imports import layouts
from regulator.core import files
from regulator.core.errors import Refused, Unusable
from regulator.core.files import limits, sources
from regulator.core.files.problems import shown
from regulator.core.management.base import MizanCommand
from regulator.core.models import Licensee
from tariffs.engine.usage import POWER_FACTOR, is_level
from tariffs.models import Category
from tariffs.quotes import usage_files
from tariffs.register import known_on, register

_MOST_ERRORS_SHOWN = 20


class Command(MizanCommand):
    help = gettext_lazy("Price one meter's interval file under each category, storing nothing.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        self.add_file_argument(parser)
        parser.add_argument(
            "--category",
            nargs="+",
            action="extend",
            metavar="CODE",
            help=_("The categories to compare. --jurisdiction takes all its electricity tariffs."),
        )
        self.add_jurisdiction_argument(parser, required=False)
        parser.add_argument(
            "--set",
            action="append",
            metavar="NAME=VALUE",
            help=_("What the file cannot say: capacity, entitlements, param.NAME or fact.CODE."),
        )
        parser.add_argument("--licensee", metavar="CODE", help=_("The licensee whose hours apply."))
        ways: dict[str, dict[str, Any]] = {
            "minutes": {"type": int, "metavar": "N"},
            "start_day": {"type": int, "metavar": "N"},
            "stamps": {"choices": ["starts", "ends"]},
            "values": {"choices": ["cumulative", "separate"]},
        }
        for name, how in ways.items():
            flag = f"--{name.replace('_', '-')}"
            parser.add_argument(flag, help=str(imports.OPTION_HELP[name]), **how)
        self.add_output_arguments(parser)
        known_on.add_as_known_argument(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        as_known, held = known_on.as_known_option(options), register.current()
        categories = self._categories(options, held)
        customer = comparing.Customer(_cells(options["set"] or [], held), _licensee(options))
        given: dict[str, Any] = {
            each.name: options.get(each.name) for each in fields(imports.Options)
        }
        given["columns"] = dict(self.meanings(options).columns)
        understood = imports.Options(**given)
        law = held.as_known(as_known) if as_known else held.law
        runs = [list(run) for _k, run in groupby(categories, lambda c: (c.jurisdiction_id, c.unit))]
        months: list[comparing.Month] = []
        with ExitStack() as stack:
            source = options["file"]
            if source == "-" and len(runs) > 1:
                source = Path(stack.enter_context(TemporaryDirectory())) / "input"
                source.write_bytes(b"".join(sources.chunks("-", limit=limits.MAX_UPLOAD_BYTES)))
            for run in runs:
                if (
                    customer.licensee
                    and customer.licensee.jurisdiction_id != run[0].jurisdiction_id
                ):
                    raise Unusable(_("These choices belong to different jurisdictions."))
                meter = reading.read(
                    source, category=run[0], options=understood, register=held,
                    mappings=layouts.usable(None),
                )  # fmt: skip
                for note in meter.notes:
                    self.note(note)
                months += comparing.compare(
                    meter, run, customer=customer, register=held, law=law,
                    itemised=options["format"] != "csv",
                )  # fmt: skip
        with self.open_output(options) as stream:
            bom = options["output"] not in (None, "-")
            writing.write(months, stream, format=options["format"], register=held, bom=bom)
        self._report(months)

    def _categories(self, options: dict[str, Any], held: register.Register) -> list[Category]:
        if not held.categories:
            raise Unusable(_("The database is not set up. Run the bootstrap command first."))
        if bool(options["category"]) == bool(options["jurisdiction"]):
            raise Unusable(_("Give either --category or --jurisdiction."))
        if options["jurisdiction"]:
            owner = self.jurisdiction(options)
            own = [c for c in held.categories.values() if c.jurisdiction_id == owner.pk]
            own = [c for c in own if held.law.categories[c.code].versions]
            if not (own := list(filter(comparing.is_metered_by_interval, own))):
                raise Unusable(_("The jurisdiction has no published electricity tariff."))
            return sorted(own, key=lambda each: each.code)
        named = (
            [options["category"]] if isinstance(options["category"], str) else options["category"]
        )
        codes = dict.fromkeys(c.lower() for each in named for c in each.replace(",", " ").split())
        for code in codes.keys() - held.categories.keys():
            raise Unusable(_("There is no category “%(name)s”.") % {"name": shown(code)})
        return [held.categories[code] for code in codes]

    def _report(self, months: list[comparing.Month]) -> None:
        doubted = (each.measured for each in months if each.measured.warnings)
        said = dict.fromkeys(
            (each.period.start, text) for each in doubted for text in each.warnings
        )
        days: dict[str, list[str]] = {}
        for start, text in said:
            days.setdefault(text, []).append(f"{start:%Y-%m}")
        warnings = [f"{', '.join(own)}: {text}" for text, own in days.items()]
        errors = dict.fromkeys(
            f"{each.category.code}: {each.error}" for each in months if each.error
        )
        for text in [*warnings[:_MOST_ERRORS_SHOWN], *list(errors)[:_MOST_ERRORS_SHOWN]]:
            self.note(text)
        if errors:
            raise Refused(
                _("Rows refused: %(refused)s of %(total)s. The result gives the cause of each.")
                % {"refused": sum(bool(each.error) for each in months), "total": len(months)}
            )


def _cells(settings: list[str], held: register.Register) -> dict[str, Any]:
    """Read as the cells of a usage row are."""
    columns = [
        each
        for each in usage_files.columns(held)
        if each.name.startswith(("param.", "fact", "entitlements"))
        or (is_level(each.name) and each.name != POWER_FACTOR)
    ]
    pairs = dict(each.partition("=")[::2] for each in settings)
    known = {each.name.lower() for each in columns}
    for name, value in pairs.items():
        if name.lower() not in known or not value:
            cause = _("Write NAME=VALUE, where the name is one of: %(names)s.")
            raise Unusable(f"--set {shown(name)}: {cause % {'names': ', '.join(sorted(known))}}")
    row = files.read_record(pairs, columns=columns)
    if row.problems:
        raise Unusable(f"--set: {row.error}")
    return dict(row.values)


def _licensee(options: dict[str, Any]) -> Licensee | None:
    if not (code := options["licensee"]):
        return None
    if found := Licensee.objects.filter(code__iexact=code.strip()).first():
        return found
    raise Unusable(_("There is no licensee “%(code)s”.") % {"code": shown(code)})
