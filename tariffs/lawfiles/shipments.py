"""Telling what a release delivered from what staff made or changed."""

import re
from collections import defaultdict
from functools import cached_property
from typing import Any

from django.db import models

from regulator.core.models import AuditEntry
from tariffs.models import Publishable, Shipment
from tariffs.register.deliveries import is_ours as is_ours
from tariffs.register.deliveries import label as label

CORRECTED = "law.shipped.corrected"
_REVISION = re.compile(r"--r\d+$")


def file_label(digest: str) -> str:
    return f"file/{digest}"


def shipped_key(item: Publishable) -> str:
    """The key of the file's entry that the item is, or is a revision of."""
    return _REVISION.sub("", item.key)


def next_revision_key(table: Any, key: str) -> str:
    stem = f"{key}--r"
    return f"{stem}{table.objects.filter(key__startswith=stem).count() + 2}"


def is_untouched_draft(item: Publishable) -> bool:
    delivered = Shipment.objects.filter(label=label(item, item.key))
    return item.is_draft and not item.editors.exists() and delivered.exists()


def changed_by_staff(row: models.Model) -> set[str]:
    """The columns that anyone but a release has ever changed."""
    entries = AuditEntry.objects.filter(subject_type=row._meta.label_lower, subject_id=str(row.pk))
    return {
        column
        for before, after in entries.exclude(action=CORRECTED).values_list("before", "after")
        for column in after
        if before.get(column) != after[column]
    }


class Delivered:
    """The undated entries that shipped files added, as the trail recorded them."""

    def has(self, section: str, code: str, *, jurisdiction: str) -> bool:
        return code in self._codes[jurisdiction, section]

    @cached_property
    def _codes(self) -> dict[tuple[str, str], set[str]]:
        files = set(Shipment.objects.values_list("label", flat=True))
        loads = AuditEntry.objects.filter(action="law.file.loaded")
        codes: dict[tuple[str, str], set[str]] = defaultdict(set)
        for owner, digest, after in loads.values_list(
            "jurisdiction__code", "content_digest", "after"
        ):
            if file_label(digest) in files:
                for section, added in after["added"].items():
                    codes[owner, section].update(added)
        return codes
