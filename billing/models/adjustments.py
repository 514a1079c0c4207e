"""Money given back or forgone, and the controls that a jurisdiction sets on corrections."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models.accounts import ACCOUNT_READERS, Account
from billing.models.ledger import BOOKKEEPERS, Reversible
from regulator.core.access.access import Access, Role
from regulator.core.models import Jurisdiction, Proposal


class Adjustment(Reversible):
    """`amount` is what it adds to the holder's debt, and `note` the reason.

    Each rests on an approved `proposal`, except for what the limit on back-billing takes off the
    bills of a `month`. A credit that is moved makes one row on either account.
    """

    class Kind(models.TextChoices):
        REFUND = "refund", _("Refund")
        WRITE_OFF = "write-off", _("Write-off")
        WAIVER = "waiver", _("Interest waived")
        BACK_BILLING = "back-billing", _("Beyond the limit on back-billing")
        TRANSFER = "transfer", _("Credit moved")

    account = models.ForeignKey(
        Account, models.PROTECT, related_name="adjustments", verbose_name=_("account")
    )
    kind = models.CharField(_("kind"), max_length=12, choices=Kind)
    adjusted_date = models.DateField(_("date"))
    month = models.DateField(_("month"), null=True)
    proposal = models.ForeignKey(
        Proposal,
        models.PROTECT,
        null=True,
        related_name="+",
        verbose_name=_("request for approval"),
    )

    access = Access(
        jurisdiction="account__licensee__jurisdiction",
        licensee="account__licensee",
        view=[*ACCOUNT_READERS, Role.APPROVER],
        edit=BOOKKEEPERS,
        grants={"approve_adjustment": [Role.BILLING_OPERATOR, Role.APPROVER]},
    )

    class Meta(Reversible.Meta):
        verbose_name = _("adjustment")
        verbose_name_plural = _("refunds and write-offs")
        permissions = [("approve_adjustment", "Can approve money back and corrections")]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} \u2066{self.adjusted_date}\u2069"


class Controls(models.Model):
    """What needs a second person in a jurisdiction, besides money back, which always does. Those
    whom the controls hold back cannot change them."""

    jurisdiction = models.OneToOneField(
        Jurisdiction, models.PROTECT, related_name="+", verbose_name=_("jurisdiction")
    )
    correction_limit = models.PositiveBigIntegerField(
        _("largest correction that one person may make"), null=True, blank=True
    )
    approves_runs = models.BooleanField(_("issuing any run needs a second person"), default=False)

    access = Access(jurisdiction="jurisdiction", view=[Role.BILLING_OPERATOR], edit=[Role.APPROVER])

    class Meta:
        verbose_name = _("billing controls")
        verbose_name_plural = _("billing controls")

    def __str__(self) -> str:
        return str(self.jurisdiction)

    @classmethod
    def of(cls, jurisdiction: Jurisdiction) -> "Controls":
        return cls.objects.filter(jurisdiction=jurisdiction).first() or cls()

    def is_above_limit(self, amount: int) -> bool:
        return self.correction_limit is not None and abs(amount) > self.correction_limit
