"""Over- and undercharges, summed by cause and category."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import polars as pl
from django.utils.translation import gettext as _

from billing.oversight.checking.causes import Cause, Verdict
from regulator.core.files import Column, Kind
from tariffs.engine.results import exact
from tariffs.quotes import frames
from tariffs.register.register import Register

_WRONG = [Verdict.OVERCHARGED.value, Verdict.UNDERCHARGED.value]


@dataclass
class _Sum:
    bills: int = 0
    overcharged: Fraction = Fraction(0)
    undercharged: Fraction = Fraction(0)

    def add(self, other: "_Sum") -> None:
        self.bills += other.bills
        self.overcharged += other.overcharged
        self.undercharged += other.undercharged


class Sums:
    def __init__(self, register: Register) -> None:
        self._categories = register.categories
        self._sums: dict[tuple[str, str], _Sum] = defaultdict(_Sum)
        self.verdicts: Counter[str] = Counter()

    def add(self, checked: pl.DataFrame) -> None:
        self.verdicts.update(dict(checked["verdict"].value_counts().iter_rows()))
        keys = ["category", "likely_cause", "verdict"]
        wrong = checked.select(*keys, "difference").filter(pl.col("verdict").is_in(_WRONG))
        for (category, cause, verdict), rows in wrong.group_by(keys):
            differences = frames.column_of(rows["difference"])
            size = Fraction(abs(sum(differences.numerators.tolist())), differences.denominator)
            self._sums[category, cause].add(_Sum(rows.height, **{verdict: size}))

    @property
    def is_clean(self) -> bool:
        return self.verdicts.total() == self.verdicts[Verdict.LAWFUL]

    def headline(self) -> str:
        return _(
            "Bills: %(all)s. Lawful: %(lawful)s. Overcharged: %(overcharged)s. "
            "Undercharged: %(undercharged)s. Could not be checked: %(refused)s."
        ) % {"all": self.verdicts.total(), **{each: self.verdicts[each] for each in Verdict.values}}

    def rows(self, *by: str) -> list[dict[str, Any]]:
        """`by` is "likely_cause", "category" or both. Currencies are never added together."""
        merged: dict[tuple[tuple[str, Any], ...], _Sum] = defaultdict(_Sum)
        for (code, cause), each in sorted(self._sums.items()):
            category = self._categories[code]
            keys = {"currency": category.jurisdiction.currency}
            if "likely_cause" in by:
                keys |= {"likely_cause": cause, "explanation": str(Cause(cause).label)}
            if "category" in by:
                keys |= {"category": code, "category_name": category.name}
            merged[("decimals", category.jurisdiction.decimals), *keys.items()].add(each)
        ranked = sorted(merged.items(), key=lambda item: (item[0][1], -_weight(item[1])))
        return [_row(dict(keys), each) for keys, each in ranked]


def columns(*, is_worded: bool) -> list[Column]:
    named = [
        ("likely_cause", Kind.CODE, _("Cause code")),
        ("explanation", Kind.TEXT, _("Likely cause")),
        ("category", Kind.CODE, _("Category code")),
        ("category_name", Kind.TEXT, _("Category")),
        ("bills", Kind.INTEGER, _("Bills")),
        ("overcharged", Kind.DECIMAL, _("Overcharged")),
        ("undercharged", Kind.DECIMAL, _("Undercharged")),
        ("currency", Kind.CODE, _("Currency")),
    ]
    return [Column(name, kind, label=label if is_worded else "") for name, kind, label in named]


def _weight(each: _Sum) -> Fraction:
    return each.overcharged + each.undercharged


def _row(keys: dict[str, Any], each: _Sum) -> dict[str, Any]:
    decimals = keys.pop("decimals")

    def text(amount: Fraction) -> str:
        whole, _point, fraction = f"{exact(amount):f}".partition(".")
        return f"{whole}.{fraction.ljust(decimals, '0')}".removesuffix(".")

    amounts = {"overcharged": text(each.overcharged), "undercharged": text(each.undercharged)}
    return keys | {"bills": each.bills} | amounts
