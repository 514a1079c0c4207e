from collections.abc import Collection

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.db.fields import ExactField
from regulator.core.display import display
from regulator.core.models import Jurisdiction
from regulator.core.models.names import Named
from tariffs.engine.usage import MEASURES
from tariffs.models.base import Cited, Publishable, law_access
from tariffs.models.charges import Charge
from tariffs.models.recorded import RELEASED


class Parameter(Named, Cited):
    """A named figure with dated values. Its own citation is for the way it is used."""

    class Kind(models.TextChoices):
        PRICE = "price", _("Used in prices")
        FEE = "fee", _("One-off fee, in the currency's main unit")
        RULE = "rule", _("Figure of a billing or subsidy rule")

    class Rule(models.TextChoices):
        MOST_BANDS = "most-bands", _("The most time bands that a tariff may have")
        MOST_HOURS = "most-hours", _("The most hours a day that a time band may last")
        EXACT_HOURS = "exact-hours", _("The hours a day that a time band must last")
        CUT = "supply-cut", _("The power factor below which supply may be cut")
        APPROVED_CUT = (
            "approved-supply-cut",
            _("The power factor below which supply may be cut, with the regulator's approval"),
        )

    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, related_name="parameters", verbose_name=_("jurisdiction")
    )
    code = models.CharField(
        _("code"),
        max_length=60,
        validators=[
            RegexValidator(
                r"^[A-Za-z][A-Za-z0-9_]*\Z", _("Use Latin letters, digits and underscores.")
            )
        ],
    )
    kind = models.CharField(_("kind"), max_length=8, choices=Kind, default=Kind.PRICE)
    is_monthly = models.BooleanField(_("set every month"), default=False)
    mean_months = models.PositiveSmallIntegerField(
        _("months in the mean"),
        default=0,
        validators=[MaxValueValidator(120)],
        help_text=_("If not zero, a bill uses the mean of so many months before it is made."),
    )
    mean_decimals = models.PositiveSmallIntegerField(
        _("decimals kept in the mean"), default=0, validators=[MaxValueValidator(12)]
    )
    mean_ties_down = models.BooleanField(_("ties in the mean round down"), default=False)
    rule = models.CharField(_("rule that it sets"), max_length=24, choices=Rule, blank=True)
    categories = models.CharField(
        _("only in the categories"),
        max_length=1000,
        blank=True,
        help_text=_("Empty means all that have no such rule of their own."),
    )
    activities = models.CharField(_("only for the trades"), max_length=1000, blank=True)
    bands = models.CharField(_("time bands"), max_length=200, blank=True)
    weekdays = models.CharField(
        _("only on the days"),
        max_length=7,
        blank=True,
        validators=[RegexValidator(r"^[1-7]+\Z", _("Use the digits 1 to 7."))],
    )

    access = law_access("jurisdiction")

    class Meta:
        verbose_name = _("parameter")
        verbose_name_plural = _("parameters")
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["jurisdiction", "code"], name="parameter_code")
        ]

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        """In a figure a parameter comes before a fact or a measure, so it must not take over the
        name of one that some charge may already mean."""
        super().clean_fields(exclude)
        if "code" in (exclude or ()) or not self.jurisdiction_id:
            return
        owner = self.jurisdiction
        if owner.parameters.filter(code=self.code).exists():
            return
        named = Charge.objects.filter(version__category__jurisdiction=owner).filter(
            models.Q(tiers__price__contains=self.code)
            | models.Q(tiers__limit__contains=self.code)
            | models.Q(ceiling__contains=self.code)
            | models.Q(times__contains=self.code)
        )
        is_taken = (
            self.code in (*MEASURES, *RELEASED) or owner.bands.filter(code=self.code).exists()
        )
        if owner.facts.filter(code=self.code).exists() or (is_taken and named.exists()):
            raise ValidationError({"code": _("This code is already that of a fact or a measure.")})


class ParameterValue(Publishable, Cited):
    parameter = models.ForeignKey(
        Parameter, models.PROTECT, related_name="values", verbose_name=_("parameter")
    )
    value = ExactField(_("value"))

    access = law_access("parameter__jurisdiction", publishes="parametervalue")

    class Meta(Publishable.Meta):
        verbose_name = _("parameter value")
        verbose_name_plural = _("parameter values")
        permissions = [("publish_parametervalue", "Can publish parameter values")]

    def __str__(self) -> str:
        return f"{self.parameter} = {display.number(self.value)} ({display.day(self.start_date)})"
