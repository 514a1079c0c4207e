"""What a usage frame needs besides its readings, where the law asks: facts and earlier demand."""

from collections.abc import Callable, Iterator
from datetime import date
from typing import Any

import polars as pl
from django.db.models import QuerySet

from billing.accounts import facts
from billing.columns.batches import among
from billing.columns.exact import as_text, exact
from billing.metering.looking_back import Lives
from billing.models import Account, AccountFact, Person, PersonFact
from tariffs.engine.usage import EARLIER_DEMAND, earlier
from tariffs.models.recorded import GOVERNORATE, PREFIX, RELEASED, Of, Recorded
from tariffs.quotes import fact_cells
from tariffs.register.register import Register

Theirs = Callable[..., QuerySet[Any]]


def with_facts(
    usage: pl.DataFrame, *, jurisdiction_id: int, register: Register, theirs: Theirs
) -> pl.DataFrame:
    """A column `fact.CODE` for each released fact that the law uses, and the cell `facts` with
    the dated values of each period. A person's facts are those of the holder.

    `theirs(rows, column)` narrows a query to the frame's accounts.
    """
    local = (
        code for code, c in register.categories.items() if c.jurisdiction_id == jurisdiction_id
    )
    used = {name for code in local for name in register.facts_used.get(code, ())}
    wanted = [f for code, f in register.facts.on_record(jurisdiction_id).items() if code in used]
    dated = []
    for of, key in ((Of.ACCOUNT, "account_id"), (Of.PERSON, "holder_id")):
        if not (own := [fact for fact in wanted if fact.of == of]):
            continue
        if of == Of.ACCOUNT:
            records, held = theirs(Account.objects.all(), "pk"), theirs(AccountFact.objects.all())
        else:
            records = Person.objects.filter(pk__in=among(usage[key]))
            held = PersonFact.objects.filter(person__in=among(usage[key]))
        usage = _with_columns(usage, [f for f in own if f.code in RELEASED], records, key)
        if any(fact.row for fact in own):
            dated.append(_items(usage, facts.history(held, own), key))
    if not dated:
        return usage
    listed = pl.concat(dated).group_by("period_id").agg("item")
    cells = listed.select("period_id", pl.col("item").list.join(" ").alias(fact_cells.CELL))
    return usage.join(cells, on="period_id", how="left", maintain_order="left")


def _with_columns(
    usage: pl.DataFrame, released: list[Recorded], records: QuerySet[Any], key: str
) -> pl.DataFrame:
    if any(fact.code == GOVERNORATE for fact in released):
        usage = usage.with_columns(
            pl.col(GOVERNORATE).replace("", None).alias(PREFIX + GOVERNORATE)
        )
    if not (others := [fact for fact in released if fact.code != GOVERNORATE]):
        return usage
    own = facts.columns_of(records, others).rename({f.code: PREFIX + f.code for f in others})
    return usage.join(own, left_on=key, right_on="id", how="left", maintain_order="left")


def _items(usage: pl.DataFrame, history: pl.DataFrame, key: str) -> pl.DataFrame:
    """Dated only where a value begins or ends inside the period, so that most share their terms."""
    began, until = pl.col("start_date"), pl.col("until")
    following = began.shift(-1).over("id", "code") - pl.duration(days=1)
    if not history.select("id", "code").is_duplicated().any():
        following = pl.lit(None, pl.Date)
    first = pl.when(began > pl.col("start")).then(began).cast(pl.String).fill_null("")
    last = pl.when(until < pl.col("end")).then(until).cast(pl.String).fill_null("")
    days = ("@" + first + ".." + last).str.strip_suffix("@..")
    return (
        usage.select("period_id", "start", "end", id=key)
        .join(history.with_columns(until=following).filter(pl.col("value") != ""), on="id")
        .filter(began <= pl.col("end"), until.is_null() | (until >= pl.col("start")))
        .sort("code", "start_date")
        .select("period_id", item=pl.col("code") + "=" + pl.col("value") + days)
    )


def with_earlier_demand(usage: pl.DataFrame, *, register: Register, lives: Lives) -> pl.DataFrame:
    """For each ratchet, the highest demand of the periods that ended in the months before this one
    began, and zero if there are none. A reading's own figure counts too, for a register taken over.
    """
    if not register.measures_within_bands:
        return usage
    schema = {"category": pl.String, "from": pl.Date, "measure": pl.String, "months": pl.Int64}
    ratchets = pl.DataFrame(list(_ratchets(register)), schema=schema, orient="row")
    # The ratchet of the version that began last by the period's end, or else of the first.
    left = pl.col("earlier_categories").fill_null("").str.replace_all(r"@\S*", "").str.split(" ")
    under = usage.select("period_id", "start", "end", category=pl.concat_list("category", left))
    bound = under.explode("category").join(ratchets, on="category")
    bound = bound.sort(pl.col("from") <= pl.col("end"), "from").unique(
        ["period_id", "measure"], keep="last"
    )
    if bound.is_empty():
        return usage
    since = pl.col("start").dt.offset_by(pl.format("-{}mo", "months"))
    past = lives(usage.join(bound, on="period_id", how="semi"), bound.select(since.min()).item())
    bound = bound.with_columns(is_alone=pl.len().over("period_id") == 1)
    for (measure,), rows in bound.partition_by("measure", as_dict=True).items():
        name = earlier(measure)
        read = pl.col(measure) if measure in past.columns else pl.lit(None, pl.String)
        within = (pl.col("ended") >= since) & (pl.col("ended") < pl.col("start"))
        highest = (
            rows.join(past.select("period_id", "account_id"), on="period_id")
            .join(past.select("account_id", ended="end", read=read), on="account_id")
            .group_by("period_id")
            .agg(highest=exact("read").filter(within).max().fill_null(0))
        )
        usage = usage.join(highest, on="period_id", how="left", maintain_order="left")
        own = [exact(name)] if name in usage.columns else []
        if EARLIER_DEMAND in usage.columns:
            is_alone = pl.col("period_id").is_in(rows.filter("is_alone")["period_id"].implode())
            own = [pl.coalesce(*own, pl.when(is_alone).then(exact(EARLIER_DEMAND)))]
        found = as_text(pl.max_horizontal("highest", *own))
        usage = usage.with_columns(found.alias(name)).drop("highest")
    return usage


def _ratchets(register: Register) -> Iterator[tuple[Any, ...]]:
    for row in register.with_riders:
        for charge in row.charges.all():
            for code in register.covered_by(row) if charge.ratchet_months else ():
                # A draft's months count only where no published ratchet has begun.
                began = row.start_date if row.is_published else date.max
                yield code, began, charge.measure, charge.ratchet_months
