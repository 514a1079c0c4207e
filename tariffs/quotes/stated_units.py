"""Holding the units and currencies that a file states to those of each row's category."""

from collections.abc import Iterator, Mapping
from typing import Any

import polars as pl
from django.utils.translation import gettext as _

from regulator.core.files import Batch, Column, Dimension, Kind, units
from tariffs.models import Category
from tariffs.register.register import Register

# A column, the rows at fault, why, and the expression for each `%(name)s` in that.
Objection = tuple[str, pl.Expr, str, dict[str, pl.Expr]]
_OF_ELECTRICITY = {"kW": "kWh", "kvarh": "kWh"}


def column_of(measure: str, register: Register) -> Column:
    """A band that staff define holds energy. The reader knows the other measures by name."""
    is_band = any(band.code == measure for band in register.bands)
    return Column(measure, Kind.DECIMAL, dimension=Dimension.FLOW if is_band else None)


def checked(batch: Batch, *, register: Register) -> Batch:
    """A batch of a usage file, with the rows refused that state what cannot be."""
    found = objections(batch.frame, key="category", categories=register.categories)
    for column, when, text, values in found:
        for rows in (
            batch.valid.filter(when).with_columns(**values).partition_by("category", *values)
        ):
            cause = text % {name: rows[name][0] for name in values}
            is_one = pl.col("row").is_in(rows["row"].implode())
            batch = batch.refusing(is_one, pl.lit(cause), column=column)
    return batch


def objections(
    frame: pl.DataFrame, *, key: str, categories: Mapping[Any, Category]
) -> Iterator[Objection]:
    """`categories` are by the value of the frame's column `key`."""

    def of_category(value: Any) -> pl.Expr:
        values = {known: str(value(category)) for known, category in categories.items()}
        return pl.col(key).replace_strict(values, default=None, return_dtype=pl.String)

    for name in frame.columns:
        column, _dot, companion = name.rpartition(".")
        dimension = Column(column, Kind.DECIMAL).measures or Dimension.FLOW
        if companion == "unit" and dimension == Dimension.MONEY:
            currency = of_category(lambda category: category.jurisdiction.currency)
            text = _("The account is billed in %(currency)s.")
            differs = units.contradicts(frame, column, currency) & pl.col(column).is_not_null()
            if "currency" in frame.columns:
                named = differs & pl.col("currency").is_not_null()
                yield "currency", named, text, {"currency": currency}
            yield column, differs, text, {"currency": currency}
        elif companion == "unit" and dimension == Dimension.FLOW:
            stated = pl.col(name).replace(_OF_ELECTRICITY).str.to_lowercase()
            differs = (stated != of_category(lambda c: c.unit)) & pl.col(column).is_not_null()
            text = _("This is in %(given)s, but the category is measured in %(unit)s.")
            unit = of_category(lambda category: category.get_unit_display())
            yield column, differs, text, {"given": pl.col(name), "unit": unit}
        elif companion == "doubt":
            has_three = of_category(lambda category: category.jurisdiction.decimals) == "3"
            # In a currency of three decimals 13.300 is an amount, and in others a thousand.
            in_doubt = pl.when(has_three).then(pl.col(name) == "grouped")
            text = _(
                "The mark in this amount could be a decimal mark or could group thousands. "
                "Write all amounts alike, or say which with --decimal point or --decimal comma."
            )
            unproven = (pl.col(name) == "decimal") & (column == "amount")
            yield column, in_doubt.otherwise(unproven), text, {}
