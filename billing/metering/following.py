"""Storing rows that may lean on their neighbours: lone indices, and indices after estimates.

The usual lone index simply continues the last reading, and is filled in by columns. The accounts
with more to work out go through `chains`, one at a time.
"""

import json
from collections import Counter
from collections.abc import Callable, Iterator
from datetime import date
from fractions import Fraction
from typing import Any

import polars as pl
from django.db.models import OuterRef, Q, Subquery
from django.utils.translation import gettext as _

from billing.columns.batches import among, ending_since
from billing.columns.exact import bounded
from billing.columns.remarks import Remarks
from billing.metering import chains, figures, fitting, storing
from billing.metering.chains import Broken, Link
from billing.metering.periods import text_of
from billing.models import Account, Meter, Reading
from regulator.core.db import bulk
from tariffs.engine.periods import DAY, add_months
from tariffs.engine.usage import QUANTITY, is_band
from tariffs.quotes.frames import measure_names
from tariffs.register.register import Register

_NUMBERS = (QUANTITY, *figures.INDICES)
_OWN = {"start": pl.Date, "end": pl.Date, "digits": pl.Int64, "estimated": pl.Boolean}
_OWN |= dict.fromkeys((*_NUMBERS, "meter", "method"), pl.String)
_ACCOUNT = (
    "account_id",
    "jurisdiction_id",
    "category_id",
    "connected_date",
    "closed_date",
    "today",
)
_OPENING = {"account_id": pl.Int64, "start_date": pl.Date}
_OPENING |= dict.fromkeys(("serial", "index", "multiplier"), pl.String)
_IS_LONE = pl.col("current").is_not_null() & pl.col("previous").is_null()
# A chain is read back to its last actual index, looked for first among so many months.
_MONTHS_BACK = 14


def store(
    frame: pl.DataFrame,
    *,
    register: Register,
    remarks: Remarks,
    replace_overlaps: bool = False,
    count: Callable[[pl.DataFrame], None] = lambda _rows: None,
) -> Counter[str]:
    """`figures.checked` and then `storing.store`, for rows that may lack `start` and `previous`.

    `count` is shown the sound rows, with their quantities.
    """
    return plan(frame, register=register, remarks=remarks, replace_overlaps=replace_overlaps)(count)


def plan(
    frame: pl.DataFrame, *, register: Register, remarks: Remarks, replace_overlaps: bool
) -> Callable[[Callable[[pl.DataFrame], None]], Counter[str]]:
    """The part of `store` that only reads. Call the result with `count` for the rest."""
    frame = _complete(frame)
    text = _("Give the first day, or the meter's index.")
    frame = remarks.refuse(frame, pl.col("start").is_null() & ~_IS_LONE, text, column="start")
    frame = _continuing(frame)
    is_chained = pl.col("account_id").is_in(_chained(frame).implode())
    simple = figures.checked(frame.filter(~is_chained), register=register, remarks=remarks)
    planned = storing.plan(simple, remarks=remarks, replace_overlaps=replace_overlaps)

    def write(count: Callable[[pl.DataFrame], None]) -> Counter[str]:
        counts = planned.write()
        count(simple)
        if (rows := frame.filter(is_chained)).height:
            for name in _NUMBERS:
                limits = {"digits": figures.FLOW_DIGITS, "decimals": figures.DECIMALS}
                rows = bounded(rows, name, remarks, **limits)
            more, sound = _through_chains(
                rows, register, remarks, replace_overlaps=replace_overlaps
            )
            counts += more
            count(sound.join(rows, on=["row", "end"], how="semi"))
        return counts

    return write


def mend(account: pl.DataFrame, *, since: date, register: Register, remarks: Remarks) -> None:
    """Work out again what followed on from a reading that has gone. `account` is its one row."""
    rows = _complete(account).with_columns(end=since)
    _through_chains(rows, register, remarks, replace_overlaps=False, has_rows=False)


def _complete(frame: pl.DataFrame) -> pl.DataFrame:
    absent = {name: pl.lit(None, dtype) for name, dtype in _OWN.items() if name not in frame}
    return frame.with_columns(**absent).with_columns(
        pl.col("meter", "method").fill_null(""), pl.col("estimated").fill_null(False)
    )


def _continuing(frame: pl.DataFrame) -> pl.DataFrame:
    """Fills in each lone index that is its account's only row, and comes after an actual one."""
    lone = frame.filter(_IS_LONE, ~pl.col("estimated"), pl.col("account_id").is_unique())
    if lone.is_empty():
        return frame
    theirs = among(lone["account_id"])
    standing = Reading.objects.filter(account=OuterRef("pk"), replaced_at=None)
    latest = Subquery(standing.order_by("-end_date", "-pk").values("pk")[:1])
    last = Reading.objects.filter(
        pk__in=Account.objects.filter(pk__in=theirs).values_list(latest),
        current__isnull=False,
        is_estimated=False,
        is_parallel=False,
    )
    columns = {"account_id": pl.Int64, "end_date": pl.Date}
    columns |= dict.fromkeys(("current", "multiplier", "meter"), pl.String)
    fitted = bulk.select(Meter.objects.filter(account__in=theirs), _OPENING)
    start = pl.col("end_date").dt.offset_by("1d")
    filled = (
        lone.join(bulk.select(last, columns), on="account_id", suffix="_last")
        .join(fitted.group_by("account_id").agg(pl.max("start_date")), "account_id", "left")
        .filter(
            pl.col("end") >= start,
            pl.col("start").fill_null(start) == start,
            pl.col("start_date").fill_null(date.min) < start,
            (pl.col("meter") == "") | (pl.col("meter") == pl.col("meter_last")),
        )
        .select(
            "row",
            start=start,
            previous="current_last",
            multiplier=pl.coalesce("multiplier", "multiplier_last"),
            meter="meter_last",
            method=pl.lit(Reading.Method.INDEX.value),
        )
    )
    return frame.update(filled, on="row")


def _chained(frame: pl.DataFrame) -> pl.Series:
    """The accounts with a lone index still to fill in, or with an estimate or something worked
    out at or after the place of a new row."""
    is_index = pl.col("current").is_not_null() & ~pl.col("estimated")
    mixed = (is_index.any() & pl.col("estimated").any()).over("account_id")
    dated = frame.filter(pl.col("method") != Reading.Method.INDEX.value).drop_nulls("start")
    derived = ending_since(
        Reading.objects.filter(Q(is_estimated=True) | ~Q(method=""), replaced_at=None),
        dated["account_id"],
        (dated.select(pl.min("start")).item() or date.max) - DAY,
    )
    columns = {"account_id": pl.Int64, "end_date": pl.Date, "is_estimated": pl.Boolean}
    near = dated.join(bulk.select(derived, columns), on="account_id").filter(
        pl.when("is_estimated")
        .then(is_index & (pl.col("end_date").dt.offset_by("1d") >= pl.col("start")))
        .otherwise(pl.col("end_date") >= pl.col("start"))
    )
    return pl.concat([frame.filter(_IS_LONE | mixed)["account_id"], near["account_id"]])


def _through_chains(
    rows: pl.DataFrame,
    register: Register,
    remarks: Remarks,
    *,
    replace_overlaps: bool,
    has_rows: bool = True,
) -> tuple[Counter[str], pl.DataFrame]:
    """An account's rows go in together or not at all, since each may rest on another."""
    names = [name for name in measure_names(register) if name != QUANTITY]
    # An index of the day of connection is the one at which that day begins.
    is_first = _IS_LONE & (pl.col("end") == pl.col("connected_date")) & pl.col("start").is_null()
    rows = rows.with_columns(end=pl.when(is_first).then(pl.col("end") - DAY).otherwise("end"))
    standing = _standing(rows)
    made, openings = [], []
    for account, own in rows.rows_by_key("account_id", named=True).items():
        new = [_link(row, {n: row[n] for n in names if row.get(n)}) for row in own if has_rows]
        try:
            links = fitting.fit(standing.get(account, []), new, replace_overlaps=replace_overlaps)
            chains.follow(links, since=min(row["start"] or row["end"] for row in own))
        except Broken as broken:
            is_it = pl.col("row") == (own[0]["row"] if broken.row is None else broken.row)
            cause = pl.lit(broken.text)
            rows = remarks.refuse(rows, is_it, "%(cause)s", column=broken.column, cause=cause)
            rows = _without(rows, [account], remarks)
            continue
        for link in links:
            row = {"account_id": account, "row": own[0]["row"] if link.row is None else link.row}
            if link.is_changed and (link.is_opening or link.opening_id):
                openings.append((row, link))
            if not link.is_opening and (link.is_changed or link.row is not None):
                made.append(row | _cells(link))
    schema = {"row": pl.Int64, "account_id": pl.Int64} | _OWN | dict.fromkeys(names, pl.String)
    frame = pl.DataFrame(made, schema).join(rows.select(_ACCOUNT).unique(), on="account_id")
    sound = figures.checked(frame, register=register, remarks=remarks)
    failed = frame.join(sound, on=["account_id", "meter", "end"], how="anti")
    rows = _without(rows.join(failed, on="row", how="anti"), failed["account_id"], remarks)
    sound = sound.join(rows, on="account_id", how="semi")
    counts = storing.store(sound, remarks=remarks, replace_overlaps=True)
    kept = set(rows["account_id"])
    counts["added"] += _open([each for each in openings if each[0]["account_id"] in kept], remarks)
    counts["unchanged"] = max(rows.height - counts["added"] - counts["changed"], 0)
    return counts, sound


def _without(rows: pl.DataFrame, accounts: Any, remarks: Remarks) -> pl.DataFrame:
    text = _("It goes with another of this account's readings, which was refused.")
    return remarks.refuse(rows, pl.col("account_id").is_in(list(accounts)), text, column="account")


def _standing(rows: pl.DataFrame) -> dict[int, list[Link]]:
    first = pl.coalesce("start", "end").min().dt.month_start()
    spans = rows.group_by("account_id").agg(first=first)
    readings = Reading.objects.filter(replaced_at=None)
    found = []
    for (month,), group in spans.group_by("first"):
        since, theirs = add_months(month, -_MONTHS_BACK), group["account_id"]
        near = storing.read(readings.filter(account__in=among(theirs), end_date__gte=since))
        is_actual = ~pl.col("estimated") & (pl.col("method") != Reading.Method.SPREAD.value)
        based = near.filter(is_actual, pl.col("end") < month, pl.col("current").is_not_null())
        rest = among(group.join(based, on="account_id", how="anti")["account_id"])
        found += [near, storing.read(readings.filter(account__in=rest, end_date__lt=since))]
    links: dict[int, list[Link]] = {}
    for row in pl.concat(found).iter_rows(named=True):
        link = _link(row, json.loads(row["measures"] or "{}"))
        if link.previous is not None and link.current is not None and link.current < link.previous:
            link.digits = len(str(int(link.previous)))
        links.setdefault(row["account_id"], []).append(link)
    meters = Meter.objects.filter(account__in=among(rows["account_id"]))
    for row in bulk.select(meters, {"id": pl.Int64} | _OPENING).iter_rows(named=True):
        cells = {"end": row["start_date"] - DAY, "meter": row["serial"], "current": row["index"]}
        link = _link(cells | {"multiplier": row["multiplier"]}, {})
        link.is_opening, link.opening_id = True, row["id"]
        links.setdefault(row["account_id"], []).append(link)
    return links


def _link(row: dict[str, Any], others: dict[str, str]) -> Link:
    given = {name: row[name] for name in ("row", *_OWN) if row.get(name) is not None}
    numbers: dict[str, Any] = {name: Fraction(given[name]) for name in _NUMBERS if name in given}
    return Link(**given | numbers, others=others, has_bands=any(map(is_band, others)))


def _cells(link: Link) -> dict[str, Any]:
    return link.others | {
        name: text_of(value) if isinstance(value, Fraction) else value
        for name in _OWN
        for value in [getattr(link, name)]
    }


def _open(openings: list[tuple[dict[str, int], Link]], remarks: Remarks) -> int:
    """Keep each first index as its meter's opening, and return how many rows gave one."""
    gone = pl.Series([link.opening_id for _row, link in openings], dtype=pl.Int64)
    Meter.objects.filter(pk__in=among(gone)).delete()
    new = pl.DataFrame(_opening_rows(openings), {"row": pl.Int64} | _OPENING, orient="row")
    bulk.insert(Meter, new.drop("row"))
    text = _("No earlier index of this meter is known, so this one opens it and bills nothing.")
    remarks.warn(new, pl.lit(True), text)
    return new.height


def _opening_rows(openings: list[tuple[dict[str, int], Link]]) -> Iterator[tuple[Any, ...]]:
    for row, link in openings:
        if link.is_opening:
            cells = _cells(link)
            indices = (cells["current"], cells["multiplier"])
            yield row["row"], row["account_id"], link.end + DAY, link.meter, *indices
