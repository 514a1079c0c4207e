"""A lower index is more often a slip, or a new meter, than a dial that went all the way round."""

import polars as pl
from django.utils.translation import gettext as _

from billing.columns.remarks import Remarks
from billing.metering.flags import JUMP
from billing.models import Reading


def plausible(new: pl.DataFrame, standing: pl.DataFrame, remarks: Remarks) -> pl.DataFrame:
    """Without the roll-overs that give many times the daily use of the reading before, unless
    their row states that quantity too."""
    if "is_stated" not in new.columns:
        return new
    is_rolled = pl.col("flags").str.contains(Reading.Flag.ROLL_OVER.value)
    if (rolled := new.filter(is_rolled, ~pl.col("is_stated"))).is_empty():
        return new
    days = (pl.col("end") - pl.col("start")).dt.total_days() + 1
    daily = (pl.col("quantity").cast(pl.Float64) / days).clip(lower_bound=1)
    before = pl.concat(
        each.select("account_id", last="end", then=daily) for each in (new, standing)
    )
    compared = rolled.sort("start").join_asof(
        before.sort("last"),
        left_on="start",
        right_on="last",
        by="account_id",
        allow_exact_matches=False,
        check_sortedness=False,
    )
    far = compared.filter(daily > JUMP * pl.col("then"))["row"]
    return remarks.refuse(
        new,
        pl.col("row").is_in(far.implode()),
        doubt(),
        column="current",
        total=pl.col("quantity"),
    )


def doubt() -> str:
    return _(
        "Had the meter rolled over, the use would be %(total)s, which is not plausible. Correct "
        "the index, or give that quantity as well to confirm it."
    )
