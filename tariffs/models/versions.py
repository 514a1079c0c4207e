from collections.abc import Collection

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.db.fields import ExactField
from regulator.core.display import display
from regulator.core.models import Licensee
from regulator.core.models.names import Named
from tariffs.models.base import Cited, Publishable, frozen_with, law_access
from tariffs.models.decrees import Article, Decree, Note
from tariffs.models.vocabulary import Category, validate_band_code, validate_code

_MONTH = [MinValueValidator(1), MaxValueValidator(12)]
_DAY = [MinValueValidator(1), MaxValueValidator(31)]


def _validate_hours_of(band: str) -> None:
    validate_band_code(band.removeprefix("demand."))


class _OwnVersions(models.Manager["Version"]):
    def get_queryset(self) -> models.QuerySet["Version"]:
        return super().get_queryset().filter(is_rider=False)


class Version(Publishable):
    """A category's tariff under one decree: an ordered list of charges.

    Riders share its table, and so its parts and guards, but `objects` leaves them out.
    """

    category = models.ForeignKey(
        Category, models.PROTECT, related_name="versions", verbose_name=_("category")
    )
    decree = models.ForeignKey(
        Decree, models.PROTECT, related_name="versions", verbose_name=_("decree")
    )
    known_through_date = models.DateField(
        _("known to hold through"),
        null=True,
        blank=True,
        help_text=_("A bill past this day warns that a later decision may exist."),
    )
    started_months = models.BooleanField(_("a started month counts whole"), default=False)
    nets_export = models.BooleanField(_("exports come off imports"), default=False)
    netting_is_assumed = models.BooleanField(
        _("the text is silent on exports, so netting them is assumed"), default=False
    )
    export_order = models.CharField(
        _("bands that exports come off first"), max_length=200, blank=True
    )
    is_maximum_price = models.BooleanField(
        _("maximum prices"), default=False, help_text=_("Billing less is lawful.")
    )
    bears_late_interest = models.BooleanField(_("late payment bears interest"), default=False)
    late_interest_article = models.ForeignKey(
        Article,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("article on late interest"),
        help_text=_("Only if these customers owe it under an article of their own."),
    )
    notes = models.ManyToManyField(
        Note, blank=True, related_name="+", verbose_name=_("interpretation notes")
    )
    is_rider = models.BooleanField(default=False, db_default=False, editable=False)

    objects = _OwnVersions()
    with_riders = models.Manager()
    access = law_access("category__jurisdiction", publishes="version")
    guards = [*Publishable.guards, frozen_with("tariffs_version", "version_id", link="notes")]

    class Meta(Publishable.Meta):
        verbose_name = _("tariff version")
        verbose_name_plural = _("tariff versions")
        permissions = [("publish_version", "Can publish tariff versions")]

    def __str__(self) -> str:
        if self.is_rider:
            return str(self.rider)
        return f"{self.category} ({display.day(self.start_date)})"

    @property
    def specific(self) -> "Version":
        """Itself, or the rider that it is, as when reached from one of its charges."""
        return self.rider if self.is_rider and type(self) is Version else self

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        super().clean_fields(exclude)
        others = Version._base_manager.filter(key=self.key, is_rider=not self.is_rider)
        if "key" not in (exclude or ()) and others.exists():
            raise ValidationError({"key": _("A version and a rider cannot have the same key.")})


class VersionPart(models.Model):
    """A row that is drafted, published and frozen with its version."""

    version = models.ForeignKey(
        Version, models.CASCADE, related_name="%(class)ss", verbose_name=_("tariff version")
    )

    access = law_access("version__category__jurisdiction")
    guards = [frozen_with("tariffs_version", "version_id")]

    class Meta:
        abstract = True


class Option(Named, VersionPart):
    """Where a version has options, the cheapest one open is billed, and the first on a tie."""

    code = models.CharField(_("code"), max_length=40, validators=[validate_code])
    measure = models.CharField(_("open only by this measure"), max_length=40, blank=True)
    at_least = ExactField(_("from"), null=True, blank=True)

    class Meta:
        verbose_name = _("cheaper-of option")
        verbose_name_plural = _("cheaper-of options")
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["version", "code"], name="option_code")]

    def __str__(self) -> str:
        return self.name


class Season(Named, VersionPart):
    code = models.CharField(_("code"), max_length=40, validators=[validate_code])
    first_month = models.PositiveSmallIntegerField(_("first month"), validators=_MONTH)
    first_day = models.PositiveSmallIntegerField(_("first day"), validators=_DAY)
    last_month = models.PositiveSmallIntegerField(_("last month"), validators=_MONTH)
    last_day = models.PositiveSmallIntegerField(_("last day"), validators=_DAY)

    class Meta:
        verbose_name = _("season")
        verbose_name_plural = _("seasons")
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


class Window(VersionPart, Cited):
    """Local hours that belong to a band; they may run past midnight, and equal times mean all day.

    The band `demand` is the window in which maximum demand is measured, and `demand.CODE` that of
    the measure so named. A licensee that has windows of its own uses those alone. On a holiday that
    some windows name, those alone apply, whatever the day of the week.
    """

    band = models.CharField(_("time band"), max_length=60, validators=[_validate_hours_of])
    start_time = models.TimeField(_("from"))
    end_time = models.TimeField(_("until"))
    weekdays = models.CharField(
        _("days of the week"),
        max_length=7,
        default="1234567",
        blank=True,
        validators=[RegexValidator(r"^[1-7]+\Z", _("Use the digits 1 to 7."))],
        help_text=_("1 is Monday and 7 is Sunday."),
    )
    holidays = models.CharField(_("on the holidays"), max_length=400, blank=True)
    season = models.CharField(_("season"), max_length=40, blank=True)
    licensee = models.ForeignKey(
        Licensee,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("licensee"),
    )

    class Meta:
        verbose_name = _("hours of a band")
        verbose_name_plural = _("hours of the bands")
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.band} {self.start_time:%H:%M}–{self.end_time:%H:%M}"


class Example(VersionPart):
    """A worked example, which must come out right before its version is published."""

    start_date = models.DateField(_("first day"))
    end_date = models.DateField(_("last day"))
    usage = models.CharField(
        _("usage"), max_length=400, help_text=_("For example: quantity=300 param.NAME=10")
    )
    entitlements = models.CharField(_("entitlements"), max_length=200, blank=True)
    expected = ExactField(_("expected total"))

    class Meta:
        verbose_name = _("worked example")
        verbose_name_plural = _("worked examples")
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.usage} → {self.expected}"
