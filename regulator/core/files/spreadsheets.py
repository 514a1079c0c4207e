"""The cells of an XLSX, XLS or ODS workbook, in the frames that `delimited` describes."""

import json
import re
import subprocess
import sys
import zipfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice, pairwise
from pathlib import Path

import polars as pl
from django.utils.translation import gettext as _

from regulator.core import unpacking
from regulator.core.errors import Unusable
from regulator.core.files import labels, limits
from regulator.core.files.cells import as_written
from regulator.core.files.columns import DATES, NUMBERS, Dimension
from regulator.core.files.delimited import CHUNK_CHARACTERS
from regulator.core.files.header import Header, Layout
from regulator.core.files.text import fold, trim
from regulator.core.unpacking.marks import CELL_END, MERGED, PROTECTED, ROW_END, TOO_LARGE

_ZIP = b"PK\x03\x04"
_OUT_OF_ROOM = re.compile(rb"memory allocation|limit exceeded|capacity overflow")
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Tab:
    """`merged` has the top row, bottom row and position of each cell merged downwards, and
    `signs` the position and text of what a column's format shows beside its numbers. `titles`
    stand outside its cells, as a web page's do."""

    name: str
    path: str
    height: int
    hidden: bool
    merged: Sequence[Sequence[int]] = field(default=(), compare=False)
    hidden_rows: Sequence[int] = field(default=(), compare=False)
    signs: Sequence[tuple[int, str]] = field(default=(), compare=False)
    titles: Sequence[str] = field(default=(), compare=False)


def is_workbook(path: Path) -> bool:
    with path.open("rb") as stream:
        return stream.read(4) in (_ZIP, _COMPOUND_FILE)


def unpack(path: Path) -> list[Tab]:
    """The sheets that hold something, written out beside the workbook."""
    path = path.rename(path.with_suffix(_ending(path)))
    bounds = (
        limits.MAX_SPREADSHEET_MEMORY_BYTES,
        limits.MAX_SHEET_CELLS,
        limits.MAX_SHEETS,
        limits.MAX_UNPACKED_BYTES,
    )
    try:
        done = subprocess.run(
            [sys.executable, "-m", unpacking.__name__, str(path.resolve()), *map(str, bounds)],
            # From there the child imports this very copy of the code, however it is installed.
            cwd=Path(unpacking.__file__).parents[3],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=limits.MAX_SPREADSHEET_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise _too_large() from None
    if done.returncode == PROTECTED or (done.returncode and _is_encrypted(path)):
        raise Unusable(_("The spreadsheet is protected by a password. Save it without one."))
    if done.returncode == TOO_LARGE or _OUT_OF_ROOM.search(done.stderr):
        raise _too_large()
    if done.returncode:
        raise _damaged()
    return [Tab(*tab) for tab in json.loads(done.stdout)]


def choose(
    tabs: Sequence[Tab], *, layout: Layout, wanted: str | None
) -> tuple[Header | None, list[Tab]]:
    """The header that names the most columns, and each sheet that holds a part of that table."""
    chosen = sheets_of(tabs, layout=layout, wanted=wanted)
    best = max(chosen.values(), key=lambda header: header.score, default=None)
    return best, list(chosen)


def sheets_of(tabs: Sequence[Tab], *, layout: Layout, wanted: str | None) -> dict[Tab, Header]:
    """The sheets to read, each with its own header."""
    offered = [
        tab for tab in tabs if (fold(tab.name) == fold(wanted) if wanted else not tab.hidden)
    ]
    if wanted and not offered:
        raise Unusable(
            _("There is no sheet “%(name)s” with anything in it. The sheets are: %(names)s.")
            % {"name": wanted, "names": ", ".join(tab.name for tab in tabs)}
        )
    for full, following in pairwise(tabs):
        if full in offered and full.height == limits.SHEET_ROWS and following not in offered:
            offered.append(following)
    headers = {tab: header for tab in offered if (header := layout.best(_first_rows(tab)))}
    if not headers:
        return {}
    first = max(
        headers,
        key=lambda tab: (
            not layout.missing(headers[tab]),
            bool(headers[tab].found) and tab.height > headers[tab].row,
            headers[tab].score,
        ),
    )
    best = headers[first]
    if layout.missing(best) or not best.found:
        return {first: best}
    vital = {c.name for _at, c in best.found if c.required} or set(best.positions())
    chosen = {}
    for tab, header in headers.items():
        lacking = vital - header.positions().keys()
        if tab is first or (not lacking and tab.height > header.row):
            chosen[tab] = header
        elif lacking and _looks_like_more(tab, header, best, lacking=len(lacking), of=len(vital)):
            raise Unusable(
                _(
                    "The sheet “%(name)s” seems to hold more rows, but lacks these columns: "
                    "%(missing)s. Correct its headings, or name one sheet with --sheet."
                )
                % {"name": tab.name, "missing": ", ".join(map(labels.of_column, sorted(lacking)))}
            )
    return chosen


def _looks_like_more(tab: Tab, header: Header, best: Header, *, lacking: int, of: int) -> bool:
    """One heading is worded otherwise, or the rows go on with no header at all."""
    if header.found:
        return lacking == 1 and of > 2 and bool(header.unknown()) and tab.height > header.row
    _row, cells = next(_first_rows(tab))
    figures = [at for at, column in best.found if column.kind in NUMBERS + DATES]
    return len(figures) > 1 and all(at < len(cells) and cells[at][:1].isdigit() for at in figures)


def split(tabs: Sequence[Tab], *, header: Header | None = None) -> Iterator[pl.DataFrame]:
    """Row numbers run on from one sheet to the next. Below a `header`, a cell that is merged
    downwards is given to each of its rows."""
    row = 1
    for tab in tabs:
        merges = _Merges(tab, header) if header and tab.merged else None
        for text in _chunks(tab):
            text = merges.filled(text) if merges else text
            lines = pl.Series([text]).str.split(ROW_END).explode()
            yield lines.str.split(CELL_END).to_frame("cells").with_row_index("row", row)
            row += len(lines)


class _Merges:
    """A figure is not copied, since it would then count twice."""

    def __init__(self, tab: Tab, header: Header) -> None:
        self._starts: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for top, bottom, position in tab.merged:
            if top > header.row:
                self._starts[top].append((position, bottom))
        self._used = header.used()
        self._figures = {at for at, c in header.found if c.measures not in (None, Dimension.POWER)}
        self._figures |= {at for name, at in header.aids.items() if name.endswith(".minor")}
        self._open: dict[int, tuple[str, int]] = {}
        self._row = 0

    def filled(self, text: str) -> str:
        return ROW_END.join(map(self._line, text.split(ROW_END)))

    def _line(self, line: str) -> str:
        self._row += 1
        self._open = {at: held for at, held in self._open.items() if held[1] >= self._row}
        if not self._open and self._row not in self._starts:
            return line
        cells = line.split(CELL_END)
        reach = [*self._open, *(at for at, _bottom in self._starts.get(self._row, ())), *self._used]
        cells += [""] * (max(reach) + 1 - len(cells))
        # A record that is merely two rows tall has nothing of its own in the second.
        has_own = any(cells[at] for at in self._used - self._open.keys())
        for at, (value, _bottom) in self._open.items() if has_own else ():
            is_figure = at in self._figures and value
            cells[at] = MERGED + as_written(value) if is_figure else value
        for at, bottom in self._starts.get(self._row, ()):
            self._open[at] = (cells[at], bottom)
        return CELL_END.join(cells) if has_own else ""


def _chunks(tab: Tab) -> Iterator[str]:
    with Path(tab.path).open(encoding="utf-8", newline="") as stream:
        rest = ""
        while text := stream.read(CHUNK_CHARACTERS):
            whole, ended, rest = (rest + text).rpartition(ROW_END)
            if len(rest) > limits.MAX_LINE_CHARACTERS:
                raise _too_large()
            if ended:
                yield whole


def _first_rows(tab: Tab) -> Iterator[tuple[int, list[str]]]:
    lines = enumerate(next(_chunks(tab), "").split(ROW_END), start=1)
    rows = (
        (row, [as_written(cell) for cell in line.split(CELL_END)]) for row, line in lines if line
    )
    filled = ((row, cells) for row, cells in rows if any(map(trim, cells)))
    return islice(filled, limits.MAX_TITLE_ROWS + 1)


def _ending(path: Path) -> str:
    """The ending that suits the content, since users' file names often do not."""
    with path.open("rb") as stream:
        if stream.read(4) == _COMPOUND_FILE:
            return ".xls"
    try:
        with zipfile.ZipFile(path) as archive:
            parts = archive.infolist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError):
        raise _damaged() from None
    if sum(part.file_size for part in parts) > limits.MAX_UNPACKED_BYTES:
        raise Unusable(
            _("Unpacked, the spreadsheet is larger than the limit of %(limit)s MB. Save it as CSV.")
            % {"limit": limits.MAX_UNPACKED_BYTES // limits.MIB}
        )
    endings = {"content.xml": ".ods", "xl/workbook.bin": ".xlsb"}
    return next((endings[part.filename] for part in parts if part.filename in endings), ".xlsx")


def _is_encrypted(path: Path) -> bool:
    """A protected XLSX is an XLS-like container around a stream of this name."""
    name, tail = "EncryptedPackage".encode("utf-16-le"), b""
    with path.open("rb") as stream:
        while path.suffix == ".xls" and (chunk := stream.read(limits.MIB)):
            if name in tail + chunk:
                return True
            tail = chunk[-len(name) :]
    return False


def _damaged() -> Unusable:
    return Unusable(_("The file is damaged, or is not CSV, TSV, XLSX, XLS or ODS."))


def _too_large() -> Unusable:
    return Unusable(
        _(
            "The spreadsheet is too large to read, or has a stray cell far from its table. "
            "Delete what lies outside the table, or save it as CSV."
        )
    )
