from typing import Any

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models.accounts import ACCOUNT_READERS, Account
from billing.models.readings import Reading
from regulator.core.access.access import Access, Role
from regulator.core.db.fields import ExactField
from regulator.core.db.guards import Frozen
from tariffs.models import Charge, ParameterValue


def _user(label: Any) -> Any:
    return models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", verbose_name=label
    )


class SupplyCut(models.Model):
    """Stopping supply for a low power factor: the licensee's act, approved where the law says so.

    `reading` showed the `power_factor`. It fell short of the `rule` on cuts or, in a jurisdiction
    that has none, of the `charge` that penalises it.
    """

    class State(models.TextChoices):
        REQUESTED = "requested", _("Awaiting the regulator")
        ALLOWED = "allowed", _("No approval needed")
        APPROVED = "approved", _("Approved")
        REJECTED = "rejected", _("Rejected")
        CUT = "cut", _("Supply is cut")
        RESTORED = "restored", _("Supply restored")
        WITHDRAWN = "withdrawn", _("Withdrawn")

    OPEN = ("requested", "allowed", "approved", "cut")

    account = models.ForeignKey(
        Account, models.PROTECT, related_name="supply_cuts", verbose_name=_("account")
    )
    reading = models.ForeignKey(
        Reading, models.PROTECT, related_name="+", verbose_name=_("reading")
    )
    charge = models.ForeignKey(Charge, models.PROTECT, null=True, related_name="+")
    rule = models.ForeignKey(ParameterValue, models.PROTECT, null=True, related_name="+")
    needs_approval = models.BooleanField(default=True)
    power_factor = ExactField(_("power factor"))
    grounds = models.TextField(_("grounds"))
    state = models.CharField(_("state"), max_length=12, choices=State, default=State.REQUESTED)
    requested_by = _user(_("requested by"))
    requested_at = models.DateTimeField(_("requested at"))
    decided_by = _user(_("decided by"))
    decided_at = models.DateTimeField(_("decided at"), null=True)
    decision = models.TextField(_("reasons for the decision"), blank=True)
    cut_date = models.DateField(_("cut on"), null=True)
    restoring_factor = ExactField(_("power factor for restoring supply"), null=True)
    restored_date = models.DateField(_("restored on"), null=True)

    access = Access(
        jurisdiction="account__licensee__jurisdiction",
        licensee="account__licensee",
        view=[*ACCOUNT_READERS, Role.APPROVER],
        edit=[Role.BILLING_OPERATOR, Role.LICENSEE],
        grants={"decide_supplycut": [Role.APPROVER]},
    )
    guards = [Frozen(when="{row}.state IN ('rejected', 'restored', 'withdrawn')")]

    class Meta:
        verbose_name = _("supply cut")
        verbose_name_plural = _("supply cuts")
        permissions = [("decide_supplycut", "Can decide on supply cuts")]
        constraints = [
            models.UniqueConstraint(
                fields=["account"],
                condition=models.Q(state__in=("requested", "allowed", "approved", "cut")),
                name="one_open_supply_cut",
            ),
            models.CheckConstraint(
                condition=models.Q(cut_date__isnull=True)
                | models.Q(decided_at__isnull=False)
                | models.Q(needs_approval=False),
                name="no_supply_cut_without_a_decision",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.account} · {self.get_state_display()}"
