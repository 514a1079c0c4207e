"""Finding the header among a file's first rows, and the declared columns in it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from itertools import pairwise

from django.utils.translation import gettext as _

from regulator.core.errors import Unusable
from regulator.core.files import labels, stems, titles, two_rows
from regulator.core.files.columns import DATES, NUMBERS, Column, Dimension, Family
from regulator.core.files.headings import BARE_UNIT, LOOSE, Headings, Match
from regulator.core.files.keys import key, words
from regulator.core.files.meanings import IGNORED, UNDECIDED, Meanings
from regulator.core.files.problems import shown
from regulator.core.files.text import trim
from regulator.core.files.units import Unit

_MOST_LISTED = 30


class MissingColumns(Unusable):
    """The header lacks a required column, so the file may be in another layout."""


@dataclass(frozen=True)
class Header:
    """`row` is its last row, and `lines` are its rows as written. `aids` are the columns that help
    to read others: `month`, `year`, `previous_date`, `unit`, `currency` and `NAME.minor`."""

    row: int
    cells: list[str]
    found: list[tuple[int, Column]]
    score: tuple[int, int] = (0, 0)
    units: dict[str, Unit] = field(default_factory=dict)
    aids: dict[str, int] = field(default_factory=dict)
    meanings: Meanings = field(default_factory=Meanings)
    lines: list[list[str]] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)

    def positions(self) -> dict[str, int]:
        return {column.name: position for position, column in self.found}

    def used(self) -> set[int]:
        return {*(position for position, _column in self.found), *self.aids.values()}

    def ignored(self, width: int = 0) -> set[int]:
        """The columns that the sender said to leave out."""
        cells = self.cells + [""] * (width - len(self.cells))
        return {at for at, meant in self.meanings.for_cells(cells).items() if meant == IGNORED}

    def unknown(self) -> list[int]:
        known = self.used() | self.ignored()
        return [at for at, cell in enumerate(self.cells) if at not in known and trim(cell)]


class Layout:
    """The declared columns. Of `known` layouts, one that fits a header exactly applies to it."""

    def __init__(
        self,
        declared: Sequence[Column | Family],
        meanings: Meanings | None = None,
        known: Sequence[Meanings] = (),
    ) -> None:
        self.columns = [each for each in declared if isinstance(each, Column)]
        self.headings = Headings(declared)
        self._by_name = {each.name: each for each in self.columns}
        self._sum = max((f.summed_in for f in declared if isinstance(f, Family)), default="")
        self._meanings, self._known = meanings or Meanings(), known

    def match(self, cells: Sequence[str], *, row: int, exactly: bool = False) -> Header:
        """With `exactly`, as for the keys of a record, only the fixed names and aliases count."""
        fitting = next((each for each in self._known if each.fits(cells)), Meanings())
        meanings = fitting | self._meanings
        meant = {at: each for at, each in meanings.for_cells(cells).items() if each != UNDECIDED}
        rivals: dict[str, list[tuple[int, Match]]] = defaultdict(list)
        for at, cell in enumerate(cells):
            match = (
                self.headings.meant(meant[at], heading=cell)
                if at in meant
                else self.headings.match(cell)
            )
            if match and not (exactly and not match.is_plain):
                rivals[match.column.name].append((at, match))
        if self._sum and self._sum not in rivals and len(rivals.keys() - self._by_name) > 2:
            rivals.update(self._total_among(cells, passed=meant))
        header = Header(row, list(cells), [], meanings=meanings, lines=[list(cells)])
        for name, matches in rivals.items():
            for at, match in _chosen(_without_minor_units(matches, header)):
                header.found.append((at, match.column))
                if match.unit:
                    header.units[name] = match.unit
        self._stand_in(header)
        header.found.sort(key=lambda each: each[0])
        names = header.positions().keys()
        return replace(header, score=(len(names & self._by_name.keys()), len(names)))

    def best(self, rows: Iterable[tuple[int, Sequence[str]]]) -> Header | None:
        """The first row, or pair of rows, that names the most columns. None if there is no row."""
        headers = [self.match(cells, row=row) for row, cells in rows]
        if not headers:
            return None
        best = max(headers, key=lambda header: header.score)
        if not best.found:
            best = max(headers, key=lambda header: sum(map(two_rows.is_wording, header.cells)))
        for upper, lower in pairwise(headers):
            if upper.row + 1 == lower.row and two_rows.may_be_one(upper.cells, lower.cells):
                both = self.match(
                    two_rows.joined(upper.cells, lower.cells, self.headings), row=lower.row
                )
                both.lines[:] = [upper.cells, lower.cells]
                if _is_better(both, best, is_its_own=best is upper or best is lower):
                    best = both
        above = (each for each in headers if each.row <= best.row - len(best.lines))
        best.titles[:] = [titles.of_row(each.cells) for each in above]
        return best

    def with_members(self, header: Header) -> list[Column]:
        """The declared columns, then the members of families that the header has."""
        return self.columns + [each for _at, each in header.found if each.name not in self._by_name]

    def missing(self, header: Header) -> list[str]:
        present = header.positions()
        return [each.name for each in self.columns if each.required and each.name not in present]

    def check(self, header: Header) -> None:
        self.refuse_duplicates(header)
        missing = self.missing(header) or [c.name for c in self.columns if not header.found]
        absent = [*map(shown, header.meanings.absent_from(header.cells))]
        if absent or missing:
            raise MissingColumns(
                _("The file lacks these columns: %(missing)s. Row %(row)s has: %(found)s.")
                % {
                    "missing": ", ".join(absent or map(labels.of_column, missing)),
                    "row": header.row,
                    "found": self._listed(header, sorted({*header.unknown(), *header.used()})),
                }
            )
        self.check_units(header)

    def check_units(self, header: Header) -> None:
        for at, column in header.found:
            if (unit := header.units.get(column.name)) and not column.takes(unit.dimension):
                raise Unusable(
                    _(
                        "The column “%(heading)s” is in %(unit)s, which is no unit of %(name)s. "
                        "Correct the heading, or give its true unit with --column."
                    )
                    % {
                        "heading": shown(header.cells[at]),
                        "unit": unit.name,
                        "name": labels.of_column(column.name),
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
                        "name": labels.of_column(column.name),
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

    def _total_among(
        self, cells: Sequence[str], *, passed: Collection[int]
    ) -> dict[str, list[tuple[int, Match]]]:
        for at, cell in enumerate(cells):
            is_free = at not in passed and not self.headings.match(cell)
            is_total = is_free and stems.TOTAL.fullmatch(" ".join(words(cell)))
            if is_total and (match := self.headings.meant(self._sum, heading=cell)):
                return {self._sum: [(at, match)]}
        return {}

    def _stand_in(self, header: Header) -> None:
        """Let a month, or the dates of two readings, give the first and last day."""
        given = header.positions()
        if "currency" in given:
            header.aids["currency"] = given["currency"]
        if "unit" in given and "unit" not in self._by_name:
            header.aids["unit"] = given["unit"]
        header.found[:] = [each for each in header.found if each[1].name not in self.headings.aids]
        for side in ("start", "end"):
            # With no date beside it, a “start time” is a whole moment.
            at = given.get(f"{side}_time")
            if at is not None and given.keys().isdisjoint(("date", "start", side)):
                header.found[:] = [each for each in header.found if each[0] != at]
                header.found.append((at, self._by_name[side]))
        if "previous_date" not in self.headings.aids:
            return
        start, end = self._by_name["start"], self._by_name["end"]
        if "start" not in given and "previous_date" in given:
            given["start"] = header.aids["previous_date"] = given["previous_date"]
            header.found.append((given["start"], start))
        has_use = any(
            column.adds_up and column.measures == Dimension.FLOW for _at, column in header.found
        )
        if "index" in given and "current" not in given and ("previous" in given or not has_use):
            given["current"] = given["index"]
            header.found.append((given["index"], self._by_name["current"]))
            if unit := header.units.pop("index", None):
                header.units["current"] = unit
        # Two indices of one meter have one unit, though only one heading may give it.
        for one, other in (("previous", "current"), ("current", "previous")):
            if one in header.units and other in given:
                header.units.setdefault(other, header.units[one])
        is_lone = "current" in given and "previous" not in given
        last = given.get("current_date", given.get("date"))
        if (
            given.keys().isdisjoint(("start", "end"))
            and "month" in given
            and not (is_lone and last is not None)
        ):
            header.aids.update({name: given[name] for name in ("month", "year") if name in given})
            header.found.extend([(given["month"], start), (given["month"], end)])
        elif "end" not in given and last is not None and ("start" in given or not start.required):
            header.found.append((last, end))

    def _listed(self, header: Header, positions: Sequence[int]) -> str:
        present, used = header.positions(), header.used()
        absent = {text: name for text, name in self.headings.names() if name not in present}
        listed = []
        for position in positions[:_MOST_LISTED]:
            heading = shown(header.cells[position])
            close = get_close_matches(key(heading), absent, n=1, cutoff=0.8)
            if close and position not in used:
                heading = _("%(heading)s (did you mean %(name)s?)") % {
                    "heading": heading,
                    "name": labels.of_column(absent[close[0]]),
                }
            listed.append(heading)
        return ", ".join(listed) + ("…" if len(positions) > _MOST_LISTED else "")


def _without_minor_units(
    matches: list[tuple[int, Match]], header: Header
) -> list[tuple[int, Match]]:
    """Beside a column of an amount's main units, one of its minor units completes it."""
    minor = [
        (at, match)
        for at, match in matches
        if match.unit and match.unit.dimension == Dimension.MONEY and match.unit.exponent
    ]
    if len(minor) != 1 or len(matches) == 1:
        return matches
    ((at, match),) = minor
    assert match.unit
    header.aids[f"{match.column.name}.minor"] = at
    header.units[f"{match.column.name}.minor"] = match.unit
    return [each for each in matches if each not in minor]


def _chosen(matches: list[tuple[int, Match]]) -> list[tuple[int, Match]]:
    """Those with the best claim to one column. More than one is a fault of the file."""
    best = min(match.rank for _at, match in matches)
    column = matches[0][1].column
    is_vital = column.kind in NUMBERS or (column.required and column.kind not in DATES)
    if best >= LOOSE and is_vital:
        return [each for each in matches if each[1].rank < BARE_UNIT] or matches
    chosen = [each for each in matches if each[1].rank == best]
    return chosen[:1] if best >= LOOSE else chosen


def _is_better(both: Header, best: Header, *, is_its_own: bool) -> bool:
    """Two rows beat one of themselves by naming more columns, or by adding a unit."""
    if both.score != best.score:
        return both.score > best.score
    says_more = len(both.units) > len(best.units) or len(both.found) < len(best.found)
    return is_its_own and says_more
