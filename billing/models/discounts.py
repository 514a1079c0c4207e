from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models.accounts import Account
from billing.models.ledger import BOOKKEEPERS
from regulator.core.access.access import Access, Role
from regulator.core.db.fields import ExactField
from regulator.core.db.guards import Frozen
from tariffs.models import Entitlement


class Discount(models.Model):
    """A dated percentage proposed for one account. Bills read only the holding that approval
    writes."""

    class State(models.TextChoices):
        PROPOSED = "proposed", _("Awaiting approval")
        APPROVED = "approved", _("Approved")
        REJECTED = "rejected", _("Rejected")

    account = models.ForeignKey(
        Account, models.PROTECT, related_name="discounts", verbose_name=_("account")
    )
    entitlement = models.ForeignKey(
        Entitlement, models.PROTECT, related_name="+", verbose_name=_("kind of discount")
    )
    percent = ExactField(_("percentage"))
    start_date = models.DateField(_("first day"))
    end_date = models.DateField(_("last day"), null=True, blank=True)
    grounds = models.TextField(_("grounds"))
    state = models.CharField(
        _("state"), max_length=8, choices=State, default=State.PROPOSED, db_index=True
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
    reason = models.TextField(_("reason for the decision"), blank=True)
    stopped_date = models.DateField(_("stopped after"), null=True)

    access = Access(
        jurisdiction="account__licensee__jurisdiction",
        licensee="account__licensee",
        view=[Role.APPROVER],
        edit=BOOKKEEPERS,
        grants={"decide_discount": [Role.APPROVER]},
    )
    guards = [Frozen(when="{row}.state <> 'proposed'", except_for=("stopped_date",))]

    class Meta:
        verbose_name = _("discount")
        verbose_name_plural = _("discounts")
        permissions = [("decide_discount", "Can approve or reject discounts")]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(end_date__isnull=True)
                | models.Q(end_date__gte=models.F("start_date")),
                name="discount_ends_after_it_starts",
            ),
            models.CheckConstraint(
                condition=models.Q(decided_by__isnull=True)
                | ~models.Q(decided_by=models.F("proposed_by")),
                name="discount_has_four_eyes",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.entitlement} \u2066{self.percent}%\u2069"
