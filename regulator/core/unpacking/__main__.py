"""Takes a workbook and its limits, and describes its sheets as JSON."""

import json
import sys
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from regulator.core.unpacking import ods, xls, xlsb, xlsx
from regulator.core.unpacking.marks import (
    CELL_END,
    PROTECTED,
    ROW_END,
    TOO_LARGE,
    Range,
    text_of,
)

_FORMATS = {".xlsx": xlsx, ".xls": xls, ".ods": ods, ".xlsb": xlsb}


def _losses(path: Path, sheet: str) -> dict[int, dict[int, str]]:
    """What the sheet shows but the library leaves out, by column and row."""
    losses: dict[int, dict[int, str]] = defaultdict(dict)
    for row, column, text in _FORMATS[path.suffix].losses(path, sheet):
        losses[column][row] = text
    return losses


def _shape(path: Path, name: str, sheet: Any) -> tuple[list[Range], list[int]]:
    """The merged ranges and the hidden rows, counted from 0."""
    if path.suffix == ".ods":
        return ods.shape(path, name)
    if path.suffix == ".xlsb":
        return xlsb.shape(path, name)
    merged = [(*first, *last) for first, last in sheet.merged_cell_ranges or ()]
    return merged, (xls.hidden_rows if path.suffix == ".xls" else xlsx.hidden_rows)(path, name)


def _lines(sheet: Any, losses: dict[int, dict[int, str]]) -> Iterator[str]:
    first, last = sheet.start[1], sheet.end[1]
    restored = [(at - first, rows) for at, rows in losses.items() if first <= at <= last]
    for row, cells in enumerate(sheet.iter_rows()):
        texts = list(map(text_of, cells)) if cells.count("") < len(cells) else cells
        for at, rows in restored:
            texts[at] = rows.get(row, texts[at])
        yield CELL_END.join(texts).rstrip(CELL_END) + ROW_END


def _unpack(path: Path, *, most_cells: int, most_sheets: int, most_characters: int) -> list[Any]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    workbook = CalamineWorkbook.from_path(path)
    if len(workbook.sheets_metadata) > most_sheets:
        raise MemoryError
    sheets = []
    for number, about in enumerate(workbook.sheets_metadata):
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_index(number)
        if sheet.start is None or sheet.end is None:
            continue
        if sheet.height * sheet.width > most_cells:
            raise MemoryError
        lines = path.with_name(f"sheet-{number}")
        with lines.open("w", encoding="utf-8", newline="") as out:
            for line in _lines(sheet, _losses(path, about.name)):
                most_characters -= out.write(line)
                if most_characters < 0:
                    raise MemoryError
        hidden = about.visible != SheetVisibleEnum.Visible
        merged, hidden_rows = _shape(path, about.name, sheet)
        downwards = [
            [top + 1, bottom + 1, left - sheet.start[1]]
            for top, left, bottom, _right in merged
            if bottom > top and left >= sheet.start[1]
        ]
        height = sheet.end[0] + 1
        unseen = [row + 1 for row in hidden_rows if row < height]
        shown = _FORMATS[path.suffix].signs(path, about.name)
        signs = [[at - sheet.start[1], sign] for at, sign in shown]
        sheets.append([about.name, str(lines), height, hidden, downwards, unseen, signs])
        del sheet
    return sheets


def _main(path: str, memory: str, cells: str, sheets: str, characters: str) -> int:
    from python_calamine import PasswordError

    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (int(memory), int(memory)))
    try:
        unpacked = _unpack(
            Path(path),
            most_cells=int(cells),
            most_sheets=int(sheets),
            most_characters=int(characters),
        )
    except MemoryError:
        return TOO_LARGE
    except PasswordError:
        return PROTECTED
    json.dump(unpacked, sys.stdout)
    return 0


if __name__ == "__main__":
    sys.exit(_main(*sys.argv[1:]))
