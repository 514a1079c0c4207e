"""Deciding a file's decimal mark and date order from all of its cells."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date

import polars as pl
from django.utils import timezone
from django.utils.translation import gettext as _

from regulator.core.decimals import plain
from regulator.core.errors import Refused, Unusable
from regulator.core.files import dates, limits, numbers
from regulator.core.files.cells import tidy
from regulator.core.files.problems import Problem, shown
from regulator.core.files.text import westernise
from regulator.core.unpacking.marks import NUMBER

_CELL = pl.col("cell")
_SHORT_DATE = re.compile(r"\d\d[/.-]\d\d?[/.-]\d\d")
_SCATTERED_DAYS = 300
_RECENT_YEARS = 8


@dataclass
class _Sightings:
    """How many cells showed something, and the first that did."""

    counts: dict[str, int] = field(default_factory=dict)
    first: dict[str, Problem] = field(default_factory=dict)

    def add(self, shapes: pl.DataFrame, *, column: str, sort: Callable[[str], list[str]]) -> None:
        """Count a frame of `row`, `cell` and `shape`, whose cells of one shape show the same."""
        groups = shapes.group_by("shape").agg(pl.col("row", "cell").first(), pl.len())
        for shape, row, cell, count in groups.iter_rows():
            for sign in sort(shape):
                self.counts[sign] = self.counts.get(sign, 0) + count
                if sign not in self.first or row < self.first[sign].row:
                    self.first[sign] = Problem(row, column, cell, "")

    def commonest(self, *signs: str) -> str:
        return max(signs, key=lambda sign: self.counts.get(sign, 0))

    def has(self, *signs: str) -> bool:
        return all(sign in self.first for sign in signs)

    def refusal(self, sign: str, cause: str) -> Unusable:
        return Unusable(replace(self.first[sign], cause=cause).message)

    def conflict(self, one: str, other: str) -> str:
        return _(
            "The file has both “%(one)s” (row %(one_row)s) and “%(other)s” (row %(other_row)s)."
        ) % {
            "one": shown(self.first[one].value),
            "one_row": self.first[one].row,
            "other": shown(self.first[other].value),
            "other_row": self.first[other].row,
        }


class DecimalEvidence:
    def __init__(self) -> None:
        self._seen = _Sightings()

    def add(self, cells: pl.DataFrame, *, column: str) -> None:
        """Look at a frame of `row` and `cell`."""
        marked = cells.filter(
            _CELL.str.contains("[.,،]"),
            ~_CELL.str.starts_with(NUMBER),
            _CELL.str.len_bytes() <= 4 * limits.MAX_DIGITS,
        )
        # Only a leading zero and the places of the marks matter, so a few shapes stand for all.
        shape = tidy(marked["cell"]).str.replace_many(dict.fromkeys("23456789", "1"))
        self._seen.add(marked.with_columns(shape=shape), column=column, sort=_number_signs)

    def decide(self, *, separator: str | None) -> tuple[str, list[str]]:
        """The mark, and any note on how it was chosen."""
        seen = self._seen
        doubt = next((sign for sign in ("1,250", "1.250") if seen.has(sign)), None)
        if seen.has("point", "comma"):
            if doubt:
                raise self._either(doubt, seen.conflict("point", "comma"))
            return seen.commonest("point", "comma"), []
        plain_csv = separator == "," and seen.has("1.250")
        if seen.has("comma"):
            # One stray 12,5 must not turn every 2.755 of a plain CSV file into thousands.
            if plain_csv and not seen.has("points group"):
                raise self._either("1.250")
            return "comma", self._notes("1.250", mark="comma")
        if seen.has("point") or plain_csv:
            return "point", self._notes("1,250", mark="point")
        if seen.has("1,250"):
            raise self._either("1,250")
        return "point", self._notes("1.250", mark="point") if separator != "," else []

    def doubt(self, mark: str) -> str | None:
        """How a number such as 1.250 is read under that mark, if the file leaves room for doubt:
        as `grouped` thousands on the strength of other cells, or as an unproven `decimal`."""
        if self._seen.has("1.250" if mark == "comma" else "1,250"):
            return "grouped"
        return "decimal" if self._seen.has("1.250") and not self._seen.has(mark) else None

    def _notes(self, sign: str, *, mark: str) -> list[str]:
        if not self._seen.has(sign):
            return []
        example = self._seen.first[sign]
        cause = _("This was read as %(number)s. If that is wrong, use --decimal %(other)s.") % {
            "number": plain(numbers.readings(example.value)[mark]),
            "other": "comma" if mark == "point" else "point",
        }
        return [replace(example, cause=cause).message]

    def _either(self, sign: str, why: str = "") -> Unusable:
        found = numbers.readings(self._seen.first[sign].value)
        cause = _(
            "This is %(point)s if the decimal mark is a point, and %(comma)s if it is a comma. "
            "Say which with --decimal point or --decimal comma."
        ) % {mark: plain(number) for mark, number in found.items()}
        return self._seen.refusal(sign, f"{cause} {why}".strip())


class DateEvidence:
    def __init__(self) -> None:
        self._seen = _Sightings()
        self._short: dict[str, set[date]] = {"dmy": set(), "ymd": set()}

    def add(self, cells: pl.DataFrame, *, column: str) -> None:
        """Look at a frame of `row` and `cell`."""
        doubtful = cells.filter(~_CELL.str.contains(f"^(?:[0-9]{{4}}|{NUMBER}|$)"))
        day = _CELL.str.replace(r"[ T][0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?$", "")
        self._seen.add(doubtful.with_columns(shape=day), column=column, sort=self._signs)

    def decide(self) -> tuple[str, list[str]]:
        """The order, and any note on how it was chosen."""
        seen = self._seen
        if seen.has("short") and not seen.has("year last") and self._suggests_year_first():
            cause = _(
                "Either the day or the year could be first. "
                "Say which with --date-order dmy or --date-order ymd."
            )
            raise seen.refusal("short", cause)
        if seen.has("dmy", "mdy", "either"):
            cause = _(
                "Either the day or the month could be first. "
                "Say which with --date-order dmy or --date-order mdy."
            )
            raise seen.refusal("either", f"{cause} {seen.conflict('dmy', 'mdy')}")
        if seen.has("either") and not seen.has("dmy") and not seen.has("mdy"):
            cause = _("The day was taken to come first. If the month does, use --date-order mdy.")
            return "dmy", [replace(seen.first["either"], cause=cause).message]
        if seen.commonest("dmy", "mdy") == "dmy":
            return "dmy", []
        cause = _("The month comes first here, so every date in the file was read that way.")
        return "mdy", [replace(seen.first["mdy"], cause=cause).message]

    def _signs(self, text: str) -> list[str]:
        signs = _date_signs(text)
        if _SHORT_DATE.fullmatch(plain_text := westernise(text)):
            with suppress(Refused):
                days = {each: dates.parse_date(plain_text, date_order=each) for each in self._short}
                for order, day in days.items():
                    self._short[order].add(day)
                return [*signs, "short"]
        return [*signs, "year last"] if signs else []

    def _suggests_year_first(self) -> bool:
        """22/05/14 and 22/06/20 are weeks apart with the year first, and years with it last."""
        by_day, by_year = self._short["dmy"], self._short["ymd"]
        spans = [(max(days) - min(days)).days for days in (by_day, by_year)]
        today = timezone.localdate()
        if max(by_year) > today or today.year - min(by_year).year > 2 * _RECENT_YEARS:
            return False
        is_scattered = spans[0] > _SCATTERED_DAYS and spans[1] < spans[0]
        is_remote = max(by_day) > today or today.year - max(by_day).year > _RECENT_YEARS
        return is_scattered or (is_remote and today.year - min(by_year).year <= _RECENT_YEARS)


def _date_signs(text: str) -> list[str]:
    found = dates.readings(text)
    if len(found) == 1:
        return [*found]
    return ["either"] if len(set(found.values())) > 1 else []


def _number_signs(text: str) -> list[str]:
    found = numbers.readings(text)
    if len(found) == 1:
        return [*found, "points group"] if "comma" in found and "." in text else [*found]
    if len(set(found.values())) > 1:
        return ["1.250" if "." in text else "1,250"]
    return []
