"""What a programme would take off a month's bill."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from subsidies.assessment.assessing import HELD_FACTS
from tariffs import engine
from tariffs.engine.periods import add_months
from tariffs.models import Category, Programme
from tariffs.models.facts import Facts
from tariffs.models.recorded import PREFIX
from tariffs.public.calculator.needs import needs_of
from tariffs.quotes import fact_cells, quotes
from tariffs.register import register


@dataclass(frozen=True)
class Saving:
    without: quotes.Quote
    within: quotes.Quote

    @property
    def amount(self) -> int:
        return self.without.total - self.within.total


class Estimate:
    """This calendar month's bill as if made today, without the entitlement and with it."""

    def __init__(
        self, programme: Programme, facts: Facts, *, category: Category, today: date
    ) -> None:
        first = today.replace(day=1)
        month = engine.Period(first, add_months(first, 1))
        already = [code for fact, code in HELD_FACTS.items() if facts.get(fact)]
        self.category, self.register = category, register.current()
        row = {PREFIX + code: value for code, value in facts.items()} | {"category": category.code}
        known = fact_cells.facts_of(row, register=self.register)
        self._terms = [
            engine.Terms(
                category.code,
                month,
                tuple(map(engine.Holding, codes)),
                billed_date=today,
                facts=known,
            )
            for codes in (already, [*already, programme.entitlement.code])
        ]

    def measures(self) -> list[str]:
        """What to ask for: nothing, if the register lacks this month's prices anyway."""
        try:
            needs = [needs_of(terms, law=self.register.law) for terms in self._terms]
        except engine.Refusal:
            return []
        if any(each.parameters for each in needs):
            return []
        return list(dict.fromkeys(name for each in needs for name in each.measures))

    def saving(self, measures: Mapping[str, Decimal]) -> Saving:
        """Raises Refused."""
        return Saving(*(quotes.quote(t, measures, register=self.register) for t in self._terms))
