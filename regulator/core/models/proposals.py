from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.access.access import EVERY_ROLE, Access
from regulator.core.db.guards import Frozen
from regulator.core.models.jurisdictions import Jurisdiction, Licensee


class Proposal(models.Model):
    """Something that one person has asked for, and that is done only if another approves it.

    `action` is the code of an `approvals.Action`, and `arguments` what it will be called with.
    `amount` is in minor units. With no `proposed_by`, it came from the command line.
    """

    class State(models.TextChoices):
        WAITING = "waiting", _("Awaiting approval")
        APPROVED = "approved", _("Approved")
        REJECTED = "rejected", _("Rejected")
        WITHDRAWN = "withdrawn", _("Withdrawn")

    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, related_name="+", verbose_name=_("jurisdiction")
    )
    licensee = models.ForeignKey(
        Licensee, models.PROTECT, null=True, related_name="+", verbose_name=_("licensee")
    )
    action = models.CharField(_("action"), max_length=80)
    subject_type = models.CharField(_("kind of record"), max_length=80)
    subject_id = models.CharField(_("record"), max_length=80)
    arguments = models.JSONField(_("details"), default=dict)
    amount = models.BigIntegerField(_("amount"), null=True)
    reason = models.TextField(_("reason"))
    state = models.CharField(
        _("state"), max_length=12, choices=State, default=State.WAITING, db_index=True
    )
    proposed_at = models.DateTimeField(_("proposed at"))
    proposed_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        related_name="+",
        verbose_name=_("proposed by"),
    )
    decided_at = models.DateTimeField(_("decided at"), null=True)
    decided_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        related_name="+",
        verbose_name=_("decided by"),
    )
    decision_reason = models.TextField(_("reason for the decision"), blank=True)

    # `approvals.shown_to` narrows this to the actions that are each user's business.
    access = Access(jurisdiction="jurisdiction", licensee="licensee", view=EVERY_ROLE)
    guards = [Frozen(when="{row}.state <> 'waiting'")]

    class Meta:
        verbose_name = _("request for approval")
        verbose_name_plural = _("requests for approval")
        indexes = [models.Index(fields=["subject_type", "subject_id"])]
        constraints = [
            models.CheckConstraint(
                condition=~models.Q(state="approved")
                | models.Q(decided_by__isnull=False, proposed_by__isnull=True)
                | (
                    models.Q(decided_by__isnull=False)
                    & ~models.Q(decided_by=models.F("proposed_by"))
                ),
                name="proposal_has_four_eyes",
            )
        ]

    def __str__(self) -> str:
        return _("Request %(number)s") % {"number": self.pk}
