"""Money between the state and its licensees: subsidy paid out, and levies handed over."""

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from billing.models.ledger import Recorded, Reversible
from billing.models.returns import SUPERVISION_READERS, SUPERVISORS
from regulator.core.access.access import Access, Role
from regulator.core.db.guards import Frozen
from regulator.core.display import display
from regulator.core.models import Jurisdiction, Licensee


class Settlement(models.Model):
    """An approved statement, for the subsidy or else for the levy with the line code `levy`.

    `adjustments` gives, by earlier month, the corrections that it took in. `amount` is `payable`
    and those together, in minor units.
    """

    licensee = models.ForeignKey(
        Licensee, models.PROTECT, related_name="+", verbose_name=_("licensee")
    )
    month = models.DateField(_("month"))
    levy = models.CharField(_("levy"), max_length=40, blank=True)
    claimed = models.BigIntegerField(_("claimed"))
    lawful = models.BigIntegerField(_("lawful"))
    payable = models.BigIntegerField(_("payable"))
    adjustments = models.JSONField(default=dict)
    amount = models.BigIntegerField(_("amount"))
    proposed_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        related_name="+",
        verbose_name=_("proposed by"),
    )
    approved_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        related_name="+",
        verbose_name=_("approved by"),
    )
    approved_at = models.DateTimeField(_("approved at"))

    access = Access(
        jurisdiction="licensee__jurisdiction",
        licensee="licensee",
        view=SUPERVISION_READERS,
        grants={
            "prepare_settlement": SUPERVISORS,
            "approve_settlement": [Role.APPROVER, Role.CHAIRMAN],
        },
    )
    guards = [Frozen()]

    class Meta:
        verbose_name = _("approved statement")
        verbose_name_plural = _("approved statements")
        permissions = [
            ("prepare_settlement", "Can propose statements and record their payment"),
            ("approve_settlement", "Can approve statements"),
        ]
        constraints = [
            models.UniqueConstraint(fields=["licensee", "levy", "month"], name="settled_once")
        ]

    def __str__(self) -> str:
        return f"{self.licensee} · {display.month(self.month)}"

    def get_absolute_url(self) -> str:
        return reverse("admin:billing_settlement_change", args=[self.pk])


class Remittance(Reversible):
    """Money that moved against a statement, in the direction of its amount if positive."""

    settlement = models.ForeignKey(Settlement, models.PROTECT, related_name="remittances")
    paid_date = models.DateField(_("paid on"))
    reference = models.CharField(_("reference"), max_length=80)

    class Meta(Reversible.Meta):
        default_permissions = ()

    def __str__(self) -> str:
        return self.reference


class LevyCost(Recorded):
    """A cost that a levy is there to recover, such as fuel. A negative one corrects a mistake."""

    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, related_name="+", verbose_name=_("jurisdiction")
    )
    levy = models.CharField(_("levy"), max_length=40)
    month = models.DateField(_("month"))
    amount = models.BigIntegerField(_("amount"))
    note = models.CharField(_("source"), max_length=300)

    access = Access(
        jurisdiction="jurisdiction",
        view=[Role.APPROVER, Role.CHAIRMAN],
        edit=[*SUPERVISORS, Role.TARIFF_OFFICER],
    )

    class Meta:
        verbose_name = _("cost against a levy")
        verbose_name_plural = _("costs against levies")

    def __str__(self) -> str:
        return f"{self.levy} {display.month(self.month)}"


class Tally(models.Model):
    """A month's sums from one source, kept so that no page has to add up a nation's bills.

    It can always be made again. `stamp` changes when what it rests on does.
    """

    jurisdiction = models.ForeignKey(Jurisdiction, models.CASCADE, related_name="+")
    source = models.CharField(max_length=20)
    month = models.DateField()
    stamp = models.CharField(max_length=64)
    known_at = models.DateTimeField()
    cells = models.JSONField()

    access = Access(
        jurisdiction="jurisdiction",
        view=[Role.CHAIRMAN],
    )

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["jurisdiction", "source", "month"], name="one_tally")
        ]

    def __str__(self) -> str:
        return f"{self.source} {self.month}"
