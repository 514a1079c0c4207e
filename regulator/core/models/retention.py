from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.access.access import Access, Role
from regulator.core.db.personal import Kept
from regulator.core.models.jurisdictions import Jurisdiction


def _days(kept: Kept) -> Any:
    return models.PositiveIntegerField(kept.label, null=True, blank=True)


class Retention(models.Model):
    """For how many days each kind of personal data is kept. An empty period is for ever.

    `swept` has, for each period, the moment up to which all that it covers is already erased.
    """

    jurisdiction = models.OneToOneField(
        Jurisdiction, models.PROTECT, related_name="+", verbose_name=_("jurisdiction")
    )
    notices_days = _days(Kept.NOTICES)
    documents_days = _days(Kept.DOCUMENTS)
    cases_days = _days(Kept.CASES)
    files_days = _days(Kept.FILES)
    swept = models.JSONField(default=dict, editable=False)

    access = Access(
        jurisdiction="jurisdiction",
        view=[Role.SUBSIDY_OFFICER, Role.CHAIRMAN],
        grants={
            "propose_erasure": [Role.SUBSIDY_OFFICER],
            "approve_erasure": [Role.SUBSIDY_OFFICER, Role.CHAIRMAN],
        },
    )

    class Meta:
        verbose_name = _("retention periods")
        verbose_name_plural = _("retention periods")
        permissions = [
            ("propose_erasure", "Can ask for an erasure or for new retention periods"),
            ("approve_erasure", "Can approve an erasure or new retention periods"),
        ]

    def __str__(self) -> str:
        return str(self.jurisdiction)


class ErasurePermit(models.Model):
    """While its own transaction holds one, the guards let personal details in final rows be
    erased. None is ever committed."""

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.pk)
