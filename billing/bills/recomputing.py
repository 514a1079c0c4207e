"""Issued bills priced again from the inputs that they hold."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np
import polars as pl
from django.db.models import QuerySet

from billing.bills import amounts, snapshots
from billing.models import Basis, Bill
from regulator.core.db import bulk
from tariffs import engine
from tariffs.engine.usage import QUANTITY
from tariffs.quotes import frames
from tariffs.register.register import Register

BATCH = 50_000
_BASES_A_QUERY = 10_000
INPUTS = {"basis_id": pl.Int64, QUANTITY: pl.String, "measures": pl.String}


def batches(bills: QuerySet[Bill], columns: dict[str, Any]) -> Iterator[pl.DataFrame]:
    """The bills in order of id, so many at a time, with `id`, INPUTS and these columns."""
    last = 0
    while True:
        page = bills.filter(pk__gt=last).order_by("pk")[:BATCH]
        frame = bulk.select(page, {"id": pl.Int64} | INPUTS | columns)
        if frame.is_empty():
            return
        yield frame
        last = frame["id"][-1]


def bases_of(bills: pl.DataFrame) -> dict[int, Basis]:
    lots = bills.select("basis_id").unique().iter_slices(_BASES_A_QUERY)
    return {b.pk: b for lot in lots for b in Basis.objects.filter(pk__in=lot[:, 0].to_list())}


def measures_of(bills: pl.DataFrame, *, register: Register) -> pl.DataFrame:
    """A column for each measure as it was priced. A reversal gives those of its bill."""
    names = [name for name in frames.measure_names(register) if name != QUANTITY]
    others = snapshots.unpacked_measures(bills["measures"], names)
    return pl.DataFrame([bills[QUANTITY].str.strip_prefix("-"), *others])


def recomputed(
    bills: pl.DataFrame, *, register: Register, law: engine.Law | None = None
) -> pl.DataFrame:
    """`total`, `subsidy` and `lines` for each row, in order, and null where it is now refused.

    `bills` has INPUTS. With no `law`, each is priced under the very versions and values that it
    used. A reversal comes out as the bill that it reverses.
    """
    bases = bases_of(bills)
    groups: dict[tuple[Any, ...], list[int]] = defaultdict(list)
    decimals = {each.pk: each.jurisdiction.decimals for each in register.categories.values()}
    for pk, basis in bases.items():
        used = () if law else (tuple(basis.content["versions"]), tuple(basis.content["values"]))
        groups[decimals[basis.category_id], *used].append(pk)
    schema = {"#": pl.UInt32, "total": pl.Int64, "subsidy": pl.Int64, "lines": pl.String}
    results = [pl.DataFrame(schema=schema)]
    numbered = bills.select(*INPUTS).with_row_index("#")
    for (places, *sources), ids in groups.items():
        ids.sort()
        rows = numbered.filter(pl.col("basis_id").is_in(ids))
        measures = measures_of(rows, register=register)
        usage = engine.Usage(
            terms=[snapshots.terms_of(bases[pk].content, as_issued=law is None) for pk in ids],
            term_index=np.searchsorted(ids, rows["basis_id"].to_numpy()),
            measures=frames.measures_of(measures, measures.columns),
        )
        its_law = law or register.only(versions=sources[0], values=sources[1])
        priced = amounts.price(usage, law=its_law, register=register, decimals=places).bills
        results.append(priced.with_columns(rows["#"]).drop_nulls().select(*schema))
    found = pl.concat(results)
    return numbered.select("#").join(found, on="#", how="left", maintain_order="left").drop("#")
