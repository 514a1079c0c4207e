"""Errors, uncalculated formulas, merged cells and hidden rows in ODS."""

import zipfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from regulator.core.unpacking.marks import FAULT, Cell, Range, text_of
from regulator.core.unpacking.parts import pieces

_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def losses(path: Path, sheet: str) -> Iterator[Cell]:
    if not any(b":formula=" in text for text in pieces(path, "content.xml")):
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
                        yield row, column, FAULT + text_of(shown or formula)
                    column += int(cell.get(f"{_ODS}number-columns-repeated", 1))
                row += int(element.get(f"{_ODS}number-rows-repeated", 1))
                element.clear()


def shape(path: Path, sheet: str) -> tuple[list[Range], list[int]]:
    merged: list[Range] = []
    hidden: list[int] = []
    if not any(
        b"-spanned" in text or b":visibility" in text for text in pieces(path, "content.xml")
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
