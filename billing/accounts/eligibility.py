"""Deciding whether facts meet a programme's conditions on a day. Nothing here is stored."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from regulator.core import files
from regulator.core.errors import Refused
from regulator.core.files import Column, Kind
from regulator.core.files.text import fold
from tariffs.conditions import rulebooks
from tariffs.conditions.conditions import Judgement, Outcome, Rules
from tariffs.models import Condition, Programme
from tariffs.models.facts import PROGRAMME_FACTS, Facts
from tariffs.models.recorded import PREFIX

COLUMNS = (
    Column("ref", Kind.IDENTIFIER),
    Column("programme", Kind.CODE, required=True),
    Column("date", Kind.DATE, required=True),
    *(fact.column for fact in PROGRAMME_FACTS.values()),
)
RESULT_COLUMNS = tuple(
    Column(name)
    for name in ("ref", "decision", "reasons", "missing", "explanation", "source", "error")
)

CLOSED, TAKEN, NOT_HOLDER, ACCOUNT_CLOSED = (
    "programme-closed",
    "meter-taken",
    "not-holder",
    "account-closed",
)
HOLDER_CHANGED = "holder-changed"
# What every programme requires, whatever its conditions.
_GROUND_RULES = {
    CLOSED: gettext_lazy("The programme must be open on the day of the application."),
    TAKEN: gettext_lazy("A meter can have only one beneficiary, and this one already has one."),
    NOT_HOLDER: gettext_lazy("The account must be in your name."),
    ACCOUNT_CLOSED: gettext_lazy("The account must not be closed."),
    HOLDER_CHANGED: gettext_lazy(
        "A tenant's registration is looked at again when the account changes hands."
    ),
}
_CODES = [code for code, fact in PROGRAMME_FACTS.items() if fact.kind == Kind.CODE]


@dataclass(frozen=True)
class Reason:
    """A requirement: one of the programme's conditions, or else a ground rule."""

    code: str
    condition: Condition | None = None

    @classmethod
    def of(cls, condition: Condition) -> "Reason":
        return cls(condition.code, condition)

    @property
    def text(self) -> str:
        return self.condition.text if self.condition else str(_GROUND_RULES[self.code])

    @property
    def source(self) -> str:
        return str(self.condition.article) if self.condition else ""


@dataclass(frozen=True)
class Assessment:
    """`rules` is None on a day when the programme is closed. `broken` lists ground rules."""

    programme: Programme
    rules: Rules | None
    facts: Facts
    judgement: Judgement
    broken: tuple[str, ...] = ()

    @property
    def outcome(self) -> Outcome:
        return Outcome.INELIGIBLE if self.broken else self.judgement.outcome

    @property
    def reasons(self) -> list[Reason]:
        """Every requirement that is not met."""
        return [*map(Reason, self.broken), *map(Reason.of, self.judgement.failed)]

    @property
    def awaited(self) -> list[Reason]:
        """The conditions that wait for a fact or a document."""
        waiting = dict.fromkeys([*self.judgement.unsettled, *self.judgement.documents])
        return [] if self.broken else list(map(Reason.of, waiting))

    @property
    def missing(self) -> list[str]:
        return [] if self.broken else list(self.judgement.missing)


def columns() -> list[Column]:
    """`COLUMNS`, and `fact.CODE` for each of staff's facts. A released one takes either name."""
    defined = rulebooks.current().facts.defined()
    released = [
        replace(each, aliases=[PREFIX + each.name]) if each.name in PROGRAMME_FACTS else each
        for each in COLUMNS
    ]
    own = (replace(f.column, aliases=[c]) for c, f in defined.items() if c not in PROGRAMME_FACTS)
    return [*released, *own]


def assess(
    programme: Programme,
    facts: Facts,
    *,
    day: date,
    books: rulebooks.Rulebooks | None = None,
    broken: tuple[str, ...] = (),
) -> Assessment:
    """The assessment keeps only the facts that the day's rules speak of."""
    rules = (books or rulebooks.current()).on(programme, day)
    if rules is None:
        return Assessment(programme, None, {}, Judgement(), (CLOSED, *broken))
    used = {name: facts.get(name) for name in rules.facts}
    return Assessment(programme, rules, used, rules.judge(used), broken)


def answers(table: files.Table) -> Iterator[dict[str, Any]]:
    """The answer to each row of a facts file, in order."""
    desk = Desk()
    for row in table.rows():
        yield desk.answer(row)


def flattened(answer: Mapping[str, Any]) -> dict[str, Any]:
    """An answer as a row of `RESULT_COLUMNS`."""
    reasons = answer.get("reasons", ())
    explained = reasons or answer.get("awaited", ())
    return dict(answer) | {
        "reasons": " ".join(each["code"] for each in reasons),
        "missing": " ".join(answer.get("missing", ())),
        "explanation": " ".join(each["text"] for each in explained),
        "source": "; ".join(dict.fromkeys(each["source"] for each in explained)),
    }


class Desk:
    """Answers rows of `COLUMNS` under the law as known when it was made.

    A public one knows only the programmes of jurisdictions that are served.
    """

    def __init__(self, *, is_public: bool = False) -> None:
        self._books = rulebooks.current()
        self._by_code = {
            code: each
            for code, each in self._books.programmes.items()
            if not is_public or each.jurisdiction.is_served
        }
        self._programmes = {
            fold(spelling): each
            for each in self._by_code.values()
            for spelling in (each.name_en, each.name_ar, each.name_fr)
        } | self._by_code
        self._spellings: dict[tuple[str, int], dict[str, str]] = {}
        self._worded: dict[tuple[Programme, Reason], dict[str, str]] = {}

    def answer(self, row: files.Row) -> dict[str, Any]:
        """`{"ref", "decision", "reasons", "missing", "awaited"}`, or `{"ref", "error"}`."""
        ref = row["ref"] or (str(row.number) if row.number else "")
        if row.problems:
            return {"ref": ref, "error": row.error}
        try:
            found = self._assess(row)
        except _BadCell as bad:
            problem = files.Problem(row.number, bad.column, row[bad.column], str(bad))
            return {"ref": ref, "error": problem.message}
        return {
            "ref": ref,
            "decision": found.outcome.value,
            "reasons": [self._word(found.programme, each) for each in found.reasons],
            "missing": found.missing,
            "awaited": [self._word(found.programme, each) for each in found.awaited],
        }

    def _assess(self, row: files.Row) -> Assessment:
        programme = self._programmes.get(row["programme"]) or self._programmes.get(
            fold(row["programme"])
        )
        if programme is None:
            raise _BadCell("programme", self._by_code)
        rules = self._books.on(programme, row["date"])
        codes = {
            name: self._code(name, row[name], programme)
            for name in _CODES
            if row[name] and rules and name in rules.facts
        }
        own = self._defined(row, rules, programme) if rules else {}
        return assess(programme, row.values | codes | own, day=row["date"], books=self._books)

    def _defined(self, row: files.Row, rules: Rules, programme: Programme) -> dict[str, Any]:
        """Staff's facts. An empty cell takes the default, if there is one."""
        found, owner = {}, programme.jurisdiction_id
        for name in (n for n in rules.facts if n in rules.defined and n not in PROGRAMME_FACTS):
            value = row.values.get(PREFIX + name)
            if value is not None and rules.known[name].kind == Kind.CODE:
                value = self._books.facts.answer(name, value, owner)
                if (listed := self._books.facts.answers(name, owner)) and value not in listed:
                    raise _BadCell(PREFIX + name, listed)
            found[name] = rules.defaults.get(name) if value is None else value
        return found

    def _code(self, fact: str, written: str, programme: Programme) -> str:
        """A misspelt code is refused: taken as it stands, it would fail a condition unjustly."""
        key = (fact, programme.jurisdiction_id)
        if key not in self._spellings:
            self._spellings[key] = self._books.spellings(fact, jurisdiction_id=key[1])
        code = self._spellings[key].get(fold(written))
        if code is None and (local := self._books.names(fact, jurisdiction_id=key[1])):
            raise _BadCell(fact, local)
        return code or written

    def _word(self, programme: Programme, reason: Reason) -> dict[str, str]:
        if (programme, reason) not in self._worded:
            latest = (str(rules.rulebook.article) for rules in self._books.of(programme))
            source = reason.source or next(latest, "")
            self._worded[programme, reason] = {
                "code": reason.code,
                "text": reason.text,
                "source": source,
            }
        return self._worded[programme, reason]


class _BadCell(Refused):
    def __init__(self, column: str, known: Mapping[str, object]) -> None:
        super().__init__(_("This must be one of: %(codes)s.") % {"codes": ", ".join(known)})
        self.column = column
