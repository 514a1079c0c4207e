from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.access.access import Access
from regulator.core.db.guards import Frozen
from regulator.core.models.jurisdictions import Jurisdiction


class AuditEntry(models.Model):
    """One link of the hash chain. Written by `audit.record` alone."""

    sequence = models.PositiveBigIntegerField(_("number"), primary_key=True)
    recorded_at = models.DateTimeField(_("recorded at"), db_index=True)
    actor = models.CharField(_("who"), max_length=200, blank=True)
    action = models.CharField(_("action"), max_length=80, db_index=True)
    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, null=True, related_name="+", verbose_name=_("jurisdiction")
    )
    subject_type = models.CharField(_("kind of record"), max_length=80, blank=True)
    subject_id = models.CharField(_("record"), max_length=80, blank=True)
    before = models.JSONField(_("before"), default=dict)
    after = models.JSONField(_("after"), default=dict)
    reason = models.TextField(_("reason"), blank=True)
    content_digest = models.CharField(_("digest of the content"), max_length=64, blank=True)
    previous_digest = models.CharField(_("previous digest"), max_length=64, blank=True)
    digest = models.CharField(_("digest"), max_length=64)
    # Goes into the digest of an entry that may have to be redacted, and is dropped then.
    salt = models.CharField(max_length=32, blank=True, default="", db_default="")
    # A list of `fingerprints.Vouch`.
    vouches = models.JSONField(null=True)

    access = Access(jurisdiction="jurisdiction")
    guards = [Frozen(erasable=("before", "after", "reason", "salt"))]

    class Meta:
        verbose_name = _("audit entry")
        verbose_name_plural = _("audit trail")
        indexes = [
            models.Index(fields=["subject_type", "subject_id"]),
            models.Index(
                fields=["sequence"], condition=models.Q(vouches__isnull=False), name="vouching"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.sequence} {self.action}"


class FingerprintLot(models.Model):
    """Too many fingerprints for an entry, which holds their digest."""

    packed = models.BinaryField()

    guards = [Frozen()]

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.pk)
