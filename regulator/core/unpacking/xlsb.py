"""Errors, merged cells, hidden rows and number formats in XLSB."""

import struct
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from xml.etree import ElementTree

from regulator.core.unpacking.formats import sign_of
from regulator.core.unpacking.marks import FAULT, Cell, Range

# The records that the library passes over.
_ROW, _ERROR, _FORMULA_ERROR, _SHEET, _MERGE = 0, 3, 11, 156, 176
_FORMAT, _STYLE, _CELL_STYLES = 44, 47, 617
_NUMBERS = (2, 5, 9)


def losses(path: Path, sheet: str) -> Iterator[Cell]:
    row = 0
    for kind, body in _xlsb_records(path, sheet):
        if kind == _ROW:
            row = int.from_bytes(body[:4], "little")
        elif kind in (_ERROR, _FORMULA_ERROR):
            yield row, int.from_bytes(body[:4], "little"), FAULT + "#"


def shape(path: Path, sheet: str) -> tuple[list[Range], list[int]]:
    merged, hidden = [], []
    for kind, body in _xlsb_records(path, sheet):
        if kind == _MERGE:
            top, bottom, left, right = struct.unpack_from("<4I", body)
            merged.append((top, left, bottom, right))
        elif kind == _ROW and body[11] & 0x10:
            hidden.append(int.from_bytes(body[:4], "little"))
    return merged, hidden


def signs(path: Path, sheet: str) -> list[tuple[int, str]]:
    by_style = _signs_of_styles(path)
    found = set()
    for kind, body in _xlsb_records(path, sheet) if by_style else ():
        if kind in _NUMBERS and (sign := by_style.get(int.from_bytes(body[4:7], "little"))):
            found.add((int.from_bytes(body[:4], "little"), sign))
    return sorted(found)


def _signs_of_styles(path: Path) -> dict[int, str]:
    codes: dict[bytes, str] = {}
    used: list[bytes] = []
    with suppress(KeyError), zipfile.ZipFile(path) as archive:
        for kind, body in _records(archive.read("xl/styles.bin")):
            if kind == _FORMAT:
                codes[body[:2]] = body[6:].decode("utf-16-le", "replace")
            elif kind == _CELL_STYLES:
                used.clear()  # Those before it are named styles, which no cell refers to.
            elif kind == _STYLE:
                used.append(body[2:4])
    return {at: sign for at, key in enumerate(used) if (sign := sign_of(codes.get(key, "")))}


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
