from django.core.validators import MaxValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.access.access import Access, Role
from regulator.core.models import Licensee, Remembered
from regulator.core.models.names import in_language


class PaymentTerms(Remembered):
    """What a licensee's bills say about paying. A bill keeps those of the day it was issued."""

    licensee = models.OneToOneField(
        Licensee, models.PROTECT, related_name="+", verbose_name=_("licensee")
    )
    days_to_pay = models.PositiveSmallIntegerField(
        _("days to pay"),
        default=30,
        validators=[MaxValueValidator(365)],
        help_text=_("From the day of issue. Where the law sets a time for paying, that applies."),
    )
    instructions_ar = models.TextField(_("how to pay, in Arabic"), max_length=500, blank=True)
    instructions_en = models.TextField(_("how to pay, in English"), max_length=500, blank=True)
    instructions_fr = models.TextField(_("how to pay, in French"), max_length=500, blank=True)

    access = Access(
        jurisdiction="licensee__jurisdiction",
        licensee="licensee",
        edit=[Role.BILLING_OPERATOR, Role.LICENSEE],
    )

    class Meta:
        verbose_name = _("payment terms")
        verbose_name_plural = _("payment terms")

    def __str__(self) -> str:
        return str(self.licensee)

    @property
    def instructions(self) -> str:
        return in_language(self, "instructions")
