"""The queue of issued bills that have become wrong. All of it can be worked out again."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models.accounts import Account
from regulator.core.access.access import Access, Role
from regulator.core.models import Jurisdiction


class Doubt(models.Model):
    """Something changed on a billed account, and its bills have not been priced again since."""

    class Cause(models.TextChoices):
        LAW = "law", _("The law")
        READING = "reading", _("A reading")
        ENTITLEMENT = "entitlement", _("An entitlement")
        ACCOUNT = "account", _("The holder or the account's details")

    account = models.ForeignKey(Account, models.DO_NOTHING, related_name="+", db_constraint=False)
    # Empty when it is only that some of the account's bills were corrected.
    cause = models.CharField(max_length=12, choices=Cause, blank=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.account_id} {self.cause}"


class Survey(models.Model):
    """`law` lists the published items that the jurisdiction's queue takes into account."""

    jurisdiction = models.OneToOneField(Jurisdiction, models.PROTECT, related_name="+")
    law = models.JSONField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.jurisdiction_id)


class Rebill(models.Model):
    """An account's month whose bills are wrong. `bills` counts those to reverse, and `causes`
    lists what has changed, separated by spaces. With a `refusal`, the month has a bill that can no
    longer be priced, which the figures leave out."""

    account = models.ForeignKey(
        Account, models.PROTECT, related_name="+", db_index=False, verbose_name=_("account")
    )
    month = models.DateField(_("month"))
    bills = models.PositiveIntegerField(_("bills"))
    old_total = models.BigIntegerField(_("billed"))
    new_total = models.BigIntegerField(_("now due"))
    causes = models.CharField(_("what changed"), max_length=60, blank=True)
    refusal = models.JSONField(null=True)

    access = Access(
        jurisdiction="account__licensee__jurisdiction",
        licensee="account__licensee",
        view=[Role.BILLING_OPERATOR, Role.APPROVER],
    )

    class Meta:
        verbose_name = _("month to correct")
        verbose_name_plural = _("bills to correct")
        constraints = [models.UniqueConstraint(fields=["account", "month"], name="one_rebill")]

    def __str__(self) -> str:
        return f"\u2066{self.month:%Y-%m}\u2069"

    @property
    def difference(self) -> int:
        return self.new_total - self.old_total
