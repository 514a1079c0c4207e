"""Which of the lines below a header hold data, and which have slipped out of its columns."""

import polars as pl
from django.utils.translation import gettext as _

from regulator.core.files import spills
from regulator.core.files.cells import cell_at
from regulator.core.files.columns import Kind
from regulator.core.files.footers import OPENING, Footers
from regulator.core.files.header import Header
from regulator.core.files.problems import Problem
from regulator.core.files.text import INVISIBLE

_CELLS = pl.col("cells")
_FILLED = f"[^\\s{INVISIBLE}]"
_SILENT = f"\\s{INVISIBLE}–—=_-"
_SAYS_SOMETHING = f"[^{_SILENT}]"


def of_data(frame: pl.DataFrame, header: Header, footers: Footers | None = None) -> pl.DataFrame:
    """The rows below the header, less empty ones, rules of dashes, its own repetitions and those
    that the `footers` take."""
    rows = frame.filter(pl.col("row") > header.row).cast({"row": pl.Int64})
    # Joining every row's cells would be slow, and one cell clears nearly all of them.
    position = header.found[0][0]
    cell = rows.select(cell_at(position)).to_series()
    doubtful = cell.str.contains(f"^[{_SILENT}]*$|{OPENING}")
    for heading in {each[position] for each in header.lines if position < len(each)} - {""}:
        doubtful |= cell.str.ends_with(heading)
    line = _CELLS.list.join("").str.strip_chars_start("\ufeff")
    suspects = rows.filter(doubtful)
    dropped = suspects.filter(
        ~line.str.contains(_SAYS_SOMETHING) | line.is_in(["".join(each) for each in header.lines])
    )
    if footers and suspects.height > dropped.height:
        dropped = pl.concat([dropped, footers.take(suspects.join(dropped, "row", "anti"))])
    if dropped.is_empty():
        return rows
    return rows.filter(~pl.col("row").is_in(dropped["row"].implode()))


def misaligned(raw: pl.DataFrame, header: Header, *, separator: str | None) -> dict[int, Problem]:
    """The rows of a text file in which a stray separator has pushed cells along."""
    if separator is None:
        return {}
    split = spills.of(raw, header, separator=separator) if separator in ",،" else {}
    return split | _too_wide(raw, header, separator=separator)


def _too_wide(raw: pl.DataFrame, header: Header, *, separator: str) -> dict[int, Problem]:
    width, length = len(header.cells), _CELLS.list.len()
    if (wide := raw.filter(length > width)).is_empty():
        return {}
    pushed = _CELLS.list.slice(width).list.join("").str.contains(_FILLED)
    if separator == "," and wide.height < raw.height:
        # An unquoted 1,250 may push only empty cells off the end.
        for position, column in header.found:
            if column.kind == Kind.DECIMAL:
                whole = cell_at(position).str.contains(r"^\s*-?\d+$")
                pushed |= whole & cell_at(position + 1).str.contains(r"^\d[\d.]*$")
    cause = _(
        "The row has %(cells)s cells but the header has %(width)s. "
        "Put quotation marks around a value that holds the separator."
    )
    return {
        row: Problem(row, "", "", cause % {"cells": cells, "width": width})
        for row, cells in wide.filter(pushed).select("row", length).iter_rows()
    }
