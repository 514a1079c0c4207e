"""The spreadsheets in which officers edit prices and bring series of monthly values."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import IO, Any, TypeVar

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_stubs_ext import StrOrPromise

from regulator.core import files
from regulator.core.errors import Refused, Unusable
from regulator.core.files import Column, Kind, Problem
from tariffs.drafting import figures
from tariffs.models import Tier, Version
from tariffs.quotes import quotes

Key = TypeVar("Key")
Value = TypeVar("Value")
_MOST_ROWS = 10_000
_MOST_PROBLEMS = 20


def _column(name: str, kind: Kind, label: StrOrPromise, *aliases: str, **options: Any) -> Column:
    """A sheet exported in one language can be imported in another."""
    headings = []
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            headings.append(str(label))
    return Column(name, kind, label=label, aliases=[*headings, *aliases], **options)


def _price_columns() -> list[Column]:
    return [
        _column("category", Kind.CODE, gettext_lazy("Category"), required=True),
        _column("start", Kind.DATE, gettext_lazy("First day")),
        _column("charge", Kind.INTEGER, gettext_lazy("Charge number"), required=True),
        _column("block", Kind.INTEGER, gettext_lazy("Block number"), required=True),
        _column("code", Kind.CODE, gettext_lazy("Line code")),
        _column("name", Kind.TEXT, gettext_lazy("Description")),
        _column("limit", Kind.DECIMAL, gettext_lazy("Up to")),
        _column(
            "price", Kind.DECIMAL, gettext_lazy("Price"), required=True, blank=True, signed=True
        ),
        _column("formula", Kind.TEXT, gettext_lazy("Price as a formula")),
        _column("unit", Kind.TEXT, gettext_lazy("Unit")),
    ]


def numbered_tiers(versions: Sequence[Version]) -> Iterator[tuple[int, int, Tier]]:
    """Each tier with the number of its charge in the version, and its own in the charge."""
    for version in versions:
        for number, charge in enumerate(version.charges.prefetch_related("tiers"), start=1):
            for block, tier in enumerate(charge.tiers.all(), start=1):
                yield number, block, tier


def write_prices(stream: IO[bytes], versions: Sequence[Version], *, format: str = "xlsx") -> None:
    rows = (
        {
            "category": tier.charge.version.category.code,
            "start": tier.charge.version.start_date,
            "charge": number,
            "block": block,
            "code": tier.charge.code,
            "name": quotes.label(tier.charge, block - 1),
            "limit": figures.as_number(tier.limit),
            "price": figures.as_number(tier.price),
            "formula": tier.price if figures.as_number(tier.price) is None else "",
            "unit": figures.price_unit(tier.charge),
        }
        for number, block, tier in numbered_tiers(versions)
    )
    files.write_table(stream, format=format, columns=_price_columns(), rows=rows, title=_("Prices"))


def read_prices(
    source: files.Source, versions: Sequence[Version], **options: Any
) -> tuple[dict[int, dict[str, str]], list[str]]:
    """The figures by tier id, and the reader's notes. An empty cell leaves its figure alone."""
    tiers: dict[tuple[str, int, int], list[Tier]] = {}
    for number, block, tier in numbered_tiers(versions):
        tiers.setdefault((tier.charge.version.category.code, number, block), []).append(tier)
    parameters = list(versions[0].category.jurisdiction.parameters.values_list("code", flat=True))

    def entry(row: files.Row) -> tuple[int, dict[str, str]]:
        found = tiers.get((row["category"], row["charge"], row["block"]), [])
        if len(found) > 1:
            found = [each for each in found if each.charge.version.start_date == row["start"]]
        if len(found) != 1 or row["code"] not in (None, found[0].charge.code):
            raise Refused(
                _("The draft has no such price. Add blocks in its forms, then export it again.")
            )
        if row["price"] is not None and row["formula"]:
            raise Refused(_("Give either a price or a formula, not both."))
        given = {name: f"{row[name]:f}" for name in ("limit", "price") if row[name] is not None}
        if row["formula"]:
            given["price"] = row["formula"]
        return found[0].pk, {k: figures.read(v, parameters=parameters) for k, v in given.items()}

    return read_entries(source, _price_columns(), entry, options)


def read_series(source: files.Source, **options: Any) -> tuple[dict[date, Decimal], list[str]]:
    """The values by the first day of their month, and the reader's notes."""
    columns = [
        _column("month", Kind.TEXT, gettext_lazy("Month"), "date", required=True),
        _column("value", Kind.DECIMAL, gettext_lazy("Value"), required=True, signed=True),
    ]
    return read_entries(
        source, columns, lambda row: (files.parse_month(row["month"]), row["value"]), options
    )


def read_entries(
    source: files.Source,
    columns: Sequence[Column],
    entry: Callable[[files.Row], tuple[Key, Value]],
    options: dict[str, Any],
) -> tuple[dict[Key, Value], list[str]]:
    """All the rows, or Refused with the cause of each bad one."""
    entries: dict[Key, Value] = {}
    problems: list[Problem] = []
    with files.read_table(source, columns=columns, **options) as table:
        if not table.row_count:
            raise Unusable(_("The file has a header but no rows."))
        if table.row_count > _MOST_ROWS:
            raise Unusable(
                _("The file has more than %(limit)s rows. Split it.") % {"limit": _MOST_ROWS}
            )
        for row in table.rows():
            problems += row.problems
            if row.problems:
                continue
            try:
                key, value = entry(row)
                if entries.setdefault(key, value) != value:
                    raise Refused(_("An earlier row gives another figure for the same thing."))
            except Refused as refusal:
                problems.append(Problem(row.number, "", "", str(refusal)))
        notes = table.notes
    if problems:
        messages = [problem.message for problem in problems[:_MOST_PROBLEMS]]
        raise Refused("\n".join([_("Nothing was imported."), *messages]))
    return entries, notes
