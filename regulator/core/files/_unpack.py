"""Writes each visible sheet of a workbook as plain lines. Run as a script, in a process of its own.

The spreadsheet library holds a whole sheet as a rectangle, and aborts the process when that does
not fit. Here it can do so under a memory limit without taking a server with it.
"""

import json
import re
import struct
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
MERGED = "\x02"  # Starts a figure that belongs to the row above.

EXACT_DECIMALS = 8

TOO_LARGE, PROTECTED = 3, 4

_RESERVED = dict.fromkeys(map(ord, CELL_END + ROW_END + NUMBER + FAULT + MERGED), " ")
_FAULTY_CELL = re.compile(
    rb"<c ([^<>]*)>(?:<f\b[^<>]*>(?:[^<]*</f>)?<v>(#[^<]*)<|<v>(#[^<]*)<"
    rb"|<f\b[^<>]*>(?:([^<]*)</f>)?(?:<v ?/>|<v></v>)?</c>)"
)
_ZERO_RESULT = re.compile(rb"<c ([^<>]*)><f\b[^<>]*>(?:([^<]*)</f>)?<v>0</v>")
_AWAITS_CALCULATION = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_HIDDEN_ROW = re.compile(rb'<row\b(?=[^<>]*\bhidden="(?:1|true)")[^<>]*\br="(\d+)"')
_PLACE = re.compile(rb'\br="([A-Z]+)(\d+)"')
_NOT_NUMERIC = re.compile(rb'\bt="[^n]')
_LITERAL = re.compile(r'\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|"([^"]*)"|\\(.)|([€£$])')
_ZEROS = re.compile("0{2,30}")
_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
# The records of XLSB that the library passes over.
_ROW, _ERROR, _FORMULA_ERROR, _SHEET, _MERGE = 0, 3, 11, 156, 176
_CHUNK_BYTES = 1 << 20

_Cell = tuple[int, int, str]
_Range = tuple[int, int, int, int]  # Top, left, bottom and right.


def _text(cell: Any) -> str:
    kind = type(cell)
    if kind is str:
        return cell if cell.isprintable() else cell.translate(_RESERVED)
    if kind is float or kind is int:
        return number(cell)
    if kind is timedelta:
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if getattr(cell, "microsecond", 0) >= 500_000 and hasattr(cell, "date"):
        cell += timedelta(seconds=1)
    return str(cell).partition(".")[0]


def number(cell: float) -> str:
    return NUMBER + _without_noise(cell)


def _without_noise(number: float) -> str:
    """Fifteen digits, as a spreadsheet shows, less what subtracting binary fractions leaves."""
    text = f"{number:.15g}"
    if (
        len(text) > EXACT_DECIMALS
        and 0 < abs(number - round(number, 6)) < 0.5 * 10**-EXACT_DECIMALS
    ):
        return f"{round(number, 6):.15g}"
    return text


def _sheet_xml(path: Path, name: str) -> Iterator[bytes]:
    with suppress(KeyError):
        with zipfile.ZipFile(path) as archive:
            links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
            sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        sheet = {each.get("name"): each for each in sheets}[name]
        link = {key.rpartition("}")[2]: value for key, value in sheet.items()}["id"]
        target = {each.get("Id"): each.get("Target", "") for each in links}[link]
        yield from _pieces(path, target[1:] if target.startswith("/") else f"xl/{target}")


def _xlsx_losses(path: Path, sheet: str) -> Iterator[_Cell]:
    """Errors, formulas that were never calculated, and zeros that a number format puts in front."""
    widths = _padded_styles(path)
    padded = re.compile(rb'<c ([^<>]*\bs="(%b)"[^<>]*)><v>(\d+)<' % b"|".join(widths))
    # A program that cannot calculate writes 0 for each result, and asks for them to be redone.
    is_raw = any(map(_AWAITS_CALCULATION.search, _pieces(path, "xl/workbook.xml")))
    for text in _sheet_xml(path, sheet):
        for attributes, formula in _ZERO_RESULT.findall(text) if is_raw and b"<f" in text else ():
            yield from _placed(attributes, FAULT, b"=" + formula)
        if b't="e"' in text or b"<f" in text:
            for attributes, result, error, formula in _FAULTY_CELL.findall(text):
                if b't="str"' not in attributes:
                    yield from _placed(attributes, FAULT, result or error or b"=" + formula)
        for attributes, style, digits in padded.findall(text) if widths else ():
            if len(digits) < widths[style] and not _NOT_NUMERIC.search(attributes):
                yield from _placed(attributes, NUMBER, digits.zfill(widths[style]))


def _placed(attributes: bytes, mark: str, text: bytes) -> Iterator[_Cell]:
    if place := _PLACE.search(attributes):
        yield int(place[2]) - 1, _position(place[1]), mark + _text(text.decode(errors="replace"))


def _position(letters: bytes) -> int:
    column = 0
    for letter in letters:
        column = column * 26 + letter - ord("A") + 1
    return column - 1


def _number_formats(path: Path) -> dict[bytes, str]:
    """The workbook's own formats, by the number of the style that uses each."""
    with suppress(KeyError), zipfile.ZipFile(path) as archive:
        styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
        codes = {
            each.get("numFmtId"): each.get("formatCode", "")
            for each in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        used = (codes.get(each.get("numFmtId"), "") for each in styles.iterfind("{*}cellXfs/{*}xf"))
        return {b"%d" % at: code for at, code in enumerate(used)}
    return {}


def _padded_styles(path: Path) -> dict[bytes, int]:
    formats = _number_formats(path).items()
    return {style: len(code) for style, code in formats if _ZEROS.fullmatch(code)}


def _signs(path: Path, sheet: str) -> dict[int, str]:
    """By column, any word or sign, such as a currency, that a format puts beside its numbers."""
    literals: dict[bytes, str] = {}
    for style, code in _number_formats(path).items() if path.suffix == ".xlsx" else ():
        parts = _LITERAL.findall(code.partition(";")[0])
        if literal := "".join("".join(part) for part in parts).strip(" -()"):
            literals[style] = literal
    signed = re.compile(rb'<c r="([A-Z]+)\d+" s="(%b)"(?: t="n")?>(?:<f|<v)' % b"|".join(literals))
    pieces = _sheet_xml(path, sheet) if literals else ()
    found = {each for text in pieces for each in signed.findall(text)}
    return {_position(letters): literals[style] for letters, style in sorted(found)}


def _xls_losses(path: Path, sheet: str) -> Iterator[_Cell]:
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


def _ods_losses(path: Path, sheet: str) -> Iterator[_Cell]:
    if not any(b":formula=" in text for text in _pieces(path, "content.xml")):
        return
    with zipfile.ZipFile(path) as archive, archive.open("content.xml") as part:
        row, wanted = 0, False
        for event, element in ElementTree.iterparse(part, events=("start", "end")):
            if event == "start" and element.tag == f"{_ODS}table":
                row, wanted = 0, element.get(f"{_ODS}name") == sheet
            elif event == "end" and element.tag == f"{_ODS}table-row":
                column = 0
                for cell in element if wanted else ():
                    shown = "".join(cell.itertext()).strip()
                    formula = cell.get(f"{_ODS}formula")
                    has_result = shown or any("value" in name for name in cell.attrib)
                    if formula and (shown.startswith(("#", "Err:")) or not has_result):
                        yield row, column, FAULT + _text(shown or formula)
                    column += int(cell.get(f"{_ODS}number-columns-repeated", 1))
                row += int(element.get(f"{_ODS}number-rows-repeated", 1))
                element.clear()


def _records(content: bytes) -> Iterator[tuple[int, bytes]]:
    """Each has a type and a length, in seven bits a byte, and then its content."""
    at = 0
    while at < len(content):
        head = []
        for _field in ("type", "length"):
            number = shift = 0
            while content[at] & 0x80:
                number, shift, at = number | (content[at] & 0x7F) << shift, shift + 7, at + 1
            head.append(number | content[at] << shift)
            at += 1
        yield head[0], content[at : at + head[1]]
        at += head[1]


def _xlsb_records(path: Path, sheet: str) -> Iterator[tuple[int, bytes]]:
    with zipfile.ZipFile(path) as archive:
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.bin.rels"))
        targets = {each.get("Id"): each.get("Target", "") for each in links}
        for kind, body in _records(archive.read("xl/workbook.bin")):
            if kind == _SHEET:
                end = 12 + 2 * int.from_bytes(body[8:12], "little")
                link, name = (text.decode("utf-16-le") for text in (body[12:end], body[end + 4 :]))
                if name == sheet:
                    part = f"xl/{targets[link].removeprefix('/xl/')}"
                    yield from _records(archive.read(part))


def _xlsb_losses(path: Path, sheet: str) -> Iterator[_Cell]:
    row = 0
    for kind, body in _xlsb_records(path, sheet):
        if kind == _ROW:
            row = int.from_bytes(body[:4], "little")
        elif kind in (_ERROR, _FORMULA_ERROR):
            yield row, int.from_bytes(body[:4], "little"), FAULT + "#"


def _xlsb_shape(path: Path, sheet: str) -> tuple[list[_Range], list[int]]:
    merged, hidden = [], []
    for kind, body in _xlsb_records(path, sheet):
        if kind == _MERGE:
            top, bottom, left, right = struct.unpack_from("<4I", body)
            merged.append((top, left, bottom, right))
        elif kind == _ROW and body[11] & 0x10:
            hidden.append(int.from_bytes(body[:4], "little"))
    return merged, hidden


def _losses(path: Path, sheet: str) -> dict[int, dict[int, str]]:
    """What the sheet shows but the library leaves out, by column and row."""
    finders = {
        ".xlsx": _xlsx_losses,
        ".xls": _xls_losses,
        ".ods": _ods_losses,
        ".xlsb": _xlsb_losses,
    }
    losses: dict[int, dict[int, str]] = defaultdict(dict)
    for row, column, text in finders[path.suffix](path, sheet):
        losses[column][row] = text
    return losses


def _shape(path: Path, name: str, sheet: Any) -> tuple[list[_Range], list[int]]:
    """The merged ranges and the hidden rows, counted from 0."""
    if path.suffix == ".ods":
        return _ods_shape(path, name)
    if path.suffix == ".xlsb":
        return _xlsb_shape(path, name)
    merged = [(*first, *last) for first, last in sheet.merged_cell_ranges or ()]
    hidden: set[int] = set()
    if path.suffix == ".xlsx":
        for text in _sheet_xml(path, name):
            if b"hidden=" in text:
                hidden.update(int(row) - 1 for row in _HIDDEN_ROW.findall(text))
    if path.suffix == ".xls":
        import xlrd

        # Only for a note, so a workbook whose formatting is damaged is still read.
        with (
            suppress(Exception),
            xlrd.open_workbook(path, logfile=sys.stderr, formatting_info=True) as workbook,
        ):
            rows = workbook.sheet_by_name(name).rowinfo_map
            hidden.update(row for row, about in rows.items() if about.hidden)
    return merged, sorted(hidden)


def _ods_shape(path: Path, sheet: str) -> tuple[list[_Range], list[int]]:
    merged: list[_Range] = []
    hidden: list[int] = []
    if not any(
        b"-spanned" in text or b":visibility" in text for text in _pieces(path, "content.xml")
    ):
        return merged, hidden
    with zipfile.ZipFile(path) as archive, archive.open("content.xml") as part:
        row, wanted = 0, False
        for event, element in ElementTree.iterparse(part, events=("start", "end")):
            if event == "start" and element.tag == f"{_ODS}table":
                row, wanted = 0, element.get(f"{_ODS}name") == sheet
            elif event == "end" and element.tag == f"{_ODS}table-row":
                if wanted and element.get(f"{_ODS}visibility", "visible") != "visible":
                    hidden.append(row)
                column = 0
                for cell in element if wanted else ():
                    down, across = (
                        int(cell.get(f"{_ODS}number-{way}-spanned", 1)) - 1
                        for way in ("rows", "columns")
                    )
                    if down or across:
                        merged.append((row, column, row + down, column + across))
                    column += int(cell.get(f"{_ODS}number-columns-repeated", 1))
                row += int(element.get(f"{_ODS}number-rows-repeated", 1))
                element.clear()
    return merged, hidden


def _pieces(path: Path, name: str) -> Iterator[bytes]:
    """A zipped part in overlapping pieces, so that each cell is whole in one of them."""
    with zipfile.ZipFile(path) as archive, archive.open(name) as part:
        tail = b""
        while chunk := part.read(_CHUNK_BYTES):
            yield tail + chunk
            tail = chunk[-10_000:]


def _lines(sheet: Any, losses: dict[int, dict[int, str]]) -> Iterator[str]:
    first, last = sheet.start[1], sheet.end[1]
    restored = [(at - first, rows) for at, rows in losses.items() if first <= at <= last]
    for row, cells in enumerate(sheet.iter_rows()):
        texts = list(map(_text, cells)) if cells.count("") < len(cells) else cells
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
        signs = [[at - sheet.start[1], sign] for at, sign in _signs(path, about.name).items()]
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
