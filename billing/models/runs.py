from datetime import date

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from billing.models.accounts import Account
from regulator.core.access.access import Access, Role
from regulator.core.db.guards import Frozen
from regulator.core.db.setwise import References
from regulator.core.models import Jurisdiction

_READERS = (Role.BILLING_OPERATOR, Role.APPROVER)


class Run(models.Model):
    """One pass over the readings that end in a month. A later pass makes the corrections."""

    class State(models.TextChoices):
        DRAFTING = "drafting", _("Being computed")
        DRAFT = "draft", _("Awaiting review")
        ISSUING = "issuing", _("Being issued")
        ISSUED = "issued", _("Issued")

    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, related_name="+", verbose_name=_("jurisdiction")
    )
    month = models.DateField(_("month"))
    account = models.ForeignKey(
        Account,
        models.PROTECT,
        null=True,
        related_name="+",
        verbose_name=_("account"),
        help_text=_("Set when the run corrects the bills of one account."),
    )
    # Corrects the accounts in the rebilling queue, for every month from `month` on.
    is_rebilling = models.BooleanField(_("rebilling"), default=False, db_default=False)
    state = models.CharField(_("state"), max_length=12, choices=State, default=State.DRAFTING)
    created_at = models.DateTimeField(_("started at"))
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        related_name="+",
        verbose_name=_("started by"),
    )
    issued_at = models.DateTimeField(_("issued at"), null=True)
    issued_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        related_name="+",
        verbose_name=_("issued by"),
    )
    accepts_assumed = models.BooleanField(_("assumed figures accepted"), default=False)
    # Bills of flagged readings, or far from their account's past, wait for a release.
    holds_flagged = models.BooleanField(default=False, db_default=False)
    summary = models.JSONField(default=dict)

    access = Access(
        jurisdiction="jurisdiction",
        view=_READERS,
        edit=[Role.BILLING_OPERATOR],
        grants={"issue_run": [Role.BILLING_OPERATOR]},
    )
    guards = [Frozen(when="{row}.state = 'issued'")]

    class Meta:
        verbose_name = _("bill run")
        verbose_name_plural = _("bill runs")
        permissions = [("issue_run", "Can issue bill runs")]
        constraints = [
            models.UniqueConstraint(
                fields=["jurisdiction", "month"],
                condition=~models.Q(state="issued")
                & models.Q(account__isnull=True, is_rebilling=False),
                name="one_open_run_a_month",
            ),
            models.UniqueConstraint(
                fields=["jurisdiction"],
                condition=~models.Q(state="issued") & models.Q(is_rebilling=True),
                name="one_open_rebilling",
            ),
        ]

    def __str__(self) -> str:
        first, *later = self.months if self.is_correction else [self.month]
        until = f" – {later[-1]:%Y-%m}" if later else ""
        return f"\u2066{self.jurisdiction.code} {first:%Y-%m}{until}\u2069"

    def get_absolute_url(self) -> str:
        return reverse("admin:billing_run_change", args=[self.pk])

    @property
    def is_correction(self) -> bool:
        """Whether it only corrects bills, of whatever months."""
        return self.is_rebilling or self.account_id is not None

    @property
    def months(self) -> list[date]:
        """Those in which it has documents, or else its own."""
        found = {row[0] for row in self.summary.get("categories", ())}
        return sorted(map(date.fromisoformat, found)) or [self.month]


class Chunk(models.Model):
    """The part of a run that covers a range of account ids, and commits or fails as one.

    A draft keeps `summary` and `draft_digest` but no bills: they are written once, on issue,
    and only if they still come to that digest. `seals` fingerprints each bill issued.
    """

    class State(models.TextChoices):
        PENDING = "pending"
        DRAFTED = "drafted"
        CHANGED = "changed"  # since it was reviewed
        ISSUED = "issued"

    run = models.ForeignKey(Run, models.CASCADE, related_name="chunks")
    first_account = models.BigIntegerField()
    last_account = models.BigIntegerField()
    state = models.CharField(max_length=8, choices=State, default=State.PENDING)
    summary = models.JSONField(default=dict)
    draft_digest = models.CharField(max_length=64, blank=True)
    seals = models.BinaryField(default=b"")

    guards = [Frozen(when="{row}.state = 'issued'")]

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["run", "first_account"], name="chunk_start")]

    def __str__(self) -> str:
        return f"{self.run_id}: {self.first_account}–{self.last_account}"


class RunItem(models.Model):
    """An account that the reviewer of a run should look at."""

    class Kind(models.TextChoices):
        REFUSED = "refused", _("Refused")
        CORRECTED = "corrected", _("Corrected")
        UNREAD = "unread", _("No reading")

    chunk = models.ForeignKey(Chunk, models.CASCADE, related_name="items", db_index=False)
    account = models.ForeignKey(
        Account, models.PROTECT, related_name="+", db_index=False, verbose_name=_("account")
    )
    kind = models.CharField(_("kind"), max_length=12, choices=Kind)
    end_date = models.DateField(_("last day"), null=True)
    old_total = models.BigIntegerField(_("billed"), null=True)
    new_total = models.BigIntegerField(_("now due"), null=True)
    refusal = models.JSONField(null=True)

    access = Access(
        jurisdiction="chunk__run__jurisdiction", licensee="account__licensee", view=_READERS
    )
    guards = [References(("chunk", "account"))]

    class Meta:
        verbose_name = _("account to review")
        verbose_name_plural = _("accounts to review")
        indexes = [models.Index(fields=["chunk", "kind"])]

    def __str__(self) -> str:
        return f"{self.kind} {self.account_id}"

    @property
    def difference(self) -> int:
        return (self.new_total or 0) - (self.old_total or 0)
