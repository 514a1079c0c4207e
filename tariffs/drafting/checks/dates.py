"""Gaps and overlaps between the items of one category, parameter or programme."""

from collections.abc import Iterator, Sequence
from datetime import date

from django.db import models
from django.utils.translation import gettext as _

from regulator.core.display import display
from tariffs.drafting.checks.findings import Finding, days_as_json, days_in_words
from tariffs.engine import Period
from tariffs.models import Publishable, Status
from tariffs.register import timelines


def gaps(subject: models.Model, published: Sequence[Publishable]) -> Iterator[Finding]:
    for period in _gaps(published):
        yield _gap(subject, period)


def of_item(item: Publishable) -> Iterator[Finding]:
    earlier = timelines.published_before(item)
    yield from _overlaps(item, earlier)
    if item.is_published:
        return
    known = _gaps(earlier)
    for period in _gaps([*earlier, item]):
        if not any(period.overlaps(other) for other in known):
            yield _gap(item, period)
    twins = timelines.rivals(item).filter(start_date=item.start_date)
    if twins.exclude(status=Status.PUBLISHED).exists():
        yield Finding(
            "overlap",
            item,
            _("Another draft starts on the same day. The one published last will apply."),
        )


def _overlaps(item: Publishable, earlier: Sequence[Publishable]) -> Iterator[Finding]:
    """Taking over from an open-ended item that began before is the ordinary succession."""
    for period, other in timelines.stretches(earlier):
        if other is None or not period.overlaps(item.period):
            continue
        if other.start_date > item.start_date:
            code = "hides-later"
            message = _(
                "It hides the one published to start on %(start)s, %(days)s: what is recorded "
                "later applies on all the days that it covers. If that one is to stand, this "
                "one needs a last day before it."
            )
        elif other.start_date == item.start_date or other.end_date:
            code = "overlap"
            message = _("It replaces the one published to start on %(start)s, %(days)s.")
        else:
            continue
        shared = Period(max(period.start, item.period.start), min(period.stop, item.period.stop))
        words = {"start": display.day(other.start_date), "days": days_in_words(shared)}
        details = {"other": other.key, **days_as_json(shared)}
        yield Finding(code, item, message % words, details=details)
    stop = item.period.stop
    following = (each for days, each in timelines.stretches(earlier) if stop in days)
    resumed = next(following, None) if stop < date.max else None
    if resumed and resumed.start_date < item.start_date and not item.is_published:
        message = _("After its last day, the one that started on %(start)s applies again.")
        yield Finding("resumes", item, message % {"start": display.day(resumed.start_date)})


def _gaps(items: Sequence[Publishable]) -> list[Period]:
    return [period for period, item in timelines.stretches(items) if item is None]


def _gap(about: models.Model, period: Period) -> Finding:
    message = _("Nothing is in force %(days)s.") % {"days": days_in_words(period)}
    return Finding("gap", about, message, details=days_as_json(period))
