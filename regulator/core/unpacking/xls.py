"""Errors and hidden rows in XLS."""

import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from regulator.core.unpacking.marks import FAULT, Cell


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
