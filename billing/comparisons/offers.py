"""Which of the tariffs compared are open to a customer, and which is the cheapest."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby
from typing import Any

from billing.comparisons.comparing import Month
from billing.comparisons.reading import Meter
from tariffs.conditions.conditions import Outcome
from tariffs.conditions.rulebooks import Rulebooks
from tariffs.engine.results import exact
from tariffs.engine.usage import QUANTITY
from tariffs.models import Category, Condition

ANNUAL_QUANTITY = "annual_quantity"
_YEAR = 12


@dataclass(frozen=True)
class Offer:
    """`conditions` are those that failed, or else those still to be settled."""

    category: Category
    months: list[Month]
    outcome: Outcome
    conditions: tuple[Condition, ...]

    @property
    def error(self) -> str:
        return next((each.error for each in self.months if each.error), "")

    @property
    def total(self) -> int:
        return sum(each.bill.total for each in self.months if each.bill)


def of(
    months: Sequence[Month], *, meter: Meter, facts: dict[str, Any], rulebooks: Rulebooks
) -> list[Offer]:
    """The cheapest first, each judged by its conditions on the file's last day.

    The register does not say who may take a tariff that has no conditions, so that needs review.
    """
    facts = facts | {ANNUAL_QUANTITY: _annual_quantity(meter)}
    offers = []
    for category, own in groupby(months, lambda month: month.category):
        rules = rulebooks.on(category, meter.months[-1].period.last)
        if rules is None:
            offers.append(Offer(category, list(own), Outcome.REVIEW, ()))
            continue
        found = rules.judge(facts)
        # What the register presumes of an account that it has, a stranger must still meet.
        presumed = [each for each in rules.conditions if each.is_presumed]
        is_told = all(facts.get(name) is not None for name in rules.facts)
        open_points = (*found.unsettled, *found.documents, *([] if is_told else presumed))
        outcome = Outcome.REVIEW if open_points and not found.failed else found.outcome
        offers.append(Offer(category, list(own), outcome, found.failed or open_points))
    return sorted(offers, key=lambda offer: offer.total)


def _annual_quantity(meter: Meter) -> Decimal | None:
    """Known only from a file of a year or more."""
    year = meter.months[-_YEAR:]
    if sum(month.period.months for month in meter.months) < _YEAR:
        return None
    return exact(sum((month.totals[QUANTITY] for month in year[1:]), year[0].totals[QUANTITY]))
