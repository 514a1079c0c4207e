"""Whether a column's cells look like meters' multipliers, whatever it is called."""

import re
from collections.abc import Collection

from regulator.core.files import numbers

_WRITTEN = re.compile(r"[x×*] ?\d+|\d+ ?[x×]|\d+0 ?[/:] ?[15]", re.IGNORECASE)
# Those of the usual current transformers, and of dials that count in tens.
_USUAL = {10, 15, 20, 25, 30, 40, 50, 60, 75, 80, 100, 120, 150, 160, 200, 240, 250, 300, 320}
_USUAL |= {400, 500, 600, 800, 1000, 1200, 1500, 1600, 2000, 3000, 4000, 6000, 10_000}


def are_written(values: Collection[str]) -> bool:
    """As in x40 or 200/5."""
    return all(_WRITTEN.fullmatch(value) or _is_among(value, {0, 1}) for value in values)


def are_usual(values: Collection[str]) -> bool:
    return all(_is_among(value, {0, 1, *_USUAL}) for value in values)


def _is_among(value: str, wanted: set[int]) -> bool:
    return not wanted.isdisjoint(numbers.readings(value).values())
