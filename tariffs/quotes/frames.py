"""Between data frames, which hold exact numbers as text, and the engine's columns."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from tariffs.engine import Column, Holding, Measure, Override, Period, Terms, Usage
from tariffs.engine.results import exact
from tariffs.engine.usage import MEASURES
from tariffs.models.recorded import PREFIX as FACT_PREFIX
from tariffs.quotes import dated_codes, fact_cells
from tariffs.register.register import Register

PARAMETER_PREFIX = "param."
_TERM_COLUMNS = (
    "category",
    "start",
    "end",
    "entitlements",
    "earlier_categories",
    "billed_on",
    fact_cells.CELL,
)
_INT64_DIGITS = 18
_POWERS = 10 ** np.arange(_INT64_DIGITS + 1)


def measure_names(register: Register) -> list[str]:
    return list(
        dict.fromkeys(
            [*MEASURES, *(band.code for band in register.bands), *register.measures_within_bands]
        )
    )


def usage_of(frame: pl.DataFrame, *, register: Register) -> Usage:
    """From the columns of a usage file: `category`, `start` and `end`, which cannot be null, and
    any of `entitlements`, `earlier_categories`, `billed_on`, `facts`, the measures, `param.NAME`
    and `fact.CODE`. Others are ignored."""
    keys = [c for c in frame.columns if c in _TERM_COLUMNS or c.startswith(PARAMETER_PREFIX)]
    used = {FACT_PREFIX + code for codes in register.facts_used.values() for code in codes}
    keys += [name for name in frame.columns if name in used]
    distinct, index = factorised(frame.select(keys))
    return Usage(
        terms=[terms_of(row, register=register) for row in distinct.iter_rows(named=True)],
        term_index=index,
        measures=measures_of(frame, measure_names(register)),
    )


def terms_of(row: Mapping[str, Any], *, register: Register) -> Terms:
    """From one row of a usage file. A parameter's name may be in any case."""
    given = {
        name.removeprefix(PARAMETER_PREFIX).lower(): value
        for name, value in row.items()
        if name.startswith(PARAMETER_PREFIX) and value is not None
    }
    category = register.law.categories.get(row["category"])
    parameters = category.jurisdiction.parameters if category and given else {}
    overrides = [Override(n, Fraction(given[n.lower()])) for n in parameters if n.lower() in given]
    holdings = []
    for token in dated_codes.parse(row.get("entitlements") or ""):
        entitlement = register.entitlements.get(token.code)
        if token.value is None:
            holdings.append(Holding(token.code, token.period))
        elif entitlement and entitlement.parameter:
            holdings.append(Holding(token.code, token.period))
            overrides.append(Override(entitlement.parameter, Fraction(token.value), token.period))
        else:
            holdings.append(Holding(str(token)))  # takes no value, so is refused as unknown
    earlier = dated_codes.parse(row.get("earlier_categories") or "")
    return Terms(
        category=row["category"],
        period=Period.inclusive(row["start"], row["end"]),
        holdings=tuple(holdings),
        overrides=tuple(overrides),
        billed_date=row.get("billed_on"),
        earlier_categories=tuple(sorted((token.period.last, token.code) for token in earlier)),
        facts=fact_cells.facts_of(row, register=register) if register.facts_used else (),
    )


def cells_of(terms: Terms, *, register: Register) -> dict[str, str]:
    """The cells from which `terms_of` gives back these entitlements, categories and any facts."""
    values = {(each.parameter, each.period): exact(each.value) for each in terms.overrides}
    held = [
        dated_codes.Token(
            each.entitlement,
            values.get((register.entitlements[each.entitlement].parameter, each.period)),
            each.period,
        )
        for each in terms.holdings
    ]
    earlier = [
        dated_codes.Token(code, None, Period.inclusive(None, last))
        for last, code in terms.earlier_categories
    ]
    return {
        "entitlements": " ".join(map(str, held)),
        "earlier_categories": " ".join(map(str, earlier)),
    } | ({fact_cells.CELL: fact_cells.cell_of(terms.facts)} if terms.facts else {})


def factorised(frame: pl.DataFrame) -> tuple[pl.DataFrame, NDArray[np.intp]]:
    """The distinct rows, and for each row of the frame its number among them."""
    own = np.arange(frame.height)
    if frame.height < 2:
        return frame, own
    first_alike = pl.col("#").first().over(frame.columns)
    firsts = frame.with_row_index("#").select(first_alike).to_series().to_numpy()
    is_first = firsts == own
    return frame[own[is_first]], (np.cumsum(is_first) - 1)[firsts]


def measures_of(frame: pl.DataFrame, names: Iterable[str]) -> dict[str, Measure]:
    return {
        name: Measure(column_of(frame[name]), frame[name].is_not_null().to_numpy())
        for name in names
        if name in frame.columns and frame[name].null_count() < frame.height
    }


def column_of(numbers: pl.Series) -> Column:
    """From plain decimal text. Null is zero."""
    if numbers.has_nulls():
        known = column_of(numbers.drop_nulls())
        every = np.zeros(len(numbers), dtype=known.numerators.dtype)
        every[numbers.is_not_null().to_numpy()] = known.numerators
        return Column.over(every, known.denominator)
    digits = numbers.str.replace(".", "", literal=True)
    lengths = digits.str.len_bytes()
    decimals = (lengths - numbers.str.find(".", literal=True)).fill_null(0).to_numpy()
    places = int(decimals.max(initial=0))
    lacking = places - decimals.astype(np.int64)
    if (lengths.to_numpy() + lacking).max(initial=0) <= _INT64_DIGITS:
        return Column.over(digits.cast(pl.Int64).to_numpy() * _POWERS[lacking], 10**places)
    exactly = [int(text) * 10**n for text, n in zip(digits, lacking.tolist(), strict=True)]
    return Column.over(np.array(exactly, dtype=object), 10**places)


def series_of(integers: NDArray[Any]) -> pl.Series:
    """As text if they may be too large for a frame. `text_of` takes either."""
    if integers.dtype == object:
        return pl.Series([str(number) for number in integers], dtype=pl.String)
    return pl.Series(integers)


def text_of(integers: NDArray[Any] | pl.Series, *, places: int, trim: bool = False) -> pl.Series:
    """Integers as decimal text, with so many places, or with `trim` no more than they need."""
    numbers = series_of(integers) if isinstance(integers, np.ndarray) else integers
    if not places:
        return numbers.cast(pl.String)
    if numbers.dtype != pl.Int64 or places > _INT64_DIGITS:
        text = _pointed(numbers.cast(pl.String), places)
    elif trim and ((wholes := numbers // 10**places) * 10**places == numbers).all():
        return wholes.cast(pl.String)
    else:
        unit = pl.Series([Decimal(f"1E-{places}")])
        text = (numbers.cast(pl.Decimal(scale=0)) * unit).cast(pl.String)
    return text.str.strip_chars_end("0").str.strip_suffix(".") if trim else text


def _pointed(signed: pl.Series, places: int) -> pl.Series:
    """For integers of any length."""
    digits = pl.first().str.strip_prefix("-").str.zfill(places + 1)
    text = pl.concat_str(
        pl.when(pl.first().str.starts_with("-")).then(pl.lit("-")).otherwise(pl.lit("")),
        digits.str.head(-places),
        pl.lit("."),
        digits.str.tail(places),
    )
    return signed.to_frame().select(text.alias(signed.name)).to_series()
