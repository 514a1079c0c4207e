"""What supply costs, and the years by which the law wants prices to meet it."""

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.access.access import Access, Role
from regulator.core.db.fields import ExactField
from tariffs.models import Category, Deadline, Entitlement

_ACCESS = Access(
    jurisdiction="category__jurisdiction",
    view=[Role.APPROVER, Role.CHAIRMAN],
    edit=[Role.TARIFF_OFFICER],
    delete=[Role.TARIFF_OFFICER],
)


class SupplyCost(models.Model):
    category = models.ForeignKey(
        Category, models.PROTECT, related_name="+", verbose_name=_("category")
    )
    year = models.PositiveSmallIntegerField(
        _("year"), validators=[MinValueValidator(1900), MaxValueValidator(2999)]
    )
    cost = ExactField(
        _("cost of one unit"),
        validators=[MinValueValidator(0), MaxValueValidator(10**6)],
        help_text=_("For one kWh, m³ or thermie, in the currency's main unit, before levies."),
    )
    source = models.CharField(_("source"), max_length=300)

    access = _ACCESS

    class Meta:
        verbose_name = _("cost of supply")
        verbose_name_plural = _("costs of supply")
        constraints = [models.UniqueConstraint(fields=["category", "year"], name="one_cost_a_year")]

    def __str__(self) -> str:
        return f"{self.category} {self.year}"


class CostTarget(models.Model):
    """The customers whose price is to meet its cost by a deadline's year."""

    deadline = models.ForeignKey(
        Deadline, models.CASCADE, related_name="+", verbose_name=_("legal deadline")
    )
    category = models.ForeignKey(
        Category, models.CASCADE, related_name="+", verbose_name=_("category")
    )
    entitlement = models.ForeignKey(
        Entitlement,
        models.CASCADE,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("entitlement"),
        help_text=_("Only the bills with this subsidy. Empty means the rest of the category."),
    )

    access = _ACCESS

    class Meta:
        verbose_name = _("target year")
        verbose_name_plural = _("target years")

    def __str__(self) -> str:
        return str(self.deadline)

    def clean(self) -> None:
        if not (self.deadline_id and self.category_id):
            return
        if not self.deadline.year:
            raise ValidationError({"deadline": _("Choose a deadline that names a year.")})
        owners = {self.deadline.article.decree.jurisdiction_id, self.category.jurisdiction_id}
        if len(owners | ({self.entitlement.jurisdiction_id} if self.entitlement else set())) > 1:
            raise ValidationError(_("This category belongs to another jurisdiction."))
