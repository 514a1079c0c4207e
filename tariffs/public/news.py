"""What changed last, in a sentence."""

from dataclasses import replace
from datetime import date

from django.utils.translation import gettext as _

from regulator.core.display import display
from regulator.core.models import Jurisdiction
from tariffs.engine.periods import DAY
from tariffs.public import price_lists
from tariffs.public.catalogue import Catalogue, timeline

# A value that is set each month may repeat itself for a long time.
_MOST_DAYS_TRIED = 24


def of_category(code: str, day: date, *, catalogue: Catalogue) -> str:
    """The last change to its prices on or before that day."""
    for first in _turning_days(code, day, catalogue)[:_MOST_DAYS_TRIED]:
        before, after = (price_lists.on(code, d, catalogue=catalogue) for d in (first - DAY, first))
        when = {"day": display.day(first)}
        if after and not before:
            return _("These prices began on %(day)s.") % when
        if changes := _paired(price_lists.compare(before, after)):
            changes.sort(key=lambda each: (not each.differs, not each.second, not each.first))
            news = _("The last change was on %(day)s.") % when
            others = _("Other prices that changed, began or ended: %(count)s.") % {
                "count": len(changes) - 1
            }
            return " ".join([news, _worded(changes[0]), *([others] if changes[1:] else [])])
    return ""


def of_jurisdiction(owner: Jurisdiction, day: date, *, catalogue: Catalogue) -> str:
    begun = [
        span
        for code, versions in catalogue.versions.items()
        if catalogue.categories[code].jurisdiction == owner
        for span in timeline(versions)
        if span.start_date <= day
    ]
    if not begun:
        return ""
    last = max(span.start_date for span in begun)
    latest = [span.version for span in begun if span.start_date == last]
    return _(
        "The latest prices began on %(day)s, under %(decree)s. Tariffs affected: %(count)s."
    ) % {
        "day": display.day(last),
        "decree": _(", ").join(dict.fromkeys(each.decree.name for each in latest)),
        "count": len(latest),
    }


def _turning_days(code: str, day: date, catalogue: Catalogue) -> list[date]:
    """The latest first."""
    spans = [each for each in timeline(catalogue.versions[code]) if each.start_date <= day]
    if not spans:
        return []
    values = [v for p in catalogue.parameters_of(spans[-1].version) for v in catalogue.values[p.pk]]
    riders = catalogue.riders_on(code, day)
    days = {each.start_date for group in (spans, values, riders) for each in group}
    return sorted((each for each in days if spans[0].start_date <= each <= day), reverse=True)


def _paired(compared: list[price_lists.Change]) -> list[price_lists.Change]:
    """What differs. A price that ends and begins again on other terms is one change, not two."""
    changes = [each for each in compared if each.differs]
    for new in [each for each in changes if each.first is None]:
        ended = (each for each in changes if each.second is None and each.label == new.label)
        if old := next(ended, None):
            changes[changes.index(new)] = replace(new, first=old.first)
            changes.remove(old)
    return changes


def _worded(change: price_lists.Change) -> str:
    words = {"item": change.label, "old": (change.first or "").rstrip("."), "new": change.second}
    if not change.differs:
        return " ".join([_("%(item)s kept its price, on new terms.") % words, *change.terms])
    if change.first and change.second:
        return _("%(item)s went from %(old)s to %(new)s.") % words
    if change.second:
        return _("%(item)s began, at %(new)s.") % words
    return _("%(item)s ended.") % words
