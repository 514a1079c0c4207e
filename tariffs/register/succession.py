"""What an item takes over from those published before it, and what those after it leave to it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date

from tariffs.engine import Period
from tariffs.engine.periods import DAY
from tariffs.models import Publishable, Status
from tariffs.register import timelines
from tariffs.register.timelines import Item


@dataclass(frozen=True)
class Standing:
    """The days on which a published item prevails, and who has the rest of its days."""

    prevails: list[Period]
    successors: list[tuple[Period, Publishable]]

    @property
    def is_superseded(self) -> bool:
        return not self.prevails


def standing(item: Publishable) -> Standing:
    later = timelines.rivals(item).filter(status=Status.PUBLISHED)
    rows = sorted([item, *later], key=lambda each: (each.recorded_at, each.pk))
    return standings(rows)[item]


def standings(published: Iterable[Item]) -> dict[Item, Standing]:
    """Of items in the order recorded, whatever each is a version of. It makes no query."""
    found = {}
    for members in series_of(published):
        stretches = timelines.stretches(members)
        for item in members:
            own = [
                (_shared(days, item), by) for days, by in stretches if days.overlaps(item.period)
            ]
            found[item] = Standing(
                prevails=[days for days, holder in own if holder is item],
                successors=[(days, by) for days, by in own if by and by is not item],
            )
    return found


def series_of(items: Iterable[Item]) -> list[list[Item]]:
    """The items, in their order, grouped with their rivals."""
    series = defaultdict(list)
    for item in items:
        series[timelines.series_key(item)].append(item)
    return list(series.values())


def hiders(items: Iterable[Item]) -> set[Item]:
    """Those that hide another, of items in the order recorded with the drafts last."""
    return {
        item
        for members in series_of(items)
        for place, item in enumerate(members)
        if hidden_by(item, [each for each in members[:place] if each.is_published])
    }


def hidden_by(item: Item, earlier: Sequence[Item] | None = None) -> list[tuple[Period, Item]]:
    """The days that the item takes from those that start after it, but were recorded before it.

    `earlier` is by default all that was published before it.
    """
    earlier = timelines.published_before(item) if earlier is None else earlier
    return [
        (_shared(days, item), other)
        for days, other in timelines.stretches(earlier)
        if other and other.start_date > item.start_date and days.overlaps(item.period)
    ]


def safe_end(item: Item, earlier: Sequence[Item] | None = None) -> date | None:
    """Its last day, brought forward if need be so that it hides nothing."""
    hidden = hidden_by(item, earlier)
    return hidden[0][0].start - DAY if hidden else item.end_date


def _shared(days: Period, item: Publishable) -> Period:
    return Period(max(days.start, item.period.start), min(days.stop, item.period.stop))
