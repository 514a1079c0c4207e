"""Writes each visible sheet of a workbook as plain lines. Run as a script, in a process of its own.

The spreadsheet library holds a whole sheet as a rectangle, and aborts the process when that does
not fit. Here it can do so under a memory limit without taking a server with it.
"""

import json
import re
import sys
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from datetime import timedelta
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

CELL_END = "\x1f"
ROW_END = "\x1e"
NUMBER = "\x00"  # Starts a numeric cell, whose decimal mark is never in doubt.
FAULT = "\x01"  # Starts a cell that shows an error, such as #N/A.

EXACT_DECIMALS = 8

TOO_LARGE, PROTECTED = 3, 4

_RESERVED = dict.fromkeys(map(ord, CELL_END + ROW_END + NUMBER + FAULT), " ")
_FAULTY_CELL = re.compile(
    rb"<c ([^<>]*)>(?:<f\b[^<>]*>(?:[^<]*</f>)?<v>(#[^<]*)<|<v>(#[^<]*)<"
    rb"|<f\b[^<>]*>(?:([^<]*)</f>)?(?:<v ?/>|<v></v>)?</c>)"
)
_PLACE = re.compile(rb'\br="([A-Z]+)(\d+)"')
_CHUNK_BYTES = 1 << 20


def _text(cell: Any) -> str:
    kind = type(cell)
    if kind is str:
        return cell if cell.isprintable() else cell.translate(_RESERVED)
    if kind is float or kind is int:
        return NUMBER + _without_noise(cell)
    if kind is timedelta:
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if getattr(cell, "microsecond", 0) >= 500_000 and hasattr(cell, "date"):
        cell += timedelta(seconds=1)
    return str(cell).partition(".")[0]


def _without_noise(number: float) -> str:
    """Fifteen digits, as a spreadsheet shows, less what subtracting binary fractions leaves."""
    text = f"{number:.15g}"
    if (
        len(text) > EXACT_DECIMALS
        and 0 < abs(number - round(number, 6)) < 0.5 * 10**-EXACT_DECIMALS
    ):
        return f"{round(number, 6):.15g}"
    return text


def _sheet_parts(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        target = targets[link]
        yield sheet.get("name", ""), target[1:] if target.startswith("/") else f"xl/{target}"


def _faults(path: Path, sheet: str) -> dict[int, dict[int, str]]:
    """An XLSX sheet's errors and never calculated formulas, which the library gives as empty."""
    faults: dict[int, dict[int, str]] = defaultdict(dict)
    for text in _sheet_xml(path, sheet) if path.suffix == ".xlsx" else ():
        if b't="e"' not in text and b"<f" not in text:
            continue
        for attributes, result, error, formula in _FAULTY_CELL.findall(text):
            place = _PLACE.search(attributes)
            if place and b't="str"' not in attributes:
                column = 0
                for letter in place[1]:
                    column = column * 26 + letter - ord("A") + 1
                shown = (result or error or b"=" + formula).decode(errors="replace")
                faults[int(place[2]) - 1][column - 1] = FAULT + shown.translate(_RESERVED)
    return faults


def _sheet_xml(path: Path, sheet: str) -> Iterator[bytes]:
    """Overlapping pieces, so that each cell is whole in one of them."""
    with (
        suppress(KeyError),
        zipfile.ZipFile(path) as archive,
        archive.open(dict(_sheet_parts(archive))[sheet]) as part,
    ):
        tail = b""
        while chunk := part.read(_CHUNK_BYTES):
            yield tail + chunk
            tail = chunk[-10_000:]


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
        faults = _faults(path, about.name)
        lines = path.with_name(f"sheet-{number}")
        with lines.open("w", encoding="utf-8", newline="") as out:
            for row, cells in enumerate(sheet.iter_rows()):
                texts = list(map(_text, cells)) if cells.count("") < len(cells) else [""]
                for column, fault in faults.get(row, {}).items():
                    texts += [""] * (len(cells) - len(texts))
                    if 0 <= column - sheet.start[1] < len(texts):
                        texts[column - sheet.start[1]] = fault
                most_characters -= out.write(CELL_END.join(texts).rstrip(CELL_END) + ROW_END)
                if most_characters < 0:
                    raise MemoryError
        hidden = about.visible != SheetVisibleEnum.Visible
        sheets.append([about.name, str(lines), sheet.end[0] + 1, hidden])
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
