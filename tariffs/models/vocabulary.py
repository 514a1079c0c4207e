"""The things that tariffs speak of."""

from collections.abc import Collection
from contextlib import suppress

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.models import Jurisdiction
from regulator.core.models.names import Named
from tariffs.models.base import law_access

validate_code = RegexValidator(
    r"^[a-z0-9][a-z0-9_-]*\Z", _("Use small Latin letters, digits and hyphens.")
)
validate_band_code = RegexValidator(
    r"^[a-z][a-z0-9_]*\Z", _("Use small Latin letters, digits and underscores.")
)


class Category(Named):
    class Service(models.TextChoices):
        ELECTRICITY = "electricity", _("Electricity")
        WATER = "water", _("Water")
        GAS = "gas", _("Gas")
        HEAT = "heat", _("District heating or cooling")
        WASTEWATER = "wastewater", _("Wastewater")

    class Unit(models.TextChoices):
        KWH = "kwh", _("kWh")
        CUBIC_METRE = "m3", _("m³")
        THERMIE = "thermie", _("thermies")

    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, related_name="categories", verbose_name=_("jurisdiction")
    )
    code = models.CharField(_("code"), max_length=60, unique=True, validators=[validate_code])
    service = models.CharField(
        _("service"), max_length=12, choices=Service, default=Service.ELECTRICITY
    )
    unit = models.CharField(_("unit"), max_length=12, default=Unit.KWH)
    capacity_in_kva = models.BooleanField(_("capacity is in kVA"), default=False)

    access = law_access("jurisdiction")

    class Meta:
        verbose_name = _("customer category")
        verbose_name_plural = _("customer categories")
        ordering = ["pk"]

    def get_unit_display(self) -> str:
        return self.unit_name(self.unit)

    def unit_name(self, code: str) -> str:
        """Of a standard unit, or one that its jurisdiction defines."""
        with suppress(ValueError):
            return str(self.Unit(code).label)
        return next((u.name for u in self.jurisdiction.units.all() if u.code == code), code)

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        super().clean_fields(exclude)
        if "unit" in (exclude or ()) or self.unit in self.Unit.values or not self.jurisdiction_id:
            return
        codes = [*self.Unit.values, *self.jurisdiction.units.values_list("code", flat=True)]
        if self.unit not in codes:
            listed = {"keys": ", ".join(codes)}
            raise ValidationError({"unit": _("Write one of: %(keys)s.") % listed})


class Band(Named):
    """A measure of energy by time of use, which usage files give in a column of that code."""

    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, related_name="bands", verbose_name=_("jurisdiction")
    )
    code = models.CharField(_("code"), max_length=40, validators=[validate_band_code])
    parts = models.CharField(
        _("sum of"),
        max_length=200,
        blank=True,
        help_text=_("For a band that is the sum of others: their codes, separated by spaces."),
    )

    access = law_access("jurisdiction")

    class Meta:
        verbose_name = _("time band")
        verbose_name_plural = _("time bands")
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["jurisdiction", "code"], name="band_code")]


class Entitlement(Named):
    """Something that an account holds, and on which charges may depend."""

    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, related_name="entitlements", verbose_name=_("jurisdiction")
    )
    code = models.CharField(_("code"), max_length=60, unique=True, validators=[validate_code])
    is_subsidy = models.BooleanField(
        _("is a subsidy"),
        default=False,
        help_text=_("What it takes off a bill counts as subsidy."),
    )
    freezes_when_vacant = models.BooleanField(_("frozen while the home is vacant"), default=False)
    parameter = models.CharField(
        _("parameter"),
        max_length=60,
        blank=True,
        help_text=_("The parameter that takes each holder's own value, such as a discount."),
    )

    access = law_access("jurisdiction")

    class Meta:
        verbose_name = _("entitlement")
        verbose_name_plural = _("entitlements")
        ordering = ["pk"]
