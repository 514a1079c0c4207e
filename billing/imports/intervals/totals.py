"""From placed intervals to one row for each reading."""

import json
from collections.abc import Sequence
from fractions import Fraction

import polars as pl

from billing.columns.exact import as_text
from billing.imports.intervals.schedules import Schedules
from tariffs.engine.bands import Parts, summing_to_total
from tariffs.engine.meters import power_factor_hundredths
from tariffs.engine.usage import DEMAND, EXPORTED, KVARH, POWER_FACTOR, QUANTITY, UNBANDED, is_band
from tariffs.quotes.frames import text_of

ACCOUNT = (
    "account_id", "licensee_id", "jurisdiction_id", "category_id", "connected_date", "closed_date",
    "today",
)  # fmt: skip
DEMAND_MINUTES = 30
_SHARE_DECIMALS = 12
_CYCLE = ["account_id", "cycle"]
_PIECE = [*_CYCLE, "piece"]
_MINUTES = pl.col("minutes")


def readings_of(
    values: pl.DataFrame, *, zone: str, start_day: int, schedules: Schedules, parts: Parts
) -> pl.DataFrame:
    """`values` has a row for each `measure` of each interval, with its exact `value`.

    A billing period is one reading, across the edge of a season too. It is cut only where the bands
    change with the category or the version, or where one season's are sums of another's. Demand and
    power factor stay those of the whole period. Besides a reading's figures, each row has `missing`
    and `longest` (minutes) and `lacks_hours`.
    """
    measures = values["measure"].unique().sort().to_list()
    slots = _slots(values, measures, zone=zone, start_day=start_day)
    own = list(filter(is_band, measures))
    slots, scheduled = schedules.applied(_with_total(slots, own, parts))
    slots = _with_bands(slots, own, scheduled).sort("account_id", "moment")
    slots = slots.with_columns(piece=_pieces(scheduled, parts, schedules))
    derived = _unbanded(slots) if scheduled and schedules.can_leave_unbanded else {}
    derived |= _exports(slots) if EXPORTED in measures else {}
    derived = {name: each for name, each in derived.items() if name not in measures}
    slots = slots.with_columns(**derived)
    flows = list(dict.fromkeys([QUANTITY, *measures, *scheduled, *derived]))
    readings = slots.group_by(_PIECE).agg(
        *(pl.first(name) for name in ACCOUNT[1:]),
        *(_sum(pl.col(name)).alias(name) for name in flows),
        row=pl.min("row"),
        start=pl.min("local_date"),
        end=pl.max("local_date"),
        covered=_MINUTES.filter(pl.col(QUANTITY).is_not_null()).sum(),
        longest=_MINUTES.max(),
        lacks_hours=pl.col("lacks_hours").any(),
    )
    whole = _midnight(pl.col("end") + pl.duration(days=1), zone) - _midnight(pl.col("start"), zone)
    return (
        readings.join(_levels(slots), on=_CYCLE, how="left")
        .join(_registers(values, slots), on="piece", how="left")
        .with_columns(
            *(as_text(pl.col(name)) for name in flows),
            missing=whole.dt.total_minutes() - pl.col("covered"),
        )
    )


def _slots(
    values: pl.DataFrame, measures: Sequence[str], *, zone: str, start_day: int
) -> pl.DataFrame:
    """A row for each interval of each account, with a column for each measure."""
    local = pl.col("moment").dt.convert_time_zone(zone)
    slots = values.group_by("account_id", "moment").agg(
        *(pl.first(name) for name in ACCOUNT[1:]),
        *(_sum(pl.col("value").filter(pl.col("measure") == m)).alias(m) for m in measures),
        row=pl.min("row"),
        minutes=_MINUTES.max(),
    )
    return slots.with_columns(
        local_date=local.dt.date(),
        minute=local.dt.hour().cast(pl.Int64) * 60 + local.dt.minute(),
        cycle=(local.dt.date() - pl.duration(days=start_day - 1)).dt.month_start(),
    )


def _with_total(slots: pl.DataFrame, own: Sequence[str], parts: Parts) -> pl.DataFrame:
    has_own = pl.any_horizontal(False, *(pl.col(band).is_not_null() for band in own))
    totals = [pl.col(QUANTITY)] if QUANTITY in slots.columns else []
    if own:
        totals.append(pl.when(has_own).then(pl.sum_horizontal(summing_to_total(own, parts))))
    total = pl.coalesce(totals) if totals else pl.lit(None, pl.Decimal(38, 18))
    return slots.with_columns(total.alias(QUANTITY), has_own=has_own)


def _with_bands(slots: pl.DataFrame, own: Sequence[str], scheduled: Sequence[str]) -> pl.DataFrame:
    """The file's own registers win. An interval across a band's edge is shared by its minutes."""
    unsorted = ~pl.col("has_own") & pl.col(QUANTITY).is_not_null()

    def band(name: str) -> pl.Expr:
        share = (pl.col(QUANTITY) * pl.col(f"in {name}") / _MINUTES).round(_SHARE_DECIMALS)
        return pl.when(unsorted).then(share).otherwise(name if name in own else None).alias(name)

    lacks_hours = unsorted & pl.col("needs_bands") & (pl.col("band_set") == "")
    return slots.with_columns(*map(band, scheduled), lacks_hours=lacks_hours)


def _pieces(bands: Sequence[str], parts: Parts, schedules: Schedules) -> pl.Expr:
    def changes(name: str) -> pl.Expr:
        return (pl.col(name) != pl.col(name).shift()).fill_null(True)

    def met(names: Sequence[str]) -> pl.Expr:
        timed = (pl.col(f"in {name}").is_not_null() for name in names if name in bands)
        return pl.any_horizontal(False, *timed).any().over(_CYCLE)

    overlap = pl.any_horizontal(False, *(met([band]) & met(own) for band, own in parts.items()))
    goes_flat = (pl.col("band_set") == "").any().over(_CYCLE) & (not schedules.can_leave_unbanded)
    cut = changes("band_set") & (changes("version") | overlap | goes_flat)
    return (changes("account_id") | changes("cycle") | cut).cum_sum()


def _unbanded(slots: pl.DataFrame) -> dict[str, pl.Expr]:
    is_flat = (pl.col("band_set") == "") & ~pl.col("has_own")
    has_bands = (pl.col("band_set") != "").any().over("piece")
    return {UNBANDED: pl.when(is_flat & has_bands).then(QUANTITY)}


def _exports(slots: pl.DataFrame) -> dict[str, pl.Expr]:
    return {
        name: (pl.col(EXPORTED) * pl.col(f"in {name}") / _MINUTES).round(_SHARE_DECIMALS)
        for name in _within(slots, EXPORTED)
    }


def _within(slots: pl.DataFrame, whole: str) -> list[str]:
    """The measures such as `demand.peak` for which the slots have hours."""
    return [name.removeprefix("in ") for name in slots.columns if name.startswith(f"in {whole}.")]


def _levels(slots: pl.DataFrame) -> pl.DataFrame:
    half_hour = pl.col("moment") - pl.duration(minutes=pl.col("minute") % DEMAND_MINUTES)
    mean = pl.sum(QUANTITY) * 60 / _MINUTES.sum().clip(lower_bound=DEMAND_MINUTES)
    electric = slots.filter("is_electric", pl.col(QUANTITY).is_not_null())
    demands = electric.select(_CYCLE).unique()
    for name in (DEMAND, *_within(slots, DEMAND)):
        highest = (
            electric.filter(pl.col(f"in {name}") == _MINUTES)
            .group_by(*_CYCLE, half_hour)
            .agg(mean.round(_SHARE_DECIMALS).alias(name))
            .group_by(_CYCLE)
            .agg(as_text(pl.max(name)))
        )
        demands = demands.join(highest, on=_CYCLE, how="left")
    if KVARH not in slots.columns:
        return demands
    energies = electric.group_by(_CYCLE).agg(pl.sum(QUANTITY), _sum(pl.col(KVARH)).alias(KVARH))
    energies = energies.drop_nulls(KVARH)
    hundredths = [
        power_factor_hundredths(Fraction(active), Fraction(reactive))
        for active, reactive in energies.select(QUANTITY, KVARH).iter_rows()
    ]
    factors = text_of(pl.Series(hundredths, dtype=pl.Int64), places=2, trim=True)
    factored = energies.select(*_CYCLE, factors.alias(POWER_FACTOR))
    return demands.join(factored, on=_CYCLE, how="full", coalesce=True)


def _registers(values: pl.DataFrame, slots: pl.DataFrame) -> pl.DataFrame:
    keys = ["account_id", "moment"]
    totals = (
        values.drop_nulls("register")
        .join(slots.select(*keys, "piece"), on=keys)
        .group_by("piece", "register")
        .agg(as_text(pl.sum("value")))
        .sort("register")
        .group_by("piece")
        .agg("register", "value")
    )
    texts = [
        json.dumps(dict(zip(names, sums, strict=True)), ensure_ascii=False)
        for _piece, names, sums in totals.iter_rows()
    ]
    return totals.select("piece", registers=pl.Series(texts, dtype=pl.String))


def _sum(values: pl.Expr) -> pl.Expr:
    """Null, not zero, where there is nothing to add."""
    return pl.when(values.count() > 0).then(values.sum())


def _midnight(day: pl.Expr, zone: str) -> pl.Expr:
    """The day's first moment. Some clocks skip or repeat the hour after midnight."""
    start = day.cast(pl.Datetime("us"))
    return pl.coalesce(
        shown.dt.replace_time_zone(zone, ambiguous="earliest", non_existent="null")
        for shown in (start, start + pl.duration(hours=1))
    )
