"""What each kind of import gives the pipeline."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, ClassVar

import polars as pl
from django.db import models
from django_stubs_ext import StrOrPromise

from billing.accounts.hooks import Hook
from billing.columns.remarks import Remarks
from billing.imports.scope import Scope
from regulator.core import files
from regulator.core.models import User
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

    def given(self) -> dict[str, Any]:
        return {name: value for name, value in asdict(self).items() if value}


class Importer(ABC):
    """`key` is the column whose equal values reach `load` together, `takes` names the Options
    that the kind heeds besides the reader's, and `sealed` the tables whose new rows the audit
    trail fingerprints. Where it `sums_rows`, a run of rows with one fault is reported once."""

    kind: ClassVar[str]
    title: ClassVar[StrOrPromise]
    model: ClassVar[type[models.Model]]
    key: ClassVar[str] = "account"
    takes: ClassVar[Sequence[str]] = ("licensee", "jurisdiction")
    sealed: ClassVar[Sequence[type[models.Model]]] = ()
    sums_rows: ClassVar[bool] = False
    hooks: ClassVar[Sequence[Hook]] = ()

    def __init__(self, *, actor: User | None, options: Options) -> None:
        self.actor, self.options = actor, options
        self.register = register.current()
        self.scope = Scope(actor, jurisdiction=options.jurisdiction, licensee=options.licensee)
        self.remarks = Remarks()
        self.counts: Counter[str] = Counter()
        self.notes: list[str] = []
        self.sample = pl.DataFrame()
        self.changed_ids: list[pl.Series] = []

    @classmethod
    def permission(cls) -> str:
        return f"billing.add_{cls.model._meta.model_name}"

    @abstractmethod
    def columns(self) -> list[files.Column]: ...

    def open(self, source: files.Source, *, folder: Path) -> files.Table:
        return self.read(source, self.columns())

    def read(self, source: files.Source, columns: Sequence[files.Column]) -> files.Table:
        hints = ("decimal", "date_order", "encoding", "sheet")
        return files.read_table(
            source, columns=columns, **{hint: getattr(self.options, hint) for hint in hints}
        )

    def prepare(self, frame: pl.DataFrame) -> pl.DataFrame:
        """Sees every readable row, in the file's order, before any is loaded."""
        return frame

    def heading_of(self, column: str) -> str:
        """The declared column in which a rule's own column was read."""
        return column

    @abstractmethod
    def load(self, frame: pl.DataFrame) -> None:
        """Write the sound rows, remark on the others, and count."""
