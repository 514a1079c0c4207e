"""The lines that a report prints under its table: who made it, when, and on which page."""

from collections.abc import Callable

import polars as pl
from django.utils.translation import gettext as _

from regulator.core.files import claims, titles
from regulator.core.files.cells import as_written, cell_at
from regulator.core.files.columns import NUMBERS, Kind
from regulator.core.files.header import Header
from regulator.core.files.text import INVISIBLE

# Model-made, in English, French, Dutch and Arabic.
_PHRASES = (
    r"(?:(?:report|file|list) )?(?:printed|generated|created|prepared|produced|exported|extracted"
    r"|checked|reviewed|verified|approved|authori[sz]ed|signed|run) (?:by|on|at|from)"
    r"|printed|print(?:ing)? (?:date|time)|(?:report|run) date|signature|page \d+"
    r"|end of (?:report|file|list|statement|data)"
    r"|(?:imprim|[ée]dit|g[ée]n[ée]r|pr[ée]par|v[ée]rifi|approuv|sign|export|arr[êe]t)[ée]"
    r" (?:par|le)|[ée]tabli (?:par|le)|date d.(?:impression|[ée]dition)|fin d[eu] (?:rapport|liste)"
    r"|(?:afgedrukt|geprint|opgesteld|aangemaakt|gegenereerd|goedgekeurd) (?:door|op)"
    r"|afdrukdatum|handtekening|(?:pagina|blad) \d+|einde (?:rapport|lijst)"
    r"|(?:طبع|طُبع|أعد|اعد|دقق|تمت? (?:ال)?(?:طباعة|[إا]عداد|[إا]صدار)) (?:بواسطة|من قبل|بتاريخ|في)"
    r"|(?:تاريخ|وقت) الطباعة|[إا]عداد|[أا]عده|تدقيق|دققه"
    r"|(?:ال)?توقيع|(?:ال)?صفحة \d+|نهاية (?:التقرير|الكشف)"
)
_CLAIMS = rf"{claims.COUNT}|{claims.COUNTED}|{claims.SUM} ?[:=] ?\D{{0,5}}\d+"
OPENING = rf"(?i:^[\s*=(\[{INVISIBLE}–—-]*(?:{_PHRASES}|{_CLAIMS})\b)"
_FIGURE = r"^[\x00\s(+-]*\d[\d\s.,'٫٬]*(?:[\s\p{Sc}\p{L}.)-]{0,6})$"
_MOST_KEPT, _MOST_LISTED = 2_000, 10


class Footers:
    """What they say of units and totals counts as a title's would."""

    def __init__(self, header: Header) -> None:
        self._header = header
        self._rows: list[int] = []

    def take(self, raw: pl.DataFrame) -> pl.DataFrame:
        """Those rows that open as a footer does, and have neither a figure nor a record's key."""
        found = self._header.found
        opening = pl.col("cells").list.eval(pl.element().filter(pl.element() != "")).list.first()
        is_worded = opening.str.contains(OPENING)
        keys = [at for at, column in found if column.kind == Kind.IDENTIFIER][:1]
        has_key = (
            cell_at(at).str.contains(r"^\x00?[\w/-]*\d[\w/-]*$")
            & ~cell_at(at).str.contains(r"^\d+[/-]\d+[/-]\d+$")
            for at in keys
        )
        has_figure = (cell_at(at).str.contains(_FIGURE) for at, c in found if c.kind in NUMBERS)
        taken = raw.filter(is_worded, ~pl.any_horizontal(False, *has_key, *has_figure))
        for row, cells in taken.head(_MOST_KEPT - len(self._rows)).iter_rows():
            self._rows.append(row)
            self._header.titles.append(titles.of_row([as_written(cell) for cell in cells]))
        return taken

    def notes(self, *, place: Callable[[int], str]) -> list[str]:
        rows = ", ".join(place(row) or str(row) for row in self._rows[:_MOST_LISTED])
        rows += "…" if len(self._rows) > _MOST_LISTED else ""
        return [_("Rows left out as footers: %(rows)s.") % {"rows": rows}] if rows else []
