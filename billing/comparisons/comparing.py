"""A meter's months, priced under each of some categories."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple

from billing.comparisons.measuring import Measured, Measurer
from billing.comparisons.reading import Meter
from regulator.core.models import Licensee
from tariffs import engine
from tariffs.engine import sweeps
from tariffs.engine.usage import EARLIER_DEMAND, family, is_level
from tariffs.models import Category, recorded
from tariffs.quotes import frames, wording
from tariffs.register.hours import Timetables
from tariffs.register.register import Register


class Month(NamedTuple):
    """One bill. `error` is empty unless `bill` is None. `tax` is in minor units."""

    category: Category
    measured: Measured
    bill: engine.Bill | None
    tax: int
    error: str


@dataclass(frozen=True)
class Customer:
    """What a meter's file cannot say. `cells` are those of a usage row: `entitlements`, levels
    such as `capacity`, `param.NAME` and `fact.CODE`."""

    cells: Mapping[str, Any]
    licensee: Licensee | None = None


def is_metered_by_interval(category: Category) -> bool:
    return (category.service, category.unit) == (Category.Service.ELECTRICITY, Category.Unit.KWH)


def compare(
    meter: Meter,
    categories: Sequence[Category],
    *,
    customer: Customer,
    register: Register,
    law: engine.Law,
    itemised: bool = True,
) -> list[Month]:
    """By category and then by month. Unless `itemised`, the bills have no lines."""
    owner = meter.jurisdiction
    licensee = customer.licensee or owner.licensees.filter(is_default=True).first()
    measurer = Measurer(
        meter.months,
        timetables=Timetables(register),
        jurisdiction_id=owner.pk,
        licensee_id=licensee.pk if licensee else None,
    )
    cells = {name: value for name, value in customer.cells.items() if value not in (None, "")}
    levels = {name: Fraction(value) for name, value in cells.items() if is_level(name)}
    before = {name: levels.pop(name) for name in list(levels) if family(name) == EARLIER_DEMAND}
    if customer.licensee:
        cells[recorded.PREFIX + recorded.LICENSEE] = customer.licensee.code
    wanted: list[tuple[Category, Measured]] = []
    rows: list[sweeps.Row] = []
    for category in categories:
        row = cells | {"category": category.code, "start": None, "end": None}
        terms = frames.terms_of(row, register=register)
        is_plain = terms == engine.Terms(category.code, terms.period)
        for measured in measurer.of(law.categories[category.code], before=before):
            wanted.append((category, measured))
            own = (
                engine.Terms(category.code, measured.period)
                if is_plain
                else replace(terms, period=measured.period)
            )
            rows.append((own, {**measured.measures, **levels} if levels else measured.measures))
    swept = sweeps.sweep(law, rows, itemised=itemised)
    return [
        Month(category, measured, bill, tax, "")
        if isinstance(bill, engine.Bill) and not measured.error
        else Month(category, measured, None, 0, measured.error or _cause(bill, register))
        for (category, measured), bill, tax in zip(wanted, swept.bills, swept.taxes, strict=True)
    ]


def _cause(refusal: Any, register: Register) -> str:
    return wording.refusal_text(refusal, register=register)
