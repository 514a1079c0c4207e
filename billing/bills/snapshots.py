"""How an issued bill holds its inputs and lines, and how they are read back.

`Bill.lines` is a JSON list of `[charge id, tier, slice number, "quantity", "rate", amount]`.
`Bill.measures` is a JSON object of the measures besides `quantity`, as priced: with the account's
own levels, and with any surplus brought forward counted in `exported`. It is empty if there are
none. `Basis.content` holds what the bill shares with others.
"""

import hashlib
import json
from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
import polars as pl

from billing.bills.itemised import LARGEST_AMOUNT as LARGEST_AMOUNT
from billing.bills.itemised import Itemised
from billing.models import Bill
from tariffs import engine
from tariffs.engine import Cause, Fact, Holding, Notice, Override, Period, Refusal, Remark, Terms
from tariffs.engine.plans import Plan
from tariffs.quotes import quotes
from tariffs.register.register import Register

# `Bill.number` for a frame.
NUMBER = pl.format(
    "{}-{}-{}",
    pl.col("licensee__code").str.to_uppercase(),
    "year",
    pl.col("sequence").cast(pl.String).str.zfill(7),
)
# In `Basis.content`, wherever sharing every band by days alone might have given another result.
_BY_BANDS = "by_bands"


def content_of(terms: Terms, plan: Plan, *, unsubsidised: Plan | Refusal) -> dict[str, Any]:
    values, notices, plans = plan.values, plan.notices, [plan]
    if isinstance(unsubsidised, Plan):
        values += unsubsidised.values
        plans.append(unsubsidised)
    else:
        notices += (Notice(Remark.SUBSIDY_UNKNOWN),)
    asked = {code for each in plans for code in each.facts}
    later = {
        "facts": [[f.code, f.value, *_days(f.period)] for f in terms.facts if f.code in asked],
        _BY_BANDS: any(p.unpriced_bands or any(s.weights for s in p.slices) for p in plans)
        or (isinstance(unsubsidised, Refusal) and unsubsidised.cause == Cause.ENERGY_AS_DEMAND),
    }
    return {
        "category": terms.category,
        "earlier_categories": [[str(last), code] for last, code in terms.earlier_categories],
        "period": _days(terms.period),
        "holdings": [[each.entitlement, *_days(each.period)] for each in terms.holdings],
        "overrides": [[o.parameter, str(o.value), *_days(o.period)] for o in terms.overrides],
        "slices": [_days(piece.period) for piece in plan.slices],
        "versions": list(plan.versions),
        "values": sorted(set(values)),
        "notices": [[each.remark.value, each.subject, each.assumed] for each in notices],
    } | {name: value for name, value in later.items() if value}


def digest_of(content: Mapping[str, Any], *, subsidies: str) -> str:
    return hashlib.sha256(json.dumps([content, subsidies], sort_keys=True).encode()).hexdigest()


def terms_of(content: Mapping[str, Any], *, as_issued: bool = False) -> Terms:
    """`as_issued` is for pricing the bill again in the very way that it was."""
    return Terms(
        category=content["category"],
        period=_period(content["period"]),
        holdings=tuple(Holding(code, _period(days)) for code, *days in content["holdings"]),
        overrides=tuple(
            Override(name, Fraction(value), _period(days))
            for name, value, *days in content["overrides"]
        ),
        earlier_categories=tuple(
            (date.fromisoformat(last), code) for last, code in content["earlier_categories"]
        ),
        facts=tuple(
            Fact(code, text, _period(days)) for code, text, *days in content.get("facts", ())
        ),
        by_days_alone=as_issued and not content.get(_BY_BANDS),
    )


def measures_of(bill: Bill) -> dict[str, Decimal]:
    others = json.loads(bill.measures or "{}")
    return {"quantity": abs(bill.quantity)} | {k: Decimal(v) for k, v in others.items()}


def explain(bill: Bill, *, register: Register) -> quotes.Quote:
    """The bill as issued, in the reader's language. Nothing is priced again."""
    content = bill.basis.content
    slices = [_period(days) for days in content["slices"]]
    lines = tuple(
        engine.Line(charge, tier, slices[number], Decimal(quantity), Decimal(rate), amount)
        for charge, tier, number, quantity, rate, amount in json.loads(bill.lines)
    )
    notices = tuple(Notice(Remark(remark), *rest) for remark, *rest in content["notices"])
    issued = engine.Bill(bill.total, lines, notices, tuple(content["versions"]))
    return quotes.explain(issued, register=register)


def lines_of(priced: engine.Priced, *, decimals: int) -> pl.DataFrame:
    """Every line, in the columns of `unpacked`. Amounts are held to LARGEST_AMOUNT."""
    return Itemised.of(priced, decimals=decimals).unpacked()


def packed(lines: pl.DataFrame, *, size: int) -> pl.Series:
    """`Bill.lines` for each of so many rows."""
    return Itemised(lines, np.arange(lines.height), lines["row"].to_numpy()).packed(size=size)


def unpacked(texts: pl.Series) -> pl.DataFrame:
    """The lines of many bills: `row` (a position in `texts`), `charge`, `tier`, `slice`,
    `quantity`, `rate` and `amount`."""
    names = ["charge", "tier", "slice", "quantity", "rate", "amount"]
    line = pl.col("line").str.strip_chars("[]").str.replace_all('"', "", literal=True)
    return (
        pl.DataFrame({"line": texts}, schema={"line": pl.String})
        .with_row_index("row")
        .filter(pl.col("line") != "[]")
        .with_columns(line.str.split("],["))
        .explode("line")
        .with_columns(pl.col("line").str.split_exact(",", 5).struct.rename_fields(names))
        .unnest("line")
        .with_columns(pl.col("row", "charge", "tier", "slice", "amount").cast(pl.Int64))
    )


def packed_measures(names: Iterable[str]) -> pl.Expr:
    """`Bill.measures`, from a column for each of these measures."""
    pairs = [pl.lit(f'"{name}":"') + pl.col(name) + pl.lit('"') for name in names]
    joined = pl.concat_str(pairs or [pl.lit("")], separator=",", ignore_nulls=True)
    return pl.when(joined != "").then("{" + joined + "}").otherwise(pl.lit(""))


def unpacked_measures(texts: pl.Series, names: Iterable[str]) -> list[pl.Series]:
    """A column for each of these measures that any of the JSON objects holds."""
    fields = pl.Struct(dict.fromkeys(names, pl.String))
    columns = texts.replace("", None).str.json_decode(fields).struct.unnest()
    return [column for column in columns if column.null_count() < len(column)]


def _days(period: Period) -> list[str]:
    return [period.start.isoformat(), period.last.isoformat()]


def _period(days: list[str]) -> Period:
    return Period.inclusive(*map(date.fromisoformat, days))
