"""Working out which bills and reversals some accounts are owed. Nothing is written here."""

import json
from dataclasses import dataclass, field, replace
from datetime import date

import polars as pl
from django.db.models import Max

from billing.bills import amounts, snapshots
from billing.columns.batches import among, around
from billing.models import Basis, Bill, Reading, RunItem
from billing.runs.inputs import Accounts
from regulator.core.db import bulk
from tariffs.engine.periods import DAY, add_months
from tariffs.engine.usage import QUANTITY
from tariffs.quotes import frames, wording
from tariffs.register.register import Register

# What a document holds before it has a number.
COLUMNS = {
    "licensee_id": pl.Int64,
    "account_id": pl.Int64,
    "reading_id": pl.Int64,
    "kind": pl.String,
    "revision": pl.Int64,
    "reverses_id": pl.Int64,
    "month": pl.Date,
    "start_date": pl.Date,
    "end_date": pl.Date,
    "name": pl.String,
    "governorate": pl.String,
    "quantity": pl.String,
    "total": pl.Int64,
    "subsidy": pl.Int64,
    "surplus": pl.String,
    "is_vacant": pl.Boolean,
    "measures": pl.String,
    "lines": pl.String,
    "holder_id": pl.Int64,
    "sources": pl.String,
    "basis__digest": pl.String,
    "basis__category_id": pl.Int64,
}
_ISSUED = {"id": pl.Int64} | COLUMNS
# What makes two bills be for the same period.
_PERIOD = ["reading_id", "start_date", "end_date", "sources"]
_MEETS = (pl.col("start_date") <= pl.col("last")) & (pl.col("end_date") >= pl.col("first"))
_ITEM = {
    "account_id": pl.Int64,
    "kind": pl.String,
    "end_date": pl.Date,
    "old_total": pl.Int64,
    "new_total": pl.Int64,
    "refusal": pl.String,
}
_UNPRICED = {"id": pl.Int64, "account_id": pl.Int64, "month": pl.Date, "refusal": pl.String}


@dataclass(frozen=True)
class Owed:
    """`documents` are in the order in which they will be numbered. `items` are a run's RunItems.
    `unpriced` are the issued bills that stand only because their days are now refused."""

    documents: pl.DataFrame
    items: pl.DataFrame
    bases: dict[str, Basis]
    unpriced: pl.DataFrame = field(default_factory=lambda: pl.DataFrame(schema=_UNPRICED))

    def __or__(self, other: "Owed") -> "Owed":
        documents = pl.concat([self.documents, other.documents])
        items = pl.concat([self.items, other.items])
        unpriced = pl.concat([self.unpriced, other.unpriced])
        return Owed(_in_order(documents), items, self.bases | other.bases, unpriced)

    def without(self, accounts: pl.DataFrame) -> "Owed":
        documents, items, unpriced = (
            rows.join(accounts, on="account_id", how="anti", maintain_order="left")
            for rows in (self.documents, self.items, self.unpriced)
        )
        return Owed(documents, items, self.bases, unpriced)


def for_month(accounts: Accounts, month: date) -> Owed:
    """Bills for the readings that end in the month, corrections to those already billed, and
    corrections to the bills of other months that these bear on."""
    days = (month, add_months(month, 1) - DAY)
    bills = Bill.objects.standing()
    usage = accounts.usage(accounts.readings.in_months(month, month))
    reshaped = accounts.select(bills.filter(sources__isnull=False).in_months(month), _ISSUED)
    whole = accounts.select(bills.filter(sources=None, month=month), _ISSUED)
    owed = _owed(accounts, usage, pl.concat([whole, reshaped.filter(month=month)]))
    reach = _reach(accounts, usage, owed.documents, reshaped, month)
    if reach.height:
        some = accounts.narrowed(reach["account_id"])
        owed = owed.without(reach) | _corrections(some, reach, also=month)
    return replace(owed, items=pl.concat([owed.items, _unread(accounts, usage, days)]))


def for_corrections(accounts: Accounts, *, since: date = date.min) -> Owed:
    """Corrections to the accounts' bills of every month from one on, and no bill for days that
    were never billed."""
    return _corrections(accounts, accounts.frame.select("account_id", since=since))


def _reach(
    accounts: Accounts,
    usage: pl.DataFrame,
    documents: pl.DataFrame,
    reshaped: pl.DataFrame,
    month: date,
) -> pl.DataFrame:
    """The few accounts whose bills of other months change with this one's, and `since` when."""
    bills = Bill.objects.standing()
    following = add_months(month, 1)
    later = accounts.select(bills.in_months(following).filter(end_date__gte=following), {})
    carried_on = later.join(documents, on="account_id", how="semi").with_columns(month=month)
    # The same days may have been billed in another month: under dates since put right, or for
    # one meter before the other's reading came.
    first = usage["start"].min() or month
    joined = usage.filter(pl.col("sources").is_not_null())["account_id"]
    earlier = bills.filter(account__in=among(joined), end_date__gte=first)
    superseded = _superseded(accounts)
    others = pl.concat(
        r.select(*_ISSUED) for r in (superseded, reshaped, bulk.select(earlier, _ISSUED))
    )
    read = usage.rename({"start": "start_date", "end": "end_date"})
    displaced = others.filter(pl.col("id").is_in(_overlapping(others, read)))
    # An actual index settles the estimates before it.
    settled = superseded.filter(
        pl.col("reading__is_estimated") | (pl.col("reading__method") == Reading.Method.SPREAD.value)
    ).join(usage, on="account_id", how="semi")
    elsewhere = [rows.filter(pl.col("month") != month) for rows in (displaced, settled)]
    return (
        pl.concat(rows.select("account_id", "month") for rows in (carried_on, *elsewhere))
        .group_by("account_id")
        .agg(since=pl.col("month").min().clip(upper_bound=month))
    )


def _corrections(accounts: Accounts, reach: pl.DataFrame, *, also: date | None = None) -> Owed:
    """From each account's month `since`. The periods of the month `also` are billed anyway."""
    since = reach["since"].min() or date.max

    def within(rows: pl.DataFrame) -> pl.DataFrame:
        rows = rows.join(reach, on="account_id", maintain_order="left")
        return rows.filter(pl.col("month") >= pl.col("since")).drop("since")

    documents = within(accounts.select(Bill.objects.filter(month__gte=since), _ISSUED))
    bills = documents.filter(pl.col("reverses_id").is_null())
    issued = bills.filter(~pl.col("id").is_in(documents["reverses_id"].drop_nulls().implode()))
    usage = within(accounts.usage(accounts.readings.filter(end_date__gte=since)))
    days = usage.select("account_id", "reading_id", "month", start_date="start", end_date="end")
    unbilled = days.join(issued, on="reading_id", how="anti").rename({"reading_id": "id"})
    never = unbilled.filter(
        ~pl.col("id").is_in(_overlapping(unbilled, bills)), pl.col("month").ne_missing(also)
    )
    return _owed(accounts, usage.filter(~pl.col("reading_id").is_in(never["id"].implode())), issued)


def _superseded(accounts: Accounts) -> pl.DataFrame:
    """Bills that still stand although their readings have been replaced."""
    columns = _ISSUED | {"reading__is_estimated": pl.Boolean, "reading__method": pl.String}
    replaced = accounts.theirs(Reading.objects.filter(replaced_at__isnull=False))
    if not replaced.exists():
        return pl.DataFrame(schema=columns)
    return accounts.select(Bill.objects.standing().filter(reading__in=replaced), columns)


def _owed(accounts: Accounts, usage: pl.DataFrame, issued: pl.DataFrame) -> Owed:
    """`issued` are the bills that stand. Any that is no period of the usage is reversed."""
    register = accounts.register
    priced = amounts.price(
        frames.usage_of(usage, register=register),
        law=register.law,
        register=register,
        decimals=accounts.jurisdiction.decimals,
    )
    bills = _bills(usage, priced, register)
    void = issued.select(*_ISSUED).join(bills, on=_PERIOD, how="anti", nulls_equal=True)
    refused = bills[sorted(priced.refusals)]
    # An old bill stands until all that replaces it can be billed.
    kept = void.filter(pl.col("id").is_in(_overlapping(void, refused)))
    void = void.join(kept, on="id", how="anti")
    bills = bills.filter(pl.col("basis__digest").is_not_null()).with_row_index("id")
    bills = bills.filter(~pl.col("id").is_in(_overlapping(bills, kept))).drop("id")
    reversed_bills = pl.concat([_wrong(issued, bills, accounts).select(*_ISSUED), void])
    right = issued.join(reversed_bills, on="id", how="anti")
    new = _with_revisions(bills.join(right, on=_PERIOD, how="anti", nulls_equal=True))
    causes = [json.dumps(wording.refusal_as_json(r)) for _, r in sorted(priced.refusals.items())]
    refused = refused.with_columns(refusal=pl.Series(causes, dtype=pl.String))
    items = [
        _items(refused, RunItem.Kind.REFUSED),
        _items(_changes(reversed_bills, new), RunItem.Kind.CORRECTED),
    ]
    documents = pl.concat([_reversals(reversed_bills), new])
    return Owed(_in_order(documents), pl.concat(items), priced.bases, _unpriced(right, refused))


def _unpriced(issued: pl.DataFrame, refused: pl.DataFrame) -> pl.DataFrame:
    periods = refused.select("account_id", "refusal", first="start_date", last="end_date")
    meeting = issued.join(periods, on="account_id").filter(_MEETS)
    return meeting.sort("first").unique("id", keep="first").select(*_UNPRICED)


def _with_revisions(bills: pl.DataFrame) -> pl.DataFrame:
    """Each takes its reading's next even number, so two runs cannot both issue it."""
    earlier = Bill.objects.filter(around("reading", bills["reading_id"])).values("reading_id")
    columns = {"reading_id": pl.Int64, "last": pl.Int64}
    last = bulk.select(earlier.annotate(last=Max("revision")), columns)
    place = pl.col("start_date").rank("ordinal").over("reading_id").cast(pl.Int64)
    return (
        bills.join(last, on="reading_id", how="left")
        .with_columns(revision=(pl.col("last").fill_null(-2) // 2 + place) * 2)
        .drop("last")
    )


def _bills(usage: pl.DataFrame, priced: amounts.Pricing, register: Register) -> pl.DataFrame:
    measures = [n for n in frames.measure_names(register) if n in usage.columns and n != QUANTITY]
    categories = {code: category.pk for code, category in register.categories.items()}
    return (
        usage.hstack(priced.bills)
        .with_columns(
            kind=pl.lit(Bill.Kind.BILL.value),
            revision=0,
            reverses_id=None,
            start_date="start",
            end_date="end",
            measures=snapshots.packed_measures(measures),
            basis__category_id=pl.col("category").replace_strict(categories, return_dtype=pl.Int64),
        )
        .select(pl.col(name).cast(dtype) for name, dtype in COLUMNS.items())
    )


def _wrong(issued: pl.DataFrame, bills: pl.DataFrame, accounts: Accounts) -> pl.DataFrame:
    """The issued bills that would now come out otherwise. A new version or citation that changes
    no line's amount is no reason to trouble a customer."""
    pairs = issued.join(bills, on=_PERIOD, suffix=".now", nulls_equal=True)
    changed_hands = accounts.stays.filter(pl.col("first") > date.min)["account_id"].implode()
    readdressed = pl.col("account_id").is_in(changed_hands) & (pl.col("name") != pl.col("name.now"))
    holder = pl.col("holder_id")
    is_anothers = (
        pl.when(holder.is_null())
        .then(readdressed)
        .otherwise(holder.ne_missing(pl.col("holder_id.now")))
    )
    moved = is_anothers | pl.any_horizontal(
        pl.col(name).ne_missing(pl.col(f"{name}.now"))
        for name in ("total", "surplus", "is_vacant", "basis__category_id")
    )
    doubtful = pairs.filter(~moved, pl.col("lines") != pl.col("lines.now"))
    codes = {key: charge.code for key, charge in accounts.register.charges.items()}
    old, new = snapshots.unpacked(doubtful["lines"]), snapshots.unpacked(doubtful["lines.now"])
    shifts = (
        pl.concat([old, new.with_columns(-pl.col("amount"))])
        .group_by("row", pl.col("charge").replace_strict(codes, return_dtype=pl.String))
        .agg(pl.col("amount").sum())
        .filter(pl.col("amount") != 0)
    )
    return pl.concat([pairs.filter(moved), doubtful[shifts["row"].unique()]])


def _reversals(bills: pl.DataFrame) -> pl.DataFrame:
    quantity = pl.col("quantity")
    negated = pl.when(quantity == "0").then(quantity).otherwise("-" + quantity)
    negated = negated.str.strip_prefix("--").alias("quantity")
    lines = snapshots.unpacked(bills["lines"]).with_columns(negated, -pl.col("amount"))
    return bills.with_columns(
        negated,
        -pl.col("total", "subsidy"),
        kind=pl.lit(Bill.Kind.REVERSAL.value),
        revision=pl.col("revision") + 1,
        reverses_id="id",
        lines=snapshots.packed(lines, size=bills.height),
    ).select(*COLUMNS)


def _changes(old: pl.DataFrame, new: pl.DataFrame) -> pl.DataFrame:
    """What was billed and what is now due, for each account and month that has a reversal."""
    keys = ["account_id", "month"]
    before = old.group_by(keys).agg(pl.col("end_date").max(), old_total=pl.col("total").sum())
    after = (
        new.join(before, on=keys, how="semi").group_by(keys).agg(new_total=pl.col("total").sum())
    )
    return before.join(after, on=keys, how="left").with_columns(pl.col("new_total").fill_null(0))


def _overlapping(bills: pl.DataFrame, others: pl.DataFrame) -> list[int]:
    periods = others.select("account_id", first="start_date", last="end_date")
    return bills.join(periods, on="account_id").filter(_MEETS)["id"].to_list()


def _unread(accounts: Accounts, usage: pl.DataFrame, days: tuple[date, date]) -> pl.DataFrame:
    supplied = accounts.frame.filter(
        pl.col("connected_date").fill_null(date.min) <= days[1],
        pl.col("closed_date").fill_null(date.max) >= days[0],
    )
    return _items(supplied.join(usage, on="account_id", how="anti"), RunItem.Kind.UNREAD)


def _items(rows: pl.DataFrame, kind: RunItem.Kind) -> pl.DataFrame:
    blanks = {
        name: pl.lit(None, dtype) for name, dtype in _ITEM.items() if name not in rows.columns
    }
    rows = rows.with_columns(**blanks).with_columns(kind=pl.lit(kind.value))
    return rows.select(*_ITEM).sort("account_id", "end_date")


def _in_order(documents: pl.DataFrame) -> pl.DataFrame:
    """By licensee and account, and an account's reversals before its bills."""
    is_bill = pl.col("kind") == Bill.Kind.BILL.value
    return documents.sort("licensee_id", "account_id", is_bill, "end_date", "reading_id")
