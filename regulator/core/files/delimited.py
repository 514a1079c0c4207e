"""Splitting a text file into cells.

Every source of cells yields frames of two columns: `row`, as a spreadsheet would number it, and
`cells`, a list of strings.
"""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import IO

import polars as pl
from django.utils.translation import gettext as _

from regulator.core.errors import Unusable
from regulator.core.files import limits
from regulator.core.files.header import Header, Layout
from regulator.core.files.text import trim

CHUNK_CHARACTERS = 2_000_000
_SAMPLE_CHARACTERS = 200_000
_SEPARATORS = ",;\t|؛،"
_DECLARATION = re.compile(r'\s*"?sep=([^"\n])"?[,;\t ]*\n', re.IGNORECASE)
_OTHER_FORMAT = re.compile(
    r'\s*(?:%PDF-|<\?xml|<!doctype|<html|<table|\[\s*\{|\{\s*")', re.IGNORECASE
)
_PADDING = "\x00\x1a"


def find_header(path: Path, *, encoding: str, layout: Layout) -> tuple[Header | None, str]:
    """The header, and the separator under which it names the most columns."""
    with path.open(encoding=encoding) as stream:
        sample = _checked(_chunk(stream, _SAMPLE_CHARACTERS))
    if _OTHER_FORMAT.match(sample):
        raise Unusable(
            _("This is a PDF, HTML, XML or JSON file, not a table. Save the table as CSV or XLSX.")
        )
    declared = _DECLARATION.match(sample)
    separators = declared[1] if declared else [each for each in _SEPARATORS if each in sample]
    best: tuple[Header | None, str] = (None, ",")
    for separator in separators or ",":
        rows = _first_rows(sample, separator, after=declared[0].count("\n") if declared else 0)
        header = layout.best(islice(rows, limits.MAX_TITLE_ROWS + 1))
        if header and (best[0] is None or _rank(header) > _rank(best[0])):
            best = (header, separator)
    if best[0] and (layout.missing(best[0]) or not best[0].found) and _is_fixed_width(sample):
        raise Unusable(
            _(
                "This is fixed-width text, with no separator between its columns. "
                "Open it in a spreadsheet and save it as CSV or XLSX."
            )
        )
    return best


def split(path: Path, *, encoding: str, separator: str) -> Iterator[pl.DataFrame]:
    row = 1
    with path.open(encoding=encoding) as stream:
        while chunk := _checked(_chunk(stream, CHUNK_CHARACTERS)):
            cells = _split_by_columns(chunk, separator)
            if cells is None:
                records = _records(chunk, stream, separator=separator, row=row)
                # Polars takes one string far faster than a list, and no cell holds a NUL.
                cells = pl.Series(["\x00".join(record) for record in records]).str.split("\x00")
            yield cells.to_frame("cells").with_row_index("row", row)
            row += len(cells)


def _is_fixed_width(sample: str) -> bool:
    """Lines padded with spaces into columns, or records of one length with no separator."""
    lines = [line for line in sample.splitlines()[:50] if line.strip()]
    bare = [line for line in lines if not re.search(r"[;\t|]|\D,|,\D", line)]
    padded = [line for line in bare if re.search(r"\S {2,}\S", line)]
    is_even = len(bare) == len(lines) and len({len(line) for line in lines}) == 1
    return len(lines) > 1 and (2 * len(padded) > len(lines) or (is_even and len(lines[0]) > 20))


def _rank(header: Header) -> tuple[int, ...]:
    return (*header.score, len(header.cells))


def _first_rows(sample: str, separator: str, *, after: int) -> Iterator[tuple[int, list[str]]]:
    # A wrong separator may garble the quotes; the right one reports that when the file is split.
    with suppress(Unusable):
        records = _records(sample, io.StringIO(), separator=separator, row=1, forgiving=True)
        for row, cells in enumerate(records, start=1):
            if row > after and any(map(trim, cells)):
                yield row, cells[: limits.MAX_COLUMNS + 1]


def _chunk(stream: IO[str], size: int) -> str:
    """About `size` characters, ending where a line does."""
    text = stream.read(size)
    rest = stream.readline(limits.MAX_LINE_CHARACTERS)
    if len(rest) == limits.MAX_LINE_CHARACTERS:
        _checked(text)
        raise Unusable(
            _("The file has a line longer than %(limit)s characters.")
            % {"limit": limits.MAX_LINE_CHARACTERS}
        )
    return text + rest if rest.endswith("\n") else (text + rest).rstrip(_PADDING)


def _checked(text: str) -> str:
    if "\x00" in text:
        raise Unusable(
            _("The file is damaged, or is not CSV, TSV, XLSX, XLS or ODS: it holds NUL bytes.")
        )
    return text


def _split_by_columns(chunk: str, separator: str) -> pl.Series | None:
    """The cells of each line, unless a quote hides a separator, a quote or a line ending."""
    lines = pl.Series([chunk.removesuffix("\n")]).str.split("\n").explode()
    if '"' not in chunk and f"{separator} " not in chunk:
        return lines.str.split(separator)
    mark = f"\\x{{{ord(separator):x}}}"
    cell = f'(?: *"[^"{mark}]*"| *[^ "{mark}][^{mark}]*| *)'
    if not lines.str.contains(f"^{cell}(?:{mark}{cell})*$").all():
        return None
    unquoted = pl.element().str.strip_chars_start(" ")
    return lines.str.split(separator).list.eval(
        pl.when(unquoted.str.starts_with('"'))
        .then(unquoted.str.strip_chars('"'))
        .otherwise(unquoted)
    )


def _records(
    chunk: str, rest: IO[str], *, separator: str, row: int, forgiving: bool = False
) -> Iterator[list[str]]:
    """The records that start in the chunk. The last may read on into `rest`."""
    lines = io.StringIO(chunk).readlines()

    def supply() -> Iterator[str]:
        yield from lines
        while line := rest.readline(limits.MAX_LINE_CHARACTERS):
            yield _checked(line)

    reader = csv.reader(supply(), delimiter=separator, skipinitialspace=True, strict=not forgiving)
    while (start := reader.line_num) < len(lines):
        try:
            yield next(reader)
        except csv.Error:
            yield _loosely(lines[start : reader.line_num], separator=separator, row=row)
        row += 1


def _loosely(lines: list[str], *, separator: str, row: int) -> list[str]:
    """A record with text after a closing quote, which is harmless within one line."""
    if len(lines) == 1 and lines[0].count('"') % 2 == 0:
        with suppress(csv.Error):
            return next(csv.reader(lines, delimiter=separator, skipinitialspace=True))
    raise Unusable(
        _("Row %(row)s has a quotation mark that is never closed, or a cell that is too long.")
        % {"row": row}
    )
