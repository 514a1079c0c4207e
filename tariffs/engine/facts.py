"""The facts about an account that a bill depends on, and the clauses that test them.

A value is text, in one spelling: `yes` or `no`, a plain number, an ISO date, or a code.
One that could not be read starts with `=`.
"""

import operator
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from typing import Any

from tariffs.engine.usage import Terms
from tariffs.engine.verdicts import Cause, Refusal

_ORDERINGS = {
    "below": operator.lt,
    "at-most": operator.le,
    "at-least": operator.ge,
    "above": operator.gt,
}


@dataclass(frozen=True)
class Definition:
    """With `choices`, any other value is refused, lest a misspelt one escape a charge."""

    is_number: bool = False
    default: str = ""
    choices: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Clause:
    fact: str
    operator: str
    values: tuple[str, ...] = ()
    other_fact: str = ""

    @property
    def facts(self) -> tuple[str, ...]:
        return (self.fact, self.other_fact) if self.other_fact else (self.fact,)

    def compare(self, given: Any, against: Iterable[Any]) -> bool:
        if self.operator in _ORDERINGS:
            return all(_ORDERINGS[self.operator](given, each) for each in against)
        return (given in against) == (self.operator == "is")


@dataclass
class OnDay:
    """A bill's facts on one day. `asked` gathers those on which the bill has depended."""

    terms: Terms
    day: date
    definitions: Mapping[str, Definition]
    asked: set[str] = field(default_factory=set)

    def number(self, name: str) -> Fraction:
        if (value := self._value(name)) is None:
            raise Refusal(Cause.MISSING_FACT, fact=name, day=self.day)
        return Fraction(value)

    def meet(self, clauses: Iterable[Clause]) -> bool:
        """One clause that fails settles it, whatever else is unknown. Raises Refusal."""
        unknown: list[str] = []
        for clause in clauses:
            values = [self._value(name) for name in clause.facts]
            if None in values:
                unknown.append(clause.facts[values.index(None)])
                continue
            given, *against = (self._typed(clause.fact, text) for text in (*values, *clause.values))
            if not clause.compare(given, against):
                return False
        if unknown:
            raise Refusal(Cause.MISSING_FACT, fact=unknown[0], day=self.day)
        return True

    def _definition(self, name: str) -> Definition:
        return self.definitions.get(name, Definition())

    def _typed(self, name: str, text: Any) -> Any:
        return Fraction(text) if self._definition(name).is_number else text

    def _value(self, name: str) -> str | None:
        self.asked.add(name)
        definition = self._definition(name)
        held = (
            f.value for f in reversed(self.terms.facts) if f.code == name and self.day in f.period
        )
        value = next(held, definition.default)
        if value and not _is_possible(value, definition):
            raise Refusal(Cause.UNKNOWN_FACT_VALUE, fact=name, value=value.removeprefix("="))
        return value or None


def _is_possible(value: str, definition: Definition) -> bool:
    if definition.is_number:
        return value.isascii() and value.removeprefix("-").replace(".", "", 1).isdecimal()
    return value in definition.choices if definition.choices else "=" not in value
