from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models.ledger import BOOKKEEPERS, Recorded
from regulator.core.access.access import Access, Role
from regulator.core.db.fields import ExactField
from regulator.core.models import Jurisdiction, Licensee


class InstalmentFactors(Recorded):
    """What staff forecast for a year. A licensee's own beat the jurisdiction's; later, earlier."""

    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, related_name="+", verbose_name=_("jurisdiction")
    )
    licensee = models.ForeignKey(
        Licensee,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("licensee"),
    )
    year = models.PositiveSmallIntegerField(_("year"))
    count = models.PositiveSmallIntegerField(_("number of instalments (n)"))
    price_factor = ExactField(_("expected change in prices (xi)"))
    use_factor = ExactField(_("expected change in consumption (xc)"))

    access = Access(
        jurisdiction="jurisdiction",
        licensee="licensee",
        view=[Role.TARIFF_OFFICER, Role.APPROVER],
        edit=BOOKKEEPERS,
    )

    class Meta:
        verbose_name = _("instalment factors")
        verbose_name_plural = _("instalment factors")
        constraints = [
            models.CheckConstraint(condition=models.Q(count__gt=0), name="some_instalments")
        ]

    def __str__(self) -> str:
        return f"{self.licensee or self.jurisdiction} {self.year}"
