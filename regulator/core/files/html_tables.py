"""The tables of a web page, which many billing systems save under the ending .xls."""

import re
from html.parser import HTMLParser
from pathlib import Path

from django.utils.translation import gettext as _

from regulator.core.errors import Unusable
from regulator.core.files import limits
from regulator.core.files.spreadsheets import Tab
from regulator.core.unpacking.marks import CELL_END, ROW_END, number

_START = re.compile(r"\s*<(?:!doctype html|html|table|meta|head|body|div|style|!--|\?xml)", re.I)
_SAMPLE_CHARACTERS = 200_000
# Markup that parts two figures in one cell, which must not be read as one number.
_PARTING_TAGS, _PARTING = ("sup", "sub", "s", "del", "strike", "br", "p", "div"), "\x03"
_PARTED = re.compile(
    rf"[\s{_PARTING}]*[\d.,]+(?:\s*{_PARTING}[\s{_PARTING}]*[\d.,]+)+[\s{_PARTING}]*"
)
_FIGURE = re.compile(r"-?[\d., ]+")


def is_page(path: Path, *, encoding: str) -> bool:
    with path.open(encoding=encoding) as stream:
        sample = stream.read(_SAMPLE_CHARACTERS)
    return bool(_START.match(sample) and re.search(r"<t[dh][\s>]", sample, re.I))


def unpack(path: Path, *, encoding: str) -> list[Tab]:
    """Each table as a sheet, written out beside the page."""
    parser = _Tables(path)
    with path.open(encoding=encoding) as stream:
        while text := stream.read(limits.MIB):
            parser.feed(text)
    parser.close()
    while parser.open:
        parser.handle_endtag("table")
    return parser.tabs


class _Table:
    def __init__(self, path: Path) -> None:
        self.path, self.height = path, 0
        self.merged: list[list[int]] = []
        self._lines: list[str] = []
        self._covered: dict[int, int] = {}
        self._cells: list[str] = []
        self._across, self._exact = 0, ""
        self.text: list[str] | None = None

    def start_cell(self, *, down: int, across: int, exact: str) -> None:
        """`exact` is the number that a spreadsheet kept behind the rounded one that it shows."""
        self.end_cell()
        row = self.height + 1
        while self._covered.get(len(self._cells), 0) >= row:
            self._cells.append("")
        if down > 1:
            self.merged.append([row, row + down - 1, len(self._cells)])
            for at in range(len(self._cells), len(self._cells) + across):
                self._covered[at] = row + down - 1
        self.text, self._across, self._exact = [], across, exact

    def end_cell(self) -> None:
        if self.text is not None:
            text = "".join(self.text)
            if _PARTED.fullmatch(text):
                text = " | ".join(text.replace(_PARTING, " ").split())
            text = " ".join(re.sub(r"[\x00-\x1f]", " ", text.replace(_PARTING, "")).split())
            if re.fullmatch(r"-?\d+\.\d+", self._exact) and _FIGURE.fullmatch(text):
                text = number(float(self._exact))
            self._cells += [text] + [""] * (self._across - 1)
            self.text = None

    def end_row(self, *, is_last: bool = False) -> None:
        self.end_cell()
        if self._cells:
            self._lines.append(CELL_END.join(self._cells) + ROW_END)
            self._cells, self.height = [], self.height + 1
        if is_last or len(self._lines) > 10_000:
            with self.path.open("a", encoding="utf-8", newline="") as stream:
                stream.writelines(self._lines)
            self._lines = []


class _Tables(HTMLParser):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path, self._count = path, 0
        self.open: list[_Table] = []
        self.tabs: list[Tab] = []
        self.titles: list[str] = []
        self._tag = ""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._tag = tag
        if tag in _PARTING_TAGS:
            self._part()
        if tag == "table":
            self._count += 1
            if self._count > limits.MAX_SHEETS:
                raise Unusable(
                    _("The page has more than %(limit)s tables. Save the table as CSV or XLSX.")
                    % {"limit": limits.MAX_SHEETS}
                )
            self.open.append(_Table(self._path.with_name(f"table-{self._count}")))
        elif self.open and tag == "tr":
            self.open[-1].end_row()
        elif self.open and tag in ("td", "th"):
            down, across = (_span(dict(attrs).get(name)) for name in ("rowspan", "colspan"))
            self.open[-1].start_cell(down=down, across=across, exact=dict(attrs).get("x:num") or "")
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        self._tag = ""
        if tag in _PARTING_TAGS:
            self._part()
        if self.open and tag in ("td", "th"):
            self.open[-1].end_cell()
        elif self.open and tag == "table":
            table = self.open.pop()
            table.end_row(is_last=True)
            if table.height:
                name = str(len(self.tabs) + 1)
                tab = Tab(
                    name, str(table.path), table.height, False, table.merged, titles=self.titles
                )
                self.tabs.append(tab)

    def handle_data(self, data: str) -> None:
        if self.open and (text := self.open[-1].text) is not None:
            text.append(data)
        elif data.strip() and self._tag not in ("style", "script"):
            self.titles += [" ".join(data.split())][: limits.MAX_TITLE_ROWS - len(self.titles)]

    def _part(self) -> None:
        if self.open and (text := self.open[-1].text) is not None:
            text.append(_PARTING)


def _span(text: str | None) -> int:
    is_count = re.fullmatch(r"[1-9][0-9]{0,5}", (text or "").strip())
    return min(int(is_count[0]), limits.MAX_COLUMNS) if is_count else 1
