"""Errors, uncalculated formulas, hidden rows and number formats in XLSX."""

import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from xml.etree import ElementTree

from regulator.core.unpacking.formats import sign_of
from regulator.core.unpacking.marks import FAULT, NUMBER, STRUCK, Cell, text_of
from regulator.core.unpacking.parts import pieces

_FAULTY_CELL = re.compile(
    rb"<c ([^<>]*)>(?:<f\b[^<>]*>(?:[^<]*</f>)?<v>(#[^<]*)<|<v>(#[^<]*)<"
    rb"|<f\b[^<>]*>(?:([^<]*)</f>)?(?:<v ?/>|<v></v>)?</c>)"
)
_ZERO_RESULT = re.compile(rb"<c ([^<>]*)><f\b[^<>]*>(?:([^<]*)</f>)?<v>0</v>")
_AWAITS_CALCULATION = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_HIDDEN_ROW = re.compile(rb'<row\b(?=[^<>]*\bhidden="(?:1|true)")[^<>]*\br="(\d+)"')
_PLACE = re.compile(rb'\br="([A-Z]+)(\d+)"')
_NOT_NUMERIC = re.compile(rb'\bt="[^n]')
_PERCENTAGES: dict[str | None, str] = {"9": "0%", "10": "0.00%"}
_ZEROS = re.compile("0{2,30}")


def losses(path: Path, sheet: str) -> Iterator[Cell]:
    """Errors, formulas that were never calculated, and zeros that a number format puts in front."""
    widths = _padded_styles(path)
    padded = re.compile(rb'<c ([^<>]*\bs="(%b)"[^<>]*)><v>(\d+)<' % b"|".join(widths))
    # A program that cannot calculate writes 0 for each result, and asks for them to be redone.
    is_raw = any(map(_AWAITS_CALCULATION.search, pieces(path, "xl/workbook.xml")))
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


def hidden_rows(path: Path, name: str) -> list[int]:
    hidden: set[int] = set()
    for text in _sheet_xml(path, name):
        if b"hidden=" in text:
            hidden.update(int(row) - 1 for row in _HIDDEN_ROW.findall(text))
    return sorted(hidden)


def signs(path: Path, sheet: str) -> list[tuple[int, str]]:
    """With its column, each word or sign, such as “€”, that a format puts beside its numbers."""
    codes = _number_formats(path).items()
    literals = {style: sign for style, code in codes if (sign := sign_of(code))}
    literals |= dict.fromkeys(_struck_styles(path), STRUCK)
    signed = re.compile(rb'<c r="([A-Z]+)\d+" s="(%b)"(?: t="n")?>(?:<f|<v)' % b"|".join(literals))
    pieces = _sheet_xml(path, sheet) if literals else ()
    found = {each for text in pieces for each in signed.findall(text)}
    return sorted({(_position(letters), literals[style]) for letters, style in found})


def _sheet_xml(path: Path, name: str) -> Iterator[bytes]:
    with suppress(KeyError):
        with zipfile.ZipFile(path) as archive:
            links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
            sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        sheet = {each.get("name"): each for each in sheets}[name]
        link = {key.rpartition("}")[2]: value for key, value in sheet.items()}["id"]
        target = {each.get("Id"): each.get("Target", "") for each in links}[link]
        yield from pieces(path, target[1:] if target.startswith("/") else f"xl/{target}")


def _placed(attributes: bytes, mark: str, text: bytes) -> Iterator[Cell]:
    if place := _PLACE.search(attributes):
        yield int(place[2]) - 1, _position(place[1]), mark + text_of(text.decode(errors="replace"))


def _position(letters: bytes) -> int:
    column = 0
    for letter in letters:
        column = column * 26 + letter - ord("A") + 1
    return column - 1


def _number_formats(path: Path) -> dict[bytes, str]:
    """The workbook's own formats, by the number of the style that uses each."""
    with suppress(KeyError), zipfile.ZipFile(path) as archive:
        styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
        codes = _PERCENTAGES | {
            each.get("numFmtId"): each.get("formatCode", "")
            for each in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        used = (codes.get(each.get("numFmtId"), "") for each in styles.iterfind("{*}cellXfs/{*}xf"))
        return {b"%d" % at: code for at, code in enumerate(used)}
    return {}


def _struck_styles(path: Path) -> list[bytes]:
    with suppress(KeyError), zipfile.ZipFile(path) as archive:
        styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
        struck = {
            str(at)
            for at, font in enumerate(styles.iterfind("{*}fonts/{*}font"))
            if any(each.get("val") not in ("0", "false") for each in font.iterfind("{*}strike"))
        }
        used = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        return [b"%d" % at for at, style in used if style.get("fontId") in struck]
    return []


def _padded_styles(path: Path) -> dict[bytes, int]:
    formats = _number_formats(path).items()
    return {style: len(code) for style, code in formats if _ZEROS.fullmatch(code)}
