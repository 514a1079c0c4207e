"""Arithmetic on columns of exact numbers, which frames hold as text."""

import polars as pl
from django.utils.translation import gettext as _

from billing.columns.remarks import Remarks

EXACT = pl.Decimal(38, 18)


def exact(column: str) -> pl.Expr:
    return pl.col(column).cast(EXACT)


def as_text(number: pl.Expr) -> pl.Expr:
    """Spelt as `fields.plain` spells it."""
    return number.cast(EXACT).cast(pl.String).str.strip_chars_end("0").str.strip_suffix(".")


def bounded(
    frame: pl.DataFrame, column: str, remarks: Remarks, *, digits: int, decimals: int
) -> pl.DataFrame:
    """The rows whose number has at most so many digits before and after its point."""
    if frame[column].null_count() == frame.height:
        return frame
    return remarks.refuse(
        frame,
        ~pl.col(column).str.contains(rf"^\d{{1,{digits}}}(\.\d{{1,{decimals}}})?$"),
        _(
            "A number here cannot be negative, or have more than %(digits)s digits before the "
            "decimal mark or %(decimals)s after it."
        ),
        column=column,
        digits=pl.lit(digits),
        decimals=pl.lit(decimals),
    )


def shared(amount: str, part: str, whole: str) -> pl.Expr:
    """`amount` × `part` / `whole`, rounded half away from zero. Null where `whole` is 0."""
    above = pl.col(amount).cast(pl.Int128) * pl.col(part).cast(pl.Int128)
    below = pl.col(whole).cast(pl.Int128)
    size = ((2 * above.abs() + below.abs()) // (2 * below.abs())).cast(pl.Int64, strict=False)
    return size * pl.col(amount).sign() * pl.col(part).sign() * pl.col(whole).sign()
