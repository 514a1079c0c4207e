"""Judging facts against a rulebook, for one applicant or a million accounts."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import groupby
from typing import Any

import polars as pl
from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.decimals import plain
from regulator.core.files import Kind, limits
from tariffs.conditions import three_valued
from tariffs.models import Clause, Condition, DefinedFact, Rulebook
from tariffs.models.facts import FACTS, Fact, Facts, Value
from tariffs.models.recorded import RELEASED, Of, Recorded

_METER = "meter_category"


class Outcome(models.TextChoices):
    ELIGIBLE = "eligible", _("Eligible")
    INELIGIBLE = "ineligible", _("Not eligible")
    REVIEW = "review", _("Needs review")


@dataclass(frozen=True)
class Judgement:
    """Once a condition fails nothing else matters, so the other three are then empty.

    `unsettled` conditions wait for the `missing` facts, and `documents` for an officer to see one.
    """

    failed: tuple[Condition, ...] = ()
    unsettled: tuple[Condition, ...] = ()
    documents: tuple[Condition, ...] = ()
    missing: tuple[str, ...] = ()

    @property
    def outcome(self) -> Outcome:
        if self.failed:
            return Outcome.INELIGIBLE
        return Outcome.REVIEW if self.unsettled or self.documents else Outcome.ELIGIBLE


@dataclass(frozen=True)
class Judgements:
    """One judgement for each row of a frame: `index` says which of the `distinct` ones."""

    distinct: list[Judgement]
    index: pl.Series

    def __iter__(self) -> Iterator[Judgement]:
        return (self.distinct[position] for position in self.index.to_list())

    def frame(self) -> pl.DataFrame:
        """Each row's `outcome`, with its `failed` and `missing` codes separated by spaces."""
        rows = [
            (each.outcome.value, " ".join(c.code for c in each.failed), " ".join(each.missing))
            for each in self.distinct
        ]
        schema = dict.fromkeys(("outcome", "failed", "missing"), pl.String)
        return pl.DataFrame(rows, schema=schema, orient="row")[self.index]


class Rules:
    """A sound rulebook, ready to judge. A fact that is absent or None is unknown.

    `defined` are its jurisdiction's own facts, and `known` those with the released ones.
    """

    def __init__(self, rulebook: Rulebook, defined: Mapping[str, Recorded] | None = None) -> None:
        self.rulebook = rulebook
        self.defined = defined_for(rulebook) if defined is None else defined
        self.known: dict[str, Fact] = {**FACTS, **self.defined}
        self.conditions = {
            each: _alternatives(each, self.known) for each in rulebook.conditions.all()
        }

    @cached_property
    def comparisons(self) -> list[three_valued.Comparison]:
        every = (c for options in self.conditions.values() for each in options for c in each)
        return list(dict.fromkeys(every))

    @cached_property
    def _tests(self) -> list[three_valued.Comparison]:
        """The comparisons, and those that choose among conditions with the same code."""
        limits = (
            three_valued.Comparison(_METER, "is", tuple(each.only_for.split()))
            for each in self.conditions
            if each.only_for
        )
        return list(dict.fromkeys([*self.comparisons, *limits]))

    def without(self, conditions: Collection[Condition]) -> "Rules":
        others = Rules(self.rulebook, self.defined)
        others.conditions = {k: v for k, v in self.conditions.items() if k not in conditions}
        return others

    def applying(self, category: object) -> list[Condition]:
        """The conditions for a meter of that category. With none, the general ones."""
        own = {each.code: each for each in self.conditions if category in each.only_for.split()}
        general = [own.pop(each.code, each) for each in self.conditions if not each.only_for]
        return [*general, *own.values()]

    @cached_property
    def facts(self) -> list[str]:
        """The codes of the facts that it speaks of."""
        return list(dict.fromkeys(name for each in self._tests for name in each.facts))

    @cached_property
    def defaults(self) -> dict[str, Value]:
        """What staff's own facts are when nothing is on record. A released one has no default
        here, or defining it would alter conditions that are already published."""
        return {
            code: fact.typed(fact.default)
            for code, fact in self.defined.items()
            if fact.default and code not in RELEASED
        }

    def judge(self, facts: Facts) -> Judgement:
        failed, unsettled, documents = [], [], []
        missing: list[str] = []
        facts = {name: facts.get(name) for name in self.facts}
        for condition in self.applying(facts.get(_METER)):
            alternatives = self.conditions[condition]
            holds, unknown = (
                three_valued.settle(alternatives, facts, self.known) if alternatives else (True, ())
            )
            if holds is False:
                failed.append(condition)
            elif holds is None and not condition.is_presumed:
                unsettled.append(condition)
                missing += unknown
            if condition.needs_document:
                documents.append(condition)
        if failed:
            return Judgement(failed=tuple(failed))
        return Judgement((), tuple(unsettled), tuple(documents), tuple(dict.fromkeys(missing)))

    def judge_all(self, frame: pl.DataFrame) -> Judgements:
        """Columns are named for facts. Numbers are integers or exact text; null is unknown.

        Rows that every comparison treats alike get one judgement, so `judge` runs only a few times.
        """
        given = [name for name in self.facts if name in frame and frame[name].dtype != pl.Null]
        traits = [trait for each in self._tests for trait in _traits(each, given, self.known)]
        traits += [
            pl.col(name) == _sortable(pl.lit("0")) for name in given if self.known[name].zero_with
        ]
        if not traits:
            return Judgements([self.judge({})], pl.zeros(frame.height, pl.UInt32, eager=True))
        names = [str(number) for number in range(len(traits))]
        keyed = frame.select(_comparable(self.known[name]) for name in given)
        kinds = keyed.select(**dict(zip(names, traits, strict=True))).with_row_index("row")
        first = kinds.select(pl.col("row").first().over(names)).to_series()
        examples = frame.select(given)[first.unique().sort()].iter_rows(named=True)
        return Judgements(
            [self.judge(_typed(row, self.known)) for row in examples], first.rank("dense") - 1
        )


def defined_for(rulebook: Rulebook) -> dict[str, Recorded]:
    """Staff's facts that its conditions can use. A category's cannot speak of a person."""
    rows = DefinedFact.objects.filter(jurisdiction=rulebook.article.decree.jurisdiction_id)
    return {row.code: row.fact for row in rows if rulebook.programme_id or row.of == Of.ACCOUNT}


def comparison(clause: Clause, known: Mapping[str, Fact] = FACTS) -> three_valued.Comparison:
    """Raises Refused if a value is not of its fact's kind."""
    words = () if clause.other_fact else clause.value.split()
    values = tuple(known[clause.fact].parse(word) for word in words)
    return three_valued.Comparison(clause.fact, clause.operator, values, clause.other_fact)


def _alternatives(condition: Condition, known: Mapping[str, Fact]) -> three_valued.Alternatives:
    grouped = groupby(condition.clauses.all(), key=lambda clause: clause.alternative)
    return [[comparison(clause, known) for clause in clauses] for _number, clauses in grouped]


def _traits(
    each: three_valued.Comparison, given: list[str], known: Mapping[str, Fact]
) -> list[pl.Expr]:
    """All that a comparison can tell about a row."""
    if each.other_fact:
        return [pl.col(name) for name in each.facts if name in given]
    if each.fact not in given:
        return []
    is_number = known[each.fact].is_number
    values = [_sortable(pl.lit(plain(Decimal(v)))) if is_number else v for v in each.values]
    test = three_valued.ORDERINGS.get(each.operator, pl.Expr.eq)
    return [test(pl.col(each.fact), value) for value in values]


def _comparable(fact: Fact) -> pl.Expr:
    column = pl.col(fact.code)
    if fact.is_number:
        return _sortable(column.cast(pl.String)).alias(fact.code)
    return column.replace("", None) if fact.kind == Kind.CODE else column


def _sortable(number: pl.Expr) -> pl.Expr:
    """Text that sorts as the numbers do, at any precision. Negative ones all come before zero."""
    parts = number.str.split_exact(".", 1).struct
    decimals = parts.field("field_1").fill_null("").str.strip_chars_end("0")
    return parts.field("field_0").str.zfill(limits.MAX_DIGITS + 1) + decimals


def _typed(row: dict[str, Any], known: Mapping[str, Fact]) -> Facts:
    return {
        name: Decimal(value) if known[name].is_number else value
        for name, value in row.items()
        if value not in (None, "")
    }
