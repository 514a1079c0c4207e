"""Watching the columns that nothing reads: each is harmless, is understood, or stops the file."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches

import polars as pl
from django.utils.translation import gettext as _

from regulator.core.errors import Unusable
from regulator.core.files import suspicions, titles, units
from regulator.core.files.cells import as_written, cell_at
from regulator.core.files.columns import Dimension
from regulator.core.files.header import Header, Layout
from regulator.core.files.meanings import addresses
from regulator.core.files.problems import Problem, shown
from regulator.core.files.text import EASTERN_DIGITS, trim

_MOST_VALUES = 300
_FACT = "fact."
_NUMBER = r"^[\x00\s(+-]*\d[\d\s.,'٫٬]*[)-]?$"
_NOTHING = r"^[\x00\s0٠.,٫–—-]*$"
_WESTERN = EASTERN_DIGITS | {"\x00": "", " ": ""}
_CELL = pl.col("cell")


class Doubt(Unusable):
    """A column that could change an amount is neither understood nor set aside."""


@dataclass
class _Seen:
    """A column's first distinct values, and its first figure that is not zero, each with its row;
    and whether it only numbers the rows, or only repeats the amount or the use."""

    values: dict[str, int] = field(default_factory=dict)
    figure: tuple[str, int] | None = None
    counts_rows: bool = True
    is_repeat: bool = True
    _next: int = 0

    def add(self, frame: pl.DataFrame) -> None:
        filled = frame.select("row", "cell").filter(_CELL != "")
        if len(self.values) < _MOST_VALUES:
            for row, text in filled.unique("cell", maintain_order=True).head(_MOST_VALUES).rows():
                if text := trim(as_written(text)):
                    self.values.setdefault(text, row)
        if self.figure is None:
            figures = filled.filter(_CELL.str.contains(_NUMBER), ~_CELL.str.contains(_NOTHING))
            for row, text in figures.head(1).rows():
                self.figure = (as_written(text), row)
        self.is_repeat = self.is_repeat and frame["is_repeat"].all()
        if self.counts_rows:
            given = frame["cell"].str.strip_chars("\x00 ").cast(pl.Int64, strict=False)
            steady = ((given.diff() == 1) | given.is_in([0, 1])).slice(1).all()
            self.counts_rows = given[0] in (0, 1, self._next) and not given.has_nulls() and steady
            self._next = (given[-1] or 0) + 1


class Watch:
    def __init__(self, header: Header, layout: Layout) -> None:
        self._header, self._layout = header, layout
        self._declared = {column.name: column for column in layout.columns}
        self._is_wary = bool(self._declared.keys() & {"quantity", "amount", "category"})
        self._seen: dict[int, _Seen] = {}

    def add(self, raw: pl.DataFrame, *, width: int) -> None:
        passed = self._header.used() | self._header.ignored(width)
        for position in range(width) if self._is_wary else ():
            if position not in passed:
                seen = self._seen.setdefault(position, _Seen())
                is_repeat = self._repeats(position) if seen.is_repeat else pl.lit(False)
                seen.add(raw.select("row", cell=cell_at(position), is_repeat=is_repeat))

    def _repeats(self, position: int) -> pl.Expr:
        given = self._header.positions()
        if "amount" in given:
            return cell_at(position) == cell_at(given["amount"])
        if not {"previous", "current"} <= given.keys():
            return pl.lit(False)
        # Only to judge the column, in which a rounded use or a roll-over is no disagreement.
        cell, previous, current = (
            cell_at(at).str.replace_many(_WESTERN).cast(pl.Float64, strict=False)
            for at in (position, given["previous"], given["current"])
        )
        return ((cell - (current - previous)).abs() < 1) | (current < previous)

    def settle(self, *, place: Callable[[int], str], among_rows: Mapping[int, list[str]]) -> None:
        """Add to the header what the cells have shown. Raises Doubt about whatever is left, and
        about the lines of words `among_rows`."""
        header = self._header
        for at, column in self._unknown():
            if (name := column.meaning()) in self._declared and name not in column.present:
                header.found.append((at, self._declared[name]))
            if name in ("unit", "currency"):
                header.aids.setdefault(name, at)
        names = addresses(
            header.cells + [""] * (max(self._seen, default=0) + 1 - len(header.cells))
        )
        way_out = _("Say what the column is with --column, or set it aside with --ignore-column.")
        for at, column in self._unknown():
            for value, row, cause in self._doubts(at, column):
                problem = Problem(row, shown(names[at]), value, f"{cause} {way_out}", place(row))
                raise Doubt(problem.message)
        self._heed_sections(among_rows, place)
        self._heed_titles()

    def _heed_sections(self, lines: Mapping[int, list[str]], place: Callable[[int], str]) -> None:
        """To refuse only such a line would let the rows under it in with the wrong meaning."""
        header = self._header
        for row, line in lines.items():
            cells = [as_written(cell) for cell in line]
            other, title = self._layout.match(cells, row=row), [titles.of_row(cells)]
            is_other = (other.positions(), other.units) != (header.positions(), header.units)
            measured = (column for _at, column in header.found if column.adds_up)
            is_alone = sum(map(bool, map(trim, cells))) == 1
            is_telling = self._changes_meaning(title) or any(
                titles.unit_in(title, column) for column in measured
            )
            under = (cells[at] for at, column in header.found if column.measures and cells[at:])
            named = filter(None, map(units.named, under))
            has_unit = any(unit.exponent or unit.dimension == Dimension.MONEY for unit in named)
            if (len(other.found) > 1 and is_other) or (is_alone and is_telling) or has_unit:
                cause = _(
                    "This line may change the meaning of the rows under it. "
                    "Send those in a file of their own, or remove the line."
                )
                raise Doubt(Problem(row, "", "", cause, place(row)).message)

    def _changes_meaning(self, lines: list[str]) -> str | None:
        given = self._header.positions().keys()
        if "amount" in self._declared:
            return None if "payment_status" in given else titles.of_lost_payments(lines)
        return titles.of_other_use(lines, lacking=self._declared.keys() - given)

    def _unknown(self) -> Iterator[tuple[int, suspicions.Unknown]]:
        header = self._header
        for at, seen in sorted(self._seen.items()):
            if at not in header.used():
                heading = header.cells[at] if at < len(header.cells) else ""
                # Without its brackets, or the number that a second table beside the first gives it.
                bare = self._layout.headings.match(re.sub(r"[(\[].*|[ ._]?\d$", "", heading))
                name = bare.column.name if bare and bare.column.measures else ""
                present = {*header.positions(), *header.aids}
                known = (self._declared, present, name, seen.is_repeat)
                yield at, suspicions.Unknown(heading, seen.values, *known)

    def _doubts(self, at: int, column: suspicions.Unknown) -> Iterator[tuple[str, int, str]]:
        seen = self._seen[at]
        is_numbering = column.is_unheaded and at == 0 and seen.counts_rows
        cause = column.about_figures()
        if seen.figure and cause and not is_numbering:
            yield *seen.figure, cause
        # Left unread, a misspelt fact would quietly take its default.
        absent = [n for n in self._declared if n.startswith(_FACT) and n not in column.present]
        heading = column.heading.strip().lower()
        if heading.startswith(_FACT) and seen.values:
            codes = [name.removeprefix(_FACT) for name in absent]
            for code in get_close_matches(heading.removeprefix(_FACT), codes, n=1, cutoff=0.8):
                guess = _("Did you mean %(code)s?") % {"code": _FACT + code}
                yield *next(iter(seen.values.items())), guess
        for value, row in seen.values.items():
            if cause := column.about(value):
                yield value, row, cause

    def _heed_titles(self) -> None:
        """A currency in a title is checked like any other. A scale there is only a hint."""
        header = self._header
        telling = self._changes_meaning(header.titles)
        if telling and "amount" not in self._declared:
            raise Doubt(
                _(
                    "“%(title)s” may change what the figures mean. Say that in a column, "
                    "or remove that line."
                )
                % {"title": shown(telling)}
            )
        if telling:
            raise Doubt(
                _(
                    "“%(title)s” may head payments that did not arrive. Leave those out, "
                    "or change that title if they did."
                )
                % {"title": shown(telling)}
            )
        for at, column in header.found if "unit" not in header.aids else ():
            is_open = column.adds_up and column.name not in header.units
            if not (is_open and (found := titles.unit_in(header.titles, column))):
                continue
            title, unit = found
            if not unit or unit.exponent or unit.dimension != column.measures:
                raise Doubt(
                    _(
                        "The title “%(title)s” may give the unit of the column “%(heading)s”. "
                        "Put the unit in that heading, or give it with --column."
                    )
                    % {"title": shown(title), "heading": shown(header.cells[at])}
                )
            if unit.dimension == Dimension.MONEY and "currency" not in header.aids:
                header.units[column.name] = unit
