"""The sector's totals for the public, with no group so small that a customer could be told.

A small group is not left blank, since the total would give it away. It is merged with the next
smallest until the whole is large enough.
"""

from collections.abc import Iterator
from typing import Any

import polars as pl
from django.utils.translation import gettext_lazy as _

from billing.oversight import tallies
from billing.oversight.reports import months
from billing.sector import keeping
from regulator.core import money
from regulator.core.files import Column, Kind
from regulator.core.models import Jurisdiction
from tariffs.register import register

SMALLEST_GROUP = 10
ALL, OTHERS = "(all)", "(others)"
COLUMNS = [
    Column("month"),
    Column("service", Kind.CODE),
    Column("governorate"),
    Column("bills", Kind.INTEGER),
    Column("quantity", Kind.DECIMAL),
    Column("unit", Kind.CODE),
    Column("revenue", Kind.DECIMAL),
    Column("subsidised_bills", Kind.INTEGER),
    Column("subsidy", Kind.DECIMAL),
    Column("wrong_bills", Kind.INTEGER),
    Column("currency", Kind.CODE),
]
PLACES = {ALL: _("All"), OTHERS: _("Others")}
_SUMS = ("bills", "accounts", "use", "revenue", "helped", "helped_accounts", "subsidy", "wrong")

Row = dict[str, Any]


def rows(jurisdiction: Jurisdiction) -> list[Row]:
    """For each of the latest months and each service, the total and then its governorates."""
    keeper = keeping.Keeper(jurisdiction)
    wanted = months.billed(keeper.licensees)[-keeping.MONTHS_SHOWN :]
    kept = keeper.ready(tallies.BILLS, wanted, needed=wanted)
    cells = tallies.frame_of(tallies.BILLS, {month: each.cells for month, each in kept.items()})
    services = pl.DataFrame(
        [(c.code, c.service, c.unit) for c in register.current().categories.values()],
        schema=dict.fromkeys(("category", "service", "unit"), pl.String),
        orient="row",
    )
    is_helped = pl.col("subsidies") != ""
    places = (
        cells.join(services, on="category")
        .with_columns(
            helped=pl.col("bills") * is_helped, helped_accounts=pl.col("accounts") * is_helped
        )
        .group_by("month", "service", "unit", "governorate")
        .agg(pl.sum(*_SUMS))
        .sort("month", "service", "unit", "governorate", descending=[True, False, False, False])
    )
    return [
        {"month": f"{month:%Y-%m}", "service": service, "unit": unit} | _written(each, jurisdiction)
        for (month, service, unit), own in places.group_by(
            "month", "service", "unit", maintain_order=True
        )
        for each in _safe(own.to_dicts())
    ]


def _safe(places: list[Row]) -> Iterator[Row]:
    total = _merged(places, ALL)
    if _size(total) < SMALLEST_GROUP:
        return
    if _is_small(total):
        yield total | {"helped": None, "subsidy": None}
        return
    yield total
    hidden = [each for each in places if _is_small(each) or not each["governorate"]]
    shown = sorted((each for each in places if each not in hidden), key=_size)
    while hidden and _is_small(_merged(hidden, OTHERS)):
        hidden.append(shown.pop(0))
    yield from (each for each in places if each in shown)
    if hidden and shown:
        yield _merged(hidden, OTHERS)


def _size(group: Row) -> int:
    return min(group["bills"], group["accounts"])


def _is_small(group: Row) -> bool:
    helped = min(group["helped"], group["helped_accounts"])
    return _size(group) < SMALLEST_GROUP or 0 < helped < SMALLEST_GROUP


def _merged(groups: list[Row], name: str) -> Row:
    return {"governorate": name} | {each: sum(group[each] for group in groups) for each in _SUMS}


def _written(group: Row, jurisdiction: Jurisdiction) -> Row:
    def amount(minor: int | None) -> str | None:
        return None if minor is None else money.to_text(minor, decimals=jurisdiction.decimals)

    return {
        "governorate": group["governorate"],
        "bills": group["bills"],
        "quantity": str((group["use"] + 10**tallies.USE_PLACES // 2) // 10**tallies.USE_PLACES),
        "revenue": amount(group["revenue"]),
        "subsidised_bills": group["helped"],
        "subsidy": amount(group["subsidy"]),
        "wrong_bills": group["wrong"],
        "currency": jurisdiction.currency,
    }
