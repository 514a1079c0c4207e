"""The trades that each category's conditions name, and which tariff a trade pays."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property

from tariffs.conditions.conditions import Rules
from tariffs.conditions.rulebooks import Rulebooks
from tariffs.models import Category, Condition

ACTIVITY = "activity"


@dataclass(frozen=True)
class Listing:
    """A condition that does nothing but name the trades of a category."""

    category: Category
    rules: Rules
    condition: Condition
    trades: tuple[str, ...]

    @property
    def other_conditions(self) -> list[Condition]:
        return [each for each in self.rules.conditions if each != self.condition]


@dataclass(frozen=True)
class Trades:
    """A jurisdiction's lists on one day.

    A presumed list is open: it shuts out only the trades that another list names.
    """

    books: Rulebooks
    jurisdiction_id: int
    day: date
    known_at: datetime | None = None

    @cached_property
    def listings(self) -> list[Listing]:
        return [
            Listing(category, rules, condition, trades)
            for category in self.books.categories.values()
            if category.jurisdiction_id == self.jurisdiction_id
            and (rules := self.books.on(category, self.day, known_at=self.known_at))
            for condition, trades in lists_in(rules)
        ]

    @cached_property
    def listed(self) -> set[str]:
        return {trade for listing in self.listings for trade in listing.trades}

    def naming(self, trade: str) -> list[Listing]:
        return [listing for listing in self.listings if trade in listing.trades]


def lists_in(rules: Rules) -> Iterator[tuple[Condition, tuple[str, ...]]]:
    for condition, alternatives in rules.conditions.items():
        every = [each for alternative in alternatives for each in alternative]
        if every and all((each.fact, each.operator) == (ACTIVITY, "is") for each in every):
            yield condition, tuple(dict.fromkeys(code for each in every for code in each.values))


def open_lists(rules: Rules) -> list[Condition]:
    return [condition for condition, _trades in lists_in(rules) if condition.is_presumed]
