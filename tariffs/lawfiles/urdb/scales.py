"""The blocks of one of the database's periods, as the figures of a charge."""

from dataclasses import dataclass
from decimal import MAX_PREC, Context, Decimal
from typing import Any

from django.utils.translation import gettext as _

from regulator.core.decimals import plain
from regulator.core.errors import Refused
from regulator.core.files.problems import shown
from tariffs.engine.usage import DEMAND
from tariffs.lawfiles.urdb.records import Block, Structure

_EXACT = Context(prec=MAX_PREC)
# For each unit of a limit: the `per` of its charge, and what it is multiplied by.
_ENERGY_UNITS = {
    "": ("month", ""),
    "kwh": ("month", ""),
    "kwh daily": ("day", ""),
    "kwh/kw": ("month", DEMAND),
    "kwh/kw daily": ("day", DEMAND),
}
_DEMAND_UNITS = {"": ("month", ""), "kw": ("month", "")}


@dataclass(frozen=True)
class Scale:
    prices: tuple[str, ...]
    limits: tuple[str, ...]
    per: str
    sells: frozenset[Decimal]
    notes: frozenset[str]

    @property
    def keys(self) -> dict[str, Any]:
        if not self.limits:
            return {"kind": "per_unit", "price": self.prices[0]}
        bounded = [{"up_to": a, "price": b} for a, b in zip(self.limits, self.prices, strict=False)]
        per = {} if self.per == "month" else {"per": self.per}
        return {"kind": "blocks", **per, "tiers": [*bounded, {"price": self.prices[-1]}]}


def of(structure: Structure, period: int, *, field: str) -> Scale:
    """Raises Refused."""
    try:
        if period >= len(structure) or not structure[period]:
            raise Refused(_("The schedule names it, but it has no prices."))
        return _scale(structure[period], _DEMAND_UNITS if DEMAND in field else _ENERGY_UNITS)
    except Refused as cause:
        place = _("%(field)s, period %(number)s") % {"field": field, "number": period + 1}
        raise Refused(f"{place}: {cause}") from cause


def _scale(given: list[Block], units: dict[str, tuple[str, str]]) -> Scale:
    count = next((n for n, block in enumerate(given, start=1) if block.max is None), 0)
    if not count:
        raise Refused(_("The last block has an upper limit, so use above it would have no price."))
    blocks, beyond = given[:count], given[count:]
    if any(block.rate is not None for block in beyond):
        raise Refused(_("Every block but the last needs an upper limit."))
    if any(block.rate is None and block.adj is None for block in blocks):
        raise Refused(_("A block has no price."))
    limits, pers, reached = [], set(), dict[str, Decimal]()
    for block in blocks[:-1]:
        if block.unit.lower() not in units:
            raise Refused(_("There is no unit “%(name)s”.") % {"name": shown(block.unit)})
        per, times = units[block.unit.lower()]
        if not block.max or block.max <= reached.get(times, 0):
            raise Refused(_("Each limit must be above zero and above the one before it."))
        reached[times] = block.max
        pers.add(per)
        limits.append(f"{plain(block.max)} {times}".strip())
    if len(pers) > 1:
        raise Refused(_("Some of its limits are for a day and some for a month."))
    notes = {
        "empty-blocks": beyond,
        "adjustment-only": any(block.rate is None for block in blocks),
        "mixed-limits": len(reached) > 1,
    }
    return Scale(
        prices=tuple(plain(_EXACT.add(block.rate or 0, block.adj or 0)) for block in blocks),
        limits=tuple(limits),
        per=pers.pop() if pers else "month",
        sells=frozenset(block.sell for block in blocks if block.sell),
        notes=frozenset(code for code, applies in notes.items() if applies),
    )
