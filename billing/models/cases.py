"""Wrong bills followed up with their licensee, and the auditor's samples."""

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from billing.models.accounts import Account
from billing.models.ledger import Recorded
from billing.models.returns import SUPERVISION_READERS, SUPERVISORS, Return
from billing.models.verdicts import Cause
from regulator.core.access.access import Access, Role
from regulator.core.db.guards import Frozen
from regulator.core.models import Jurisdiction, Licensee


class Case(models.Model):
    """One licensee's bills that are wrong for one cause. Later ones join it until it is closed."""

    licensee = models.ForeignKey(
        Licensee, models.PROTECT, related_name="+", verbose_name=_("licensee")
    )
    cause = models.CharField(_("likely cause"), max_length=24, choices=Cause)
    opened_at = models.DateTimeField(_("opened at"))
    due_date = models.DateField(_("reply due by"))
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        related_name="+",
        verbose_name=_("owner"),
    )
    answered_at = models.DateTimeField(_("answered at"), null=True)
    closed_at = models.DateTimeField(_("closed at"), null=True)

    access = Access(
        jurisdiction="licensee__jurisdiction",
        licensee="licensee",
        view=SUPERVISION_READERS,
        grants={
            "work_case": SUPERVISORS,
            "answer_case": [Role.LICENSEE],
            "close_case": [*SUPERVISORS, Role.APPROVER, Role.CHAIRMAN],
        },
    )
    guards = [Frozen(when="{row}.closed_at IS NOT NULL")]

    class Meta:
        verbose_name = _("supervision case")
        verbose_name_plural = _("supervision cases")
        permissions = [
            ("work_case", "Can take up supervision cases"),
            ("answer_case", "Can reply to supervision cases"),
            ("close_case", "Can approve the closing of supervision cases"),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["licensee", "cause"],
                condition=models.Q(closed_at__isnull=True),
                name="one_open_case_a_cause",
            )
        ]

    def __str__(self) -> str:
        return _("Case %(number)s: %(cause)s") % {
            "number": self.pk,
            "cause": self.get_cause_display(),
        }

    def get_absolute_url(self) -> str:
        return reverse("admin:billing_case_change", args=[self.pk])


class CasePart(models.Model):
    """What one return brought to a case. It counts while that return stands. `unchecked` is what
    was billed where no lawful amount could be worked out."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="parts")
    filing = models.ForeignKey(Return, models.PROTECT, related_name="parts")
    bills = models.PositiveIntegerField()
    overcharged = models.BigIntegerField()
    undercharged = models.BigIntegerField()
    unchecked = models.BigIntegerField()

    guards = [Frozen()]

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["case", "filing"], name="one_part_a_return")]

    def __str__(self) -> str:
        return f"{self.case_id}: {self.filing_id}"


class CaseRefund(models.Model):
    """What a later return gave back to an account, or recovered from it if negative. It counts
    while that return stands. `subsidy` is the withheld subsidy that it made good."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="refunds")
    filing = models.ForeignKey(Return, models.PROTECT, related_name="refunds")
    account = models.ForeignKey(Account, models.PROTECT, related_name="+")
    amount = models.BigIntegerField()
    subsidy = models.BigIntegerField()

    guards = [Frozen()]

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.case_id}: {self.amount}"


class CaseNote(Recorded):
    """A message on a case, which both sides read."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="notes")
    is_reply = models.BooleanField()
    text = models.TextField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.text[:60]


class Sample(Recorded):
    """Bills drawn for an audit. The same choices, seed and `known_at` draw the same bills.

    `book` is the sum of the `population`, in minor units.
    """

    class Method(models.TextChoices):
        RANDOM = "random", _("Random: every bill has the same chance")
        MONETARY = "monetary", _("By monetary unit: larger bills are likelier")

    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, related_name="+", verbose_name=_("jurisdiction")
    )
    licensee = models.ForeignKey(
        Licensee, models.PROTECT, null=True, related_name="+", verbose_name=_("licensee")
    )
    first_month = models.DateField(_("month"))
    last_month = models.DateField(_("up to the month"))
    known_at = models.DateTimeField(_("as known on"))
    method = models.CharField(_("method"), max_length=8, choices=Method)
    size = models.PositiveIntegerField(_("size of the sample"))
    seed = models.CharField(_("seed"), max_length=60)
    confidence = models.PositiveSmallIntegerField(_("confidence (%)"), default=95)
    population = models.PositiveBigIntegerField(_("bills in the population"))
    book = models.BigIntegerField(_("billed"))

    access = Access(
        jurisdiction="jurisdiction",
        licensee="licensee",
        view=[Role.CHAIRMAN],
        grants={"draw_sample": [Role.AUDITOR]},
    )

    class Meta:
        verbose_name = _("audit sample")
        verbose_name_plural = _("audit samples")
        permissions = [("draw_sample", "Can draw audit samples and record what was found")]

    def __str__(self) -> str:
        return _("Audit sample %(number)s") % {"number": self.pk}

    def get_absolute_url(self) -> str:
        return reverse("admin:billing_sample_change", args=[self.pk])


class SampledBill(models.Model):
    """`audited` is the amount that the auditor found right, once it has been examined."""

    sample = models.ForeignKey(Sample, models.PROTECT, related_name="bills")
    number = models.CharField(max_length=120)
    account = models.CharField(max_length=40)
    start_date = models.DateField()
    end_date = models.DateField()
    book = models.BigIntegerField()
    audited = models.BigIntegerField(null=True)
    note = models.CharField(max_length=300, blank=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.number
