"""A document as worded parts, which the templates paper.html and paper.typ both lay out."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from itertools import zip_longest

from django.utils.translation import get_language_bidi
from django.utils.translation import gettext as _

from regulator.core.display import charts, display

Facts = list[tuple[str, str]]


@dataclass(frozen=True)
class Figure:
    label: str
    value: str
    caption: str = ""


@dataclass(frozen=True)
class Notice:
    text: str
    is_warning: bool = False
    url: str = ""
    link_text: str = ""
    is_printed: bool = True


@dataclass(frozen=True)
class Row:
    """`details` go in small type under the label. A row with no cells is a heading."""

    label: str
    cells: list[str] = field(default_factory=list)
    details: list[str] = field(default_factory=list)
    url: str = ""
    is_subtotal: bool = False


@dataclass(frozen=True)
class Table:
    header: list[str]
    rows: list[Row]
    total: Row | None = None


@dataclass(frozen=True)
class Bar:
    label: str
    value: Decimal | None
    text: str
    is_current: bool


@dataclass(frozen=True)
class Section:
    """`items` are small print. In print, sections that are narrow stand two abreast."""

    title: str
    facts: Facts = field(default_factory=list)
    table: Table | None = None
    bars: list[Bar] = field(default_factory=list)
    unit: str = ""
    text: str = ""
    items: list[str] = field(default_factory=list)
    paragraphs: list[str] = field(default_factory=list)
    url: str = ""
    link_text: str = ""
    is_narrow: bool = False
    # On a page, where each of the items leads.
    item_urls: list[str] = field(default_factory=list)

    @property
    def linked_items(self) -> list[tuple[str, str]]:
        return list(zip_longest(self.items, self.item_urls, fillvalue=""))

    @property
    def chart(self) -> str:
        return charts.bar_chart(
            title=self.title,
            labels=[bar.label for bar in self.bars],
            series=[charts.Series(self.unit, [bar.value for bar in self.bars])],
            unit=self.unit,
        )


@dataclass(frozen=True)
class Paper:
    """The first of the `figures` is the one that the reader looks for."""

    title: str
    number: str
    issuer: str
    country: str
    facts: Facts
    figures: list[Figure]
    notices: list[Notice]
    sections: list[Section]
    reference: str = ""


def filled(facts: Facts) -> Facts:
    return [(label, value) for label, value in facts if value]


def listed(names: Iterable[str]) -> str:
    return ("، " if get_language_bidi() else ", ").join(names)


def days(first: date, last: date) -> str:
    return _("%(first)s to %(last)s") % {"first": display.day(first), "last": display.day(last)}


def measured(value: Decimal, unit: str) -> str:
    return f"{display.number(value)} {unit}".strip()
