import re

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.db.fields import ExactField
from regulator.core.db.guards import Frozen
from regulator.core.db.prefetching import listed
from regulator.core.models.names import Named
from tariffs.engine import Linear
from tariffs.models.base import Cited, law_access
from tariffs.models.programmes import Clause
from tariffs.models.versions import VersionPart
from tariffs.models.vocabulary import validate_code

_FROZEN_WITH_CHARGE = Frozen(
    when="EXISTS (SELECT 1 FROM tariffs_charge c JOIN tariffs_version v"
    " ON v.id = c.version_id WHERE c.id = {row}.charge_id AND v.status <> 'draft')",
    closed=True,
)


def validate_figure(text: str) -> None:
    try:
        Linear.parse(text)
    except ValueError:
        raise ValidationError(
            _("“%(text)s” is neither a number nor a sum such as 2.5 A + 1.5 B."),
            params={"text": text},
        ) from None


def validate_share(text: str) -> None:
    if not re.fullmatch(r"\d{1,9}(\.\d{1,9}|/[1-9]\d{0,8})?", text, re.ASCII):
        raise ValidationError(_("Enter a number or a fraction such as 2/3."))


class Charge(Named, Cited, VersionPart):
    """One item of a bill. Its prices are its tiers; most kinds have just one."""

    class Kind(models.TextChoices):
        BLOCKS = "blocks", _("Blocks, each at its own price")
        VOLUME = "volume", _("Whole volume at the price of the block reached")
        PER_UNIT = "per_unit", _("Price per unit")
        FIXED = "fixed", _("Fixed amount")
        BANDED = "banded", _("Amount that depends on the block reached")
        PERCENTAGE = "percentage", _("Percentage of other lines")
        MINIMUM = "minimum", _("Top-up to a minimum")
        POWER_FACTOR = "power_factor", _("Power-factor penalty")
        REACTIVE = "reactive", _("Reactive energy")
        ROUNDING = "rounding", _("Rounding of the lines above to a multiple")

    class Role(models.TextChoices):
        ENERGY = "energy", _("Consumption")
        DEMAND = "demand", _("Demand or capacity")
        FIXED = "fixed", _("Standing charge")
        PENALTY = "penalty", _("Penalty")
        MINIMUM = "minimum", _("Minimum charge")
        CREDIT = "credit", _("Credit or discount (taken off)")
        LEVY = "levy", _("Levy or fee to hand over")
        TAX = "tax", _("Tax")

    class Unit(models.TextChoices):
        MAJOR = "major", _("Main unit of the currency")
        MINOR = "minor", _("Minor unit of the currency")

    class Per(models.TextChoices):
        DAY = "day", _("a day")
        MONTH = "month", _("a month")
        QUARTER = "quarter", _("a quarter")
        YEAR = "year", _("a year")
        BILL = "bill", _("a bill")

    position = models.PositiveSmallIntegerField(_("position"))
    code = models.CharField(
        _("line code"),
        max_length=40,
        validators=[validate_code],
        help_text=_("Charges that stand in for one another share a code."),
    )
    kind = models.CharField(_("kind"), max_length=16, choices=Kind)
    role = models.CharField(_("role"), max_length=12, choices=Role, default=Role.ENERGY)
    measure = models.CharField(_("measure"), max_length=60, default="quantity")
    unit = models.CharField(_("prices are in"), max_length=8, choices=Unit, default=Unit.MAJOR)
    per = models.CharField(
        _("limits and amounts are for"), max_length=8, choices=Per, default=Per.MONTH
    )
    share = models.CharField(
        _("share of the measure"), max_length=20, blank=True, validators=[validate_share]
    )
    threshold = ExactField(
        _("threshold"),
        null=True,
        blank=True,
        help_text=_(
            "The part of the measure that is free, the power factor below which a penalty "
            "applies, or the free ratio of reactive to active energy."
        ),
    )
    floor = ExactField(_("least quantity billed"), null=True, blank=True)
    less_measure = models.CharField(_("less this measure"), max_length=40, blank=True)
    limits_on_total = models.BooleanField(_("blocks are shared across time bands"), default=False)
    ratchet_share = ExactField(
        _("least share of the highest earlier demand"),
        null=True,
        blank=True,
        help_text=_("For a ratchet: 0.8 bills at least 80 in every 100 of it."),
    )
    ratchet_months = models.PositiveSmallIntegerField(
        _("months that the ratchet looks back"),
        null=True,
        blank=True,
        validators=[MaxValueValidator(120)],
    )
    times = models.CharField(
        _("multiply the measure by"),
        max_length=200,
        blank=True,
        validators=[validate_figure],
        help_text=_("Such as the calorific value that turns a volume of gas into energy."),
    )
    billed_unit = models.CharField(_("unit after multiplying"), max_length=12, blank=True)
    base = models.CharField(
        _("computed on the lines"),
        max_length=200,
        blank=True,
        help_text=_("Line codes, separated by spaces. Empty means all the lines above."),
    )
    ceiling = models.CharField(
        _("on consumption up to"), max_length=200, blank=True, validators=[validate_figure]
    )
    if_any = models.CharField(_("only with any of these entitlements"), max_length=300, blank=True)
    if_all = models.CharField(_("only with all of these entitlements"), max_length=300, blank=True)
    unless = models.CharField(_("not with any of these entitlements"), max_length=300, blank=True)
    season = models.CharField(_("only in the season"), max_length=40, blank=True)
    option = models.CharField(_("only in the option"), max_length=40, blank=True)
    known_through_date = models.DateField(
        _("known to hold through"),
        null=True,
        blank=True,
        help_text=_("Only if earlier than the version's date."),
    )

    class Meta:
        verbose_name = _("charge")
        verbose_name_plural = _("charges")
        ordering = ["position", "pk"]

    @property
    def listed_tiers(self) -> list["Tier"]:
        """For a charge of the register this costs no query, where `tiers.all()` would."""
        return list(listed(self, "tiers"))

    @property
    def listed_clauses(self) -> list["ChargeClause"]:
        return list(listed(self, "when"))


class Tier(models.Model):
    """Tiers run from the lowest limit upward, and the last has none."""

    charge = models.ForeignKey(
        Charge, models.CASCADE, related_name="tiers", verbose_name=_("charge")
    )
    position = models.PositiveSmallIntegerField(_("position"))
    limit = models.CharField(_("up to"), max_length=200, blank=True, validators=[validate_figure])
    price = models.CharField(_("price"), max_length=200, blank=True, validators=[validate_figure])

    access = law_access("charge__version__category__jurisdiction")
    guards = [_FROZEN_WITH_CHARGE]

    class Meta:
        verbose_name = _("price")
        verbose_name_plural = _("prices")
        ordering = ["position", "pk"]

    def __str__(self) -> str:
        return f"{self.price} (≤ {self.limit})" if self.limit else self.price


class ChargeClause(models.Model):
    """A charge applies only when all its clauses hold. `fact` may also be a measure."""

    charge = models.ForeignKey(
        Charge, models.CASCADE, related_name="when", verbose_name=_("charge")
    )
    fact = models.CharField(_("fact"), max_length=60)
    operator = models.CharField(_("comparison"), max_length=12, choices=Clause.Operator)
    value = models.CharField(_("value"), max_length=400, blank=True)
    other_fact = models.CharField(_("or another fact"), max_length=60, blank=True)

    access = law_access("charge__version__category__jurisdiction")
    guards = [_FROZEN_WITH_CHARGE]

    class Meta:
        verbose_name = _("clause")
        verbose_name_plural = _("clauses")
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.fact} {self.get_operator_display()} {self.other_fact or self.value}"
