"""What a programme would take off a month's bill."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from subsidies.assessing import HELD_FACTS
from tariffs import engine, quotes, register
from tariffs.engine.periods import DAY
from tariffs.facts import Facts
from tariffs.models import Programme


@dataclass(frozen=True)
class Saving:
    """One calendar month's bill, without the entitlement and with it."""

    without: quotes.Quote
    within: quotes.Quote

    @property
    def amount(self) -> int:
        return self.without.total - self.within.total


def saving(
    programme: Programme, answers: Facts, *, category: str, quantity: Decimal, today: date
) -> Saving:
    """Raises Refused if the month cannot be priced from its use alone."""
    first = today.replace(day=1)
    month = engine.Period.inclusive(first, (first + 31 * DAY).replace(day=1) - DAY)
    already = [code for fact, code in HELD_FACTS.items() if answers.get(fact)]
    law = register.current()

    def priced(*codes: str) -> quotes.Quote:
        terms = engine.Terms(category, month, tuple(map(engine.Holding, codes)))
        return quotes.quote(terms, {"quantity": quantity}, register=law)

    return Saving(priced(*already), priced(*already, programme.entitlement.code))
