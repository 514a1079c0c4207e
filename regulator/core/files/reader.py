"""The one reader of tables.

Opening a file reads all of it once, to settle its conventions and to refuse it before any of its
rows is used. Its cells wait in a temporary folder, so memory does not grow with the file.
"""

import hashlib
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Self

import polars as pl
from django.utils.translation import gettext as _

from regulator.core.errors import Unusable
from regulator.core.files import delimited, limits, sources, spreadsheets
from regulator.core.files.cells import DTYPES, Conventions, as_written, convert
from regulator.core.files.columns import DATES, NUMBERS, Column, Family, Kind
from regulator.core.files.decoding import detect_encoding
from regulator.core.files.evidence import DateEvidence, DecimalEvidence
from regulator.core.files.header import Header, Layout
from regulator.core.files.problems import Problem
from regulator.core.files.rows import Batch, Row
from regulator.core.files.text import INVISIBLE

_BATCH_ROWS = 50_000
_BATCH_CELLS = 2_000_000
_CELLS = pl.col("cells")
_FILLED = f"[^\\s{INVISIBLE}]"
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
) -> "Table":
    """Open a path, "-" for standard input, bytes, an upload or a binary stream.

    `decimal` is "point" or "comma" and `date_order` is "dmy" or "mdy"; without them the file's own
    cells decide. Raises Unusable when the whole file is at fault.
    """
    if decimal and decimal not in _MARKS:
        raise Unusable(_("The decimal mark must be point or comma."))
    if date_order and date_order not in ("dmy", "mdy"):
        raise Unusable(_("The date order must be dmy or mdy."))
    table = Table(name or sources.name_of(source), Layout(columns))
    try:
        frames = table._open(source, encoding=encoding, sheet=sheet)
        table._survey(frames, Conventions(_MARKS.get(decimal or ""), date_order or None))
    except BaseException:
        table.close()
        raise
    return table


class Table:
    """A file that `read_table` found usable. Close it, or use it in a `with` block."""

    sha256: str
    _header: Header
    _conventions: Conventions

    def __init__(self, name: str, layout: Layout) -> None:
        self.name = name
        self.row_count = 0
        self.notes: list[str] = []
        self._layout = layout
        self._separator: str | None = None
        self._folder = tempfile.TemporaryDirectory(prefix="mizan-")
        self._parts: list[Path] = []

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
        return self._conventions.decimal

    @property
    def date_order(self) -> str | None:
        return self._conventions.date_order

    def batches(self) -> Iterator[Batch]:
        done = 0
        for part in self._parts:
            raw = pl.read_ipc(part.read_bytes())
            done += raw.height
            yield self._typed(raw, progress=done / self.row_count)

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
        if spreadsheets.is_workbook(path):
            tabs = spreadsheets.unpack(path)
            header, chosen = spreadsheets.choose(tabs, layout=self._layout, wanted=sheet)
            frames = spreadsheets.split(chosen)
            if not sheet and (unread := [tab.name for tab in tabs if tab not in chosen]):
                self.notes.append(_("Ignored sheets: %(names)s.") % {"names": ", ".join(unread)})
        else:
            with path.open("rb") as stream:
                detected = detect_encoding(stream, declared=encoding)
            if not encoding and not detected.startswith("utf"):
                self.notes.append(
                    _(
                        "The file was read as %(encoding)s. "
                        "If its letters are wrong, use --encoding."
                    )
                    % {"encoding": detected}
                )
            header, separator = delimited.find_header(path, encoding=detected, layout=self._layout)
            frames = delimited.split(path, encoding=detected, separator=separator)
            self._separator = separator
        if header is None:
            raise Unusable(_("The file is empty."))
        if len(header.cells) > limits.MAX_COLUMNS:
            raise Unusable(
                _("The file has more than %(limit)s columns.") % {"limit": limits.MAX_COLUMNS}
            )
        self._layout.check(header)
        self._header = header
        self.notes += self._layout.notes(header)
        return frames

    def _survey(self, frames: Iterator[pl.DataFrame], given: Conventions) -> None:
        marks, orders = DecimalEvidence(), DateEvidence()
        size = min(_BATCH_ROWS, _BATCH_CELLS // len(self._layout.with_members(self._header)))
        for frame in frames:
            for raw in self._data_rows(frame).iter_slices(size):
                self._keep(raw)
                for position, column in self._header.found:
                    if column.kind in NUMBERS and not given.decimal:
                        marks.add(raw.select("row", cell=_cell(position)), column=column.name)
                    if column.kind in DATES and not given.date_order:
                        orders.add(raw.select("row", cell=_cell(position)), column=column.name)
        mark, mark_notes = marks.decide(separator=self._separator)
        order, order_notes = orders.decide()
        self._conventions = Conventions(given.decimal or mark, given.date_order or order)
        self.notes += mark_notes + order_notes
        if not self.row_count:
            self.notes.append(_("The file has a header but no rows."))

    def _data_rows(self, frame: pl.DataFrame) -> pl.DataFrame:
        """The rows below the header, less empty ones and the header's own repetitions."""
        rows = frame.filter(pl.col("row") > self._header.row).cast({"row": pl.Int64})
        # Joining every row's cells would be slow, and one cell clears nearly all of them.
        position = self._header.found[0][0]
        cell = rows.select(_cell(position)).to_series()
        doubtful = ~cell.str.contains(_FILLED) | cell.str.ends_with(self._header.cells[position])
        line = _CELLS.list.join("").str.strip_chars_start("\ufeff")
        dropped = rows.filter(doubtful).filter(
            ~line.str.contains(_FILLED) | (line == "".join(self._header.cells))
        )
        if dropped.is_empty():
            return rows
        return rows.filter(~pl.col("row").is_in(dropped["row"].implode()))

    def _keep(self, raw: pl.DataFrame) -> None:
        self.row_count += raw.height
        if self.row_count > limits.MAX_ROWS:
            raise Unusable(
                _("The file has more than %(limit)s rows. Split it.") % {"limit": limits.MAX_ROWS}
            )
        self._parts.append(Path(self._folder.name, f"part-{len(self._parts)}"))
        raw.write_ipc(self._parts[-1], compression="lz4")

    def _typed(self, raw: pl.DataFrame, *, progress: float) -> Batch:
        positions = self._header.positions()
        columns = self._layout.with_members(self._header)
        misaligned = self._misaligned(raw)
        problems: list[Problem] = []
        typed = [raw["row"]]
        for column in columns:
            if column.name in positions:
                cells = raw.select(_cell(positions[column.name])).to_series()
                converted = convert(cells, column, self._conventions)
                values, offsets = converted["value"], converted["offset"]
                bad = pl.DataFrame([raw["row"], cells, converted["cause"]]).drop_nulls("cause")
                problems += [
                    Problem(row, column.name, as_written(cell), cause)
                    for row, cell, cause in bad.iter_rows()
                    if row not in misaligned
                ]
            else:
                values = pl.Series(dtype=DTYPES[column.kind]).clear(raw.height)
                offsets = pl.Series(dtype=pl.Int32).clear(raw.height)
            typed.append(values.alias(column.name))
            if column.kind == Kind.DATETIME:
                typed.append(offsets.alias(f"{column.name}.offset"))
        problems = sorted([*misaligned.values(), *problems], key=lambda problem: problem.row)
        width = len(self._header.cells)
        return Batch(
            pl.DataFrame(typed), problems, progress, raw["cells"], columns, positions, width
        )

    def _misaligned(self, raw: pl.DataFrame) -> dict[int, Problem]:
        """The rows of a text file in which a stray separator has pushed cells along."""
        width, length = len(self._header.cells), _CELLS.list.len()
        if self._separator is None or (wide := raw.filter(length > width)).is_empty():
            return {}
        pushed = _CELLS.list.slice(width).list.join("").str.contains(_FILLED)
        if self._separator == "," and wide.height < raw.height:
            # An unquoted 1,250 may push only empty cells off the end.
            for position, column in self._header.found:
                if column.kind == Kind.DECIMAL:
                    whole = _cell(position).str.contains(r"^\s*-?\d+$")
                    pushed |= whole & _cell(position + 1).str.contains(r"^\d[\d.]*$")
        cause = _(
            "The row has %(cells)s cells but the header has %(width)s. "
            "Put quotation marks around a value that holds the separator."
        )
        return {
            row: Problem(row, "", "", cause % {"cells": cells, "width": width})
            for row, cells in wide.filter(pushed).select("row", length).iter_rows()
        }


def _cell(position: int) -> pl.Expr:
    return _CELLS.list.get(position, null_on_oob=True).fill_null("")
