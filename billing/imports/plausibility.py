"""What a row says that cannot be true of its account: another unit, or a date from another era."""

from collections.abc import Mapping
from datetime import date

import polars as pl
from django.utils.translation import gettext as _

from billing.columns.remarks import Remarks
from regulator.core.models import Jurisdiction
from tariffs.quotes import stated_units
from tariffs.register.register import Register

YEARS = 10
_MARGIN = pl.duration(days=YEARS * 365)


def checked(
    frame: pl.DataFrame,
    remarks: Remarks,
    *,
    register: Register,
    jurisdictions: Mapping[int, Jurisdiction],
) -> pl.DataFrame:
    """Takes the columns that `Scope.with_accounts` adds."""
    categories = {each.pk: each for each in register.categories.values()}
    for column, when, text, values in stated_units.objections(
        frame, key="category_id", categories=categories
    ):
        frame = remarks.refuse(frame, when, text, column=column, **values)
    firsts = dict.fromkeys(jurisdictions, date.max)
    for version in register.versions.values():
        if version.is_published and (pk := version.category.jurisdiction_id) in firsts:
            firsts[pk] = min(firsts[pk], version.start_date)
    firsts = {pk: day for pk, day in firsts.items() if day != date.max} or {0: date.max}
    # With no day of connection on record, nothing is older than the jurisdiction's first tariff.
    in_law = pl.col("jurisdiction_id").replace_strict(firsts, default=None, return_dtype=pl.Date)
    began = pl.coalesce("connected_date", in_law)
    ended = pl.col("closed_date")
    text = _(
        "This date is more than %(years)s years from the account's time of supply. Correct its "
        "year, or give the order of dates with --date-order."
    )
    for column in ("date", "start", "end"):
        if column in frame.columns and frame[column].dtype.is_temporal():
            day = pl.col(column).cast(pl.Date)
            future = _("This date is in the future.")
            frame = remarks.refuse(frame, day - _MARGIN > pl.col("today"), future, column=column)
            remote = (day + _MARGIN < began) | (day - _MARGIN > ended)
            frame = remarks.refuse(frame, remote, text, column=column, years=pl.lit(YEARS))
    return frame
