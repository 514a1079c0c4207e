"""What officers work with besides cases: disputed facts, and reasons that they often give."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.access.access import Access, Role
from regulator.core.db.guards import Frozen
from regulator.core.db.personal import Kept, Personal
from regulator.core.models import Jurisdiction
from regulator.core.models.names import in_language
from subsidies.models.applications import Application
from subsidies.models.base import CASE_READERS, staff_field


class FactDispute(models.Model):
    """An applicant says that a fact which their decision used is wrong."""

    class Outcome(models.TextChoices):
        CORRECTED = "corrected", _("The record was corrected")
        KEPT = "kept", _("The record stands")

    application = models.ForeignKey(
        Application, models.PROTECT, related_name="disputes", verbose_name=_("application")
    )
    fact = models.CharField(_("fact"), max_length=80)
    text = models.TextField(_("message"))
    sent_at = models.DateTimeField(_("sent at"))
    outcome = models.CharField(_("outcome"), max_length=12, choices=Outcome, blank=True)
    answer = models.TextField(_("explanation"), blank=True)
    resolved_at = models.DateTimeField(_("resolved at"), null=True)
    resolved_by = staff_field(_("resolved by"))

    access = Access(
        jurisdiction="application__programme__jurisdiction",
        licensee="application__distributor",
        view=CASE_READERS,
    )
    guards = [Frozen(when="{row}.resolved_at IS NOT NULL")]
    personal = Personal(
        to=("application__person",),
        erases=("text", "answer"),
        expires=(Kept.CASES, ("application__decided_at",)),
        open_on=lambda _day: models.Q(resolved_at=None),
    )

    class Meta:
        verbose_name = _("request to correct a fact")
        verbose_name_plural = _("requests to correct a fact")
        constraints = [
            models.UniqueConstraint(
                fields=["application", "fact"],
                condition=models.Q(resolved_at__isnull=True),
                name="one_open_dispute",
            )
        ]

    def __str__(self) -> str:
        return str(self.application)


class StandardReason(models.Model):
    """Words that an officer picks, and that each applicant then reads in their own language."""

    class Use(models.TextChoices):
        APPROVE = "approve", _("Approve")
        ASK = "ask", _("Ask for more")
        REFUSE = "refuse", _("Refuse")

    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, related_name="+", verbose_name=_("jurisdiction")
    )
    use = models.CharField(_("offered for"), max_length=8, choices=Use)
    text_ar = models.TextField(_("in Arabic"), max_length=1000)
    text_en = models.TextField(_("in English"), max_length=1000)
    text_fr = models.TextField(_("in French"), max_length=1000, blank=True)

    access = Access(
        jurisdiction="jurisdiction", edit=[Role.SUBSIDY_OFFICER], delete=[Role.SUBSIDY_OFFICER]
    )

    class Meta:
        verbose_name = _("standard reason")
        verbose_name_plural = _("standard reasons")
        ordering = ["pk"]

    def __str__(self) -> str:
        return in_language(self, "text")
