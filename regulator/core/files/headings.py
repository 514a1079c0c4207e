"""Which declared column one heading means, and in which unit."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from django.utils.translation import gettext as _

from regulator.core.errors import Unusable
from regulator.core.files import units
from regulator.core.files.aliases import ALIASES, PREFIX_ALIASES, UNITS
from regulator.core.files.columns import Column, Dimension, Family, Kind
from regulator.core.files.keys import key, loose_key, words
from regulator.core.files.text import westernise
from regulator.core.files.units import Unit
from regulator.core.files.wordings import WORDINGS

# How strong a heading's claim is: the sender's word, a fixed name, then each looser wording.
SAID, FIXED, LOOSE = 0, 1, 2
BARE_UNIT = 1_000
_LONGEST_HEADING = 200
_HAS_WORDS = re.compile(r"[^\d\s.,:/-]")
# “kWh/day” is a mean, and not the band of that name.
_A_DAY = re.compile(r"(?:\w ?/ ?|\b(?:per|par) |لكل )(?:day|jour|dag|يوم)\b", re.IGNORECASE)
_PERIOD_AIDS = ("month", "year", "previous_date", "current_date")


@dataclass(frozen=True)
class Match:
    column: Column
    rank: int
    unit: Unit | None = None
    is_aid: bool = False

    @property
    def is_plain(self) -> bool:
        return self.rank <= FIXED and not self.is_aid and not (self.unit and self.unit.exponent)


class Headings:
    """`aids` are columns that nobody declared, but that help to read those who were."""

    def __init__(self, declared: Sequence[Column | Family]) -> None:
        self._columns = [each for each in declared if isinstance(each, Column)]
        self._families = sorted(
            (each for each in declared if isinstance(each, Family)),
            key=lambda family: -len(family.prefix),
        )
        self.aids = {
            name: Column(name, Kind.DECIMAL if name == "index" else Kind.TEXT)
            for name in _aids_to(self._columns)
        }
        self._exact: dict[str, Match] = {}
        self._loose: dict[str, Match] = {}
        self._matched: dict[str, Match | None] = {}
        # A column's own name beats a caller's alias, which beats a shipped one.
        for headings in (
            lambda column: (column.name,),
            lambda column: (*column.aliases, column.heading),
            lambda column: ALIASES.get(column.name, ()),
        ):
            for column in self._columns:
                for heading in headings(column):
                    self._learn(heading, Match(column, FIXED))
        # A column headed “unit” may hold flats' numbers, so its cells decide: see `doubts`.
        for column in (*self._columns, *(e for e in self.aids.values() if e.name != "unit")):
            is_aid = column.name in self.aids
            own = (column.name, *ALIASES.get(column.name, ())) if is_aid else ()
            for place, heading in enumerate((*own, *_wordings(column.name))):
                self._learn(heading, Match(column, LOOSE + place, is_aid=is_aid))
        self._exact.pop("", None)
        self._loose.pop("", None)

    def names(self) -> Iterator[tuple[str, str]]:
        """The key of each fixed heading, with its column's name."""
        return ((text, m.column.name) for text, m in self._exact.items() if m.rank == FIXED)

    def match(self, heading: str) -> Match | None:
        if heading not in self._matched:
            fits = len(heading) <= _LONGEST_HEADING
            self._matched[heading] = (
                (self._named(heading) or self._member(heading)) if fits else None
            )
        return self._matched[heading]

    def meant(self, meaning: str, *, heading: str) -> Match | None:
        """What a sender gave as `name` or `name:unit`. With no unit, the heading's counts."""
        if not meaning:
            return None
        name, _colon, unit = meaning.partition(":") if meaning[0].isalpha() else (meaning, "", "")
        match = Match(self.aids[name], SAID) if name in self.aids else self.match(name)
        if not match:
            names = ", ".join([*(each.name for each in self._columns), *self.aids])
            raise Unusable(
                _("This kind of file has no column “%(name)s”. Its columns are: %(names)s.")
                % {"name": name, "names": names}
            )
        if unit and not units.currency_named(unit):
            raise Unusable(_("There is no unit “%(name)s”.") % {"name": unit})
        stated = [each for _rest, each in units.within(words(heading))] if not unit else []
        if match.column.measures and stated and key(heading) not in self._exact:
            return Match(match.column, SAID, stated[0])
        return Match(match.column, SAID, units.currency_named(unit) if unit else match.unit)

    def _learn(self, heading: str, match: Match) -> None:
        self._exact.setdefault(key(heading), match)
        if match.rank == FIXED:
            match = Match(match.column, LOOSE)
        self._loose.setdefault(loose_key(words(heading)), match)

    def _plain(self, found: tuple[str, ...]) -> Match | None:
        return self._exact.get("".join(found)) or self._loose.get(loose_key(found))

    def _named(self, heading: str) -> Match | None:
        if not _HAS_WORDS.search(heading):
            return self._exact.get(key(heading))
        if _A_DAY.search(heading):
            return None
        found = words(heading)
        # A key has no signs, so it would lose the currency of “Amount €”.
        has_sign = not all(map(str.isalnum, found))
        if match := (not has_sign and self._exact.get(key(heading))) or self._plain(found):
            return match
        splits = [(self._plain(rest), unit) for rest, unit in units.within(found)]
        splits += [(self._exact.get(rest), unit) for rest, unit in units.glued(key(heading))]
        for match, unit in splits:
            if match and match.column.measures:
                return Match(match.column, match.rank, unit)
            if match and not match.is_aid and unit in map(units.named, UNITS):
                return match
        if bare := units.named(heading):
            return self._of_bare(bare)
        return self._exact.get(key(heading))

    def _of_bare(self, unit: Unit) -> Match | None:
        """A heading that is only a unit names the file's main figure."""
        for column in self._columns:
            is_main = column.name == "quantity" or column.required
            if unit.dimension == Dimension.REACTIVE:
                is_main = column.name == "kvarh"
            if is_main and column.takes(unit.dimension):
                return Match(column, BARE_UNIT, unit)
        return None

    def _member(self, heading: str) -> Match | None:
        if not key(heading):
            return None
        members = (_member(family, westernise(heading)) for family in self._families)
        column = next(filter(None, members), None)
        return Match(column, FIXED) if column else None


def _aids_to(columns: Sequence[Column]) -> list[str]:
    kinds = {column.name: column.kind for column in columns}
    aids = list(_PERIOD_AIDS) if kinds.get("start") == kinds.get("end") == Kind.DATE else []
    if aids and "current" in kinds:
        aids += ["date", "index"]
    if any(column.measures == Dimension.MONEY and column.required for column in columns):
        aids.append("currency")
    if "quantity" in kinds or "amount" in kinds:
        aids.append("unit")
    return [name for name in aids if name not in kinds]


def _wordings(name: str) -> Sequence[str]:
    """A measure within a band, such as `exported.night`, has the words of both."""
    if name in WORDINGS or name.count(".") != 1:
        return WORDINGS.get(name, ())
    parts = [(part, *ALIASES.get(part, ()), *WORDINGS.get(part, ())) for part in name.split(".")]
    return [" ".join(pair) for pair in product(*parts) if len(parts[0]) > 1]


def _member(family: Family, heading: str) -> Column | None:
    name = heading
    if family.pattern and not re.fullmatch(family.pattern, heading):
        return None
    if family.prefix:
        prefixes = (family.prefix, *PREFIX_ALIASES.get(family.prefix, ()))
        parts = re.fullmatch(r"([^\W_]+)[ ._:-]+(.+)", heading)
        if not parts or key(parts[1]) not in map(key, prefixes):
            return None
        name = parts[2]
    if name not in family.names:
        name = next((known for known in family.names if key(known) == key(name)), name)
    if family.prefix + name == "row":
        return None
    return Column(
        family.prefix + name,
        family.kind,
        signed=family.signed,
        dimension=family.dimension,
        also_in=family.also_in,
    )
