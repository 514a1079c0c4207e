"""A header of two rows: groups above their parts, or headings above their units."""

import re
from collections.abc import Sequence

from regulator.core.files import suspicions, units
from regulator.core.files.headings import Headings
from regulator.core.files.keys import words
from regulator.core.files.text import trim

_WORDING = re.compile(r"[^\W\d_]|[€$£]")
_FIGURE = re.compile(r"\d[\d\W]|^\W*\d")


def is_wording(cell: str) -> bool:
    return bool(_WORDING.search(cell)) and not _FIGURE.search(cell.replace("3)", ")"))


def may_be_one(upper: Sequence[str], lower: Sequence[str]) -> bool:
    """Figures below, or a lone title above, show that two rows are not one header."""
    parts = [cell for cell in lower if trim(cell)]
    groups = [at for at, cell in enumerate(upper) if trim(cell)]
    return all(map(is_wording, parts)) and groups != [0]


def joined(upper: Sequence[str], lower: Sequence[str], headings: Headings) -> list[str]:
    """One heading for each column. A group reaches across to the next, as a merged cell does."""
    width = max(len(upper), len(lower))
    cells, group = [], ""
    for at in range(width):
        above, below = (trim(row[at]) if at < len(row) else "" for row in (upper, lower))
        group = above or (group if below else "")
        cells.append(_one(group, below, headings) if group and below else group or below)
    return cells


def _one(group: str, part: str, headings: Headings) -> str:
    both = f"{group} {part}"
    if group == part or headings.match(both):
        return part if group == part else both
    # The part alone will do, unless the group says something that would then be lost.
    if headings.match(part) and not suspicions.is_loaded(group):
        stated = units.within(words(group))
        if not stated:
            return part
        if headings.match(with_unit := f"{part} ({stated[0][1].name})"):
            return with_unit
    return both
