"""What the lines above a header, and the names of sheets, say about the figures below them."""

from collections.abc import Sequence

from regulator.core.files import stems, units
from regulator.core.files.columns import Column
from regulator.core.files.keys import words
from regulator.core.files.text import fold, trim

_STATED = stems.of(
    r"(?:\b(?:in|en|units?|uom|unite|eenheid|currency|devise|munt|(?:ال)?(?:وحده|عمله))\b|\bبال|\()"
    r"[ :=|]*(?=([\w€$£][^()|]{0,30}))"
)
_THOUSANDS = stems.of(r"thousands?|milliers|duizend\w*|الاف|000s?")


def of_row(cells: Sequence[str]) -> str:
    """A label and its value may be in two cells."""
    return " | ".join(filter(None, map(trim, cells)))


def unit_in(titles: Sequence[str], column: Column) -> tuple[str, units.Unit | None] | None:
    """A title such as “Amounts in fils”, and its unit. That is None for “in thousands”."""
    for title in titles:
        for found in map(words, _STATED.findall(fold(title))):
            if found and _THOUSANDS.fullmatch(found[0]):
                return title, None
            named = filter(None, (units.named(" ".join(found[:size])) for size in (2, 1)))
            unit = next(named, None)
            if unit and unit.dimension != column.measures and stems.RATING.search(fold(title)):
                continue
            if unit and column.takes(unit.dimension) and unit.name not in ("L", "W"):
                return title, unit
    return None


def of_lost_payments(titles: Sequence[str]) -> str | None:
    """One such as “Rejected” or “Failed payments, June”, but no count such as “Rejected: 0”."""
    for title in titles:
        found = words(title)
        opening = " ".join(found[:2])
        is_subject = len(found) == 1 or stems.PAYMENT.search(opening)
        is_count = "|" in title or ":" in title
        if is_subject and stems.TAKEN_BACK.search(opening) and not is_count:
            return title
    return None
