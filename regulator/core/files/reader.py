"""The one reader of tables.

Opening a file reads all of it once, to settle its conventions and to refuse it before any of its
rows is used. Its cells wait in a temporary folder, so memory does not grow with the file.
"""

import hashlib
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, pairwise
from pathlib import Path
from typing import Any, Self

import polars as pl
from django.utils.translation import gettext as _

from regulator.core.errors import Unusable
from regulator.core.files import (
    claims,
    containers,
    delimited,
    describing,
    doubts,
    html_tables,
    limits,
    lines,
    sources,
    spreadsheets,
    values,
)
from regulator.core.files.cells import Conventions, cell_at
from regulator.core.files.columns import DATES, NUMBERS, Column, Family
from regulator.core.files.decoding import detect_encoding
from regulator.core.files.evidence import DateEvidence, DecimalEvidence
from regulator.core.files.footers import Footers
from regulator.core.files.header import Header, Layout
from regulator.core.files.meanings import Meanings
from regulator.core.files.rows import Batch, Row
from regulator.core.files.sheets import Sheets
from regulator.core.files.totals import Totals
from regulator.core.files.totals_rows import TotalsRows

_BATCH_ROWS = 50_000
_BATCH_CELLS = 2_000_000
_CELLS = pl.col("cells")
_PROOF = NUMBERS + DATES
_MARKS = {".": "point", "point": "point", ",": "comma", "comma": "comma"}


def read_table(
    source: sources.Source,
    *,
    columns: Sequence[Column | Family],
    decimal: str | None = None,
    date_order: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    name: str | None = None,
    meanings: Meanings | Mapping[str, str] | None = None,
    known: Sequence[Meanings] = (),
) -> "Table":
    """Open a path, "-" for standard input, bytes, an upload or a binary stream.

    `decimal` is "point" or "comma" and `date_order` is "dmy", "mdy" or "ymd"; without them the
    file's own cells decide. `meanings` overrule the headings, as does one of the `known` layouts
    that fits them. Raises Unusable when the whole file is at fault; `describing.of_refusal` then
    tells what its columns were taken for.
    """
    if decimal and decimal not in _MARKS:
        raise Unusable(_("The decimal mark must be point or comma."))
    if date_order and date_order not in ("dmy", "mdy", "ymd"):
        raise Unusable(_("The date order must be dmy, mdy or ymd."))
    if isinstance(meanings, Mapping):
        meanings = Meanings(meanings)
    table = Table(name or sources.name_of(source), Layout(columns, meanings, known))
    try:
        frames = table._open(source, encoding=encoding, sheet=sheet)
        mark = _MARKS.get(decimal or table.meanings.decimal)
        table._survey(frames, Conventions(mark, date_order or table.meanings.date_order or None))
    except BaseException as error:
        if isinstance(error, Unusable) and hasattr(table, "_header"):
            describing.attach(error, table.described())
        table.close()
        raise
    return table


class Table:
    """A file that `read_table` found usable. Close it, or use it in a `with` block."""

    sha256: str
    _header: Header
    _typing: values.Typing

    def __init__(self, name: str, layout: Layout) -> None:
        self.name = name
        self.row_count = 0
        self.notes: list[str] = []
        self._layout = layout
        self._separator: str | None = None
        self._folder = tempfile.TemporaryDirectory(prefix="mizan-")
        self._parts: list[Path] = []
        self._sheets: Sheets | None = None
        self._first_rows: list[list[str]] = []
        self._width = 0
        self._tally: tuple[Totals, str | None] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self.close()

    def close(self) -> None:
        self._folder.cleanup()

    @property
    def header(self) -> list[str]:
        """The header's cells as the file had them."""
        return list(self._header.cells)

    @property
    def columns(self) -> list[str]:
        """The names of the declared columns that the file has, in its order."""
        return list(self._header.positions())

    @property
    def decimal(self) -> str | None:
        return self._typing.conventions.decimal

    @property
    def date_order(self) -> str | None:
        return self._typing.conventions.date_order

    @property
    def meanings(self) -> Meanings:
        """What the sender said of the headings, or the saved layout that fitted them."""
        return self._header.meanings

    def described(self) -> list[dict[str, Any]]:
        """What each column was taken for, with its first values."""
        return describing.columns_of(self._header, self._first_rows, width=self._width)

    def place(self, row: int) -> str:
        """A row's number on its own sheet, if the table has several; otherwise empty."""
        return self._sheets.place(row) if self._sheets else ""

    def tally(self, figure: str | None) -> Totals:
        """Totals of the readable rows, which are whole once `batches` has next been used up."""
        self._tally = (Totals(), figure)
        return self._tally[0]

    def batches(self, *, each: Callable[..., Iterator[Batch]] = map) -> Iterator[Batch]:
        """`each` may be a `map` that uses threads."""
        tally, self._tally = self._tally, None
        for batch in each(self._typed, self._raw()):
            if tally:
                tally[0].add(batch.valid, figure=tally[1])
            yield batch

    def _raw(self) -> Iterator[tuple[pl.DataFrame, int]]:
        done = 0
        for part in self._parts:
            raw = pl.read_ipc(part.read_bytes())
            done += raw.height
            yield raw, done

    def _typed(self, part: tuple[pl.DataFrame, int]) -> Batch:
        raw, done = part
        slipped = lines.misaligned(raw, self._header, separator=self._separator)
        return self._typing.batch(raw, progress=done / self.row_count, misaligned=slipped)

    def rows(self) -> Iterator[Row]:
        for batch in self.batches():
            yield from batch.rows()

    def _open(
        self, source: sources.Source, *, encoding: str | None, sheet: str | None
    ) -> Iterator[pl.DataFrame]:
        path = Path(self._folder.name, "source")
        digest = hashlib.sha256()
        with path.open("wb") as copy:
            for chunk in sources.chunks(source, limit=limits.MAX_FILE_BYTES):
                digest.update(chunk)
                copy.write(chunk)
        self.sha256 = digest.hexdigest()
        containers.unwrap(path)
        if spreadsheets.is_workbook(path):
            header, frames = self._of_sheets(spreadsheets.unpack(path), wanted=sheet)
        else:
            header, frames = self._of_text(path, encoding=encoding, sheet=sheet)
        if header is None:
            raise Unusable(_("The file is empty."))
        if len(header.cells) > limits.MAX_COLUMNS:
            raise Unusable(
                _("The file has more than %(limit)s columns.") % {"limit": limits.MAX_COLUMNS}
            )
        self._header = header
        try:
            self._layout.check(header)
        except Unusable:
            with suppress(Unusable, StopIteration):
                self._remember(next(frames).filter(pl.col("row") > header.row))
            raise
        return frames

    def _of_text(
        self, path: Path, *, encoding: str | None, sheet: str | None
    ) -> tuple[Header | None, Iterator[pl.DataFrame]]:
        with path.open("rb") as stream:
            detected = detect_encoding(stream, declared=encoding)
        if not encoding and not detected.startswith("utf"):
            self.notes.append(
                _("The file was read as %(encoding)s. If its letters are wrong, use --encoding.")
                % {"encoding": detected}
            )
        if html_tables.is_page(path, encoding=detected):
            return self._of_sheets(html_tables.unpack(path, encoding=detected), wanted=sheet)
        header, separator = delimited.find_header(path, encoding=detected, layout=self._layout)
        self._separator = separator
        return header, delimited.split(path, encoding=detected, separator=separator)

    def _of_sheets(
        self, tabs: list[spreadsheets.Tab], *, wanted: str | None
    ) -> tuple[Header | None, Iterator[pl.DataFrame]]:
        if not (chosen := spreadsheets.sheets_of(tabs, layout=self._layout, wanted=wanted)):
            return None, iter(())
        self._sheets = Sheets(chosen, self._layout)
        if not wanted and (unread := [tab.name for tab in tabs if tab not in chosen]):
            self.notes.append(_("Ignored sheets: %(names)s.") % {"names": ", ".join(unread)})
        self.notes += self._sheets.notes()
        return self._sheets.header, self._sheets.frames()

    def _survey(self, frames: Iterator[pl.DataFrame], given: Conventions) -> None:
        header, columns = self._header, self._layout.with_members(self._header)
        marks, orders, totals = DecimalEvidence(), DateEvidence(), TotalsRows(header)
        watch, footers = doubts.Watch(header, self._layout), Footers(header)
        worded: set[str] = set()
        for frame, following in pairwise(chain(frames, [None])):
            assert frame is not None
            rows = lines.of_data(frame, header, footers)
            is_last = following is None or bool(
                self._sheets and rows.height and frame["row"][-1] in self._sheets.starts
            )
            rows = totals.without(rows, is_last=is_last)
            for raw in rows.iter_slices(min(_BATCH_ROWS, _BATCH_CELLS // len(columns))):
                self._keep(raw)
                watch.add(raw, width=self._width)
                for position, column in header.found:
                    cells = (
                        raw.select("row", cell=cell_at(position)) if column.kind in _PROOF else raw
                    )
                    if column.measures and cells["cell"].str.contains(values.HAS_WORDS).any():
                        worded.add(column.name)
                        cells = cells.with_columns(
                            cell=values.apart(cells["cell"], column)["number"]
                        )
                    if column.kind in NUMBERS and not given.decimal:
                        marks.add(cells, column=column.name)
                    if column.kind in DATES and not given.date_order and "month" not in header.aids:
                        orders.add(cells, column=column.name)
        watch.settle(place=self.place, among_rows=totals.worded)
        mark, mark_notes = marks.decide(separator=self._separator)
        order, order_notes = orders.decide()
        conventions = Conventions(given.decimal or mark, given.date_order or order)
        self._typing = values.Typing(
            header, columns, conventions, worded, marks.doubt(mark), self.place
        )
        self.notes += (
            self._layout.notes(header) + describing.notes(header) + mark_notes + order_notes
        )
        self.notes += footers.notes(place=self.place)
        self._prove(totals)
        if not self.row_count:
            self.notes.append(_("The file has a header but no rows."))

    def _prove(self, totals: TotalsRows) -> None:
        """Check the file against its own totals, and its sheets against each other."""
        starts = self._sheets.starts[:-1] if self._sheets else []
        if self._sheets and len(starts) > 1 and self.row_count:
            self._sheets.refuse_copies(batch.frame for batch in self.batches())
        claims.check(self._header, self.batches, rows=self.row_count)
        if totals.found:
            measured = {column.name for column in self._typing.columns if column.measures}
            as_figures = replace(self._typing, worded=measured)
            stated = as_figures.batch(pl.concat(totals.found), progress=0, misaligned={})
            self.notes += totals.check(stated, self.batches(), starts=starts, place=self.place)

    def _keep(self, raw: pl.DataFrame) -> None:
        self.row_count += raw.height
        if self.row_count > limits.MAX_ROWS:
            raise Unusable(
                _("The file has more than %(limit)s rows. Split it.") % {"limit": limits.MAX_ROWS}
            )
        self._remember(raw)
        self._parts.append(Path(self._folder.name, f"part-{len(self._parts)}"))
        raw.write_ipc(self._parts[-1], compression="lz4")

    def _remember(self, raw: pl.DataFrame) -> None:
        """The first rows, and how far any reaches. In a text file `misaligned` sees to that."""
        self._first_rows = self._first_rows or raw["cells"].head(describing.SAMPLE_ROWS).to_list()
        self._width = max(self._width, len(self._header.cells))
        if self._separator is None and raw.height:
            widest = raw.select(_CELLS.list.len().max()).item()
            self._width = min(max(self._width, widest), limits.MAX_COLUMNS)
