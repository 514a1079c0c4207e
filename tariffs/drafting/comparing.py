"""Matching the parts of two versions, or of two sets of conditions."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from django.db import models

from tariffs.drafting import figures
from tariffs.models import Charge, Version, Window

Row = TypeVar("Row", bound=models.Model)
Pairs = list[tuple[Row | None, Row | None]]


def paired(old: Iterable[Row], new: Iterable[Row]) -> Pairs[Row]:
    """Each new row with the old one that it continues, if any, and then the old ones left over."""
    left, rows = list(old), list(new)
    partners: dict[int, Row] = {}
    for key in _keys(rows[0]) if rows else ():
        for number, row in enumerate(rows):
            partner = next((each for each in left if key(each) == key(row)), None)
            if number not in partners and partner is not None:
                left.remove(partner)
                partners[number] = partner
    return [(partners.get(n), row) for n, row in enumerate(rows)] + [(row, None) for row in left]


def paired_charges(before: Version, after: Version) -> Pairs[Charge]:
    return paired(before.charges.all(), after.charges.all())


def repriced(old: Charge, new: Charge) -> bool:
    before, after = (
        [figure for tier in charge.listed_tiers for figure in (tier.limit, tier.price)]
        for charge in (old, new)
    )
    same = len(before) == len(after) and all(map(figures.are_equal, before, after))
    return not same or old.unit != new.unit


def _keys(row: models.Model) -> list[Callable[[Any], object]]:
    """What makes two rows the same one, from the strictest test to the loosest."""
    if isinstance(row, Charge):
        return [
            lambda c: (c.code, c.measure, c.season, c.option, c.if_any, c.if_all, c.unless),
            lambda c: (c.code, c.measure),
        ]
    if isinstance(row, Window):
        return [lambda w: (w.band, w.season, w.licensee_id, w.start_time), lambda w: w.band]
    return [lambda each: getattr(each, "code", None) or str(each)]
