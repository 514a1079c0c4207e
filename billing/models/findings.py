from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models.accounts import ACCOUNT_READERS, Account
from regulator.core.access.access import Access, Role
from regulator.core.models import Licensee
from tariffs.models import Category, Condition


class Finding(models.Model):
    """A condition of its category that an account failed, or could not be shown to meet, at the
    last check of its jurisdiction. `missing` lists facts, separated by spaces.

    One with a `run` was found when that run was drafted, and belongs to its review.
    """

    class Verdict(models.TextChoices):
        FAILS = "fails", _("Not met")
        UNKNOWN = "unknown", _("Cannot be checked")

    account = models.ForeignKey(
        Account, models.CASCADE, related_name="+", verbose_name=_("account")
    )
    licensee = models.ForeignKey(
        Licensee, models.CASCADE, related_name="+", verbose_name=_("licensee")
    )
    category = models.ForeignKey(
        Category, models.CASCADE, related_name="+", verbose_name=_("category")
    )
    condition = models.ForeignKey(
        Condition, models.CASCADE, related_name="+", db_index=False, verbose_name=_("condition")
    )
    verdict = models.CharField(_("result"), max_length=8, choices=Verdict, db_index=True)
    missing = models.CharField(_("missing facts"), max_length=300, blank=True)
    checked_date = models.DateField(_("as on"))
    belongs_in = models.ForeignKey(
        Category,
        models.CASCADE,
        null=True,
        related_name="+",
        db_index=False,
        verbose_name=_("belongs in"),
    )
    at_stake = models.BigIntegerField(_("money at stake"), null=True)
    run = models.ForeignKey(
        "billing.Run", models.CASCADE, null=True, related_name="findings", editable=False
    )

    access = Access(
        jurisdiction="licensee__jurisdiction",
        licensee="licensee",
        view=ACCOUNT_READERS,
        edit=[Role.BILLING_OPERATOR],
    )

    class Meta:
        verbose_name = _("category finding")
        verbose_name_plural = _("category findings")

    def __str__(self) -> str:
        return f"{self.account} · {self.category}"
