"""The facts that each jurisdiction's law can speak of: the released ones, and staff's."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property, lru_cache

from regulator.core.decimals import plain
from regulator.core.errors import Refused
from regulator.core.files import Kind, parse_decimal
from regulator.core.models import Jurisdiction, Licensee
from tariffs.engine.facts import Definition
from tariffs.models import DefinedFact, FactValue
from tariffs.models.facts import FACTS, Fact
from tariffs.models.recorded import LICENSEE, RELEASED, Recorded, as_code


def on_record(jurisdiction: Jurisdiction) -> dict[str, Recorded]:
    """Those that a charge can use."""
    return RELEASED | {row.code: row.fact for row in jurisdiction.facts.all()}


class Catalogue:
    """A code has one kind everywhere, but each jurisdiction has its own name, default and answers.

    Names are in the language of whoever asks.
    """

    def __init__(self) -> None:
        self._facts = [row.fact for row in DefinedFact.objects.all()]
        self.spelt = lru_cache(maxsize=10_000)(self._spelt)
        self._spellings: dict[tuple[int, str], dict[str, str]] = {}

    def defined(self, jurisdiction_id: int | None = None) -> dict[str, Recorded]:
        """Staff's, in one jurisdiction or else in any."""
        return {f.code: f for f in self._facts if jurisdiction_id in (None, f.row.jurisdiction_id)}

    def on_record(self, jurisdiction_id: int | None = None) -> dict[str, Recorded]:
        return RELEASED | self.defined(jurisdiction_id)

    def every(self, jurisdiction_id: int | None = None) -> dict[str, Fact]:
        """With those that only conditions can use."""
        return {**RELEASED, **FACTS, **self.defined(jurisdiction_id)}

    def label(self, code: str, jurisdiction_id: int | None = None) -> str:
        fact = self.every(jurisdiction_id).get(code)
        return str(fact.label) if fact else code

    def answers(self, code: str, jurisdiction_id: int) -> dict[str, str]:
        """The codes that it can take, with their names. With none listed, any will do."""
        return {as_code(row.code): row.name for row in self._answers[jurisdiction_id, code]}

    def answer(self, code: str, written: str, jurisdiction_id: int) -> str:
        """The code of an answer given by its code or any of its names."""
        if (key := (jurisdiction_id, code)) not in self._spellings:
            rows = self._answers[key]
            names = {n: row.code for row in rows for n in (row.name_en, row.name_ar, row.name_fr)}
            names |= {row.code: row.code for row in rows}
            self._spellings[key] = {as_code(n): as_code(c) for n, c in names.items() if n}
        return self._spellings[key].get(as_code(written), as_code(written))

    def _spelt(self, code: str, written: str, jurisdiction_id: int) -> str:
        """A value as the engine compares it. A bad one comes back in a form that it refuses."""
        fact = self.on_record(jurisdiction_id).get(code)
        if fact is None or written.startswith("="):
            return written
        if fact.kind == Kind.CODE:
            return self.answer(code, written, jurisdiction_id)
        try:
            return (
                plain(parse_decimal(written, decimal="point"))
                if fact.is_number
                else fact.spelt(written)
            )
        except Refused:
            return f"={written}"

    def definitions(
        self, jurisdiction_id: int, codes: Iterable[str], *, strict: bool = True
    ) -> dict[str, Definition]:
        """For the engine. Unless `strict`, it takes answers that are not listed."""
        known = self.on_record(jurisdiction_id)
        return {
            code: Definition(
                is_number=fact.is_number,
                default=fact.default,
                choices=frozenset(self._choices(fact, jurisdiction_id) if strict else ()),
            )
            for code in codes
            if (fact := known.get(code))
        }

    def _choices(self, fact: Recorded, jurisdiction_id: int) -> Iterable[str]:
        return (
            ("yes", "no") if fact.kind == Kind.YES_NO else self.answers(fact.code, jurisdiction_id)
        )

    @cached_property
    def _answers(self) -> dict[tuple[int, str], list[FactValue | Licensee]]:
        found: dict[tuple[int, str], list[FactValue | Licensee]] = defaultdict(list)
        for value in FactValue.objects.all():
            found[value.jurisdiction_id, value.fact].append(value)
        for licensee in Licensee.objects.order_by("pk"):
            found[licensee.jurisdiction_id, LICENSEE].append(licensee)
        return found
