"""Vouching, once, for the rows that are older than fingerprints."""

from django.db import models

from regulator.core.audit import audit, fingerprints
from regulator.core.models import AuditEntry

_ACTION = "audit.records.adopted"


def adopt() -> None:
    """They are taken as they stand. A row that has been changed since keeps that fingerprint."""
    if AuditEntry.objects.filter(action=_ACTION).exists():
        return
    older = [rows for model in fingerprints.covered() if (rows := _older(model)).exists()]
    if older:
        with audit.long_transaction():
            vouches = [fingerprints.of(rows, is_new=True) for rows in older]
            audit.record(_ACTION, actor=audit.SYSTEM, vouches=vouches)


def _older(model: type[models.Model]) -> models.QuerySet[models.Model]:
    rows = model._base_manager.all()
    if not rows.exists():
        return rows
    vouching = AuditEntry.objects.filter(vouches__isnull=False).order_by("sequence")
    for vouches in vouching.values_list("vouches", flat=True).iterator():
        for vouch in vouches or ():
            if vouch["model"] == model._meta.label_lower and vouch["is_new"]:
                found = fingerprints.unpacked(vouch)
                return rows.none() if found is None else rows.filter(pk__lt=found["id"].min())
    return rows
