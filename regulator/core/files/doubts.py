"""Unknown columns that could change an amount: each is understood, or it stops the file.

A heading alone proves little, so the cells are looked at too. “Export date” and a multiplier of 1
change nothing, while a column headed “Type” may mark debits.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import polars as pl
from django.utils.translation import gettext as _

from regulator.core.errors import Unusable
from regulator.core.files import marks, numbers, units
from regulator.core.files.cells import as_written, cell_at
from regulator.core.files.columns import Column, Dimension
from regulator.core.files.keys import key, words
from regulator.core.files.meanings import addresses
from regulator.core.files.problems import Problem, shown
from regulator.core.files.text import fold, trim

if TYPE_CHECKING:
    from regulator.core.files.headings import Headings

_MOST_VALUES = 300
_NUMBER = r"^[\x00\s(+-]*\d[\d\s.,'٫٬]*[)-]?$"
_NOTHING = r"^[\x00\s0٠.,٫–—-]*$"
_UNHEADED = re.compile(r"(?:(?:unnamed|column|colonne|kolom|عمود)\d+)?")


def _stems(text: str) -> re.Pattern[str]:
    return re.compile(fold(text))


_EXPORT = _stems(r"export|inject|feed ?in|\bfed\b|to grid|teru?g(?:ge)?lever|مصدر|تصدير|محقون")
_MULTIPLIER = _stems(
    r"multipl|\bmult\b|factor|facteur|\bcoef|\bratio\b|constant|\bct\b|\bscal(?:e|ing)|rapport"
    r"|vermenigv|معامل|مضاعف|ضرب|ثابت"
)
_ESTIMATE = _stems(r"estim|geschat|schatting|تقدير|مقدر")
_UNDONE = _stems(
    r"debit|debet|refund|revers|cancel|\bvoid|bounce|reject|fail|withdraw|return|chargeback"
    r"|rembours|annul|rejet|impay|storn|terug|مدين\b|مرتجع|ملغ|الغاء|مسترد|استرداد|مرفوض|معكوس"
)
_DONE = _stems(r"succe|cleared|settled|confirm|approved|\bpaid\b|\bpaye|betaald|مدفوع|مسدد|ناجح")
_STATUS = _stems(r"status|statut|result|outcome|direction|\bsign\b|\bsens\b|حاله|نتيجه")
_MARK = _stems(r"type|kind|flag|mark|\bind|qualit|source|nature|soort|\bd ?c\b|نوع|طبيعه|status")
_FLOW = _stems(r"type|direction|channel|flow|regist|\bsens\b|richting|soort|canal|نوع|اتجاه|قناه")
_UNIT = _stems(r"\bunit|\buom\b|eenheid|وحده|measure|mesure")
# Words which show that a heading is about something else than the row's own amount.
_ELSE = _stems(
    r"date|datum|\btime|\bby\b|\bpar\b|method|\bmode\b|card|carte|channel|direct debit|iban|price"
    r"|\bprix|\brate\b|\bid\b|\bno\b|number|name|\bnom\b|file|batch|power factor|load factor|co2"
    r"|emission|account|customer|subscri|contract|client|compte|abonn|marital|\bsms\b|mail"
    r"|\bbill\b|cost|puissance|تاريخ|طريقه|وسيله|بطاقه|سعر|رقم|اسم|قدره|اشتراك|مشترك|حساب"
)
_NO = {"no", "n", "false", "non", "faux", "nee", "لا", "none", "na"}
_SCALE = _stems(r"(?:\b(?:in|en|unit|units|unite|eenheid|وحده)\b|\bبال|\()\W*([^()]{1,30})")


class Doubt(Unusable):
    """A column that could change an amount is neither understood nor set aside."""


def is_loaded(heading: str) -> bool:
    """Whether the heading changes the meaning of whatever it stands over."""
    said = " ".join(words(heading))
    return any(stems.search(said) for stems in (_EXPORT, _UNDONE, _ESTIMATE))


@dataclass
class Seen:
    """An unknown column's first distinct values, and its first figure that is not zero, each
    with its row. `counts_rows` is whether it only numbers the rows, and `repeats` whether it only
    repeats the amount."""

    values: dict[str, int] = field(default_factory=dict)
    figure: tuple[str, int] | None = None
    counts_rows: bool = True
    repeats: bool = True
    _next: int | None = None

    def add(self, frame: pl.DataFrame) -> None:
        cell = pl.col("cell")
        filled = frame.select("row", "cell").filter(cell != "")
        if len(self.values) < _MOST_VALUES:
            for row, text in filled.unique("cell", maintain_order=True).head(_MOST_VALUES).rows():
                if text := trim(as_written(text)):
                    self.values.setdefault(text, row)
        if self.figure is None:
            figures = filled.filter(cell.str.contains(_NUMBER), ~cell.str.contains(_NOTHING))
            for row, text in figures.head(1).rows():
                self.figure = (as_written(text), row)
        self.repeats = self.repeats and (frame["cell"] == frame["amount"]).all()
        if self.counts_rows:
            given = frame["cell"].str.strip_chars("\x00 ").cast(pl.Int64, strict=False)
            follows = given[0] in ((0, 1) if self._next is None else (0, 1, self._next))
            steady = ((given.diff() == 1) | given.is_in([0, 1])).slice(1).all()
            self.counts_rows = follows and not given.has_nulls() and steady
            self._next = (given[-1] or 0) + 1


class Watch:
    """Looks at the columns that nothing reads, as the rows go by."""

    def __init__(self, cells: list[str], *, passed: set[int], columns: Sequence[Column]) -> None:
        self._cells, self._passed = cells, passed
        self._names = {column.name for column in columns}
        self.is_wary = bool(self._names & {"quantity", "amount", "category"})
        self.seen: dict[int, Seen] = {}

    def add(self, raw: pl.DataFrame, *, width: int, amount_at: int | None) -> None:
        amount = pl.lit("?") if amount_at is None else cell_at(amount_at)
        for at in range(width) if self.is_wary else ():
            if at not in self._passed:
                cells = raw.select("row", cell=cell_at(at), amount=amount)
                self.seen.setdefault(at, Seen()).add(cells)

    def understood(self, *, present: set[str]) -> dict[str, int]:
        """The columns whose cells show what they are, by the name of what they are."""
        found: dict[str, int] = {}
        for at, seen in self.seen.items():
            said = self._said(at)
            if not seen.values or not said or _ELSE.search(said):
                continue
            if _UNIT.search(said) and all(map(units.named, seen.values)):
                found.setdefault("unit", at)
            for name in sorted(marks.SPELLINGS.keys() & self._names - present):
                codes = {text: marks.SPELLINGS[name].get(key(text)) for text in seen.values}
                telling = [text for text, code in codes.items() if code in marks.TELLING[name]]
                # A letter or two could be anything, except where estimates are usually marked.
                is_plain = any(len(key(text)) > 2 for text in telling) or (
                    name == "estimated" and bool(telling) and bool(_MARK.search(said))
                )
                if all(codes.values()) and is_plain and at not in found.values():
                    found.setdefault(name, at)
        return found

    def check(self, *, passed: set[int], headings: "Headings", present: set[str]) -> Problem | None:
        """The first cell that could change an amount, with the cause and the way out."""
        names = addresses(self._cells + [""] * (max(self.seen, default=0) + 1 - len(self._cells)))
        for at, seen in sorted(self.seen.items()):
            found = None if at in passed else self._doubt(at, seen, headings, present)
            if found:
                (value, row), cause = found
                way_out = _(
                    "Say what the column is with --column, or set it aside with --ignore-column."
                )
                return Problem(row, shown(names[at]), value, f"{cause} {way_out}")
        return None

    def _said(self, at: int) -> str:
        return " ".join(words(self._cells[at])) if at < len(self._cells) else ""

    def _doubt(
        self, at: int, seen: Seen, headings: "Headings", present: set[str]
    ) -> tuple[tuple[str, int], str] | None:
        said = self._said(at)
        is_about_else = bool(_ELSE.search(said))
        has_money, has_use = bool({"amount", "billed"} & self._names), "quantity" in self._names
        if _UNHEADED.fullmatch(said.replace(" ", "")):
            if seen.figure and not (at == 0 and seen.counts_rows) and (has_money or has_use):
                return seen.figure, _("These numbers have no heading.")
        elif seen.figure and (has_money or has_use):
            bare = headings.match(re.sub(r"[(\[].*", "", self._cells[at]))
            if bare and bare.column.measures and bare.column.name not in present:
                return seen.figure, _("The unit in this heading is not known.")
            stated = [unit for _rest, unit in units.within(words(self._cells[at]))]
            is_minor = any(u.dimension == Dimension.MONEY and u.exponent for u in stated)
            if has_money and is_minor and not is_about_else and len(said.split()) <= 2:
                return seen.figure, _("This may be a part of the amount.")
            if "amount" in self._names and _DONE.search(said) and bare and not seen.repeats:
                return seen.figure, _("This may be the amount that was paid.")
            if has_use and _EXPORT.search(said) and not is_about_else and not _is_day(seen):
                return seen.figure, _("This may be exported energy.")
        if is_about_else and said != "channel":
            return None
        for value, row in seen.values.items():
            if cause := self._cause(said, value, seen):
                return (value, row), cause
        return None

    def _cause(self, said: str, value: str, seen: Seen) -> str:
        figures = set(numbers.readings(value).values())
        is_blank = figures == {0} or not key(value) or key(value) in _NO
        if "amount" not in self._names and _MULTIPLIER.search(said):
            is_ratio = re.fullmatch(r"[x×*] ?\d+|\d+ ?[/:x×] ?\d*", value)
            if (figures and not figures & {0, 1}) or is_ratio:
                return _("This may be a multiplier.")
        if self._names & {"quantity", "amount"} and len(key(value)) > 1:
            unit = units.named(value)
            is_other = unit and (unit.exponent or _UNIT.search(said))
            is_strange = said in ("unit", "uom", "unite", "eenheid", "وحده") and value.isalpha()
            if (is_other and len(seen.values) < 10) or (is_strange and len(value) <= 4):
                return _("This may be the unit of the row's figure.")
        is_estimate = (_ESTIMATE.search(said) and not is_blank) or _tells(value, "estimated", said)
        if "estimated" in self._names and is_estimate:
            return _("This may mark an estimate.")
        is_short_list = len(seen.values) < 10 and len(words(value)) <= 3
        if "quantity" in self._names and is_short_list and _EXPORT.search(fold(value)):
            return _("This may be exported energy.") if _FLOW.search(said) else ""
        if "amount" in self._names:
            is_good = any(
                marks.SPELLINGS[name].get(key(value)) in (marks.PAID, marks.CREDIT)
                for name in ("direction", "payment_status")
            )
            if (
                (_UNDONE.search(said) and not is_blank)
                or (_DONE.search(said) and (key(value) in _NO or value == "0"))
                or (_STATUS.search(said) and not is_good and value != "+")
                or (_MARK.search(said) and value == "-" and "+" in seen.values)
                or _tells(value, "direction", said)
                or _tells(value, "payment_status", said)
            ):
                return _("This may mark a debit, or a payment that did not arrive.")
        return ""


def _tells(value: str, column: str, said: str) -> bool:
    """Whether the cell, or a word of it, is one that the column would act on."""
    spellings, telling = marks.SPELLINGS[column], marks.TELLING[column]
    if spellings.get(key(value)) in telling:
        return len(key(value)) > 3 or bool(_MARK.search(said)) or not said
    if _ELSE.search(fold(value)) or len(words(value)) > 6:
        return False
    return any(len(word) > 4 and spellings.get(word) in telling for word in words(value))


def _is_day(seen: Seen) -> bool:
    return all(re.search(r"\d[/.-]\d+[/.-]\d", value) for value in seen.values)


def unit_in_titles(titles: Sequence[str], dimension: Dimension | None) -> str | None:
    """A title such as “Amounts in fils”, which would scale a column that states no unit."""
    for title in titles:
        for phrase in _SCALE.findall(fold(title)):
            found = words(phrase)
            if found and re.fullmatch(r"thousands?|milliers|duizend\w*|الاف|000s?", found[0]):
                return title
            for size in (2, 1):
                unit = units.named(" ".join(found[:size]))
                if unit and unit.dimension == dimension and len(unit.name) > 1:
                    if unit.exponent:
                        return title
                    break
    return None
