"""Errors, hidden rows and number formats in XLS."""

import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from regulator.core.unpacking.formats import sign_of
from regulator.core.unpacking.marks import FAULT, STRUCK, Cell

_FIRST_OWN_FORMAT = 164


def losses(path: Path, sheet: str) -> Iterator[Cell]:
    import xlrd

    with xlrd.open_workbook(
        path, logfile=sys.stderr, on_demand=True, ragged_rows=True, ignore_workbook_corruption=True
    ) as workbook:
        cells = workbook.sheet_by_name(sheet)
        for row in range(cells.nrows):
            for column, kind in enumerate(cells.row_types(row)):
                if kind == xlrd.XL_CELL_ERROR:
                    error = xlrd.error_text_from_code.get(cells.cell_value(row, column), "#")
                    yield row, column, FAULT + error


def hidden_rows(path: Path, name: str) -> list[int]:
    import xlrd

    # Only for a note, so a workbook whose formatting is damaged is still read.
    with (
        suppress(Exception),
        xlrd.open_workbook(path, logfile=sys.stderr, formatting_info=True) as workbook,
    ):
        rows = workbook.sheet_by_name(name).rowinfo_map
        return sorted(row for row, about in rows.items() if about.hidden)
    return []


def signs(path: Path, name: str) -> list[tuple[int, str]]:
    import xlrd

    with (
        suppress(Exception),
        xlrd.open_workbook(path, logfile=sys.stderr, formatting_info=True) as workbook,
    ):
        # Those that the program has built in show whichever currency is the reader's own.
        own = {key: each for key, each in workbook.format_map.items() if key >= _FIRST_OWN_FORMAT}
        by_format = {key: sign_of(each.format_str) for key, each in own.items()}
        by_style = [
            STRUCK if workbook.font_list[s.font_index].struck_out else by_format.get(s.format_key)
            for s in workbook.xf_list
        ]
        sheet = workbook.sheet_by_name(name)
        found = {
            (column, sign)
            for row in range(sheet.nrows if any(by_style) else 0)
            for column, cell in enumerate(sheet.row(row))
            if cell.ctype == xlrd.XL_CELL_NUMBER and (sign := by_style[cell.xf_index])
        }
        return sorted(found)
    return []
