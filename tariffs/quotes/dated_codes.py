"""Codes that hold for part of a period, as one cell writes them: `code=VALUE@FIRST..LAST`.

The value and either day may be left out, and tokens are separated by spaces.
"""

import re
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import lru_cache

from tariffs.engine import Period

_DAY = r"\d{4}-\d\d-\d\d"
_TOKEN = re.compile(
    rf"(?P<code>[^=@]+)(=(?P<value>-?\d{{1,24}}(\.\d{{1,24}})?))?"
    rf"(@(?P<first>{_DAY})?\.\.(?P<last>{_DAY})?)?",
    re.ASCII,
)


@dataclass(frozen=True)
class Token:
    code: str
    value: Decimal | None = None
    period: Period = field(default_factory=Period)

    def __str__(self) -> str:
        text = self.code if self.value is None else f"{self.code}={self.value:f}"
        if self.period == Period():
            return text
        first = "" if self.period.start == date.min else self.period.start
        last = "" if self.period.stop == date.max else self.period.last
        return f"{text}@{first}..{last}"


@lru_cache(maxsize=4096)
def parse(cell: str) -> tuple[Token, ...]:
    """A malformed token comes back whole as its code, and so is refused as an unknown one."""
    return tuple(_token(text) for text in sorted(set(re.split(r"[\s,;،]+", cell)) - {""}))


def _token(text: str) -> Token:
    if not (parts := _TOKEN.fullmatch(text)):
        return Token(text)
    try:
        first, last = (
            date.fromisoformat(parts[n]) if parts[n] else None for n in ("first", "last")
        )
    except ValueError:
        return Token(text)
    if first and last and last < first:
        return Token(text)
    value = Decimal(parts["value"]) if parts["value"] else None
    return Token(parts["code"], value, Period.inclusive(first, last))
