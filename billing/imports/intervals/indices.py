"""Files that give a meter's running index at each moment, rather than each interval's use."""

import polars as pl
from django.utils.translation import gettext as _

from billing.columns.exact import as_text, exact
from billing.columns.remarks import Remarks
from billing.imports.intervals.clock import SERIES
from regulator.core.errors import Unusable
from regulator.core.files import Problem

CUMULATIVE, SEPARATE = "cumulative", "separate"
# An index is many times what one interval adds to it, and a real load falls now and then.
_TIMES_A_STEP = 20
_FEWEST_SURE, _FEWEST_SUSPECT = 8, 2
_HOURS_RISING = 20
_SHARE_DECIMALS = 9


def are_cumulative(frame: pl.DataFrame, column: str) -> bool:
    """Whether the column surely holds indices. Raises Unusable where it only may."""
    value = pl.col(column).cast(pl.Float64)  # Only to judge the shape of the series.
    steps = frame.drop_nulls(column).sort(*SERIES, "stamp")
    step = value.diff()
    series = steps.group_by(SERIES).agg(
        pl.first("row", column),
        count=pl.len(),
        rises=(step > 0).sum(),
        falls=(step < 0).sum(),
        is_far=value.median() > _TIMES_A_STEP * step.filter(step > 0).median(),
        starts_far=value.first() > _TIMES_A_STEP * step.max(),
        hours=(pl.max("stamp") - pl.min("stamp")).dt.total_hours(),
    )
    count, rises, falls = pl.col("count"), pl.col("rises"), pl.col("falls")
    sure = (falls == 0) & (rises >= _FEWEST_SURE) & pl.col("starts_far")
    suspect = (
        (rises >= _FEWEST_SUSPECT)
        & (10 * falls <= rises)
        & (pl.col("is_far") | ((pl.col("hours") >= _HOURS_RISING) & (4 * rises >= count)))
    )
    if series.select(sure.any() & (sure | suspect | (falls == 0)).all()).item():
        return True
    for row, cell in series.filter(suspect | sure).select("row", column).head(1).rows():
        cause = _(
            "From here the figures keep rising, like a meter's index. "
            "Say which they are with --values cumulative or --values separate."
        )
        raise Unusable(Problem(row, column, cell, cause).message)
    return False


def as_use(frame: pl.DataFrame, columns: list[str], remarks: Remarks) -> pl.DataFrame:
    """From placed rows whose `moment` is when the index was read. What was used across a gap is
    known, but not when: it is spread evenly and marked as estimated."""
    frame = frame.sort(*SERIES, "moment").filter(pl.any_horizontal(pl.col(columns).is_not_null()))
    span = (pl.col("moment").shift(-1) - pl.col("moment")).over(SERIES).dt.total_minutes()
    frame = frame.with_columns(
        *((exact(name).shift(-1) - exact(name)).over(SERIES).alias(name) for name in columns),
        row=pl.col("row").shift(-1).over(SERIES),
        slots=(span // pl.col("minutes")).clip(lower_bound=1),
    ).drop_nulls("slots")
    for name in columns:
        text = _("The index is below the one before it. Send the use of each interval instead.")
        frame = remarks.refuse(frame, pl.col(name) < 0, text, column=name)
    frame = frame.with_columns(slot=pl.int_ranges("slots")).explode("slot")
    slots, slot = pl.col("slots"), pl.col("slot")

    def share(name: str) -> pl.Expr:
        until = [(pl.col(name) * done / slots).round(_SHARE_DECIMALS) for done in (slot, slot + 1)]
        return as_text(pl.when(slots == 1).then(name).otherwise(until[1] - until[0])).alias(name)

    return frame.with_columns(
        *map(share, columns),
        moment=pl.col("moment") + pl.duration(minutes=pl.col("minutes") * slot),
        estimated=pl.col("estimated") | (slots > 1),
    ).drop("slot", "slots")
