"""How far a published item still stands, in a tag and in words."""

from collections.abc import Sequence
from typing import Any

from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext as _

from regulator.core.admin.actions import admin_url
from regulator.core.display import display
from tariffs.drafting.checks.findings import days_in_words
from tariffs.models import Publishable, Status
from tariffs.register import succession
from tariffs.register.succession import Standing

_TONES = {Status.DRAFT.value: "", Status.SUBMITTED.value: "warn", Status.PUBLISHED.value: "good"}


def status_tag(item: Publishable) -> str:
    tone, label = _TONES[item.status], item.get_status_display()
    if standing := standing_of(item):
        if standing.is_superseded:
            tone, label = "superseded", _("Superseded")
        elif (last := standing.prevails[-1].last) < min(item.period.last, timezone.localdate()):
            tone = "superseded"
            label = _("Superseded after %(day)s") % {"day": display.day(last)}
        elif standing.successors:
            label = _("Published, superseded in part")
    return format_html('<span class="tag {}">{}</span>', tone, label)


def standing_of(item: Any) -> Standing | None:
    """None for what is not published. The database is asked once for each row of a page."""
    if item.is_published and not hasattr(item, "_standing"):
        item._standing = succession.standing(item)
    return getattr(item, "_standing", None)


def fetch_standings(page: Sequence[Any]) -> None:
    """For all the rows of a list, in one query."""
    if published := [item for item in page if item.is_published]:
        rows = type(published[0]).objects.filter(status=Status.PUBLISHED)
        found = succession.standings(rows.order_by("recorded_at", "pk"))
        for item in published:
            item._standing = found[item]


def prevailing_days(item: Publishable) -> str | None:
    standing = standing_of(item)
    return _("; ").join(map(days_in_words, standing.prevails)) or None if standing else None


def successors(item: Publishable) -> list[dict[str, Any]]:
    standing = standing_of(item)
    return [
        {"days": days_in_words(days), "item": other, "url": admin_url(other)}
        for days, other in (standing.successors if standing else [])
    ]
