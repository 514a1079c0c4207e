"""What each kind of import gives the pipeline."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import Any, ClassVar

import polars as pl
from django.db import models
from django.utils.text import capfirst
from django_stubs_ext import StrOrPromise

from billing.accounts.hooks import Hook
from billing.columns.remarks import Remarks
from billing.imports import layouts
from billing.imports.scope import Scope
from regulator.core import files
from regulator.core.files import labels
from regulator.core.models import User
from tariffs.engine.usage import DEMAND, EARLIER_DEMAND, EXPORTED
from tariffs.models import Band, DefinedFact
from tariffs.models.recorded import PREFIX
from tariffs.register import register


@dataclass(frozen=True, kw_only=True)
class Options:
    """How a file is to be understood. docs/imports.md describes each; all are fit for JSON."""

    licensee: str | None = None
    jurisdiction: str | None = None
    effective: str | None = None
    replace_overlaps: bool | None = None
    mapping: str | None = None
    account: str | None = None
    minutes: int | None = None
    start_day: int | None = None
    refuse_missing: bool | None = None
    decimal: str | None = None
    date_order: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    month: str | None = None
    stamps: str | None = None
    values: str | None = None
    allow_repeats: bool | None = None
    expect_total: str | None = None
    columns: dict[str, str] | None = None
    codes: dict[str, dict[str, str]] | None = None

    def given(self) -> dict[str, Any]:
        return {name: value for name, value in asdict(self).items() if value}


class Importer(ABC):
    """`key` is the column whose equal values reach `load` together, `takes` names the Options
    that the kind heeds besides the reader's, and `sealed` the tables whose new rows the audit
    trail fingerprints. Where it `sums_rows`, a run of rows with one fault is reported once.

    Unless it `keeps_totals` itself, they are those of the rows not refused, and of the column
    `summed`.
    """

    kind: ClassVar[str]
    title: ClassVar[StrOrPromise]
    model: ClassVar[type[models.Model]]
    key: ClassVar[str] = "account"
    takes: ClassVar[Sequence[str]] = ("licensee", "jurisdiction")
    sealed: ClassVar[Sequence[type[models.Model]]] = ()
    sums_rows: ClassVar[bool] = False
    summed: ClassVar[str | None] = "billed"
    keeps_totals: ClassVar[bool] = False
    needs: ClassVar[Sequence[str]] = ()  # those that it `takes` and cannot do without
    hooks: ClassVar[Sequence[Hook]] = ()

    def __init__(self, *, actor: User | None, options: Options) -> None:
        self.actor, self.options = actor, options
        self.register = register.current()
        self.scope = Scope(actor, jurisdiction=options.jurisdiction, licensee=options.licensee)
        self.remarks = Remarks()
        self.counts: Counter[str] = Counter()
        self.notes: list[str] = []
        self.sample = pl.DataFrame()
        self.link = ""
        self.totals = files.Totals()
        self.chunk_rows: int | None = None
        self.changed_ids: list[pl.Series] = []

    @classmethod
    def permission(cls) -> str:
        return f"billing.add_{cls.model._meta.model_name}"

    @abstractmethod
    def columns(self) -> list[files.Column]: ...

    def understood(self) -> list[files.Column | files.Family]:
        """The `columns` of a template or an export, and any others that a file may have."""
        return [*self.columns()]

    def offered(self) -> list[files.Column]:
        """The `columns` that the actor is told of."""
        return [each for each in self.columns() if each.name not in self._withheld]

    @cached_property
    def _withheld(self) -> set[str]:
        """A band or a fact that only drafts use would give them away to a licensee."""
        if self.actor is None or not self.actor.is_licensee:
            return set()

        def of_drafts(model: Any) -> set[str]:
            codes = model.objects.values_list("code", flat=True)
            return set(codes) - set(codes.filter(model.published_when))

        bands = of_drafts(Band)
        within = {
            f"{measure}.{band}" for measure in (DEMAND, EARLIER_DEMAND, EXPORTED) for band in bands
        }
        return bands | within | {PREFIX + code for code in of_drafts(DefinedFact)}

    def labels(self) -> dict[str, StrOrPromise]:
        """What a page calls each column."""
        fields = {f.name: capfirst(f.verbose_name) for f in self.model._meta.concrete_fields}
        named = fields | {band.code: band.name for band in self.register.bands} | labels.COLUMNS
        return {
            each.name: named.get(each.name) or named.get(f"{each.name}_date") or each.heading
            for each in self.understood()
            if isinstance(each, files.Column) and each.name not in self._withheld
        }

    def coded(self) -> Mapping[str, Mapping[str, StrOrPromise]]:
        """The columns in which a sender may have codes of their own, with ours and their names."""
        return {}

    def open(self, source: files.Source, *, folder: Path) -> files.Table:
        return self.read(source, self.understood())

    def read(
        self, source: files.Source, columns: Sequence[files.Column | files.Family]
    ) -> files.Table:
        options = self.options
        ours = layouts.usable(self.actor).filter(jurisdiction__in=list(self.scope.jurisdictions))
        meanings, known = files.Meanings(options.columns or {}, options.codes or {}), []
        if options.mapping:
            meanings = layouts.by_code(options.mapping, among=ours) | meanings
        else:
            ours = ours.filter(kind=self.kind)
            known = layouts.recognised(ours, actor=self.actor, licensee=options.licensee)
        hints = {h: getattr(options, h) for h in ("decimal", "date_order", "encoding", "sheet")}
        return files.read_table(source, columns=columns, meanings=meanings, known=known, **hints)

    def prepare(self, frame: pl.DataFrame) -> pl.DataFrame:
        """Sees every readable row, in the file's order, before any is loaded."""
        return frame

    def heading_of(self, column: str) -> str:
        """The declared column in which a rule's own column was read."""
        return column

    def work_out(self, frame: pl.DataFrame) -> Callable[[], None]:
        """What is left of `load` after the part that only reads. That part may run in another
        thread, which sees nothing that this import has written."""
        return partial(self.load, frame)

    def finish(self) -> None:  # noqa: B027
        """Called after the last `load`, inside the transaction and before the counts are read."""

    def afterwards(self) -> None:  # noqa: B027
        """Called once an import that added or changed something has committed."""

    def count_use(self, readings: pl.DataFrame) -> None:
        """Add those of the readings that were not refused to the control totals."""
        accepted = readings.filter(~pl.col("row").is_in(self.remarks.refused().implode()))
        self.totals.add(accepted, figure="quantity")
        used = set(accepted["category_id"].unique())
        categories = self.register.categories.values()
        self.totals.units |= {each.get_unit_display() for each in categories if each.pk in used}

    @abstractmethod
    def load(self, frame: pl.DataFrame) -> None:
        """Write the sound rows, remark on the others, and count."""
