from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models.accounts import ACCOUNT_READERS, Account
from regulator.core.access.access import Access, Role


class Interruption(models.Model):
    """A time when the distributor switched off a supply that its tariff lets it interrupt."""

    account = models.ForeignKey(
        Account, models.PROTECT, related_name="+", db_index=False, verbose_name=_("account")
    )
    started_at = models.DateTimeField(_("from"))
    ended_at = models.DateTimeField(_("until"))

    access = Access(
        jurisdiction="account__licensee__jurisdiction",
        licensee="account__licensee",
        view=ACCOUNT_READERS,
        edit=[Role.BILLING_OPERATOR, Role.LICENSEE],
        delete=[Role.BILLING_OPERATOR],
    )

    class Meta:
        verbose_name = _("interruption of supply")
        verbose_name_plural = _("interruptions of supply")
        constraints = [
            models.UniqueConstraint(fields=["account", "started_at"], name="one_interruption"),
            models.CheckConstraint(
                condition=models.Q(ended_at__gt=models.F("started_at")),
                name="interruption_ends_after_it_starts",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.account_id} {self.started_at:%Y-%m-%d}"
