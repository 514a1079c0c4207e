"""What importing people and importing accounts share: a row adds a record or updates one."""

from collections.abc import Mapping, Sequence
from typing import Any

import polars as pl
from django.db import models
from django.utils.translation import gettext as _

from billing.columns.exact import bounded
from billing.columns.remarks import Remarks
from billing.metering.figures import DECIMALS, LEVEL_DIGITS
from regulator.core import files
from regulator.core.db.fields import ExactField
from regulator.core.files.cells import DTYPES
from regulator.core.files.text import fold
from tariffs.conditions import rulebooks

_LARGEST_COUNT = 32_767
_KINDS = {
    models.BooleanField: files.Kind.YES_NO,
    models.DateField: files.Kind.DATE,
    models.IntegerField: files.Kind.INTEGER,
    ExactField: files.Kind.DECIMAL,
    models.CharField: files.Kind.TEXT,
}


class Facts:
    """Fields of a model that a file gives, by the name of their column."""

    def __init__(self, model: type[models.Model], fields: Mapping[str, str]) -> None:
        self.fields: dict[str, Any] = {
            column: model._meta.get_field(name) for column, name in fields.items()
        }
        self.stored = {f.attname: DTYPES[_kind(f)] for f in self.fields.values()}

    def columns(
        self, *, kinds: Mapping[str, files.Kind], aliases: Mapping[str, Sequence[str]]
    ) -> list[files.Column]:
        return [
            files.Column(
                name, kinds.get(name, _kind(field)), aliases=(field.name, *aliases.get(name, ()))
            )
            for name, field in self.fields.items()
        ]

    def checked(self, frame: pl.DataFrame, remarks: Remarks) -> pl.DataFrame:
        """The rows that fit their fields, with each column named as its field is."""
        for name, field in self.fields.items():
            if isinstance(field, models.CharField):
                frame = short_enough(frame, name, field, remarks)
            elif isinstance(field, ExactField):
                frame = bounded(frame, name, remarks, digits=LEVEL_DIGITS, decimals=DECIMALS)
            elif isinstance(field, models.IntegerField):
                text = _("This number is too large.")
                frame = remarks.refuse(frame, pl.col(name) > _LARGEST_COUNT, text, column=name)
        return frame.rename({name: field.attname for name, field in self.fields.items()})

    def with_defaults(self) -> list[pl.Expr]:
        """The columns of a new record."""
        return [
            pl.col(f.attname) if f.null else pl.col(f.attname).fill_null(f.get_default())
            for f in self.fields.values()
        ]


def short_enough(frame: pl.DataFrame, column: str, field: Any, remarks: Remarks) -> pl.DataFrame:
    return remarks.refuse(
        frame,
        pl.col(column).str.len_chars() > field.max_length,
        _("This is longer than %(limit)s characters."),
        column=column,
        limit=pl.lit(field.max_length),
    )


def with_codes(
    frame: pl.DataFrame, fact: str, remarks: Remarks, *, warning: str = ""
) -> pl.DataFrame:
    """A value that the law knows by a name, in any language, becomes its code."""
    books = rulebooks.current()
    given = frame.select("jurisdiction_id", fact).drop_nulls().unique()
    spellings = {pk: books.spellings(fact, jurisdiction_id=pk) for pk in set(given.to_series())}
    codes = pl.Series([spellings[pk].get(fold(text)) for pk, text in given.rows()], dtype=pl.String)
    frame = frame.join(given.with_columns(code=codes), given.columns, "left", maintain_order="left")
    if warning:
        unknown = pl.col(fact).is_not_null() & pl.col("code").is_null()
        remarks.warn(frame, unknown, warning, name=pl.col(fact))
    return frame.with_columns(pl.coalesce("code", fact).alias(fact)).drop("code")


def once_each(
    frame: pl.DataFrame, keys: Sequence[str], remarks: Remarks, *, column: str
) -> tuple[pl.DataFrame, int]:
    """The first row of each key, and how many others merely repeat one."""
    if frame[column].n_unique() == frame.height:
        return frame, 0
    frame = frame.sort("row")
    same = [(pl.col(n).eq_missing(pl.col(n).first().over(keys))) for n in frame.drop("row").columns]
    first = pl.col("row").first().over(keys)
    frame = remarks.refuse(
        frame.with_columns(first_row=first),
        ~pl.all_horizontal(same),
        _("Row %(other)s already gives this, with other details."),
        column=column,
        other=pl.col("first_row"),
    )
    kept = frame.filter(pl.col("row") == pl.col("first_row")).drop("first_row")
    return kept, frame.height - kept.height


def differs(column: str) -> pl.Expr:
    """An empty cell leaves what is recorded, which is in the column ending in `_old`."""
    return pl.col(column).is_not_null() & pl.col(column).ne_missing(pl.col(f"{column}_old"))


def updated(columns: Sequence[str]) -> list[pl.Expr]:
    return [pl.col(name).fill_null(pl.col(f"{name}_old")) for name in columns]


def changes_to(model: type[models.Model], columns: Sequence[str]) -> pl.Expr:
    """The names of the fields that differ. Their old values may not be the importer's to see."""
    labels = {f.attname: str(f.verbose_name) for f in model._meta.concrete_fields}
    named = [pl.when(differs(name)).then(pl.lit(labels[name])) for name in columns]
    return pl.concat_str(named, separator=" · ", ignore_nulls=True)


def _kind(field: Any) -> files.Kind:
    return next(kind for base, kind in _KINDS.items() if isinstance(field, base))
