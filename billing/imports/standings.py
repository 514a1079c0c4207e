"""Dating the changes that an accounts file makes to standings."""

from collections import defaultdict
from datetime import date
from typing import Any

import polars as pl
from django.db.models import Max
from django.utils.translation import gettext as _

from billing.accounts import holders
from billing.accounts.accounts import DATED, restated
from billing.columns import batches
from billing.columns.remarks import Remarks
from billing.imports import records
from billing.models import Account, Bill, PastStanding, Person
from regulator.core.db import bulk

_VALUES = {name: pl.Int64 if name.endswith("_id") else pl.String for name in DATED}
_PAST = {"account_id": pl.Int64, "end_date": pl.Date} | _VALUES


def restate(known: pl.DataFrame, remarks: Remarks) -> pl.Series:
    """The ids of the accounts whose standing changed.

    A row with no `effective` date changes what differs from the day after the last one billed,
    so that it never alters an issued bill.
    """
    dated = pl.col("effective").is_not_null()
    rows = known.filter(dated | pl.any_horizontal(map(records.differs, DATED))).with_columns(
        pl.when(dated | records.differs(name)).then(name).alias(name) for name in DATED
    )
    rows = _with_newcomers_names(_with_first_unbilled_day(rows), known)
    past = PastStanding.objects.filter(account__in=batches.among(rows["id"]))
    timelines: dict[int, list[Any]] = defaultdict(list)
    for each in bulk.select(past, _PAST).sort("end_date").iter_rows(named=True):
        timelines[each.pop("account_id")].append((each.pop("end_date"), each))
    presents, pasts = [], []
    for row in rows.iter_rows(named=True):
        before = [*timelines[row["id"]], (date.max, {name: row[f"{name}_old"] for name in DATED})]
        changes = {name: row[name] for name in DATED if row[name] is not None}
        after = restated(before, changes=changes, start_date=row["effective"])
        if after != before:
            presents.append({"id": row["id"], **after[-1][1]})
            pasts += [{"account_id": row["id"], "end_date": d, **v} for d, v in after[:-1]]
    changed = pl.DataFrame(presents, schema={"id": pl.Int64, **_VALUES})
    PastStanding.objects.filter(account__in=batches.among(changed["id"])).delete()
    bulk.insert(PastStanding, pl.DataFrame(pasts, schema=_PAST))
    batches.update(Account, changed)
    _describe(rows.join(changed, on="id", how="semi"), remarks)
    _warn_of_moves(rows.join(changed, on="id", how="semi"), remarks)
    return changed["id"]


def _with_first_unbilled_day(rows: pl.DataFrame) -> pl.DataFrame:
    bills = Bill.objects.filter(account__in=batches.among(rows["id"]))
    last = bills.values("account_id").annotate(last=Max("end_date"))
    billed = bulk.select(last, {"account_id": pl.Int64, "last": pl.Date})
    return rows.join(billed, left_on="id", right_on="account_id", how="left").with_columns(
        pl.col("effective").fill_null(pl.col("last") + pl.duration(days=1))
    )


def _with_newcomers_names(rows: pl.DataFrame, known: pl.DataFrame) -> pl.DataFrame:
    """A file that names only a new holder's number must not have them billed as the leaver."""
    is_move = (pl.col("holder_id") != pl.col("holder_id_old")) & (
        pl.col("effective") > pl.col("connected_date_old").fill_null(date.min)
    )
    unnamed = rows.filter(is_move).join(known.filter(pl.col("name").is_null()), "id", "semi")
    people = Person.objects.filter(pk__in=batches.among(unnamed["holder_id"]))
    names = bulk.select(people, {"id": pl.Int64, "name": pl.String}).rename({"id": "holder_id"})
    return rows.update(unnamed.select("id", "holder_id").join(names, on="holder_id"), on="id")


def _describe(rows: pl.DataFrame, remarks: Remarks) -> None:
    fields = records.changes_to(Account, DATED).replace("", _("earlier standing"))
    remarks.note_change(
        rows.drop_nulls("effective"),
        _("Changes from %(date)s: %(fields)s."),
        date=pl.col("effective"),
        fields=fields,
    )
    remarks.note_change(
        rows.filter(pl.col("effective").is_null()),
        _("Changes from the beginning, as nothing has been billed yet: %(fields)s."),
        fields=fields,
    )


def _warn_of_moves(rows: pl.DataFrame, remarks: Remarks) -> None:
    stays = holders.read(Account.objects.filter(pk__in=batches.among(rows["id"])))
    moves = stays.select(id="account_id", effective="first")
    remarks.warn(
        rows.join(moves, on=["id", "effective"], how="semi"),
        pl.lit(True),
        _(
            "This is a new holder from %(date)s. Debts and subsidies stay with the one who left. "
            "If the number was only wrong, give the first day of that holder under “effective”."
        ),
        date=pl.col("effective"),
    )
