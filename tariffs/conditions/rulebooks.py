"""Which conditions are in force on a day, and whether a set of them is well formed."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, datetime
from functools import lru_cache

from django.db.models import Prefetch
from django.utils.translation import gettext as _

from regulator.core.errors import Refused
from regulator.core.files import Kind
from regulator.core.files.text import fold
from regulator.core.models import Jurisdiction
from tariffs.conditions import conditions, three_valued
from tariffs.conditions.conditions import Rules
from tariffs.models import Category, Clause, Condition, FactValue, Programme, Rulebook, Status
from tariffs.models.facts import CATEGORY_FACTS, FACTS, NAMING_CATEGORIES, PROGRAMME_FACTS, Fact
from tariffs.models.recorded import LICENSEE, Recorded, as_code
from tariffs.register import register
from tariffs.register.facts import Catalogue


class Rulebooks:
    """The programmes and every published rulebook, with their parts. Treat them as read-only."""

    def __init__(self, categories: dict[str, Category], facts: Catalogue | None = None) -> None:
        self.facts = facts or Catalogue()
        programmes = Programme.objects.select_related("jurisdiction", "entitlement")
        self.programmes = {each.code: each for each in programmes}
        self.jurisdictions = {each.jurisdiction.code: each.jurisdiction for each in programmes}
        self.categories = categories
        self.values = list(FactValue.objects.all())
        cited = Condition.objects.select_related("article__decree", "note")
        published = (
            Rulebook.objects.filter(status=Status.PUBLISHED)
            .select_related("article__decree", "programme", "category")
            .prefetch_related(Prefetch("conditions", cited.prefetch_related("clauses")))
        )
        self._newest_first: dict[Programme | Category | None, list[Rules]] = defaultdict(list)
        self.published = {row.pk: row for row in published.order_by("-recorded_at", "-pk")}
        for row in self.published.values():
            defined = self.facts.defined(row.article.decree.jurisdiction_id)
            self._newest_first[row.programme or row.category].append(Rules(row, defined))

    def of(self, subject: Programme | Category) -> list[Rules]:
        """All its rulebooks, the last recorded first."""
        return self._newest_first.get(subject, [])

    def on(
        self, subject: Programme | Category, day: date, *, known_at: datetime | None = None
    ) -> Rules | None:
        """The rules in force that day. A programme that has none is closed."""
        for rules in self.of(subject):
            row = rules.rulebook
            if day in row.period and not (known_at and (row.recorded_at or known_at) > known_at):
                return rules
        return None

    def open_span(self, programme: Programme, day: date) -> tuple[date, date | None]:
        """The first and last day of the unbroken time, around an open day, when it is open."""
        first, last = day, day
        rows = [rules.rulebook for rules in self.of(programme)]
        for _round in rows:
            for row in rows:
                end = row.end_date or date.max
                if (row.start_date - last).days <= 1 and (first - end).days <= 1:
                    first, last = min(first, row.start_date), max(last, end)
        return first, None if last == date.max else last

    def names(self, fact: str, *, jurisdiction_id: int) -> dict[str, str]:
        """The codes that a fact takes in a jurisdiction, each with its name for the reader."""
        if fact == LICENSEE:
            return self.facts.answers(fact, jurisdiction_id)
        rows = self._named(fact)
        return {row.code: row.name for row in rows if row.jurisdiction_id == jurisdiction_id}

    def spellings(self, fact: str, *, jurisdiction_id: int) -> dict[str, str]:
        """A fact's codes by their folded selves, and a jurisdiction's by their names as well."""
        rows = self._named(fact)
        books = (rules for each in self._newest_first.values() for rules in each)
        cited = {
            v for rules in books for c in rules.comparisons if c.fact == fact for v in c.values
        }
        return {
            fold(name): row.code
            for row in rows
            for name in (row.name_en, row.name_ar, row.name_fr)
            if row.jurisdiction_id == jurisdiction_id
        } | {code: code for code in (*cited, *(row.code for row in rows))}

    def _named(self, fact: str) -> Sequence[Category | FactValue]:
        if fact in NAMING_CATEGORIES:
            return list(self.categories.values())
        return [each for each in self.values if each.fact == fact]


def current() -> Rulebooks:
    """Costs one small query, unless the register has changed since the last call."""
    return _load(register.current())


@lru_cache(maxsize=1)
def _load(loaded: register.Register) -> Rulebooks:
    return Rulebooks(loaded.categories, loaded.facts)


def facts_for(rulebook: Rulebook) -> dict[str, Fact]:
    """All that its conditions can speak of."""
    released = PROGRAMME_FACTS if rulebook.programme_id else CATEGORY_FACTS
    return {**released, **conditions.defined_for(rulebook)}


def faults(rulebook: Rulebook) -> list[str]:
    """What stops it from being published."""
    subject = rulebook.programme or rulebook.category
    rows = list(rulebook.conditions.prefetch_related("clauses"))
    found, known = [], facts_for(rulebook)
    if subject and subject.jurisdiction_id != rulebook.article.decree.jurisdiction_id:
        found.append(_("The decree belongs to another jurisdiction."))
    if rulebook.programme and not rows:
        found.append(_("A programme needs at least one condition."))
    return found + [
        _("Condition “%(code)s”: %(fault)s") % {"code": row.code, "fault": fault}
        for row in rows
        for fault in _condition_faults(row, rulebook, known)
    ]


def _condition_faults(
    condition: Condition, rulebook: Rulebook, known: dict[str, Fact]
) -> Iterator[str]:
    clauses = condition.clauses.all()
    if not clauses and not condition.needs_document:
        yield _("It needs a clause, or a document for an officer to see.")
    yield from _unknown_categories(f"{condition.only_for} {condition.moves_to}".split())
    if condition.only_for and not rulebook.programme_id:
        yield _("Only a programme's condition can be limited to some categories.")
    wrong = [fault for clause in clauses for fault in _clause_faults(clause, known)]
    yield from wrong
    if clauses and not wrong:
        for number in dict.fromkeys(clause.alternative for clause in clauses):
            together = [conditions.comparison(c, known) for c in clauses if c.alternative == number]
            if three_valued.settle([together], {}, known)[0] is False:
                yield _("Alternative %(number)s can never hold.") % {"number": number}


def _clause_faults(clause: Clause, known: dict[str, Fact]) -> Iterator[str]:
    if strangers := sorted({clause.fact, clause.other_fact or clause.fact} - set(known)):
        yield from (_("There is no fact “%(name)s”.") % {"name": name} for name in strangers)
        return
    fact, is_ordering = known[clause.fact], clause.operator in three_valued.ORDERINGS
    if clause.operator not in Clause.Operator.values or (is_ordering and not fact.is_ordered):
        yield _("“%(fact)s” cannot be compared in that way.") % {"fact": fact.label}
    if bool(clause.value.strip()) == bool(clause.other_fact):
        yield _("Compare “%(fact)s” with either a value or another fact.") % {"fact": fact.label}
    elif not clause.other_fact:
        yield from _value_faults(clause, fact, is_ordering=is_ordering)
    elif (other := known[clause.other_fact]).kind != fact.kind and not (
        other.is_number and fact.is_number
    ):
        yield _("“%(fact)s” cannot be compared in that way.") % {"fact": fact.label}


def _value_faults(clause: Clause, fact: Fact, *, is_ordering: bool) -> Iterator[str]:
    try:
        values = conditions.comparison(clause, {fact.code: fact}).values
    except Refused as error:
        yield f"{fact.label}: {error}"
        return
    if is_ordering and len(values) > 1:
        yield _("“%(fact)s” needs a single value here.") % {"fact": fact.label}
    if fact.is_number and min(values) < 0:
        yield _("“%(fact)s” cannot be compared with a negative number.") % {"fact": fact.label}
    if fact.code in NAMING_CATEGORIES:
        yield from _unknown_categories(values)
    if isinstance(fact, Recorded) and fact.code not in FACTS:
        yield from unlisted(fact, values, fact.row.jurisdiction)


def unlisted(fact: Recorded, values: Sequence[str], owner: Jurisdiction) -> Iterator[str]:
    """A fault for each value, and for a default, that is not among the fact's listed answers."""
    if fact.kind != Kind.CODE:
        return
    rows = owner.licensees if fact.code == LICENSEE else owner.fact_values.filter(fact=fact.code)
    listed = {as_code(code) for code in rows.values_list("code", flat=True)}
    if listed or fact.code == LICENSEE:
        message = _("“%(value)s” is not a value of the fact %(fact)s.")
        for value in sorted({*values, fact.default} - listed - {""}):
            yield message % {"value": value, "fact": fact.label}


def _unknown_categories(codes: Sequence[str]) -> Iterator[str]:
    known = Category.objects.filter(code__in=codes).values_list("code", flat=True)
    for code in sorted(set(codes) - set(known)):
        yield _("There is no category “%(name)s”.") % {"name": code}
