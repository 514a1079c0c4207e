"""Finds in the audit trail the files that brought an account's rows.

A file has one entry, not one for each row. It keeps the ids that the file added, and vouches for
the accounts that it changed.
"""

from collections.abc import Callable, Iterator
from functools import cache

from django.apps import apps
from django.db.models import Q

from billing.models import Account
from regulator.core.audit import fingerprints, subjects
from regulator.core.models import AuditEntry

_IMPORTED = "billing.file.imported"


def of_accounts(number: str) -> Q:
    if not (ids := list(Account.objects.filter(number=number).values_list("pk", flat=True))):
        return Q(pk__in=[])

    @cache
    def theirs(label: str) -> list[int]:
        if (model := apps.get_model(label)) is Account:
            return ids
        if not hasattr(model, "account"):
            return []
        return list(model._base_manager.filter(account__in=ids).values_list("pk", flat=True))

    entries = AuditEntry.objects.filter(action=_IMPORTED).only("after", "vouches").iterator()
    found = [each.pk for each in entries if _added(each, theirs) or _changed(each, ids)]
    return Q(pk__in=found)


def _added(entry: AuditEntry, theirs: Callable[[str], list[int]]) -> bool:
    return any(first <= pk <= last for label, first, last in _spans(entry) for pk in theirs(label))


def _spans(entry: AuditEntry) -> Iterator[tuple[str, int, int]]:
    for label, (first, last) in entry.after.get("ids", {}).items():
        yield label, first, last
    for label, sealed in entry.after.get("sealed", {}).items():
        yield label, sealed["blocks"][0][0], sealed["blocks"][-1][1]


def _changed(entry: AuditEntry, ids: list[int]) -> bool:
    vouches = [each for each in entry.vouches or () if each["model"] == Account._meta.label_lower]
    frames = (fingerprints.unpacked(each) for each in vouches if not each["is_new"])
    return any(frame is not None and frame["id"].is_in(ids).any() for frame in frames)


subjects.finders.append(of_accounts)
