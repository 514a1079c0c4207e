"""Fitting checked readings among those that stand: repeats, corrections and overlaps."""

import json
from bisect import bisect_right
from collections import Counter, defaultdict
from datetime import date
from typing import Any

import polars as pl
from django.db.models import OuterRef, Subquery
from django.utils import timezone
from django.utils.translation import gettext as _

from billing.columns.batches import among
from billing.columns.remarks import Remarks
from billing.metering import flags
from billing.models import Account, Reading
from regulator.core.db import bulk
from tariffs.engine.periods import DAY

_STORED = {
    "account_id": pl.Int64,
    "start_date": pl.Date,
    "end_date": pl.Date,
    "quantity": pl.String,
    "measures": pl.String,
    "previous": pl.String,
    "current": pl.String,
    "multiplier": pl.String,
    "is_estimated": pl.Boolean,
}
_NAMES = {"start_date": "start", "end_date": "end", "is_estimated": "estimated"}
_CONTENT = [_NAMES.get(name, name) for name in _STORED]


def store(frame: pl.DataFrame, *, remarks: Remarks, replace_overlaps: bool = False) -> Counter[str]:
    """Write the rows of `figures.checked`, which also need their account's `account_id`,
    `connected_date`, `closed_date` and `today`. Counts the added, changed and unchanged."""
    distinct = frame
    if frame["account_id"].n_unique() < frame.height:
        distinct = frame.sort("row").unique(_CONTENT, keep="first", maintain_order=True)
    apart = _apart(distinct, remarks)
    standing = _standing_near(apart)
    new = apart.join(standing, on=_CONTENT, how="anti", nulls_equal=True)
    unchanged = frame.height - distinct.height + apart.height - new.height
    new, replaced = _in_place_of(new, standing, remarks, replace_overlaps=replace_overlaps)
    if replaced.height:
        doomed = Reading.objects.filter(pk__in=among(replaced["id"]))
        doomed.update(replaced_at=timezone.now())
    new = flags.against_neighbours(new, standing.join(replaced, on="id", how="anti"), remarks)
    _insert(new.sort("account_id", "start"))
    changed = replaced["row"].n_unique()
    return Counter(added=new.height - changed, changed=changed, unchanged=unchanged)


def _apart(frame: pl.DataFrame, remarks: Remarks) -> pl.DataFrame:
    """Of rows that overlap each other, the first in the file is kept."""
    ordered = frame.select("row", "account_id", "start", "end").sort("account_id", "start")
    clashes = (pl.col("account_id") == pl.col("account_id").shift()) & (
        pl.col("start") <= pl.col("end").shift()
    )
    suspects = ordered.join(ordered.filter(clashes), on="account_id", how="semi").sort("row")
    kept: dict[int, list[tuple[date, date, int]]] = defaultdict(list)
    others = {}
    for row, account, start, end in suspects.iter_rows():
        periods = kept[account]
        place = bisect_right(periods, end, key=lambda period: period[0])
        if place and periods[place - 1][1] >= start:
            others[row] = periods[place - 1][2]
        else:
            periods.insert(place, (start, end, row))
    if not others:
        return frame
    other = pl.col("row").replace_strict(others, default=None)
    text = _("The period overlaps that of row %(other)s, for the same account.")
    return remarks.refuse(frame, other.is_not_null(), text, column="start", other=other)


def _standing_near(frame: pl.DataFrame) -> pl.DataFrame:
    """The readings that might overlap these rows, and each account's last one before them."""
    spans = frame.group_by("account_id").agg(
        month=pl.col("start").min().dt.month_start(), end=pl.col("end").max()
    )
    standing = Reading.objects.filter(replaced_at=None)
    columns = {"id": pl.Int64} | _STORED
    found = [pl.DataFrame(schema=columns)]
    for (month,), group in spans.partition_by("month", as_dict=True).items():
        near = standing.filter(account__in=among(group["account_id"]), end_date__gte=month - DAY)
        found.append(bulk.select(near.filter(start_date__lte=group["end"].max()), columns))
        preceded = found[-1].filter(pl.col("start_date") < month)
        rest = group.join(preceded, on="account_id", how="anti")["account_id"]
        earlier = standing.filter(account=OuterRef("pk"), end_date__lt=month - DAY)
        latest = Subquery(earlier.order_by("-end_date").values("pk")[:1])
        last = Account.objects.filter(pk__in=among(rest)).values_list(latest)
        found.append(bulk.select(Reading.objects.filter(pk__in=last), columns))
    return pl.concat(found).rename(_NAMES).with_columns(_respelt(pl.concat(found)["measures"]))


def _respelt(measures: pl.Series) -> pl.Series:
    """Each database orders the keys of JSON in its own way."""
    texts = measures.drop_nulls().unique()
    return measures.replace(texts, [json.dumps(json.loads(t), sort_keys=True) for t in texts])


def _in_place_of(
    new: pl.DataFrame, standing: pl.DataFrame, remarks: Remarks, *, replace_overlaps: bool
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The rows that can be stored, and the `id` of each reading that a `row` replaces."""
    old: dict[str, Any] = {"first": pl.col("start_old"), "last": pl.col("end_old")}
    pairs = (
        new.lazy()
        .select("row", *_CONTENT)
        .join(standing.lazy(), on="account_id", suffix="_old")
        .filter(pl.col("start") <= old["last"], pl.col("end") >= old["first"])
        .collect(engine="streaming")
    )
    if not replace_overlaps:
        same_days = (pl.col("start") == old["first"]) & (pl.col("end") == old["last"])
        clashes = pairs.filter(~same_days).sort("start_old").unique("row", keep="first")
        text = _(
            "The period overlaps the reading from %(first)s to %(last)s. If that one's dates "
            "were wrong, replace it, or import with --replace-overlaps."
        )
        remarks.refuse(clashes, pl.col("id").is_not_null(), text, column="start", **old)
        new, pairs = (each.join(clashes, on="row", how="anti") for each in (new, pairs))
    remarks.note_change(
        pairs,
        _("Replaces the reading from %(first)s to %(last)s, which is kept: %(old)s → %(new)s."),
        old=_figures("_old"),
        new=_figures(""),
        **old,
    )
    return new, pairs.select("id", "row")


def _figures(suffix: str) -> pl.Expr:
    others = pl.col(f"measures{suffix}").str.replace_many({'"': "", "{": "(", "}": ")"})
    estimated = pl.when(f"estimated{suffix}").then(pl.lit(_("estimated")))
    return pl.concat_str(f"quantity{suffix}", others, estimated, separator=" ", ignore_nulls=True)


def _insert(frame: pl.DataFrame) -> None:
    rows = frame.select(*_CONTENT, "flags", "registers").rename({v: k for k, v in _NAMES.items()})
    if rows.height:
        bulk.insert(Reading, rows.select(c.name for c in rows if c.null_count() < rows.height))
