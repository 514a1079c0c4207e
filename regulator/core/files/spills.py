"""Numbers such as 13,300, written with no quotation marks, whose end has fallen into the next cell.

The row need not be too long, since many programs leave out the empty cells at its end.
"""

import polars as pl
from django.utils.translation import gettext as _

from regulator.core.files import stems
from regulator.core.files.cells import cell_at
from regulator.core.files.columns import Column, Kind
from regulator.core.files.header import Header
from regulator.core.files.keys import words
from regulator.core.files.problems import Problem

_END = r"^\d{1,3}(?:\.\d+)?$"
_WHOLE = r"^[^\d.]{0,6}\d+$"
_WORDED = (Kind.TEXT, Kind.IDENTIFIER, Kind.CODE)
_FIGURE, _NEXT = pl.col("figure"), pl.col("next")


def of(raw: pl.DataFrame, header: Header, *, separator: str) -> dict[int, Problem]:
    read = dict(header.found)
    problems = {}
    for at, column in header.found:
        beside = read.get(at + 1)
        is_open = beside.kind in _WORDED if beside else at + 1 not in header.used()
        if column.kind != Kind.DECIMAL or at + 1 >= len(header.cells) or not is_open:
            continue
        for row, figure, rest in _split(raw, header, at=at, beside=beside).iter_rows():
            cause = _(
                "This may be “%(number)s”, cut in two at its comma. If so, put that in quotation "
                "marks. If not, write this as %(figure)s."
            ) % {"number": f"{figure}{separator}{rest}", "figure": f"{figure}.0"}
            problems[row] = Problem(row, column.name, figure, cause)
    return problems


def _split(raw: pl.DataFrame, header: Header, *, at: int, beside: Column | None) -> pl.DataFrame:
    """A few digits after a whole number are out of place in a column of words, or in one that
    other rows do not reach. In a column of numbers they are not."""
    cells = raw.select("row", next=cell_at(at + 1))
    is_end = cells["next"].str.contains(_END)
    if not is_end.any():
        return cells.clear().with_columns(figure=_NEXT)
    others = raw.select(figure=cell_at(at), length=pl.col("cells").list.len())
    cells = cells.hstack(others).with_columns(could_be=is_end & _FIGURE.str.contains(_WHOLE))
    rest = cells.filter(~pl.col("could_be"), _NEXT != "")["next"]
    numbers = int(rest.str.contains(r"^[\d\s.,+-]+$").sum())
    said = " ".join(words(header.cells[at + 1]))
    is_prose = beside.kind == Kind.TEXT if beside else bool(stems.PROSE.search(said))
    is_thousands = _NEXT.str.contains(r"^\d{3}") & _FIGURE.str.contains(r"^\D*\d{1,3}$")
    is_longer = pl.col("length") > pl.col("length").min()
    if numbers and 2 * numbers >= len(rest):
        is_odd = pl.lit(False)
    elif is_prose:
        is_odd = pl.lit(True)
    elif beside and beside.name in header.meanings.codes:
        is_odd = pl.lit(False)
    else:
        # No reference is 000, so there the whole column is the ends of amounts.
        has_zeros = (_NEXT == "000").any() & bool(beside and beside.kind == Kind.IDENTIFIER)
        is_rare = pl.col("could_be").sum() <= len(rest)
        is_odd = (is_thousands & (is_longer | has_zeros | is_rare)) | (is_longer & is_rare)
    return cells.filter(pl.col("could_be") & is_odd).select("row", "figure", "next")
