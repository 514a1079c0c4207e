"""Which version, value or set of conditions holds on which days."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, TypeVar

from django.db import models

from regulator.core.models import Jurisdiction
from tariffs.engine import Period
from tariffs.models import (
    Holiday,
    Interpretation,
    ParameterValue,
    Publishable,
    Rider,
    Rulebook,
    Status,
)

Item = TypeVar("Item", bound=Publishable)


def subject_field(item: Publishable) -> str:
    """The field that says what an item is a version of."""
    if isinstance(item, ParameterValue):
        return "parameter"
    if isinstance(item, Interpretation):
        return "article"
    return "programme" if isinstance(item, Rulebook) and item.programme_id else "category"


def subject_of(item: Publishable) -> models.Model:
    """A rider or holiday succeeds those of its code, and so stands for them."""
    return item if isinstance(item, Rider | Holiday) else getattr(item, subject_field(item))


def series_key(item: Publishable) -> tuple[object, ...]:
    """Equal for an item and its rivals."""
    if isinstance(item, Rider | Holiday):
        return type(item), item.jurisdiction.pk, item.code
    field = subject_field(item)
    return type(item), field, getattr(item, f"{field}_id"), getattr(item, "code", "")


def jurisdiction_of(item: Publishable) -> Jurisdiction:
    return subject_of(item).jurisdiction  # type: ignore[attr-defined]


def rivals(item: Item) -> models.QuerySet[Item]:
    """The other items of the same category, parameter or programme, in the order recorded."""
    if isinstance(item, Rider | Holiday):
        same = {item.access.jurisdiction: item.jurisdiction.pk}
    else:
        same = {(column := f"{subject_field(item)}_id"): getattr(item, column)}
    rows: models.QuerySet[Any] = type(item)._default_manager.filter(**same)
    if isinstance(item, Interpretation | Rider | Holiday):
        rows = rows.filter(code=item.code)
    return rows.exclude(pk=item.pk).order_by("recorded_at", "pk")


def published_before(item: Item) -> list[Item]:
    rows = rivals(item).filter(status=Status.PUBLISHED)
    if item.recorded_at:
        rows = rows.filter(recorded_at__lte=item.recorded_at)
    now = (item.recorded_at, item.pk)
    return [row for row in rows if not item.recorded_at or (row.recorded_at, row.pk) < now]


def predecessor(item: Item) -> Item | None:
    """What it replaces on its first day or, after a gap, what last applied before."""
    earlier = stretches(published_before(item))
    begun = [each for period, each in earlier if each and period.start <= item.start_date]
    return begun[-1] if begun else None


def stretches(items: Sequence[Item]) -> list[tuple[Period, Item | None]]:
    """From the first day of any to the last, what holds: the latest in order, or None in a gap."""
    edges = sorted({day for item in items for day in (item.period.start, item.period.stop)})
    found: list[tuple[Period, Item | None]] = []
    for start, stop in pairwise(edges):
        holder = next((item for item in reversed(items) if start in item.period), None)
        if found and found[-1][1] is holder:
            start = found.pop()[0].start
        found.append((Period(start, stop), holder))
    return found


def uncovered(period: Period, items: Iterable[Publishable]) -> list[Period]:
    """The parts of the period on which none of the items holds."""
    return without(period, (item.period for item in items))


def without(period: Period, others: Iterable[Period]) -> list[Period]:
    gaps, reached = [], period.start
    for each in sorted(others, key=lambda each: each.start):
        if reached < min(each.start, period.stop):
            gaps.append(Period(reached, min(each.start, period.stop)))
        reached = max(reached, each.stop)
    return [*gaps, Period(reached, period.stop)] if reached < period.stop else gaps
