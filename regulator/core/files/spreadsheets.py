"""The cells of an XLSX, XLS or ODS workbook, in the frames that `delimited` describes."""

import json
import re
import subprocess
import sys
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, takewhile
from pathlib import Path

import polars as pl
from django.utils.translation import gettext as _

from regulator.core.errors import Unusable
from regulator.core.files import _unpack, limits
from regulator.core.files.cells import as_written
from regulator.core.files.delimited import CHUNK_CHARACTERS
from regulator.core.files.header import Header, Layout
from regulator.core.files.text import fold, trim

_ZIP = b"PK\x03\x04"
_OUT_OF_ROOM = re.compile(rb"memory allocation|limit exceeded|capacity overflow")
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Tab:
    name: str
    path: str
    height: int
    hidden: bool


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
            [sys.executable, "-P", _unpack.__file__, str(path), *map(str, bounds)],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=limits.MAX_SPREADSHEET_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise _too_large() from None
    if done.returncode == _unpack.PROTECTED:
        raise Unusable(_("The spreadsheet is protected by a password. Save it without one."))
    if done.returncode == _unpack.TOO_LARGE or _OUT_OF_ROOM.search(done.stderr):
        raise _too_large()
    if done.returncode:
        raise _damaged()
    return [Tab(*tab) for tab in json.loads(done.stdout)]


def choose(
    tabs: Sequence[Tab], *, layout: Layout, wanted: str | None
) -> tuple[Header | None, list[Tab]]:
    """The header and the sheet that has it, followed by those onto which that sheet overflows."""
    offered = [
        tab for tab in tabs if (fold(tab.name) == fold(wanted) if wanted else not tab.hidden)
    ]
    if wanted and not offered:
        raise Unusable(
            _("There is no sheet “%(name)s” with anything in it. The sheets are: %(names)s.")
            % {"name": wanted, "names": ", ".join(tab.name for tab in tabs)}
        )
    headers = {tab: header for tab in tabs if (header := layout.best(_first_rows(tab)))}
    ranks = {
        tab: (headers[tab].score, tab.height > headers[tab].row)
        for tab in offered
        if tab in headers
    }
    if not ranks:
        return None, []
    first = max(ranks, key=ranks.__getitem__)
    header = headers[first]
    pairs = zip(tabs[tabs.index(first) :], tabs[tabs.index(first) + 1 :], strict=False)
    overflow = takewhile(
        lambda pair: pair[0].height == limits.SHEET_ROWS and headers.get(pair[1]) == header, pairs
    )
    chosen = [first, *(following for _full, following in overflow)]
    rivals = [tab for tab in ranks if ranks[tab] == ranks[first] and tab not in chosen]
    if rivals and first.height > header.row:
        layout.check(header)
        raise Unusable(
            _("Several sheets have these columns: %(names)s. Keep one, or name it with --sheet.")
            % {"names": ", ".join(tab.name for tab in (first, *rivals))}
        )
    return header, chosen


def split(tabs: Sequence[Tab]) -> Iterator[pl.DataFrame]:
    """Row numbers run on from one sheet to the next."""
    row = 1
    for tab in tabs:
        for text in _chunks(tab):
            lines = pl.Series([text]).str.split(_unpack.ROW_END).explode()
            yield lines.str.split(_unpack.CELL_END).to_frame("cells").with_row_index("row", row)
            row += len(lines)


def _chunks(tab: Tab) -> Iterator[str]:
    with Path(tab.path).open(encoding="utf-8", newline="") as stream:
        rest = ""
        while text := stream.read(CHUNK_CHARACTERS):
            whole, ended, rest = (rest + text).rpartition(_unpack.ROW_END)
            if len(rest) > limits.MAX_LINE_CHARACTERS:
                raise _too_large()
            if ended:
                yield whole


def _first_rows(tab: Tab) -> Iterator[tuple[int, list[str]]]:
    lines = enumerate(next(_chunks(tab), "").split(_unpack.ROW_END), start=1)
    rows = (
        (row, [as_written(cell) for cell in line.split(_unpack.CELL_END)])
        for row, line in lines
        if line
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
    return ".ods" if any(part.filename == "content.xml" for part in parts) else ".xlsx"


def _damaged() -> Unusable:
    return Unusable(_("The file is damaged, or is not CSV, TSV, XLSX, XLS or ODS."))


def _too_large() -> Unusable:
    return Unusable(
        _(
            "The spreadsheet is too large to read, or has a stray cell far from its table. "
            "Delete what lies outside the table, or save it as CSV."
        )
    )
