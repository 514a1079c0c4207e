"""What `assessing` reads for one person and meter, read for many at once."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any, TypeVar

import polars as pl
from django.db.models import Exists, Model, OuterRef, QuerySet

from billing.accounts import facts, holdings
from regulator.core.db import bulk
from regulator.core.files import Kind
from regulator.core.files.text import fold
from subsidies.assessment.assessing import HELD_FACTS, INVERTER_FACTS, METER_FACTS
from tariffs.conditions.conditions import Rules
from tariffs.models.facts import FACTS, PERSON_FACTS

Row = TypeVar("Row", bound=Model)
PAGE = 20_000
_DTYPES = {Kind.YES_NO: pl.Boolean, Kind.INTEGER: pl.Int64, Kind.DATE: pl.Date}


@dataclass(frozen=True)
class Paths:
    """The lookup prefixes from some model to an account and to a person."""

    account: str
    person: str

    def of(self, fact: str) -> str | None:
        """The column that holds a fact just as it is, if one does."""
        if fact in PERSON_FACTS:
            return self.person + fact
        if fact == "meter_category":
            return f"{self.account}category__code"
        return self.account + fact if fact in METER_FACTS else None


OF_ACCOUNTS = Paths(account="", person="holder__")
OF_REGISTRATIONS = Paths(account="account__", person="person__")


def pages(rows: QuerySet[Row]) -> Iterator[QuerySet[Row]]:
    """The rows by ranges of ids, so that memory stays flat. Rows added meanwhile are left out."""
    ids = rows.order_by("pk").values_list("pk", flat=True)
    after, last = 0, ids.last() or 0
    while after < last:
        upto = next(iter(ids.filter(pk__gt=after)[PAGE - 1 : PAGE]), last)
        yield rows.filter(pk__gt=after, pk__lte=upto)
        after = upto


def plausible(rows: QuerySet[Row], rules: Rules, paths: Paths) -> QuerySet[Row]:
    """Without the rows that a plain "is one of" already keeps from being eligible."""
    replaced = {each.code for each in rules.conditions if each.only_for}
    for condition, alternatives in rules.conditions.items():
        is_firm = not condition.is_presumed and not condition.only_for
        if condition.code in replaced:
            is_firm &= all(
                others == alternatives
                for other, others in rules.conditions.items()
                if other.code == condition.code
            )
        for each in alternatives[0] if is_firm and len(alternatives) == 1 else ():
            path = None if each.fact in rules.defined else paths.of(each.fact)
            if path and each.operator == "is" and each.values and not FACTS[each.fact].is_number:
                rows = rows.filter(**{f"{path}__in": each.values})
    return rows


def read(
    rows: QuerySet[Any], rules: Rules, paths: Paths, *, day: date, also: Mapping[str, Any]
) -> pl.DataFrame:
    """`account_id`, `person_id`, the columns `also`, and a column for each fact of the rules.

    Debts and other meters count only against a new claim, so both are zero unless in `also`.
    """
    account, person = paths.account, paths.person
    wanted = {f"{account}id": pl.Int64, f"{person}id": pl.Int64, **also}
    made = {"account_id": pl.col(f"{account}id"), "person_id": pl.col(f"{person}id")}
    defined = [fact for name, fact in rules.defined.items() if name in rules.facts]
    for name in [name for name in rules.facts if name not in (*also, *rules.defined)]:
        if path := paths.of(name):
            wanted[path], made[name] = _DTYPES.get(FACTS[name].kind, pl.String), pl.col(path)
            if name in INVERTER_FACTS:
                wanted[f"{account}inverter_kw"] = pl.String
                zero = pl.when(pl.col(f"{account}inverter_kw") == "0").then(0)
                made[name] = pl.col(path).fill_null(zero.cast(wanted[path]))
        elif name in HELD_FACTS:
            held = holdings.held_on(day).filter(entitlement__code=HELD_FACTS[name])
            rows = rows.annotate(**{name: Exists(held.filter(account=OuterRef(f"{account}id")))})
            wanted[name], made[name] = pl.Boolean, pl.col(name)
        elif name == "meter_in_family_name":
            pair = (f"{account}holder__family_number", f"{person}family_number")
            wanted |= {f"{account}holder__id": pl.Int64, **dict.fromkeys(pair, pl.String)}
            is_own = pl.col(f"{account}holder__id") == pl.col(f"{person}id")
            made[name] = pl.when(is_own).then(True).otherwise(_same(*pair))
        elif name == "other_governorate":
            pair = (f"{account}governorate", f"{person}governorate")
            wanted |= dict.fromkeys(pair, pl.String)
            made[name] = ~_same(*pair)
        else:
            made[name] = pl.lit(0, pl.Int64)
    found = bulk.select(rows, wanted).with_columns(**made).select(*dict.fromkeys([*made, *also]))
    return found.with_columns(
        facts.values_on(fact, found[f"{fact.of}_id"], day).alias(fact.code) for fact in defined
    )


def as_json(rules: Rules) -> pl.Expr:
    """Each row's facts, spelt as `assessing.stored` spells them."""
    cells = [
        pl.col(name)
        if rules.known[name].kind == Kind.YES_NO
        else pl.col(name).cast(pl.String).replace("", None)
        for name in rules.facts
    ]
    return pl.struct(cells).struct.json_encode() if cells else pl.lit("{}")


def _same(one: str, other: str) -> pl.Expr:
    first, second = (
        pl.col(name).replace("", None).map_elements(fold, return_dtype=pl.String)
        for name in (one, other)
    )
    return first == second
