"""Keeping a file's new entries from hiding law that starts after them, unless that is meant."""

from collections import defaultdict
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from tariffs.engine.periods import DAY
from tariffs.lawfiles import schema
from tariffs.lawfiles.rows import Scope
from tariffs.models import Publishable, Status
from tariffs.register import succession, timelines


@dataclass
class Endings:
    """Sees each new dated row, in the file's order, before it is saved."""

    document: schema.Document
    publishes: bool
    _published: dict[object, list[Publishable]] = field(default_factory=dict)
    _listed: dict[object, list[Publishable]] = field(default_factory=lambda: defaultdict(list))

    def settle(self, entry: schema.Dated, scope: Scope, row: Publishable) -> str:
        """Gives an open-ended row its last day, and returns any note. Raises Fault."""
        becomes_law = self.publishes and not entry.draft
        published, listed = self._before(row), self._listed[timelines.series_key(row)]
        # An export lists law as it was recorded, and one of the first release marks no choice.
        is_history = is_export(self.document, scope) or not becomes_law
        hidden = succession.hidden_by(row, published if is_history else [*published, *listed])
        own = succession.hidden_by(row, listed) if becomes_law else []
        if becomes_law:
            listed.append(row)
        if entry.hides_later or not (hidden or own):
            return ""
        days, other = (hidden or own)[0]
        words = {"other": other.key, "day": days.start, "last": days.start - DAY}
        if not hidden:
            return _("It hides %(other)s from %(day)s, because the file lists it later.") % words
        advice = _("To replace that one too, write hides_later: true or pass --hide-later.")
        if row.end_date is None:
            row.end_date = days.start - DAY
            return f"{_('It ends on %(last)s, where %(other)s takes over.') % words} {advice}"
        cause = _("It would hide %(other)s from %(day)s. End it by %(last)s.") % words
        if becomes_law:
            raise scope.fault(f"{cause} {advice}", "end")
        return cause

    def _before(self, row: Publishable) -> list[Publishable]:
        if (key := timelines.series_key(row)) not in self._published:
            self._published[key] = timelines.published_before(row)
        return self._published[key]


def is_export(document: schema.Document, scope: Scope) -> bool:
    """Whether the file is a register in its own right, rather than the text of one decree."""
    defined = (each.code for each in document.jurisdictions if each)
    return not document.decree and scope.jurisdiction in defined


def as_loaded(entry: schema.Dated, row: Publishable) -> schema.Dated:
    """The entry with the last day that an earlier load gave it, if one did."""
    if entry.end_date or not row.end_date:
        return entry
    following = timelines.rivals(row).filter(status=Status.PUBLISHED, start_date=row.period.stop)
    return entry.model_copy(update={"end_date": row.end_date}) if following.exists() else entry
