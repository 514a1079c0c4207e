"""Price against the cost of supply, by category and year, and against the law's target years."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import polars as pl
import yaml

from billing.models import CostTarget, SupplyCost
from billing.oversight import tallies
from billing.oversight.reports import months
from billing.sector import keeping
from regulator.core import money
from regulator.core.models import Jurisdiction
from tariffs.models import Category, Deadline, Entitlement, Shipment
from tariffs.register import register

_PRICE_PLACES = 5


@dataclass(frozen=True)
class Recovery:
    """One year of a category, or of the part of it that a target names. `revenue` leaves out
    levies and tax, and is in minor units; `cost` is of one unit, in the main unit."""

    category: Category
    entitlement: Entitlement | None
    year: int
    use: Fraction
    revenue: int
    cost: Decimal | None
    target: CostTarget | None

    @property
    def price(self) -> Decimal | None:
        if self.use <= 0:
            return None
        exact = Fraction(self.revenue, self._minor) / self.use
        return money.to_decimal(round(exact * 10**_PRICE_PLACES), decimals=_PRICE_PLACES)

    @property
    def shortfall(self) -> int | None:
        """The subsidy measured against cost."""
        return None if self._whole_cost is None else round(self._whole_cost) - self.revenue

    @property
    def share(self) -> Fraction | None:
        return self.revenue / self._whole_cost if self._whole_cost else None

    @property
    def yearly_rise(self) -> Fraction | None:
        """The even yearly rise, to a thousandth, that meets this year's cost in the target year."""
        years = (self.target.deadline.year or 0) - self.year if self.target else 0
        if years <= 0 or not self.share or not 0 < self.share < 1:
            return None
        return Fraction(round((float(1 / self.share) ** (1 / years) - 1) * 1000), 1000)

    @property
    def is_met(self) -> bool:
        return self.share is not None and self.share >= 1

    @property
    def is_missed(self) -> bool:
        is_due = bool(self.target and self.year >= (self.target.deadline.year or date.max.year))
        return is_due and self.share is not None and not self.is_met

    @property
    def _minor(self) -> int:
        return 10**self.category.jurisdiction.decimals

    @property
    def _whole_cost(self) -> Fraction | None:
        if self.cost is None or self.use <= 0:
            return None
        return Fraction(self.cost) * self.use * self._minor


def by_year(keeper: keeping.Keeper) -> list[Recovery]:
    """Every year that was billed or has a cost, newest first."""
    owner, wanted = keeper.jurisdiction, months.billed(keeper.licensees)
    kept = keeper.ready(tallies.BILLS, wanted, needed=wanted)
    cells = tallies.frame_of(tallies.BILLS, {month: each.cells for month, each in kept.items()})
    cells = cells.group_by("category", "subsidies", year=pl.col("month").dt.year()).agg(
        pl.sum("use", "revenue")
    )
    costs = SupplyCost.objects.filter(category__jurisdiction=owner)
    unit_costs = {
        (c, y): cost for c, y, cost in costs.values_list("category__code", "year", "cost")
    }
    targets = {(each.category.code, each.entitlement): each for each in targets_of(owner)}
    sums: dict[tuple[str, int, Entitlement | None], tuple[int, int]] = {}
    for code, subsidies, year, use, revenue in cells.filter(pl.col("category") != "").iter_rows():
        named = (e for c, e in targets if c == code and e and e.code in subsidies.split())
        key = (code, year, next(named, None))
        sums[key] = (sums.get(key, (0, 0))[0] + use, sums.get(key, (0, 0))[1] + revenue)
    for code, year in unit_costs.keys() - {key[:2] for key in sums}:
        sums[code, year, None] = (0, 0)
    categories = register.current().categories
    found = [
        Recovery(
            categories[code],
            entitlement,
            year,
            Fraction(use, 10**tallies.USE_PLACES),
            revenue,
            unit_costs.get((code, year)),
            targets.get((code, entitlement)),
        )
        for (code, year, entitlement), (use, revenue) in sums.items()
    ]
    return sorted(found, key=lambda each: (-each.year, each.category.pk, bool(each.entitlement)))


def targets_of(jurisdiction: Jurisdiction) -> list[CostTarget]:
    rows = CostTarget.objects.filter(category__jurisdiction=jurisdiction)
    related = ("category", "entitlement", "deadline__article__decree")
    return list(rows.select_related(*related).order_by("deadline__year", "pk"))


def install_targets(**_signal: Any) -> None:
    """Each is delivered once, so that staff may change or delete it."""
    for entry in yaml.safe_load(Path(__file__).with_name("targets.yaml").read_bytes()):
        deadline = Deadline.objects.filter(code=entry["deadline"]).first()
        category = Category.objects.filter(code=entry["category"]).first()
        label = f"target/{entry['deadline']}/{entry['category']}"
        if deadline and category and Shipment.objects.get_or_create(label=label)[1]:
            held = Entitlement.objects.filter(code=entry.get("entitlement", "")).first()
            CostTarget.objects.create(deadline=deadline, category=category, entitlement=held)
