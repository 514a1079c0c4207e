"""Fitting checked readings among those that stand: repeats, corrections and overlaps."""

import json
from bisect import bisect_right, insort
from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date
from typing import Any

import polars as pl
from django.db.models import OuterRef, QuerySet, Subquery
from django.utils import timezone
from django.utils.translation import gettext as _

from billing.columns.batches import among, ending_since
from billing.columns.remarks import Remarks
from billing.metering import flags, roll_overs
from billing.models import Account, Bill, Doubt, Reading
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
_ORIGIN = {"meter": pl.String, "method": pl.String, "is_parallel": pl.Boolean}
_OUTLINE = {"id": pl.Int64, "account_id": pl.Int64, "start_date": pl.Date, "end_date": pl.Date}
_OUTLINE |= dict.fromkeys(("quantity", "current", "meter"), pl.String)


def read(readings: QuerySet[Reading]) -> pl.DataFrame:
    """Stored readings with their `id`, and otherwise in the columns that `store` takes."""
    rows = bulk.select(readings, {"id": pl.Int64} | _STORED | _ORIGIN).rename(_NAMES)
    return rows.with_columns(_respelt(rows["measures"]))


@dataclass(frozen=True)
class Plan:
    """The `new` readings, the ids of those that they replace, and the accounts whose bills that
    puts in doubt."""

    new: pl.DataFrame
    replaced: pl.Series
    doubted: pl.DataFrame
    counts: Counter[str]

    def write(self) -> Counter[str]:
        if len(self.replaced):
            Reading.objects.filter(pk__in=among(self.replaced)).update(replaced_at=timezone.now())
        bulk.insert(Reading, self.new)
        bulk.insert(Doubt, self.doubted)
        return self.counts


def store(frame: pl.DataFrame, *, remarks: Remarks, replace_overlaps: bool = False) -> Counter[str]:
    return plan(frame, remarks=remarks, replace_overlaps=replace_overlaps).write()


def plan(frame: pl.DataFrame, *, remarks: Remarks, replace_overlaps: bool = False) -> Plan:
    """What to write for the rows of `figures.checked`, which also need their account's
    `account_id`, `connected_date`, `closed_date` and `today`. Counts the added, changed and
    unchanged, by `row`: several readings that were worked out from one row share its number."""
    distinct = frame
    if frame["account_id"].n_unique() < frame.height:
        distinct = frame.sort("row").unique([*_CONTENT, "meter"], keep="first", maintain_order=True)
    apart = _apart(distinct, remarks)
    standing = _standing_near(apart)
    met = _overlapped(standing, by=apart)
    new = _not_yet_stored(_with_parallels(apart, standing), met, standing)
    unchanged = frame.height - distinct.height + apart["row"].n_unique() - new["row"].n_unique()
    new = roll_overs.plausible(new, standing, remarks)
    new, replaced = _in_place_of(new, met, remarks, replace_overlaps=replace_overlaps)
    text = _("Another meter has a reading for some of these days. The two make one bill.")
    remarks.warn(new, pl.col("is_parallel"), text)
    new = flags.against_neighbours(new, standing.join(replaced, on="id", how="anti"), remarks)
    changed = replaced["row"].n_unique()
    counts = Counter(added=new["row"].n_unique() - changed, changed=changed, unchanged=unchanged)
    return Plan(_as_stored(new), replaced["id"], _with_later_bills(new), counts)


def _apart(frame: pl.DataFrame, remarks: Remarks) -> pl.DataFrame:
    """Of one meter's rows that overlap each other, the first in the file is kept."""
    ordered = frame.select("row", "account_id", "meter", "start", "end").sort("account_id", "start")
    clashes = (pl.col("account_id") == pl.col("account_id").shift()) & (
        pl.col("start") <= pl.col("end").shift()
    )
    suspects = ordered.join(ordered.filter(clashes), on="account_id", how="semi").sort("row")
    kept: dict[int, dict[str, list[tuple[date, date, int]]]] = defaultdict(dict)
    others = {}
    for row, account, meter, start, end in suspects.iter_rows():
        rivals = (v for k, v in kept[account].items() if k == meter or not (k and meter))
        for periods in rivals:
            place = bisect_right(periods, end, key=lambda period: period[0])
            if place and periods[place - 1][1] >= start:
                others[row] = periods[place - 1][2]
        if row not in others:
            insort(kept[account].setdefault(meter, []), (start, end, row))
    if not others:
        return frame
    other = pl.col("row").replace_strict(others, default=None)
    text = _("The period overlaps that of row %(other)s, for the same account.")
    return remarks.refuse(frame, other.is_not_null(), text, column="start", other=other)


def _with_parallels(frame: pl.DataFrame, standing: pl.DataFrame) -> pl.DataFrame:
    """Adds `is_parallel`: whether another meter, here or stored, has some of the same days."""
    keys = ["account_id", "meter", "start", "end"]
    named = pl.concat(rows.select(keys) for rows in (frame, standing)).filter(pl.col("meter") != "")
    several = named.filter(pl.col("meter").n_unique().over("account_id") > 1)
    sharing = several.join(several, on="account_id", suffix="_other").filter(
        pl.col("meter") != pl.col("meter_other"),
        pl.col("start") <= pl.col("end_other"),
        pl.col("end") >= pl.col("start_other"),
    )
    marked = frame.join(sharing.select(*keys, is_parallel=True).unique(), on=keys, how="left")
    return marked.with_columns(pl.col("is_parallel").fill_null(False))


def _not_yet_stored(frame: pl.DataFrame, met: pl.DataFrame, standing: pl.DataFrame) -> pl.DataFrame:
    """Merely naming the meter of a stored reading is no reason to replace it, and its bill,
    unless that makes it one bill with another meter's."""
    if met.is_empty():
        return frame
    spread = Reading.Method.SPREAD.value
    exchanged = pl.col("account_id").is_in(_exchanged(frame, standing).implode())
    same = frame.join(met, on=_CONTENT, nulls_equal=True, suffix="_old").filter(
        pl.when(pl.col("is_parallel") | exchanged & (pl.col("meter") != ""))
        .then(pl.col("meter") == pl.col("meter_old"))
        .otherwise(flags.same_meter("meter_old")),
        (pl.col("method") == spread) == (pl.col("method_old") == spread),
    )
    return frame.join(same, on=["account_id", "meter", "end"], how="anti")


def _exchanged(frame: pl.DataFrame, standing: pl.DataFrame) -> pl.Series:
    """The accounts on which two named meters have readings that end in one month."""
    keys = ["account_id", "meter", "end"]
    named = pl.concat(rows.select(keys) for rows in (frame, standing)).filter(pl.col("meter") != "")
    months = named.group_by("account_id", pl.col("end").dt.month_start()).agg(pl.n_unique("meter"))
    return months.filter(pl.col("meter") > 1)["account_id"]


def _with_later_bills(new: pl.DataFrame) -> pl.DataFrame:
    """A reading that comes after its month or a later one was billed may change those bills."""
    since = pl.min_horizontal("start", pl.col("end").dt.month_start()).min()
    rows = new.group_by("account_id").agg(since=since)
    first = rows.select(pl.min("since")).item() or date.max
    bills = ending_since(Bill.objects.all(), rows["account_id"], first)
    billed = bulk.select(bills, {"account_id": pl.Int64, "end_date": pl.Date})
    late = rows.join(billed, on="account_id").filter(pl.col("end_date") >= pl.col("since"))
    return late.select("account_id", cause=pl.lit(Doubt.Cause.READING.value)).unique()


def _standing_near(frame: pl.DataFrame) -> pl.DataFrame:
    """Outlines of the readings that might overlap these rows, and of each account's last
    one before them."""
    spans = frame.group_by("account_id").agg(
        month=pl.col("start").min().dt.month_start(), end=pl.col("end").max()
    )
    standing = Reading.objects.filter(replaced_at=None)
    found = [_outlines(standing.none())]
    for (month,), group in spans.partition_by("month", as_dict=True).items():
        near = ending_since(standing, group["account_id"], month - DAY)
        near = _outlines(near.filter(start_date__lte=group["end"].max()))
        found.append(near.join(group, on="account_id", how="semi"))
        preceded = found[-1].filter(pl.col("start") < month)
        rest = group.join(preceded, on="account_id", how="anti")["account_id"]
        earlier = standing.filter(account=OuterRef("pk"), end_date__lt=month - DAY)
        latest = Subquery(earlier.order_by("-end_date").values("pk")[:1])
        last = Account.objects.filter(pk__in=among(rest)).values_list(latest)
        found.append(_outlines(Reading.objects.filter(pk__in=last)))
    return pl.concat(found)


def _outlines(readings: QuerySet[Reading]) -> pl.DataFrame:
    """Enough of them to compare a neighbour with."""
    return bulk.select(readings, _OUTLINE).rename(_NAMES, strict=False)


def _overlapped(standing: pl.DataFrame, *, by: pl.DataFrame) -> pl.DataFrame:
    """All of each of these readings that may share a day with a row. There are usually none."""
    spans = by.group_by("account_id").agg(first=pl.min("start"), last=pl.max("end"))
    ids = standing.join(spans, on="account_id").filter(
        pl.col("start") <= pl.col("last"), pl.col("end") >= pl.col("first")
    )["id"]
    return read(Reading.objects.filter(pk__in=among(ids) if len(ids) else ()))


def _respelt(measures: pl.Series) -> pl.Series:
    """Each database orders the keys of JSON in its own way."""
    texts = measures.drop_nulls().unique()
    return measures.replace(texts, [json.dumps(json.loads(t), sort_keys=True) for t in texts])


def _in_place_of(
    new: pl.DataFrame, met: pl.DataFrame, remarks: Remarks, *, replace_overlaps: bool
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The rows that can be stored, and the `id` of each reading that a `row` replaces."""
    old: dict[str, Any] = {"first": pl.col("start_old"), "last": pl.col("end_old")}
    pairs = (
        new.lazy()
        .select("row", "meter", *_CONTENT)
        .join(met.lazy(), on="account_id", suffix="_old")
        .filter(pl.col("start") <= old["last"], pl.col("end") >= old["first"])
        .filter(flags.same_meter("meter_old"))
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


def _as_stored(frame: pl.DataFrame) -> pl.DataFrame:
    rows = frame.select(*_CONTENT, *_ORIGIN, "flags", "registers").sort("account_id", "start")
    rows = rows.rename({v: k for k, v in _NAMES.items()})
    return rows.select(c.name for c in rows if c.null_count() < rows.height)
