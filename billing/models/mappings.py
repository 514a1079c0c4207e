"""How a distributor's own layout of a file is read."""

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from regulator.core.access.access import Access, Role
from regulator.core.models import Jurisdiction, Licensee
from regulator.core.models.jurisdictions import validate_time_zone
from tariffs.models.vocabulary import validate_band_code

_EDITORS = [Role.BILLING_OPERATOR]


def _access(jurisdiction: str) -> Access:
    return Access(jurisdiction=jurisdiction, view=[Role.LICENSEE], edit=_EDITORS, delete=_EDITORS)


def _heading(label: StrOrPromise, help_text: StrOrPromise = "") -> "models.CharField[str, str]":
    return models.CharField(label, max_length=100, blank=True, help_text=help_text)


class ColumnMapping(models.Model):
    """Its `columns` say what each heading means. Interval data may instead give its headings in
    the `_column` fields. One that a sender saved is recognised only in that sender's files."""

    LONGEST_MINUTES = 60

    class Kind(models.TextChoices):
        ACCOUNTS = "accounts", _("Accounts")
        PEOPLE = "people", _("People")
        READINGS = "readings", _("Readings")
        INTERVALS = "intervals", _("Interval data")
        PAYMENTS = "payments", _("Payments")
        RETURNS = "returns", _("A distributor's bills")
        USAGE = "usage", _("Usage to price or check")

    class Unit(models.TextChoices):
        KWH = "kwh", _("Energy in kWh, or a volume")
        WH = "wh", _("Energy in Wh")
        KW = "kw", _("Mean power in kW")

    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, related_name="+", verbose_name=_("jurisdiction")
    )
    code = models.SlugField(_("code"), max_length=40, unique=True)
    name = models.CharField(_("name"), max_length=200)
    kind = models.CharField(_("kind"), max_length=12, choices=Kind, default=Kind.INTERVALS)
    licensee = models.ForeignKey(
        Licensee,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("licensee"),
        help_text=_("Whose layout it is. Empty if it serves everyone."),
    )
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        editable=False,
        related_name="+",
        verbose_name=_("saved by"),
    )
    decimal = models.CharField(
        _("Decimal mark"),
        max_length=5,
        blank=True,
        choices=[("point", _("Point, as in 12.5")), ("comma", _("Comma, as in 12,5"))],
    )
    date_order = models.CharField(
        _("Order of dates"),
        max_length=3,
        blank=True,
        choices=[("dmy", _("Day first")), ("mdy", _("Month first")), ("ymd", _("Year first"))],
    )
    is_recognised = models.BooleanField(
        _("recognised by its headings"),
        default=False,
        help_text=_("Used without being named, for any file that has all these columns."),
    )
    account_column = _heading(_("account number"))
    start_column = _heading(_("start of the interval"), _("A date, with or without the time."))
    start_time_column = _heading(_("time of the start"))
    end_column = _heading(_("end of the interval"), _("A date, with or without the time."))
    end_time_column = _heading(_("time of the end"))
    quantity_column = _heading(_("quantity"))
    exported_column = _heading(_("exported"))
    kvarh_column = _heading(_("reactive energy"))
    register_column = _heading(_("register"), _("Says what each row's quantity measures."))
    unit = models.CharField(_("unit"), max_length=4, choices=Unit, default=Unit.KWH)
    blank_is_zero = models.BooleanField(
        _("an empty quantity is zero"), default=False, help_text=_("Otherwise it is missing.")
    )
    minutes = models.PositiveSmallIntegerField(
        _("minutes in an interval"),
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(LONGEST_MINUTES)],
    )
    time_zone = models.CharField(
        _("time zone"),
        max_length=64,
        blank=True,
        validators=[validate_time_zone],
        help_text=_("For a file that is not in local time, such as UTC."),
    )

    access = _access("jurisdiction")

    class Meta:
        verbose_name = _("column mapping")
        verbose_name_plural = _("column mappings")
        ordering = ["code"]

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        if not (headings := self.headings):
            return
        if "quantity" not in headings or not headings.keys() & {"start", "end"}:
            raise ValidationError(_("Name the quantity's column, and the start's or the end's."))
        if any(f"{side}_time" in headings and side not in headings for side in ("start", "end")):
            raise ValidationError(_("A column of times needs its column of dates."))

    @property
    def headings(self) -> dict[str, str]:
        """The file's heading for each ordinary column that it has."""
        names = [field.name for field in self._meta.fields if field.name.endswith("_column")]
        return {n.removesuffix("_column"): getattr(self, n) for n in names if getattr(self, n)}


class MappedColumn(models.Model):
    mapping = models.ForeignKey(
        ColumnMapping, models.CASCADE, related_name="columns", verbose_name=_("column mapping")
    )
    heading = models.CharField(_("name in the file"), max_length=200)
    meaning = models.CharField(
        _("our column"),
        max_length=80,
        blank=True,
        help_text=_("Its name in the blank template. Empty to leave the column out."),
    )
    unit = models.CharField(_("unit"), max_length=40, blank=True)

    access = _access("mapping__jurisdiction")

    class Meta:
        verbose_name = _("column")
        verbose_name_plural = _("columns")
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.heading


class MappedCode(models.Model):
    """A sender's own code for a category, a status or the like."""

    mapping = models.ForeignKey(
        ColumnMapping, models.CASCADE, related_name="codes", verbose_name=_("column mapping")
    )
    column = models.CharField(_("our column"), max_length=80, default="category")
    theirs = models.CharField(_("code in the file"), max_length=200)
    ours = models.CharField(_("our code"), max_length=80)

    access = _access("mapping__jurisdiction")

    class Meta:
        verbose_name = _("sender's code")
        verbose_name_plural = _("sender's codes")
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.theirs


class MappedRegister(models.Model):
    mapping = models.ForeignKey(
        ColumnMapping, models.CASCADE, related_name="registers", verbose_name=_("column mapping")
    )
    label = models.CharField(_("name in the file"), max_length=100)
    measure = models.CharField(
        _("measure"),
        max_length=40,
        blank=True,
        validators=[validate_band_code],
        help_text=_("quantity, exported, kvarh or the code of a time band. Empty to pass it over."),
    )

    access = _access("mapping__jurisdiction")

    class Meta:
        verbose_name = _("meter register")
        verbose_name_plural = _("meter registers")
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["mapping", "label"], name="register_label")]

    def __str__(self) -> str:
        return self.label
