from datetime import date
from zoneinfo import ZoneInfo, available_timezones

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, RegexValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from regulator.core.access.access import EVERY_ROLE, Access, Role
from regulator.core.models.names import USUAL_LANGUAGES, Named, in_language


def validate_time_zone(name: str) -> None:
    if name not in available_timezones():
        raise ValidationError(_("Enter a time zone as Continent/City."))


def validate_languages(codes: str) -> None:
    if not set(codes.split()) <= (known := dict(settings.LANGUAGES)).keys():
        raise ValidationError(_("Write one of: %(keys)s."), params={"keys": ", ".join(known)})


class Jurisdiction(Named):
    code = models.CharField(
        _("code"),
        max_length=8,
        unique=True,
        validators=[RegexValidator(r"^[A-Z][A-Z0-9-]+\Z", _("Use capital Latin letters."))],
    )
    currency = models.CharField(
        _("currency"),
        max_length=3,
        validators=[RegexValidator(r"^[A-Z]{3}\Z", _("Enter the three-letter ISO code."))],
    )
    decimals = models.PositiveSmallIntegerField(
        _("decimals of the currency"), validators=[MaxValueValidator(4)]
    )
    major_unit_en = models.CharField(_("currency's name in English"), max_length=40, blank=True)
    major_unit_ar = models.CharField(_("currency's name in Arabic"), max_length=40, blank=True)
    major_unit_fr = models.CharField(_("currency's name in French"), max_length=40, blank=True)
    minor_unit_en = models.CharField(_("minor unit in English"), max_length=40, blank=True)
    minor_unit_ar = models.CharField(_("minor unit in Arabic"), max_length=40, blank=True)
    minor_unit_fr = models.CharField(_("minor unit in French"), max_length=40, blank=True)
    time_zone = models.CharField(_("time zone"), max_length=64, validators=[validate_time_zone])
    # Their codes, separated by spaces. Empty means the usual ones.
    languages = models.CharField(
        _("required languages"), max_length=40, blank=True, validators=[validate_languages]
    )

    access = Access(jurisdiction="pk", view=EVERY_ROLE, edit=[Role.TARIFF_OFFICER])

    class Meta:
        verbose_name = _("jurisdiction")
        verbose_name_plural = _("jurisdictions")
        ordering = ["pk"]

    @property
    def required_languages(self) -> list[str]:
        return self.languages.split() or list(USUAL_LANGUAGES)

    @property
    def major_unit(self) -> str:
        return in_language(self, "major_unit") or self.currency

    @property
    def minor_unit(self) -> str:
        return in_language(self, "minor_unit") or f"1/{10**self.decimals} {self.currency}"

    @property
    def is_served(self) -> bool:
        """False where the installation serves one other jurisdiction alone."""
        return settings.SOLE_JURISDICTION in ("", self.code)

    def today(self) -> date:
        return timezone.localdate(timezone=ZoneInfo(self.time_zone))


class Licensee(Named):
    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, related_name="licensees", verbose_name=_("jurisdiction")
    )
    code = models.SlugField(_("code"), max_length=24, unique=True)
    is_default = models.BooleanField(
        _("default licensee"),
        default=False,
        help_text=_("Takes the imported accounts that name no licensee."),
    )

    access = Access(
        jurisdiction="jurisdiction", licensee="pk", view=EVERY_ROLE, edit=[Role.TARIFF_OFFICER]
    )

    class Meta:
        verbose_name = _("licensee")
        verbose_name_plural = _("licensees")
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["jurisdiction"],
                condition=models.Q(is_default=True),
                name="one_default_licensee",
            )
        ]
