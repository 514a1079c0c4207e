"""The bills that distributors send themselves, as they report them each month."""

from datetime import datetime

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from billing.models.accounts import Account
from billing.models.verdicts import Cause, Verdict
from regulator.core.access.access import Access, Role
from regulator.core.db.fields import ExactField
from regulator.core.db.guards import Frozen
from regulator.core.display import display
from regulator.core.models import Licensee
from tariffs.models import Category

SUPERVISORS = (Role.BILLING_OPERATOR, Role.SUBSIDY_OFFICER)
SUPERVISION_READERS = (*SUPERVISORS, Role.APPROVER, Role.CHAIRMAN, Role.LICENSEE)


class ReturnQuerySet(models.QuerySet["Return"]):
    def standing(self) -> "ReturnQuerySet":
        return self.filter(superseded_at=None)

    def standing_at(self, moment: datetime | None) -> "ReturnQuerySet":
        if moment is None:
            return self.standing()
        return self.filter(received_at__lte=moment).exclude(superseded_at__lte=moment)


class Return(models.Model):
    """A licensee's bills of one month. A corrected one supersedes it whole, and it is kept.

    `summary` is set once its bills are in: see `billing.returns.summaries`.
    """

    licensee = models.ForeignKey(
        Licensee, models.PROTECT, related_name="+", verbose_name=_("licensee")
    )
    month = models.DateField(_("month"))
    revision = models.PositiveSmallIntegerField(_("revision"), default=1)
    file_name = models.CharField(_("file"), max_length=255, blank=True)
    sha256 = models.CharField(max_length=64, blank=True)
    received_at = models.DateTimeField(_("received at"))
    sent_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        related_name="+",
        verbose_name=_("sent by"),
    )
    superseded_at = models.DateTimeField(_("superseded at"), null=True)
    first_date = models.DateField(_("first day"), null=True)
    summary = models.JSONField(null=True)

    objects = ReturnQuerySet.as_manager()
    access = Access(
        jurisdiction="licensee__jurisdiction",
        licensee="licensee",
        view=SUPERVISION_READERS,
        edit=[Role.BILLING_OPERATOR, Role.LICENSEE],
    )
    guards = [Frozen(except_for=("superseded_at", "first_date", "summary"))]

    class Meta:
        verbose_name = _("monthly return")
        verbose_name_plural = _("monthly returns")
        constraints = [
            models.UniqueConstraint(
                fields=["licensee", "month"],
                condition=models.Q(superseded_at__isnull=True),
                name="one_standing_return",
            )
        ]

    def __str__(self) -> str:
        return f"{self.licensee} · {display.month(self.month)}"

    def get_absolute_url(self) -> str:
        return reverse("admin:billing_return_change", args=[self.pk])


class ReturnedBillQuerySet(models.QuerySet["ReturnedBill"]):
    def standing(self) -> "ReturnedBillQuerySet":
        return self.filter(filing__superseded_at=None)

    def as_use(self) -> "ReturnedBillQuerySet":
        """Those that stand for an account's use, as a reading does."""
        return self.standing().filter(account__isnull=False, is_repeat=False)

    def wrong(self) -> "ReturnedBillQuerySet":
        return self.filter(is_wrong=True)


class ReturnedBill(models.Model):
    """One row of a return, and what the law made of it when it came. Amounts are in minor units.

    `billed` is for the period, before any `refund` of earlier bills. `claim` is the subsidy that
    the file stated. Of the subsidy, `claimed` is what the licensee asks for, `due` what the law
    gives and `payable` what was both due and given. `lines` are the lawful lines, in the format of
    `Bill.lines`, less the levies that were left out, which are in `unbilled`. A bill that
    `is_repeat` has no day that was not already billed.
    """

    filing = models.ForeignKey(
        Return, models.PROTECT, related_name="bills", verbose_name=_("monthly return")
    )
    row = models.PositiveIntegerField(_("row in the file"))
    ref = models.CharField(_("bill number"), max_length=80, blank=True)
    number = models.CharField(_("account number"), max_length=40)
    account = models.ForeignKey(
        Account,
        models.PROTECT,
        null=True,
        related_name="returned_bills",
        db_index=False,
        verbose_name=_("account"),
    )
    category = models.ForeignKey(
        Category, models.PROTECT, null=True, related_name="+", db_index=False
    )
    governorate = models.CharField(_("governorate"), max_length=80, blank=True)
    start_date = models.DateField(_("first day"))
    end_date = models.DateField(_("last day"))
    billed_date = models.DateField(null=True)
    quantity = ExactField(_("quantity"))
    measures = models.JSONField(null=True)
    billed = models.BigIntegerField(_("billed"))
    refund = models.BigIntegerField(_("refund"), default=0)
    claim = models.BigIntegerField(null=True)
    lawful = models.BigIntegerField(_("lawful total"), null=True)
    verdict = models.CharField(_("verdict"), max_length=12, choices=Verdict)
    cause = models.CharField(_("likely cause"), max_length=24, choices=Cause, blank=True)
    detail = models.TextField(blank=True)
    is_wrong = models.BooleanField(default=False)
    is_repeat = models.BooleanField(default=False)
    subsidies = models.CharField(max_length=300, blank=True)
    claimed = models.BigIntegerField(default=0)
    due = models.BigIntegerField(default=0)
    payable = models.BigIntegerField(default=0)
    lines = models.TextField(default="[]")
    unbilled = models.TextField(default="[]")

    objects = ReturnedBillQuerySet.as_manager()
    access = Access(
        jurisdiction="filing__licensee__jurisdiction",
        licensee="filing__licensee",
        view=[*SUPERVISORS, Role.CHAIRMAN, Role.LICENSEE],
    )
    guards = [Frozen()]

    class Meta:
        verbose_name = _("returned bill")
        verbose_name_plural = _("returned bills")
        indexes = [
            models.Index(fields=["account", "end_date"], name="returned_by_account"),
            models.Index(
                fields=["filing", "cause"], condition=models.Q(is_wrong=True), name="returned_wrong"
            ),
            models.Index(
                fields=["account"],
                condition=models.Q(measures__isnull=False),
                name="returned_has_measures",
            ),
        ]

    def __str__(self) -> str:
        return self.ref or f"{self.number} \u2066{self.end_date}\u2069"

    @property
    def difference(self) -> int | None:
        return None if self.lawful is None else self.billed - self.lawful
