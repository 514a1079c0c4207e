"""All that a meter exported, whether it was read as one figure or band by band."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from fractions import Fraction

import polars as pl

from billing.columns.exact import as_text, exact
from tariffs.engine import Refusal, bands
from tariffs.engine.usage import EXPORTED, family


def named_among(names: Iterable[str]) -> list[str]:
    return [name for name in names if family(name) == EXPORTED]


def of(measures: Mapping[str, Fraction], parts: bands.Parts) -> Fraction:
    given = [name for name in named_among(measures) if measures[name] or name != EXPORTED]
    return sum((measures[name] for name in _summed(given, parts)), Fraction(0))


def column_of(readings: pl.DataFrame, parts: bands.Parts) -> pl.Series:
    """The same for a frame's rows, as text. Null where there are none."""
    names = named_among(readings.columns)
    if names == [EXPORTED]:
        return readings[EXPORTED]
    whole = pl.lit(None, pl.String)
    has = {n: (exact(n) != 0 if n == EXPORTED else exact(n) >= 0).fill_null(False) for n in names}
    for pattern in readings.select(**has).unique().iter_rows(named=True):
        if summed := _summed([name for name in names if pattern[name]], parts):
            is_alike = pl.all_horizontal(has[name] == pattern[name] for name in names)
            total = as_text(pl.sum_horizontal(map(exact, summed)))
            whole = pl.when(is_alike).then(total).otherwise(whole)
    return readings.with_columns(whole.alias(EXPORTED))[EXPORTED]


def with_surplus(usage: pl.DataFrame, names: Iterable[str]) -> pl.DataFrame:
    """`exported` becomes the column `carried`, where that has a figure. `names` are all the
    measures of export that the law knows.

    A band left empty beside no total meant no exports in it. The engine would take it for unknown
    once there is a total, so it becomes zero.
    """
    read = {n: pl.col(n) if n in usage.columns else pl.lit(None, pl.String) for n in names}
    whole = read.pop(EXPORTED)
    zero = pl.when(pl.col("carried").is_not_null(), whole.fill_null("0") == "0").then(pl.lit("0"))
    return usage.with_columns(
        *(pl.coalesce(own, zero).alias(name) for name, own in read.items()),
        pl.coalesce("carried", whole).alias(EXPORTED),
    ).drop("carried")


def _summed(given: list[str], parts: bands.Parts) -> tuple[str, ...]:
    # Bands that overlap beyond summing are the engine's to refuse.
    with suppress(Refusal):
        return bands.summing_to_exports(given, parts)
    return ()
