"""Writing XLSX workbooks, a row at a time."""

import re
import shutil
import tempfile
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime, time
from itertools import chain, islice
from pathlib import Path
from typing import IO, Any

from django.utils.translation import get_language_bidi
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from regulator.core.files import limits
from regulator.core.files.columns import DATES, NUMBERS, Column, Kind
from regulator.core.files.text import FORMULA_START
from regulator.core.files.writers import PLAIN_NUMBER, Rows, as_text, records
from regulator.core.unpacking.marks import EXACT_DECIMALS

_EXACT_DIGITS = 15
_LONGEST_TITLE = 31
# A cell holds this many UTF-16 units, less the two that `_write_text` may add.
_LONGEST_CELL = 32_767 - 2
_PIECE = 16_000
_ROWS_THAT_SET_WIDTHS = 200
_NUMBER = re.compile(PLAIN_NUMBER)
_FORMULA = re.compile(FORMULA_START)
_BARRED_IN_TITLES = re.compile(r"[\[\]:*?/\\\x00-\x1f]")
_HEADER_STYLE = {"bold": True, "bg_color": "#E8EEF2", "bottom": 1, "num_format": "@"}


@dataclass(frozen=True)
class Sheet:
    """`decorate(workbook, worksheet, row_count)` may add charts, with XlsxWriter's objects.

    It is called after the rows are written, with the first sheet and the rows on it.
    """

    title: StrOrPromise
    columns: Sequence[Column]
    rows: Rows
    decorate: Callable[[Any, Any, int], None] | None = None


def write_xlsx(
    stream: IO[bytes], *, sheets: Iterable[Sheet], right_to_left: bool | None = None
) -> None:
    """Sheets follow the direction of the active language unless `right_to_left` is given."""
    import xlsxwriter

    with tempfile.TemporaryDirectory(prefix="mizan-") as folder:
        path = Path(folder, "workbook.xlsx")
        options = {"constant_memory": True, "tmpdir": folder, "use_zip64": True}
        with xlsxwriter.Workbook(path, options) as workbook:
            mirrored = get_language_bidi() if right_to_left is None else right_to_left
            writer = _Writer(workbook, right_to_left=mirrored)
            for sheet in sheets:
                writer.add(sheet)
            writer.add_long_texts()
        with path.open("rb") as finished:
            shutil.copyfileobj(finished, stream)


class _Writer:
    def __init__(self, workbook: Any, *, right_to_left: bool) -> None:
        self._workbook = workbook
        self._right_to_left = right_to_left
        self._header_style = workbook.add_format(_HEADER_STYLE)
        self._formula_style = workbook.add_format({"num_format": "@", "quote_prefix": True})
        self._styles: dict[str, Any] = {}
        self._long_texts: list[tuple[str, str, int, str]] = []

    def add(self, sheet: Sheet) -> None:
        rows = records(sheet.rows, sheet.columns)
        first_rows = list(islice(rows, _ROWS_THAT_SET_WIDTHS))
        first = worksheet = self._start(sheet, first_rows)
        heights = {first: 0}
        for cells in chain(first_rows, rows):
            if heights[worksheet] == limits.SHEET_ROWS - 1:
                worksheet = self._start(sheet, first_rows)
            row = heights[worksheet] = heights.get(worksheet, 0) + 1
            for at, value in enumerate(cells):
                if value is not None and value != "":
                    self._write(worksheet, row, at, value, sheet.columns[at])
        for worksheet, height in heights.items():
            if height:
                worksheet.autofilter(0, 0, height, len(sheet.columns) - 1)
        if sheet.decorate:
            sheet.decorate(self._workbook, first, heights[first])

    def add_long_texts(self) -> None:
        if self._long_texts:
            columns = [
                Column("sheet", label=_("Sheet")),
                Column("cell", label=_("Cell")),
                Column("part", Kind.INTEGER, label=_("Part")),
                Column("text", label=_("Text")),
            ]
            self.add(Sheet(_("Long texts"), columns, self._long_texts))

    def _set_aside(self, worksheet: Any, row: int, at: int, text: str) -> str:
        """What stands in a cell for a text that it cannot hold."""
        from xlsxwriter.utility import xl_rowcol_to_cell

        cell = xl_rowcol_to_cell(row, at)
        self._long_texts += [
            (worksheet.name, cell, part, text[start : start + _PIECE])
            for part, start in enumerate(range(0, len(text), _PIECE), start=1)
        ]
        note = _("[Too long for a cell. The whole text is on the last sheet, under %(cell)s.]")
        return f"{note % {'cell': cell}} {text[:_PIECE]}…"

    def _start(self, sheet: Sheet, first_rows: Sequence[Sequence[Any]]) -> Any:
        worksheet = self._workbook.add_worksheet(self._free_title(str(sheet.title)))
        if self._right_to_left:
            worksheet.right_to_left()
        worksheet.freeze_panes(1, 0)
        worksheet.repeat_rows(0)
        worksheet.set_landscape()
        worksheet.fit_to_pages(1, 0)
        for at, column in enumerate(sheet.columns):
            texts = [column.heading, *(as_text(cells[at]) or "" for cells in first_rows)]
            width = min(max(10, *map(len, texts)) + 4, 60)
            # So that an identifier typed into a blank template keeps its zeros.
            style = self._style("@") if column.kind == Kind.IDENTIFIER else None
            worksheet.set_column(at, at, width, style)
            _write_text(worksheet, 0, at, column.heading, self._header_style)
        return worksheet

    def _free_title(self, wanted: str) -> str:
        base = _BARRED_IN_TITLES.sub(" ", wanted)[:_LONGEST_TITLE].strip("' ") or "1"
        taken = {worksheet.name.lower() for worksheet in self._workbook.worksheets()}
        title, number = base, 1
        while title.lower() in taken:
            number += 1
            title = f"{base[: _LONGEST_TITLE - len(str(number)) - 3]} ({number})"
        return title

    def _style(self, pattern: str) -> Any:
        if pattern not in self._styles:
            self._styles[pattern] = self._workbook.add_format({"num_format": pattern})
        return self._styles[pattern]

    def _write(self, worksheet: Any, row: int, at: int, value: Any, column: Column) -> None:
        if column.kind in DATES and isinstance(value, str):
            with suppress(ValueError):
                value = (date if column.kind == Kind.DATE else datetime).fromisoformat(value)
        if pattern := _moment_pattern(value):
            naive = value.replace(tzinfo=None) if isinstance(value, datetime | time) else value
            worksheet.write_datetime(row, at, naive, self._style(pattern))
            return
        text = as_text(value) or ""
        if column.kind in NUMBERS and _fits_a_number_cell(text):
            decimals = len(text.partition(".")[2]) if column.decimals is None else column.decimals
            pattern = f"0.{'0' * decimals}" if decimals else "0"
            worksheet.write_number(row, at, float(text), self._style(pattern))
        else:
            if len(text) > _PIECE and len(text.encode("utf-16-le", "replace")) > 2 * _LONGEST_CELL:
                text = self._set_aside(worksheet, row, at, text)
            style = self._formula_style if _FORMULA.match(text) else self._style("@")
            _write_text(worksheet, row, at, text, style)


def _write_text(worksheet: Any, row: int, at: int, text: str, style: Any) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for its own markup and write it unescaped.
        text += " "
    if text.startswith("'") and _FORMULA.match(text):
        # The reader takes one such apostrophe off.
        text = "'" + text
    worksheet.write_string(row, at, text, style)


def _fits_a_number_cell(text: str) -> bool:
    """Whether a spreadsheet's binary number gives back exactly these digits."""
    digits = text.replace(".", "").strip("-0")
    decimals = text.partition(".")[2].rstrip("0")
    fits = len(digits) <= _EXACT_DIGITS and len(decimals) <= EXACT_DECIMALS
    fits = fits and len(text) <= limits.MAX_DIGITS
    return fits and _NUMBER.fullmatch(text) is not None


def _moment_pattern(value: Any) -> str | None:
    if isinstance(value, time):
        return "hh:mm:ss"
    # Spreadsheets count days wrongly, or not at all, before March 1900.
    if not isinstance(value, date) or (value.year, value.month) < (1900, 3):
        return None
    return "yyyy-mm-dd hh:mm:ss" if isinstance(value, datetime) else "yyyy-mm-dd"
