"""What a title or a footer says that the table comes to: “Total: 33.300”, or “3 records”."""

import re
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal

import polars as pl
from django.utils.translation import gettext as _

from regulator.core.decimals import plain
from regulator.core.errors import Unusable
from regulator.core.files import numbers
from regulator.core.files.header import Header
from regulator.core.files.problems import shown
from regulator.core.files.rows import Batch
from regulator.core.files.text import westernise
from regulator.core.files.totals import EXACT

# Model-made, and written so that polars reads them too.
_ROWS = r"(?:records?|rows?|lines|lignes|enregistrements|regels|rijen|(?:ال)?(?:سجلات|صفوف))"
COUNT = rf"(?:(?:total |number of |no\.? of |nombre d(?:e |.)|aantal |عدد ){_ROWS}|{_ROWS} count)"
COUNTED = rf"\d+ {_ROWS}(?: (?:affected|selected))?"
SUM = (
    r"(?:(?:grand )?total(?: amount| paid)?|montant total|totaal(?:bedrag)?"
    r"|(?:ال)?(?:مجموع|[إا]جمالي)(?: المبلغ| المبالغ)?)"
)
_FIGURE = r"[ :=|]+(?:[^\d\s|]{1,4} )?(\d[\d.,٫٬' ]*?)(?:[ |]+[^\d\s|]{1,6})?"
_OF_ROWS = re.compile(rf"{COUNT}{_FIGURE}|\(?(?={COUNTED}\W*$)(\d+).*", re.IGNORECASE)
_OF_SUM = re.compile(SUM + _FIGURE, re.IGNORECASE)
# A sender's total may leave out the rows that these mark.
_SORTING = {"payment_status", "direction", "debit", "register"}


def check(header: Header, batches: Callable[[], Iterable[Batch]], *, rows: int) -> None:
    """Raises Unusable. Several claims may each be of a page or a sheet, and then add up."""
    if counts := list(_claims(header, _OF_ROWS)):
        _compare(counts, [Decimal(rows)])
    names = [column.name for _at, column in header.found if column.adds_up]
    sums = list(_claims(header, _OF_SUM))
    if not sums or len(names) != 1 or _SORTING & header.positions().keys():
        return
    total = Decimal(0)
    for batch in batches():
        if any(problem.column in ("", *names) for problem in batch.problems):
            return
        total += batch.frame.select(pl.col(names).cast(EXACT, strict=False).sum()).item()
    unit = header.units.get(names[0])
    _compare(sums, [total, total.scaleb(-unit.exponent if unit else 0), Decimal(rows)])


def _claims(header: Header, pattern: re.Pattern[str]) -> Iterator[tuple[str, str]]:
    for title in header.titles:
        found = pattern.fullmatch(westernise(title))
        if found and numbers.readings(figure := found[found.lastindex or 0]):
            yield title, figure


def _compare(claims: list[tuple[str, str]], truths: list[Decimal]) -> None:
    """A figure may be rounded to its last place, and be written with either decimal mark."""
    for mark in ("point", "comma"):
        read = [numbers.readings(figure).get(mark) for _title, figure in claims]
        figures = [each for each in read if each is not None]
        for figure in [*figures, sum(figures)] if figures else ():
            half = Decimal(5).scaleb(int(Decimal(figure).as_tuple().exponent) - 1)
            if any(abs(figure - truth) <= half for truth in truths):
                return
    title, _figure = claims[0]
    raise Unusable(
        _(
            "The line “%(title)s” disagrees with the rows, which come to %(found)s. A row may be "
            "missing or mistyped. Correct the rows or that line."
        )
        % {"title": shown(title), "found": plain(truths[0])}
    )
