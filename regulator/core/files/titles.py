"""What the lines above a header, and the names of sheets, say about the figures below them."""

from collections.abc import Sequence, Set

from regulator.core.files import stems, units
from regulator.core.files.columns import Column
from regulator.core.files.keys import words
from regulator.core.files.text import fold, trim

_STATED = stems.of(
    r"(?:\b(?:in|en|units?|uom|unite|eenheid|currency|devise|munt|(?:ال)?(?:وحده|عمله))\b|\bبال|\()"
    r"[ :=|]*(?=([\w€$£][^()|]{0,30}))"
)
_FACTOR = stems.of(rf"(?:{stems.MULTIPLIER.pattern})[^\d|]{{0,12}}[ |x×]*(\d+(?:[./]\d*[1-9]\d*)?)")
_SUBJECTS = {
    "estimated": stems.of(
        r"estimates\b|estimated (?:read|meter|consum|usage)|(?:releves?|index) estim|geschatte"
        r"|(?:كشف )?قراءات (?:تقديريه|مقدره)"
    ),
    "exported": stems.of(
        r"exported (?:energy|k ?wh)|(?:energy|solar) export|feed in|energie inject|teruglever"
        r"|(?:كشف )?طاقه (?:مصدره|محقونه)"
    ),
}
_RETURNED = stems.of(r"returned|dishono|declined|retourne|راجعه")
_BOTH = stems.of(r"\b(?:and|et|en)\b|\bو")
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
        is_lost = stems.TAKEN_BACK.search(opening) or _RETURNED.search(opening)
        if is_subject and is_lost and not is_count:
            return title
    return None


def of_other_use(titles: Sequence[str], *, lacking: Set[str]) -> str | None:
    """One that speaks of a multiplier, estimates or exports, for which the file is `lacking` a
    column. A quantity may have its multiplier in it already, but an index has not."""
    for title in titles:
        said = " ".join(words(title))
        factor = _FACTOR.search(fold(title))
        is_scaled = factor and not stems.OTHER_FACTOR.search(said) and factor[1] != "1"
        is_subject = "|" not in title and ":" not in title and not _BOTH.search(said)
        if (is_scaled and lacking >= {"quantity", "multiplier"}) or (
            is_subject and any(n in lacking and each.match(said) for n, each in _SUBJECTS.items())
        ):
            return title
    return None
