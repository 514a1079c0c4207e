"""What a report declares. The admin, the `report` command and the API do the rest alike."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar

import polars as pl
from django.db import models
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from billing.oversight.reports.scopes import Scope
from regulator.core.db import bulk
from regulator.core.files import Kind
from regulator.core.models import Remembered


@dataclass(frozen=True, eq=False)
class Field:
    """A column. `name` is its stable heading, and `words` say its codes in the reader's language.

    Money is given in minor units, and a moment in UTC. A column that `is_summed` has a control
    total. A national number is masked for those whose role does not need it.
    """

    name: str
    label: StrOrPromise
    kind: Kind = Kind.TEXT
    _: KW_ONLY
    is_money: bool = False
    is_summed: bool = False
    is_national_number: bool = False
    words: Mapping[str, StrOrPromise] | None = None
    on_page: bool = True


def money(name: str, label: StrOrPromise, *, on_page: bool = True) -> Field:
    return Field(name, label, Kind.DECIMAL, is_money=True, is_summed=True, on_page=on_page)


def count(name: str, label: StrOrPromise) -> Field:
    return Field(name, label, Kind.INTEGER, is_summed=True)


def code(name: str, label: StrOrPromise, *, on_page: bool = True) -> Field:
    return Field(name, label, Kind.IDENTIFIER, on_page=on_page)


LICENSEE = code("licensee", _("Licensee"))
ACCOUNT = code("account", _("Account"))
CATEGORY = code("category", _("Category code"), on_page=False)
CATEGORY_NAME = Field("category_name", _("Category"))
GOVERNORATE = Field("governorate", _("Governorate"))
START = Field("start", _("First day"), Kind.DATE)
END = Field("end", _("Last day"), Kind.DATE)
SOURCE = Field("source", _("Source"))
NATIONAL_NUMBER = Field(
    "national_number", _("National number"), Kind.IDENTIFIER, is_national_number=True
)
# Filled in for every row.
CURRENCY = code("currency", _("Currency"), on_page=False)


@dataclass(frozen=True, eq=False)
class Chart:
    """A bar for each value of the column `by`: the sum of the column `of`, or a count of rows.

    With `across` instead, a bar for the sum of each of those columns.
    """

    title: StrOrPromise
    by: str = ""
    of: str = ""
    across: tuple[str, ...] = ()


class Report:
    """`rests_on` lists the changing rows that it reads, which are then shown as they were known.

    A report that `is_summary` has few rows however large the country, and shows them all. One
    that `follows_bills` opens on the last month billed, and any other on this month. One that
    `is_by_governorate` passes its rows through `scope.placed`.
    """

    name: ClassVar[str]
    title: ClassVar[StrOrPromise]
    description: ClassVar[StrOrPromise]
    permission: ClassVar[str]
    fields: ClassVar[Sequence[Field]]
    charts: ClassVar[Sequence[Chart]] = ()
    rests_on: ClassVar[Sequence[type[Remembered]]] = ()
    is_summary: ClassVar[bool] = False
    is_by_licensee: ClassVar[bool] = True
    is_by_governorate: ClassVar[bool] = False
    is_on_one_day: ClassVar[bool] = False
    follows_bills: ClassVar[bool] = False
    position: ClassVar[int] = 50

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.progress: Callable[[int], object] = lambda _rows: None

    def source(self) -> models.QuerySet[Any]:
        """The rows that it works through. Where they are many, the admin makes it a job."""
        raise NotImplementedError

    def other_sources(self) -> list[models.QuerySet[Any]]:
        return []

    def frames(self) -> Iterator[pl.DataFrame]:
        """Its rows, a bounded number at a time, with a column for each field."""
        raise NotImplementedError


def frame_of(records: Sequence[Mapping[str, Any]], fields: Sequence[Field]) -> pl.DataFrame:
    """A key that a record lacks is an empty cell. Decimals that are not money go as text."""
    dtypes: dict[Kind, Any] = {
        Kind.INTEGER: pl.Int64,
        Kind.DATE: pl.Date,
        Kind.DATETIME: bulk.MOMENT,
        Kind.YES_NO: pl.Boolean,
    }
    schema = {f.name: pl.Int64 if f.is_money else dtypes.get(f.kind, pl.String) for f in fields}
    return pl.DataFrame({name: [each.get(name) for each in records] for name in schema}, schema)


def looked_up(column: str, texts: Mapping[Any, Any]) -> pl.Expr:
    """The text for each cell of the column, or null."""
    words = {key: str(text) for key, text in texts.items()}
    return pl.col(column).replace_strict(words, default=None, return_dtype=pl.String)
