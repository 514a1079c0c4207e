"""Gaps and overlaps between the items of one category, parameter or programme."""

from collections.abc import Iterator, Sequence

from django.db import models
from django.utils.translation import gettext as _

from regulator.core.display import display
from tariffs.drafting.checks.findings import Finding, days_as_json, days_in_words
from tariffs.engine import Period
from tariffs.models import Holiday, Publishable, Status
from tariffs.register import deliveries, succession, timelines


def gaps(subject: models.Model, published: Sequence[Publishable]) -> Iterator[Finding]:
    for period in _gaps(published):
        yield _gap(subject, period)


def of_item(item: Publishable) -> Iterator[Finding]:
    earlier = timelines.published_before(item)
    yield from hiding(item, earlier)
    yield from _overlaps(item, earlier)
    if item.is_published:
        return
    yield from _resumptions(item, earlier)
    known = _gaps(earlier)
    for period in [] if isinstance(item, Holiday) else _gaps([*earlier, item]):
        if not any(period.overlaps(other) for other in known):
            yield _gap(item, period)
    twins = timelines.rivals(item).filter(start_date=item.start_date)
    if twins.exclude(status=Status.PUBLISHED).exists():
        yield Finding(
            "overlap",
            item,
            _("Another draft starts on the same day. The one published last will apply."),
        )


def hiding(item: Publishable, earlier: Sequence[Publishable] | None = None) -> Iterator[Finding]:
    message = _(
        "It hides the one published to start on %(start)s, %(days)s: what is recorded "
        "later applies on all the days that it covers. If that one is to stand, this "
        "one needs a last day before it."
    )
    for days, other in succession.hidden_by(item, earlier):
        if not deliveries.corrects(item, other):
            yield _against("hides-later", message, item, other, days)


def _overlaps(item: Publishable, earlier: Sequence[Publishable]) -> Iterator[Finding]:
    """Taking over from an open-ended item that began before is the ordinary succession."""
    message = _("It replaces the one published to start on %(start)s, %(days)s.")
    for period, other in timelines.stretches(earlier):
        if other is None or not period.overlaps(item.period) or other.start_date > item.start_date:
            continue
        is_unusual = other.start_date == item.start_date or other.end_date
        if is_unusual and not deliveries.corrects(item, other):
            days = Period(max(period.start, item.period.start), min(period.stop, item.period.stop))
            yield _against("overlap", message, item, other, days)


def _resumptions(item: Publishable, earlier: Sequence[Publishable]) -> Iterator[Finding]:
    """The old law returns when the draft ends, or when a later one that cut it short does."""
    stop = item.period.stop
    for days, other in timelines.stretches(earlier):
        if other is None or days.stop <= stop or other.start_date > item.start_date:
            continue
        first = max(days.start, stop)
        if timelines.rivals(item).filter(start_date=first, recorded_at=None).exists():
            continue
        message = _("After its last day, the one that started on %(start)s applies again.")
        if first > stop:
            message = _("From %(day)s, the one that started on %(start)s applies again.")
        words = {"start": display.day(other.start_date), "day": display.day(first)}
        yield Finding("resumes", item, message % words)


def _against(
    code: str, message: str, item: Publishable, other: Publishable, days: Period
) -> Finding:
    words = {"start": display.day(other.start_date), "days": days_in_words(days)}
    return Finding(code, item, message % words, details={"other": other.key, **days_as_json(days)})


def _gaps(items: Sequence[Publishable]) -> list[Period]:
    return [period for period, item in timelines.stretches(items) if item is None]


def _gap(about: models.Model, period: Period) -> Finding:
    message = _("Nothing is in force %(days)s.") % {"days": days_in_words(period)}
    return Finding("gap", about, message, details=days_as_json(period))
