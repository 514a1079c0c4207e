"""What an account's ledger holds besides its bills."""

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models.accounts import ACCOUNT_READERS, Account
from billing.models.bills import Bill
from billing.models.runs import Run
from regulator.core.access.access import Access, Role
from regulator.core.db.guards import Frozen
from regulator.core.models import Licensee
from tariffs.models import ParameterValue

BOOKKEEPERS = (Role.BILLING_OPERATOR, Role.LICENSEE)


class Recorded(models.Model):
    """A row that never changes, so that the past can be read as it was known at any moment."""

    recorded_at = models.DateTimeField(_("recorded at"))
    recorded_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        related_name="+",
        db_index=False,
        verbose_name=_("recorded by"),
    )

    guards = [Frozen()]

    class Meta:
        abstract = True


class Reversible(Recorded):
    """An amount in minor units. A mistake is put right by a linked row that negates it.

    `holder_key` says whose it is, as `accounts.holders` knows them. Without one, it belongs to
    whoever held the account on its date.
    """

    amount = models.BigIntegerField(_("amount"))
    reverses = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        related_name="reversals",
        related_query_name="reversal",
        db_index=False,
        verbose_name=_("reverses"),
    )
    note = models.CharField(_("note"), max_length=300, blank=True, default="", db_default="")
    holder_key = models.BigIntegerField(null=True, editable=False)

    class Meta:
        abstract = True
        constraints = [
            models.UniqueConstraint(
                fields=["reverses"],
                condition=models.Q(reverses__isnull=False),
                name="one_reversal_a_%(class)s",
            )
        ]


class Payment(Reversible):
    """Money received. A licensee uses each reference once, so importing twice is harmless.

    Once a payment is reversed its reference is free again, and `reuse` counts how often it was.
    """

    licensee = models.ForeignKey(
        Licensee, models.PROTECT, related_name="+", db_index=False, verbose_name=_("licensee")
    )
    account = models.ForeignKey(
        Account, models.PROTECT, related_name="payments", db_index=False, verbose_name=_("account")
    )
    reference = models.CharField(_("reference"), max_length=80)
    paid_date = models.DateField(_("paid on"))
    reuse = models.PositiveSmallIntegerField(default=0, db_default=0, editable=False)

    access = Access(
        jurisdiction="licensee__jurisdiction",
        licensee="licensee",
        view=ACCOUNT_READERS,
        edit=BOOKKEEPERS,
    )

    class Meta(Reversible.Meta):
        verbose_name = _("payment")
        verbose_name_plural = _("payments")
        indexes = [
            models.Index(fields=["account", "paid_date"]),
            models.Index(fields=["licensee", "id"]),
        ]
        constraints = [
            *Reversible.Meta.constraints,
            models.UniqueConstraint(
                fields=["reference", "licensee", "reuse"],
                condition=models.Q(reverses__isnull=True),
                name="payment_reference",
            ),
            models.CheckConstraint(
                condition=models.Q(reverses__isnull=True, amount__gt=0)
                | models.Q(reverses__isnull=False, amount__lt=0),
                name="only_a_reversed_payment_is_negative",
            ),
        ]

    def __str__(self) -> str:
        return self.reference


class OneOffCharge(Reversible):
    """A debt that no reading gave rise to. Interest is negative when it lowers what was posted."""

    class Kind(models.TextChoices):
        FEE = "fee", _("Fee set by law")
        COST = "cost", _("Licensee's cost")
        INTEREST = "interest", _("Late interest")

    account = models.ForeignKey(
        Account, models.PROTECT, related_name="charges", verbose_name=_("account")
    )
    kind = models.CharField(_("kind"), max_length=8, choices=Kind)
    fee = models.ForeignKey(
        ParameterValue, models.PROTECT, null=True, related_name="+", verbose_name=_("fee")
    )
    charged_date = models.DateField(_("charged on"))

    access = Access(
        jurisdiction="account__licensee__jurisdiction",
        licensee="account__licensee",
        view=ACCOUNT_READERS,
        edit=BOOKKEEPERS,
    )

    class Meta(Reversible.Meta):
        verbose_name = _("one-off charge")
        verbose_name_plural = _("one-off charges")
        constraints = [
            *Reversible.Meta.constraints,
            models.CheckConstraint(
                condition=models.Q(kind="fee", fee__isnull=False)
                | (~models.Q(kind="fee") & models.Q(fee__isnull=True)),
                name="a_fee_cites_its_law",
            ),
            models.CheckConstraint(
                condition=models.Q(kind="interest")
                | models.Q(reverses__isnull=True, amount__gt=0)
                | models.Q(reverses__isnull=False, amount__lt=0),
                name="only_a_reversed_charge_is_negative",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} \u2066{self.charged_date}\u2069"


class Delivery(Recorded):
    """The day on which one bill, or a licensee's bills of one run, reached the customer.

    A bill's own record beats its run's, and a later record beats an earlier one.
    """

    licensee = models.ForeignKey(
        Licensee, models.PROTECT, related_name="+", verbose_name=_("licensee")
    )
    run = models.ForeignKey(
        Run, models.PROTECT, null=True, related_name="+", verbose_name=_("bill run")
    )
    bill = models.ForeignKey(
        Bill, models.PROTECT, null=True, related_name="+", verbose_name=_("bill")
    )
    delivered_date = models.DateField(_("delivered on"))

    access = Access(jurisdiction="licensee__jurisdiction", licensee="licensee", edit=BOOKKEEPERS)

    class Meta:
        verbose_name = _("delivery")
        verbose_name_plural = _("deliveries")
        constraints = [
            models.CheckConstraint(
                condition=models.Q(run__isnull=True, bill__isnull=False)
                | models.Q(run__isnull=False, bill__isnull=True),
                name="delivery_of_a_run_or_a_bill",
            )
        ]

    def __str__(self) -> str:
        return f"\u2066{self.delivered_date}\u2069"
