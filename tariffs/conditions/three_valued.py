"""Whether comparisons of facts hold: yes, no, or not known."""

import math
import operator
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from itertools import pairwise, product
from typing import Any

from regulator.core.files import Kind
from tariffs.models.facts import FACTS, Fact, Facts

ORDERINGS = {
    "below": operator.lt,
    "at-most": operator.le,
    "at-least": operator.ge,
    "above": operator.gt,
}
_MOST_TRIALS = 20_000


@dataclass(frozen=True)
class Comparison:
    fact: str
    operator: str
    values: tuple[Any, ...] = ()
    other_fact: str = ""

    @property
    def facts(self) -> tuple[str, ...]:
        return (self.fact, self.other_fact) if self.other_fact else (self.fact,)

    def holds(self, facts: Facts) -> bool | None:
        given: Any = facts.get(self.fact)
        against = (facts.get(self.other_fact),) if self.other_fact else self.values
        if given is None or against[0] is None:
            return None
        if self.operator in ORDERINGS:
            return bool(ORDERINGS[self.operator](given, against[0]))
        return (given in against) == (self.operator == "is")


Alternatives = Sequence[Sequence[Comparison]]


def settle(
    alternatives: Alternatives, facts: Facts, known: Mapping[str, Fact] = FACTS
) -> tuple[bool | None, tuple[str, ...]]:
    """Whether all the comparisons of any alternative hold, and else the unknown facts that decide.

    The answer is unknown only if two ways of filling in the unknown facts disagree. So "a small
    household with a low income, or a large one with a higher" holds for a low income at any size.
    """
    undecided = []
    for comparisons in alternatives:
        answers = [each.holds(facts) for each in comparisons]
        if all(answers):
            return True, ()
        if False not in answers:
            undecided.append([c for c, a in zip(comparisons, answers, strict=True) if a is None])
    return _try_out(undecided, facts, known) if undecided else (False, ())


def _try_out(
    alternatives: Alternatives, facts: Facts, known: Mapping[str, Fact]
) -> tuple[bool | None, tuple[str, ...]]:
    comparisons = [each for alternative in alternatives for each in alternative]
    unknown = tuple(dict.fromkeys(f for c in comparisons for f in c.facts if facts.get(f) is None))
    samples = [_samples(known[name], comparisons, facts) for name in unknown]
    if math.prod(map(len, samples)) > _MOST_TRIALS:
        return None, unknown
    answers = {}
    for trial in product(*samples):
        filled = {**facts, **dict(zip(unknown, trial, strict=True))}
        answers[trial] = any(all(c.holds(filled) for c in each) for each in alternatives)
    if len(set(answers.values())) == 1:
        return answers.popitem()[1], ()
    return None, tuple(name for at, name in enumerate(unknown) if _sways(answers, at))


def _sways(answers: dict[tuple[Any, ...], bool], at: int) -> bool:
    """Whether changing just the fact at that position ever changes the answer."""
    seen: dict[tuple[Any, ...], bool] = {}
    return any(
        seen.setdefault(trial[:at] + trial[at + 1 :], answer) != answer
        for trial, answer in answers.items()
    )


def _samples(fact: Fact, comparisons: Sequence[Comparison], facts: Facts) -> list[Any]:
    """A value of the fact from every range that the comparisons tell apart."""
    if fact.kind == Kind.YES_NO:
        return [False, True]
    linked = _linked(fact.code, comparisons)
    marks: set[Any] = {value for c in comparisons if c.fact in linked for value in c.values}
    marks |= {facts.get(name) for name in linked} - {None}
    # Unknown facts compared with each other need room for every order among themselves.
    room = sum(facts.get(name) is None for name in linked)
    if fact.kind == Kind.CODE:
        return [*marks, *(f"other {number}" for number in range(room))]
    if fact.kind == Kind.DATE:
        days = _whole_numbers_near({day.toordinal() for day in marks} | {1}, room)
        return [date.fromordinal(day) for day in days if 1 <= day <= date.max.toordinal()]
    points = sorted({Fraction(0), *map(Fraction, marks)})
    numbers: list[Any] = [*_whole_numbers_near(points, room)]
    if fact.kind == Kind.DECIMAL:
        numbers = [
            lower + (upper - lower) * step / (room + 1)
            for lower, upper in pairwise(sorted({*points, *numbers}))
            for step in range(room + 1)
        ]
    if (twin := facts.get(fact.zero_with)) is not None:
        numbers = [number for number in numbers if bool(number) == bool(twin)]
    return [number for number in numbers if fact.signed or number >= 0]


def _whole_numbers_near(points: Iterable[Any], room: int) -> list[int]:
    return sorted({math.floor(p) + step for p in points for step in range(-room, room + 2)})


def _linked(name: str, comparisons: Sequence[Comparison]) -> set[str]:
    """The fact, with all that it is compared to, directly or not."""
    linked = {name}
    for _round in comparisons:
        linked |= {f for each in comparisons if linked & set(each.facts) for f in each.facts}
    return linked
