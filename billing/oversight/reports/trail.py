import json
from collections.abc import Iterator
from typing import Any

import polars as pl
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from billing.oversight.reports import base, catalogue
from billing.oversight.reports.base import Chart, Field, Report, code
from regulator.core.access import masking
from regulator.core.audit import trail
from regulator.core.db import paging
from regulator.core.files import Kind
from regulator.core.models import AuditEntry


@catalogue.register
class Trail(Report):
    name = "audit-trail"
    title = _("Audit trail")
    description = _("Who did what during the period, and why, with each entry's digest.")
    permission = "core.view_auditentry"
    position = 80
    is_by_licensee = False
    fields = [
        Field("sequence", _("Number"), Kind.INTEGER),
        Field("recorded_at", _("When"), Kind.DATETIME),
        Field("actor", _("Who")),
        code("action", _("Action code"), on_page=False),
        Field("what", _("What")),
        code("subject_type", _("Kind of record"), on_page=False),
        code("subject_id", _("Record"), on_page=False),
        Field("before", _("Before"), on_page=False),
        Field("after", _("After"), on_page=False),
        Field("reason", _("Why")),
        code("content_digest", _("Digest of the content"), on_page=False),
        code("previous_digest", _("Previous digest"), on_page=False),
        code("digest", _("Digest"), on_page=False),
    ]
    charts = [Chart(_("Entries by action"), by="what")]

    def source(self) -> QuerySet[AuditEntry]:
        concerns = Q(jurisdiction=self.scope.jurisdiction) | Q(jurisdiction=None)
        return AuditEntry.objects.filter(concerns, self.scope.during("recorded_at"))

    def frames(self) -> Iterator[pl.DataFrame]:
        for entries in paging.lots(self.source()):
            records = [
                vars(entry)
                | {
                    "what": trail.what(entry.action),
                    "before": self._text(entry.before),
                    "after": self._text(entry.after),
                }
                for entry in entries
            ]
            yield base.frame_of(records, self.fields)

    def _text(self, content: dict[str, Any]) -> str:
        if not self.scope.shows_national_numbers:
            content = masking.masked_within(content)
        return json.dumps(content, ensure_ascii=False, sort_keys=True) if content else ""
