"""A bill's facts in a usage row: a column `fact.CODE` for each, or dated in the cell `facts`.

That cell lists `code=value@FIRST..LAST`, separated by spaces. The days may be left out, and a
later item prevails over an earlier one and over the fact's own column.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from datetime import date
from functools import lru_cache
from typing import Any

from regulator.core.files import Column, Kind
from tariffs.engine import Fact, Period
from tariffs.models.recorded import PREFIX, as_text
from tariffs.quotes import dated_codes
from tariffs.register.register import Register

CELL = "facts"
_DAY = r"\d{4}-\d\d-\d\d"
_ITEM = re.compile(rf"([^=@]+)=([^=@]+)(?:@({_DAY})?\.\.({_DAY})?)?", re.ASCII)


def columns(register: Register) -> list[Column]:
    """Staff's facts, and the released ones that some charge uses, under their old names too."""
    used = {code for codes in register.facts_used.values() for code in codes}
    known = register.facts.on_record()
    found = [
        Column(PREFIX + code, fact.kind, aliases=[] if fact.row and code not in used else [code])
        for code, fact in known.items()
        if fact.row or code in used
    ]
    return [*found, Column(CELL, Kind.CODE)] if found else []


def facts_of(row: Mapping[str, Any], *, register: Register) -> tuple[Fact, ...]:
    """Just those that the category's law can ask for, so that more rows share their terms."""
    earlier = (token.code for token in dated_codes.parse(row.get("earlier_categories") or ""))
    wanted = {c for code in (row["category"], *earlier) for c in register.facts_used.get(code, ())}
    if not wanted or row["category"] not in register.categories:
        return ()
    owner = register.categories[row["category"]].jurisdiction_id
    own = [Fact(c, as_text(v)) for c in sorted(wanted) if (v := row.get(PREFIX + c)) is not None]
    return tuple(
        Fact(fact.code, register.facts.spelt(fact.code, fact.value, owner), fact.period)
        for fact in (*own, *parse(row.get(CELL) or ""))
        if fact.code in wanted
    )


def cell_of(facts: Iterable[Fact]) -> str:
    return " ".join(str(dated_codes.Token(f"{f.code}={f.value}", None, f.period)) for f in facts)


@lru_cache(maxsize=4096)
def parse(cell: str) -> tuple[Fact, ...]:
    return tuple(_items(cell))


def _items(cell: str) -> Iterator[Fact]:
    """A malformed item comes back whole as the value, which no fact can have."""
    for text in cell.split():
        fact = Fact(re.split("[=@]", text)[0], f"={text}")
        if item := _ITEM.fullmatch(text):
            with suppress(ValueError):
                first, last = (date.fromisoformat(day) if day else None for day in item.group(3, 4))
                fact = Fact(item[1], item[2], Period.inclusive(first, last))
        yield fact
