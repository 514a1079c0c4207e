"""Control totals: the few figures by which a sender can tell that a file was read as meant."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

import polars as pl
from django.utils.translation import gettext as _

from regulator.core.decimals import plain
from regulator.core.errors import Refused, Unusable
from regulator.core.files import numbers

EXACT = pl.Decimal(38, 12)
_DATES = ("start", "end", "date")


@dataclass
class Totals:
    """`decimals` is the least to show. Figures in several `units` are added as they stand."""

    rows: int = 0
    sum: Decimal | None = None
    smallest: Decimal | None = None
    largest: Decimal | None = None
    first: date | None = None
    last: date | None = None
    units: set[str] = field(default_factory=set)
    decimals: int = 0

    def add(self, frame: pl.DataFrame, *, figure: str | None = None) -> None:
        """Count the rows, the decimal text in the column `figure`, and their dates."""
        self.rows += frame.height
        if figure in frame.columns and frame[figure].null_count() < frame.height:
            values: Any = frame[figure].cast(EXACT, strict=False)
            self.sum = (self.sum or 0) + values.sum()
            self.smallest = _extreme(min, self.smallest, values.min())
            self.largest = _extreme(max, self.largest, values.max())
        for name in _DATES:
            if name in frame.columns and frame[name].dtype.is_temporal():
                days = frame[name].cast(pl.Date)
                self.first = _extreme(min, self.first, days.min())
                self.last = _extreme(max, self.last, days.max())

    def as_json(self) -> dict[str, Any]:
        figures = {name: getattr(self, name) for name in ("sum", "smallest", "largest")}
        days = {name: getattr(self, name) for name in ("first", "last")}
        return {
            "rows": self.rows,
            **{name: self._text(value) for name, value in figures.items() if value is not None},
            **{name: day.isoformat() for name, day in days.items() if day},
            "unit": " + ".join(sorted(self.units)),
        }

    def expect(self, total: object) -> None:
        """Refuse a file that does not come to what its sender says: its sum, or else its rows."""
        if total in (None, ""):
            return
        try:
            expected = numbers.parse_decimal(total)
        except Refused as error:
            raise Unusable(f"--expect-total: {error}") from error
        found = Decimal(self.rows) if self.sum is None else self.sum
        if found != expected:
            raise Unusable(
                _("The file comes to %(found)s, not to the %(expected)s given as --expect-total.")
                % {"found": self._text(found), "expected": self._text(expected)}
            )

    def _text(self, number: Decimal) -> str:
        whole, _point, decimals = plain(number).partition(".")
        return f"{whole}.{decimals.ljust(self.decimals, '0')}".removesuffix(".")


def worded(totals: dict[str, Any]) -> list[tuple[str, str]]:
    """Labels and values, from `Totals.as_json`."""
    labels = {
        "rows": _("Rows counted"),
        "sum": _("Sum"),
        "smallest": _("Smallest"),
        "largest": _("Largest"),
        "first": _("First date"),
        "last": _("Last date"),
    }
    unit = dict.fromkeys(("sum", "smallest", "largest"), totals.get("unit", ""))
    return [
        (label, f"{totals[name]} {unit.get(name, '')}".strip())
        for name, label in labels.items()
        if name in totals
    ]


def _extreme(choose: Any, *values: Any) -> Any:
    return choose((value for value in values if value is not None), default=None)
