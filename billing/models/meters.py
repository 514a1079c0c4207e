from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models.accounts import ACCOUNT_READERS, Account
from regulator.core.access.access import Access
from regulator.core.db.fields import ExactField


class Meter(models.Model):
    """The index at which a meter began on an account. Its readings tell the rest of its history."""

    account = models.ForeignKey(
        Account, models.PROTECT, related_name="meters", db_index=False, verbose_name=_("account")
    )
    serial = models.CharField(_("meter's serial number"), max_length=40, blank=True)
    start_date = models.DateField(_("first day"))
    index = ExactField(_("opening index"))
    multiplier = ExactField(_("multiplier"), null=True, blank=True)

    access = Access(
        jurisdiction="account__licensee__jurisdiction",
        licensee="account__licensee",
        view=ACCOUNT_READERS,
    )

    class Meta:
        verbose_name = _("meter")
        verbose_name_plural = _("meters")
        constraints = [
            models.UniqueConstraint(fields=["account", "start_date", "serial"], name="one_opening")
        ]

    def __str__(self) -> str:
        return f"\u2066{self.serial or '–'}\u2069"
