"""Whether an unknown column could change an amount, from its heading and its cells.

A heading alone proves little. “Export date” and a multiplier of 1 change nothing, while a column
headed “Type” may mark debits. The stems are in English, French, Dutch and Arabic, and model-made.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from regulator.core.files import marks, numbers, units
from regulator.core.files.columns import Dimension
from regulator.core.files.keys import key, words
from regulator.core.files.text import fold


def _stems(text: str) -> re.Pattern[str]:
    return re.compile(fold(text))


_EXPORT = _stems(
    r"export|inject|feed ?in|\bfed\b|to grid|\bsold\b|wh out|outflow|backfeed|vendu|surplus"
    r"|teru?g(?:ge)?lever|مصدر|تصدير|محقون|مرتجع|مباع|فائض"
)
_MULTIPLIER = _stems(
    r"multipl|\bmult\b|factor|facteur|\bcoef|\bratio\b|constant|\b[cvp]tr?\b|\bscal(?:e|ing)"
    r"|rapport|vermenigv|^[kx]$|معامل|مضاعف|ضرب|ثابت"
)
_OTHER_FACTOR = _stems(r"power|load|loss|co2|emission|carbon|puissance|\bcos\b|قدره|حمل")
_MINOR = _stems(r"decimal|fraction|minor|sub ?unit|\bmil(?:s|l?imes?)?\b|^f$|^ف$|كسر|كسور|جزء")
_USE = _stems(
    r"wh\b|consum|conso|usage|energ|verbruik|peak|night|nigth|shoulder|\bband|heures|creus|nuit"
    r"|pointe|\bh[cp]\b|\bdal|piek|\b(?:t|tariff?|rate|register) ?\d|استهلاك|طاقه|ذروه|ليل|نهار"
)
_ESTIMATE = _stems(r"estim|^est$|geschat|schatting|تقدير|مقدر")
_UNDONE = _stems(
    r"debit|debet|refund|revers|cancel|\bvoid|bounce|reject|fail|withdraw|return|chargeback|delet"
    r"|rembours|annul|rejet|impay|storn|terug|مدين\b|مرتجع|ملغ|الغاء|مسترد|استرداد|مرفوض|معكوس"
)
_DONE = _stems(
    r"succe|cleared|settled|confirm|approved|valid|\bpaid\b|\bpaye|betaald|مدفوع|مسدد|ناجح"
)
_STATUS = _stems(
    r"status|statut|result|outcome|response|direction|\bsign\b|\bsens\b|حاله|نتيجه"
    r"|(?:payment|transaction|txn) state|etat"
)
_MARK = _stems(
    r"type|kind|flag|mark|\bind|qualit|source|nature|soort|\b(?:d ?c|e a|a e)\b|نوع|طبيعه|statu"
    r"|حاله"
)
_FLOW = _stems(r"type|direction|channel|flow|regist|\bsens\b|richting|soort|canal|نوع|اتجاه|قناه")
_UNIT = _stems(r"\bunit|\buom\b|eenheid|وحده|measure|mesure")
_SPOILT = _stems(r"cancel|invalid|\bvoid|reject|delet|duplicat|annul|rejet|ongeldig|ملغ|مرفوض|خاطئ")
# A heading with one of these is a label or a price, and no figure or mark of the row's own.
_LABEL = _stems(
    r"date|datum|\btime|\bid\b|\bname|\bnom\b|file|batch|price|\bprix|cost|iban|\bsms\b|mail"
    r"|تاريخ|سعر|اسم"
)
# With one of these, a status is of something else than the row.
_ELSE = _stems(
    r"\bby\b|\bpar\b|method|\bmode\b|card|carte|channel|direct debit|\bno\b|number|\brate\b"
    r"|account|customer|subscri|contract|client|compte|abonn|marital|\bbill\b|supply|connection"
    r"|طريقه|وسيله|بطاقه|رقم|اشتراك|مشترك|حساب"
)
_UNHEADED = re.compile(r"(?:(?:unnamed|column|colonne|kolom|عمود) ?\d+)?")
_RATIO = re.compile(r"[x×*] ?\d+|\d+ ?[/:x×] ?\d*")
_NO = {"no", "n", "false", "non", "faux", "nee", "لا", "none", "na"}
_STATED = _stems(
    r"(?:\b(?:in|en|units?|unite|eenheid|currency|devise|munt|(?:ال)?(?:وحده|عمله))\b|\bبال|\()"
    r"[ :=]*([\w€$£][^()]{0,30})"
)
_THOUSANDS = _stems(r"thousands?|milliers|duizend\w*|الاف|000s?")
_FEW = 10


@dataclass(frozen=True)
class Unknown:
    """A column that nothing reads, in a file of the `declared` columns that has those `present`.

    `known_as` is the column that its heading would name without its brackets, if any.
    """

    heading: str
    values: Collection[str]
    declared: Collection[str]
    present: Collection[str]
    known_as: str = ""

    @property
    def said(self) -> str:
        return " ".join(words(self.heading))

    @property
    def is_unheaded(self) -> bool:
        return bool(_UNHEADED.fullmatch(self.said))

    def meaning(self) -> str | None:
        """What its cells show it to be, where they leave no doubt."""
        said = self.said
        if not self.values or not said or _LABEL.search(said):
            return None
        stated = [units.named(value) for value in self.values]
        if all(stated) and _UNIT.search(said):
            return "unit"
        if self._has_money and all(unit and unit.dimension == Dimension.MONEY for unit in stated):
            return "currency" if all(len(key(value)) != 2 for value in self.values) else None
        wanted = sorted(marks.SPELLINGS.keys() & {*self.declared} - {*self.present})
        for name in wanted if not _ELSE.search(said) else ():
            codes = {value: marks.SPELLINGS[name].get(key(value)) for value in self.values}
            telling = [value for value, code in codes.items() if code in marks.TELLING[name]]
            # A letter or two could be anything, except where estimates are usually marked.
            shortest = 1 if name == "estimated" and _MARK.search(said) else 3
            if all(codes.values()) and any(len(key(value)) >= shortest for value in telling):
                return name
        return None

    def about_figures(self, *, repeats_amount: bool) -> str | None:
        """Why it matters that it holds numbers other than zero, if it does."""
        said, has_use = self.said, "quantity" in self.declared
        if not (self._has_money or has_use) or _LABEL.search(said):
            return None
        if self.is_unheaded:
            return _("These numbers have no heading.")
        if self.known_as and self.known_as not in self.present:
            return _("The unit in this heading is not known.")
        stated = [unit for _rest, unit in units.within(words(self.heading))]
        is_minor = any(unit.dimension == Dimension.MONEY and unit.exponent for unit in stated)
        if self._has_money and len(said.split()) <= 2 and (is_minor or _MINOR.search(said)):
            return _("This may be a part of the amount.")
        if self.known_as == "amount" and _DONE.search(said) and not repeats_amount:
            return _("This may be the amount that was paid.")
        is_count = re.search(r"\b(?:no|number|rate|tariff|limit|capacity|رقم)\b", said)
        if has_use and _EXPORT.search(said) and not is_count and not self._holds_days:
            return _("This may be exported energy.")
        has_bands = {"day", "night", "peak", "full", "off_peak"} & {*self.present}
        if has_bands and not {"quantity", "current"} & {*self.present} and _USE.search(said):
            return _("This may be a part of the quantity.")
        return None

    def about(self, value: str) -> str | None:
        """Why this cell of it could change an amount, if it could."""
        return None if _LABEL.search(self.said) else next(self._causes(value), None)

    def _causes(self, value: str) -> Iterator[str]:
        said, declared, is_few = self.said, self.declared, len(self.values) < _FEW
        figures = set(numbers.readings(value).values())
        is_scale = (figures and not figures & {0, 1}) or _RATIO.fullmatch(value)
        is_multiplier = _MULTIPLIER.search(said) and not _OTHER_FACTOR.search(said)
        if "amount" not in declared and is_multiplier and is_scale:
            yield _("This may be a multiplier.")
        if {"quantity", "amount"} & {*declared} and is_few and len(key(value)) > 1:
            unit = units.named(value)
            is_strange = said in ("unit", "uom", "unite", "eenheid", "وحده") and len(value) <= 4
            if (unit and (unit.exponent or _UNIT.search(said))) or (is_strange and value.isalpha()):
                yield _("This may be the unit of the row's figure.")
        is_flow = is_few and len(words(value)) <= 3 and _FLOW.search(said)
        if "quantity" in declared and is_flow and _EXPORT.search(fold(value)):
            yield _("This may be exported energy.")
        if _ELSE.search(said):
            return
        is_blank = figures == {0} or not key(value) or key(value) in _NO
        if "estimated" in declared:
            is_unsure = "qualit" in said and len(self.values) > 1 and not _code(value, "estimated")
            if (
                (_ESTIMATE.search(said) and not is_blank)
                or is_unsure
                or tells(value, "estimated", said)
            ):
                yield _("This may mark an estimate.")
            if (_STATUS.search(said) and _SPOILT.search(fold(value))) or (
                _SPOILT.search(said) and not is_blank
            ):
                yield _("This may mark a reading that does not count.")
        if "amount" in declared and self._undoes(value, is_blank=is_blank):
            yield _("This may mark a debit, or a payment that did not arrive.")

    def _undoes(self, value: str, *, is_blank: bool) -> bool:
        said, columns = self.said, ("direction", "payment_status")
        is_good = value == "+" or any(
            _code(value, c) in (marks.PAID, marks.CREDIT) for c in columns
        )
        return bool(
            (_UNDONE.search(said) and not is_blank)
            or (_DONE.search(said) and (key(value) in _NO or value == "0"))
            or (_STATUS.search(said) and not is_good)
            or (value == "-" and "+" in self.values)
            or any(tells(value, column, said) for column in columns)
        )

    @property
    def _has_money(self) -> bool:
        return "amount" in self.declared or "billed" in self.declared

    @property
    def _holds_days(self) -> bool:
        return all(re.search(r"\d[/.-]\d+[/.-]\d", value) for value in self.values)


def is_loaded(heading: str) -> bool:
    """Whether the heading changes the meaning of whatever it stands over."""
    said = " ".join(words(heading))
    return any(stems.search(said) for stems in (_EXPORT, _UNDONE, _ESTIMATE))


def tells(value: str, column: str, said: str = "") -> bool:
    """Whether the cell, or a word of it, is one that the column would act on."""
    telling = marks.TELLING[column]
    if _code(value, column) in telling:
        return len(key(value)) > 3 or bool(_MARK.search(said)) or not said
    if _ELSE.search(fold(value)):
        return False
    return any(len(word) > 4 and _code(word, column) in telling for word in words(value))


def stated_in(
    titles: Sequence[str], dimension: Dimension | None
) -> tuple[str, units.Unit | None] | None:
    """A title such as “Amounts in fils”, and its unit. That is None for “in thousands”."""
    for title in titles:
        for found in map(words, _STATED.findall(fold(title))):
            if found and _THOUSANDS.fullmatch(found[0]):
                return title, None
            named = filter(None, (units.named(" ".join(found[:size])) for size in (2, 1)))
            unit = next(named, None)
            if unit and unit.dimension == dimension and unit.name not in ("L", "W"):
                return title, unit
    return None


def _code(value: str, column: str) -> str | None:
    return marks.SPELLINGS[column].get(key(value))
