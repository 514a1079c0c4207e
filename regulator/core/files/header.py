"""Finding the header among a file's first rows, and the declared columns in it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import lru_cache

from django.utils.translation import gettext as _

from regulator.core.errors import Unusable
from regulator.core.files.aliases import ALIASES, PREFIX_ALIASES, UNITS
from regulator.core.files.columns import Column, Family
from regulator.core.files.problems import shown
from regulator.core.files.text import fold, trim, westernise

_LONGEST_HEADING = 200
_MOST_LISTED = 30
_ARTICLE = re.compile(r"\bال(?=\w\w)")
_PUNCTUATION = re.compile(r"[\W_]+")


class MissingColumns(Unusable):
    """The header lacks a required column, so the file may be in another layout."""


@lru_cache(maxsize=4096)
def _key(heading: str) -> str:
    return _PUNCTUATION.sub("", _ARTICLE.sub("", fold(heading).replace("_", " ")))


@dataclass(frozen=True)
class Header:
    row: int
    cells: list[str]
    found: list[tuple[int, Column]]
    score: tuple[int, int]

    def positions(self) -> dict[str, int]:
        return {column.name: position for position, column in self.found}

    def unknown(self) -> list[int]:
        known = {position for position, _column in self.found}
        return [at for at, cell in enumerate(self.cells) if at not in known and trim(cell)]


class Layout:
    """The declared columns, by every heading that means one of them."""

    def __init__(self, declared: Sequence[Column | Family]) -> None:
        self.columns = [each for each in declared if isinstance(each, Column)]
        self._families = sorted(
            (each for each in declared if isinstance(each, Family)),
            key=lambda family: -len(family.prefix),
        )
        self._by_key: dict[str, Column] = {}
        # A column's own name beats a caller's alias, which beats a shipped one.
        for headings in (
            lambda column: (column.name,),
            lambda column: (*column.aliases, column.heading),
            lambda column: ALIASES.get(column.name, ()),
        ):
            for column in self.columns:
                for heading in headings(column):
                    self._by_key.setdefault(_key(heading), column)
        self._by_key.pop("", None)

    def match(self, cells: Sequence[str], *, row: int) -> Header:
        found = [(at, column) for at, cell in enumerate(cells) if (column := self._column(cell))]
        names = {column.name for _at, column in found}
        declared = len(names & {column.name for column in self.columns})
        return Header(row, list(cells), found, (declared, len(names)))

    def best(self, rows: Iterable[tuple[int, Sequence[str]]]) -> Header | None:
        """The first of the rows that names the most columns, or None if there are no rows."""
        headers = (self.match(cells, row=row) for row, cells in rows)
        return max(headers, key=lambda header: header.score, default=None)

    def with_members(self, header: Header) -> list[Column]:
        """The declared columns, then the members of families that the header has."""
        declared = {column.name for column in self.columns}
        return self.columns + [each for _at, each in header.found if each.name not in declared]

    def check(self, header: Header) -> None:
        self.refuse_duplicates(header)
        present = header.positions()
        missing = [each.name for each in self.columns if each.required and each.name not in present]
        if missing or not present:
            raise MissingColumns(
                _("The file lacks these columns: %(missing)s. Row %(row)s has: %(found)s.")
                % {
                    "missing": ", ".join(missing or [each.name for each in self.columns]),
                    "row": header.row,
                    "found": self._listed(header, sorted({*header.unknown(), *present.values()})),
                }
            )

    def refuse_duplicates(self, header: Header) -> None:
        seen: dict[str, int] = {}
        for position, column in header.found:
            first = seen.setdefault(column.name.casefold(), position)
            if first != position:
                raise Unusable(
                    _("The column %(name)s is given twice, as “%(first)s” and “%(second)s”.")
                    % {
                        "name": column.name,
                        "first": shown(header.cells[first]),
                        "second": shown(header.cells[position]),
                    }
                )

    def notes(self, header: Header) -> list[str]:
        if unknown := header.unknown():
            return [
                _("Ignored unknown columns: %(names)s.") % {"names": self._listed(header, unknown)}
            ]
        return []

    def _listed(self, header: Header, positions: Sequence[int]) -> str:
        present = header.positions()
        absent = {key: each.name for key, each in self._by_key.items() if each.name not in present}
        listed = []
        for position in positions[:_MOST_LISTED]:
            heading = shown(header.cells[position])
            close = get_close_matches(_key(heading), absent, n=1, cutoff=0.8)
            if close and position not in present.values():
                heading = _("%(heading)s (did you mean %(name)s?)") % {
                    "heading": heading,
                    "name": absent[close[0]],
                }
            listed.append(heading)
        return ", ".join(listed) + ("…" if len(positions) > _MOST_LISTED else "")

    def _column(self, heading: str) -> Column | None:
        if len(heading) > _LONGEST_HEADING or not (key := _key(heading)):
            return None
        keys = [key, *(key.removesuffix(_key(unit)) for unit in UNITS)]
        for candidate in keys:
            if candidate in self._by_key:
                return self._by_key[candidate]
        members = (_member(family, westernise(heading)) for family in self._families)
        return next(filter(None, members), None)


def _member(family: Family, heading: str) -> Column | None:
    name = heading
    if family.prefix:
        prefixes = (family.prefix, *PREFIX_ALIASES.get(family.prefix, ()))
        parts = re.fullmatch(r"([^\W_]+)[ ._:-]+(.+)", heading)
        if not parts or _key(parts[1]) not in map(_key, prefixes):
            return None
        name = parts[2]
    if name not in family.names:
        name = next((known for known in family.names if _key(known) == _key(name)), name)
    if family.prefix + name == "row":
        return None
    return Column(family.prefix + name, family.kind, signed=family.signed)
