"""Whether an unknown column could change an amount, from its heading and its cells.

A heading alone proves little. “Export date” and a multiplier of 1 change nothing, while a column
headed “Type” may mark debits.
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from regulator.core.files import marks, numbers, ratios, stems, units
from regulator.core.files.columns import Dimension
from regulator.core.files.keys import key, words

_UNHEADED = re.compile(r"(?:(?:unnamed|column|colonne|kolom|عمود) ?\d+)?")
_RATIO = re.compile(r"[x×*] ?\d+|\d+ ?[/:x×] ?\d*")
_NO = {"no", "n", "false", "non", "faux", "nee", "لا", "none", "na"}
# What a database writes for a date or a name that there is not.
_NEVER = re.compile(r"null|nil|nan|nat|0+|99991231\d*|19000101\d*")
_FEW = 10
_FOOTNOTES = ("*", "~", "≈", "(*)")


@dataclass(frozen=True)
class Unknown:
    """A column that nothing reads, in a file of the `declared` columns that has those `present`.

    `known_as` is the column that its heading would name without its brackets, if any. It
    `is_repeat` if it holds the amounts, or the differences of the indices.
    """

    heading: str
    values: Collection[str]
    declared: Collection[str]
    present: Collection[str]
    known_as: str = ""
    is_repeat: bool = False

    @cached_property
    def said(self) -> str:
        return _said(self.heading)

    @property
    def is_unheaded(self) -> bool:
        return bool(_UNHEADED.fullmatch(self.said))

    def meaning(self) -> str | None:
        """What its cells show it to be, where they leave no doubt."""
        if not self.values or not self.said:
            return None
        stated = [units.named(value) for value in self.values]
        has_figure = self._has_money or "quantity" in self.declared
        if has_figure and all(stated) and self._says(stems.UNIT) and "price" not in self.said:
            return "unit"
        is_money = all(unit and unit.dimension == Dimension.MONEY for unit in stated)
        if self._has_money and is_money and self._may_be(stems.CURRENCY):
            is_code = any(len(key(value)) == 2 for value in self.values)
            return "currency" if self._says(stems.CURRENCY) or not is_code else None
        if self._says(stems.ELSE) or not self._may_be(stems.STATUS):
            return None
        for name in sorted(marks.SPELLINGS.keys() & {*self.declared} - {*self.present}):
            codes = {value: _code(value, name) for value in self.values}
            telling = [value for value, code in codes.items() if code in marks.TELLING[name]]
            # A letter or two could be anything, except where estimates are usually marked.
            shortest = 1 if name == "estimated" and self._says(stems.MARK) else 3
            is_card = name == "direction" and self._says(stems.MEANS)
            if (
                all(codes.values())
                and not is_card
                and any(len(key(v)) >= shortest for v in telling)
            ):
                return name
        return None

    def about_figures(self) -> str | None:
        """Why it matters that it holds numbers other than zero, if it does."""
        has_use = "quantity" in self.declared
        if not (self._has_money or has_use) or self._says(stems.LABEL):
            return None
        if self.is_unheaded:
            return _("These numbers have no heading.")
        is_amperes = self.known_as == "current" and "quantity" in self.present
        if self.known_as and self.known_as not in self.present and not is_amperes:
            return _("The unit in this heading is not known.")
        is_minor = any(unit.dimension == Dimension.MONEY and unit.exponent for unit in self._units)
        is_short = len(self.said.split()) <= 2 or "part" in self.said
        if self._has_money and is_short and (is_minor or self._says(stems.MINOR)):
            return _("This may be a part of the amount.")
        is_amount = self.known_as == "amount" or (
            "amount" in self.present and self._says(stems.SUM)
        )
        is_paid = self._says(stems.DONE) or self._says(stems.TAKEN_IN)
        is_other = self.is_repeat or self._says(stems.EARLIER) or "amount" not in self.declared
        if is_amount and is_paid and not is_other:
            return _("This may be the amount that was paid.")
        if self.known_as == "amount" and self.heading[-1].isdigit() and not self.is_repeat:
            return _("This may be a part of the amount.")
        return self._about_energy() if has_use else None

    def _about_energy(self) -> str | None:
        present = {*self.present}
        is_own = (
            (self._says(stems.OWN_ENERGY) or stems.MINUS_A.search(self.heading))
            and "exported" not in present
            and not {*self.values} <= {"0", "1"}
            and all(unit.dimension == Dimension.FLOW for unit in self._units)
        )
        is_export = is_own or self._says(stems.EXPORT)
        if is_export and not self._says(stems.COUNT) and not self._holds_days:
            return _("This may be exported energy.")
        has_bands = {"day", "night", "peak", "full", "off_peak"} & present
        has_only_bands = has_bands and not {"quantity", "current"} & present
        is_explained = any(map(self._says, (stems.COUNT, stems.LETTERED, stems.ROUND)))
        if (
            (
                has_only_bands
                and (self._says(stems.USE) or (len(has_bands) == 1 and not is_explained))
            )
            or (not has_bands and self._says(stems.SECOND_USE))
            or self._says(stems.FURTHER_USE)
        ):
            return _("This may be a part of the quantity.")
        has_only_indices = "previous" in present and not {"quantity", "multiplier"} & present
        if has_only_indices and self._says(stems.BILLED_USE) and not self.is_repeat:
            return _("This is not the difference of the indices, so a multiplier may be missing.")
        return None

    def about(self, value: str) -> str | None:
        """Why this cell of it could change an amount, if it could."""
        return next(self._causes(value), None)

    def _causes(self, value: str) -> Iterator[str]:
        declared, is_label = self.declared, self._says(stems.LABEL)
        figures = set(numbers.readings(value.removeprefix("-")).values())
        is_blank = figures == {0} or not key(value) or key(value) in _NO
        is_blank = is_blank or bool(_NEVER.fullmatch(key(value)))
        is_scale = (figures and not figures & {0, 1}) or _RATIO.fullmatch(value)
        is_multiplier = self._says(stems.SCALE) or (
            self._says(stems.MULTIPLIER)
            and not (is_label or "amount" in declared or self._says(stems.OTHER_FACTOR))
        )
        is_foreign = "amount" in declared and "currency" not in self.present
        is_multiplier = is_multiplier or (is_foreign and self._says(stems.EXCHANGE))
        if is_scale and (is_multiplier or self._holds_ratios):
            yield _("This may be a multiplier.")
        if len(self.values) < _FEW and self._is_unit(value):
            yield _("This may be the unit of the row's figure.")
        if "quantity" in declared and len(self.values) < _FEW and self._is_outwards(value):
            yield _("This may be exported energy.")
        lacks_entitlements = "entitlements" in declared and "entitlements" not in self.present
        is_subsidy = "quantity" in declared and self._says(stems.SUBSIDY)
        if lacks_entitlements and is_subsidy and not (is_blank or figures):
            yield _("This may be an entitlement.")
        if self._says(stems.ELSE):
            return
        if "estimated" in declared and not is_label:
            if self._is_estimate(value, is_blank=is_blank):
                yield _("This may mark an estimate.")
            is_spoilt = self._says(stems.STATUS) and stems.SPOILT.search(_said(value))
            if is_spoilt or (self._says(stems.SPOILT) and not is_blank):
                yield _("This may mark a reading that does not count.")
        if "amount" in declared and self._undoes(value, is_blank=is_blank):
            yield _("This may mark a debit, or a payment that did not arrive.")

    def _is_unit(self, value: str) -> bool:
        unit = units.named(value) if len(key(value)) > 1 else None
        if self._has_money and self._says(stems.CURRENCY) and not re.search(r"\d", value):
            return any(u.dimension == Dimension.MONEY for _rest, u in units.within(words(value)))
        if not self._may_be(stems.UNIT) or "price" in self.said:
            return False
        if not {"quantity", "amount"} & {*self.declared}:
            return bool(unit and unit.exponent and "capacity" in self.present)
        if unit:
            return bool(unit.exponent or self._says(stems.UNIT))
        if "measurement" in self.said and stems.POWER.search(_said(value)):
            return True
        # Several short words under “Unit” are more likely kinds of premises.
        is_strange = len(self.values) == 1 and value.isalpha() and 1 < len(value) <= 4
        return is_strange and self.said in ("unit", "uom", "unite", "eenheid", "وحده")

    def _is_outwards(self, value: str) -> bool:
        if not self._says(stems.FLOW) or self._says(stems.LABEL):
            return False
        said = _said(value)
        is_named = stems.EXPORT.search(said) and (len(said.split()) <= 3 or value[0].isdigit())
        is_implied = stems.OUTWARDS.search(said) and "type" not in self.said
        return bool(is_named or is_implied or stems.MINUS_A.fullmatch(value))

    def _is_estimate(self, value: str, *, is_blank: bool) -> bool:
        code = _code(value, "estimated")
        is_graded = "qualit" in self.said or ("flag" in self.said and "A" in self.values)
        return (
            (self._says(stems.ESTIMATE) and not is_blank and not self._says(stems.MEANS))
            or (self._says(stems.ACTUAL) and key(value) in _NO)
            or (is_graded and len(self.values) > 1 and not code)
            or (code == "yes" and self._holds_marks("estimated"))
            or (value in _FOOTNOTES and not self._says(stems.LETTERED))
            or self._tells(value, "estimated", subject=stems.READING)
        )

    def _undoes(self, value: str, *, is_blank: bool) -> bool:
        is_good = _is_good(value) or is_all_well(self.heading, self.values)
        if self._says(stems.TAKEN_BACK) and not is_blank:
            return True
        if self._says(stems.LABEL) or self._says(stems.MEANS):
            is_coded = len(self.values) > 1 and self.said.split()[0] in ("status", "statut")
            is_status = self._says(stems.STATUS)
            return (is_coded and not is_good) or (is_status and tells(value, "payment_status"))
        has_good = any(map(_is_good, self.values)) if len(self.values) < _FEW else False
        return bool(
            (self._says(stems.OUTGOING) and not is_blank)
            or (self._says(stems.ERROR) and not (is_blank or is_good))
            or (self._says(stems.DONE) and (key(value) in _NO or value == "0"))
            or ((self._says(stems.STATUS) or (self.said == "state" and has_good)) and not is_good)
            or (value == "-" and "+" in self.values)
            or (has_good and self._says(stems.MARK) and stems.CHARGE.search(_said(value)))
            or (_code(value, "direction") == marks.DEBIT and self._holds_marks("direction"))
            or self._tells(value, "direction", subject=stems.PAYMENT)
            or self._tells(value, "payment_status", subject=stems.PAYMENT)
        )

    def _tells(self, value: str, column: str, *, subject: re.Pattern[str]) -> bool:
        """A clerk's remark may be about anything, so it must name the `subject`."""
        is_prose = self._says(stems.REMARK) and not _code(value, column)
        is_aside = is_prose and not subject.search(_said(value))
        return tells(value, column, self.said) and not is_aside

    def _holds_marks(self, column: str) -> bool:
        """A few letters such as A, C and E, but no run of the alphabet or points of the compass."""
        if len(self.values) >= _FEW or self._says(stems.LETTERED) or self._says(stems.REMARK):
            return False
        others = {key(value) for value in self.values if not _code(value, column)}
        return all(len(each) <= 2 for each in others) and not others & {"b", "w"}

    @cached_property
    def _holds_ratios(self) -> bool:
        """Whatever its heading, short of one that explains them, it holds what multipliers are."""
        if "quantity" not in self.declared or "multiplier" in self.present:
            return False
        named = (stems.LABEL, stems.LETTERED, stems.COUNT, stems.OTHER_FACTOR, stems.REMARK)
        if any(map(self._says, named)) or self._units:
            return False
        has_only_indices = "current" in self.present and "quantity" not in self.present
        is_explained = self.is_repeat or self._says(stems.ROUND) or self._says(stems.USE)
        is_usual = has_only_indices and not is_explained and ratios.are_usual(self.values)
        return is_usual or ratios.are_written(self.values)

    def _says(self, wanted: re.Pattern[str]) -> bool:
        return bool(wanted.search(self.said))

    def _may_be(self, wanted: re.Pattern[str]) -> bool:
        """“Status name” is a status, though “Branch name” is only a label."""
        return self._says(wanted) or not self._says(stems.LABEL)

    @property
    def _units(self) -> list[units.Unit]:
        return [unit for _rest, unit in units.within(words(self.heading))]

    @property
    def _has_money(self) -> bool:
        return "amount" in self.declared or "billed" in self.declared

    @property
    def _holds_days(self) -> bool:
        return all(re.search(r"\d[/.-]\d+[/.-]\d", value) for value in self.values)


def is_loaded(heading: str) -> bool:
    """Whether the heading changes the meaning of whatever it stands over."""
    loaded = (stems.EXPORT, stems.TAKEN_BACK, stems.OUTGOING, stems.ESTIMATE)
    return any(each.search(_said(heading)) for each in loaded)


def is_all_well(heading: str, codes: Collection[str | None]) -> bool:
    """Whether every row has the one code that, under this heading, can only mean success. Among
    other codes it could mean anything."""
    said = _said(heading)
    if stems.RESPONSE.search(said):
        return {*codes} in ({"00"}, {"000"})
    return {*codes} == {"1"} and bool(stems.STANDING.search(said)) and not stems.ERROR.search(said)


def tells(value: str, column: str, said: str = "") -> bool:
    """Whether the cell, or a word of it, is one that the column would act on."""
    telling = marks.TELLING[column]
    if _code(value, column) in telling:
        return len(key(value)) > 3 or bool(stems.MARK.search(said)) or not said
    text = stems.CARD.sub("", _said(value))
    if stems.ELSE.search(text):
        return False
    return any(len(word) > 4 and _code(word, column) in telling for word in text.split())


def _is_good(value: str) -> bool:
    codes = _code(value, "direction"), _code(value, "payment_status")
    return value == "+" or marks.CREDIT in codes or marks.PAID in codes


def _said(text: str) -> str:
    return " ".join(words(text))


def _code(value: str, column: str) -> str | None:
    return marks.SPELLINGS[column].get(key(value))
