"""Bills that a person should look at before they are issued."""

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models.accounts import Account
from billing.models.readings import Reading
from billing.models.runs import Chunk
from regulator.core.access.access import Access, Role
from regulator.core.db.guards import Frozen
from regulator.core.db.setwise import References

_READERS = (Role.BILLING_OPERATOR, Role.APPROVER)


class DoubtfulBill(models.Model):
    """A run's bill whose reading is flagged, or that is far from the account's past. `usual` is
    what so many days cost the account lately, and `distance` how many tenths of that, or of its
    inverse, the bill comes to. One that `is_held` is left out of the run."""

    chunk = models.ForeignKey(Chunk, models.CASCADE, related_name="doubtful")
    account = models.ForeignKey(
        Account, models.PROTECT, related_name="+", db_index=False, verbose_name=_("account")
    )
    reading = models.ForeignKey(
        Reading, models.PROTECT, related_name="+", verbose_name=_("reading")
    )
    end_date = models.DateField(_("last day"))
    total = models.BigIntegerField(_("total"))
    usual = models.BigIntegerField(null=True)
    distance = models.BigIntegerField()
    flags = models.CharField(_("warnings"), max_length=200, blank=True)
    is_held = models.BooleanField()

    access = Access(
        jurisdiction="chunk__run__jurisdiction", licensee="account__licensee", view=_READERS
    )
    guards = [References(("chunk", "account", "reading"))]

    class Meta:
        verbose_name = _("bill to look at")
        verbose_name_plural = _("bills to look at")
        indexes = [
            models.Index(fields=["account"], condition=models.Q(is_held=True), name="bills_held")
        ]

    def __str__(self) -> str:
        return f"{self.account_id} {self.end_date}"

    @property
    def warnings(self) -> list[str]:
        return [str(Reading.Flag(flag).label) for flag in self.flags.split()]


class Release(models.Model):
    """Somebody's word that a doubtful reading may be billed as it stands."""

    reading = models.OneToOneField(Reading, models.PROTECT, related_name="release")
    released_at = models.DateTimeField()
    released_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )

    guards = [Frozen()]

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.reading_id)
