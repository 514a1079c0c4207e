"""Errors, uncalculated formulas, merged cells, hidden rows and number formats in ODS."""

import zipfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from regulator.core.unpacking.marks import FAULT, SCALED, Cell, Range, text_of
from regulator.core.unpacking.parts import pieces

_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_NUMBER = "{urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0}"
_VALUE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value"
_STYLED_PARTS = ("styles.xml", "content.xml")


def losses(path: Path, sheet: str) -> Iterator[Cell]:
    if not any(b":formula=" in text for text in pieces(path, "content.xml")):
        return
    for row, element in _rows(path, sheet):
        for column, cell in _cells(element):
            shown = "".join(cell.itertext()).strip()
            formula = cell.get(f"{_ODS}formula")
            has_result = shown or any("value" in name for name in cell.attrib)
            if formula and (shown.startswith(("#", "Err:")) or not has_result):
                yield row, column, FAULT + text_of(shown or formula)


def shape(path: Path, sheet: str) -> tuple[list[Range], list[int]]:
    merged: list[Range] = []
    hidden: list[int] = []
    if not any(
        b"-spanned" in text or b":visibility" in text for text in pieces(path, "content.xml")
    ):
        return merged, hidden
    for row, element in _rows(path, sheet):
        if element.get(f"{_ODS}visibility", "visible") != "visible":
            hidden.append(row)
        for column, cell in _cells(element):
            down, across = (
                int(cell.get(f"{_ODS}number-{way}-spanned", 1)) - 1 for way in ("rows", "columns")
            )
            if down or across:
                merged.append((row, column, row + down, column + across))
    return merged, hidden


def signs(path: Path, sheet: str) -> list[tuple[int, str]]:
    """The columns with a number that its format scales."""
    if not (scaling := _scaling_styles(path)):
        return []
    found = set()
    with zipfile.ZipFile(path) as archive, archive.open("content.xml") as part:
        wanted, defaults = False, list[str | None]()
        for event, element in ElementTree.iterparse(part, events=("start", "end")):
            if event == "start" and element.tag == f"{_ODS}table":
                wanted, defaults = element.get(f"{_ODS}name") == sheet, []
            elif event == "end" and element.tag == f"{_ODS}table-column":
                defaults += [element.get(f"{_ODS}default-cell-style-name")] * _repeats(element)
            elif event == "end" and element.tag == f"{_ODS}table-row":
                column = 0
                for cell in element if wanted else ():
                    span = range(column, column := column + _repeats(cell))
                    for at in span if cell.get(_VALUE) else ():
                        default = defaults[at] if at < len(defaults) else None
                        if cell.get(f"{_ODS}style-name", default) in scaling:
                            found.add((at, SCALED))
                element.clear()
    return sorted(found)


def _rows(path: Path, sheet: str) -> Iterator[tuple[int, ElementTree.Element]]:
    """Each with its number. A row is emptied once the next is asked for, to keep memory flat."""
    with zipfile.ZipFile(path) as archive, archive.open("content.xml") as part:
        row, wanted = 0, False
        for event, element in ElementTree.iterparse(part, events=("start", "end")):
            if event == "start" and element.tag == f"{_ODS}table":
                row, wanted = 0, element.get(f"{_ODS}name") == sheet
            elif event == "end" and element.tag == f"{_ODS}table-row":
                if wanted:
                    yield row, element
                row += int(element.get(f"{_ODS}number-rows-repeated", 1))
                element.clear()


def _cells(row: ElementTree.Element) -> Iterator[tuple[int, ElementTree.Element]]:
    column = 0
    for cell in row:
        yield column, cell
        column += _repeats(cell)


def _repeats(element: ElementTree.Element) -> int:
    return int(element.get(f"{_ODS}number-columns-repeated", 1))


def _scaling_styles(path: Path) -> set[str | None]:
    """The number styles with a display factor, and the styles that lead to one of those."""
    scaling: set[str | None] = set()
    leads: list[tuple[str | None, str | None]] = []
    with zipfile.ZipFile(path) as archive:
        parts = [name for name in _STYLED_PARTS if name in archive.namelist()]
        if not any(b"display-factor" in text for name in parts for text in pieces(path, name)):
            return scaling
        for name in parts:
            with archive.open(name) as part:
                for _event, element in ElementTree.iterparse(part):
                    if element.tag == f"{_ODS}table-row":
                        break
                    if not (style := element.get(f"{_STYLE}name")):
                        continue
                    if any(float(each.get(f"{_NUMBER}display-factor", 1)) != 1 for each in element):
                        scaling.add(style)
                    base = element.get(f"{_STYLE}parent-style-name")
                    leads.append((style, element.get(f"{_STYLE}data-style-name", base)))
                    leads += [(style, each.get(f"{_STYLE}apply-style-name")) for each in element]
    while more := {style for style, other in leads if other in scaling} - scaling:
        scaling |= more
    return scaling
