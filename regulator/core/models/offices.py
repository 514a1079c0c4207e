"""Whose service this is: the regulator of each jurisdiction, as the public is to know it."""

import secrets

from django.core.validators import MaxValueValidator, RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from regulator.core.access.access import Access, Role
from regulator.core.models.history import Remembered
from regulator.core.models.jurisdictions import Jurisdiction
from regulator.core.models.names import Named, in_language

REVIEW_DAYS = 14
_ARABIC_WORDS = r"[\u0621-\u0652][\u0621-\u0652 ]*"


def _logo_name(_office: "Office", _name: str) -> str:
    """A new name for each upload, so that browsers may keep a logo for ever."""
    return f"logos/{secrets.token_hex(12)}.png"


def _words(label: StrOrPromise) -> models.TextField:
    return models.TextField(label, max_length=4000, blank=True)


class Office(Named, Remembered):
    """The last four fields, when empty, take what `customs.yaml` has for the jurisdiction."""

    jurisdiction = models.OneToOneField(
        Jurisdiction, models.PROTECT, related_name="+", verbose_name=_("jurisdiction")
    )
    logo = models.FileField(_("logo"), upload_to=_logo_name, blank=True)
    helpline = models.CharField(_("helpline"), max_length=40, blank=True)
    email = models.EmailField(_("e-mail"), blank=True)
    signatory_ar = _words(_("in Arabic"))
    signatory_en = _words(_("in English"))
    signatory_fr = _words(_("in French"))
    address_ar = _words(_("in Arabic"))
    address_en = _words(_("in English"))
    address_fr = _words(_("in French"))
    hours_ar = _words(_("in Arabic"))
    hours_en = _words(_("in English"))
    hours_fr = _words(_("in French"))
    appeal_ar = _words(_("in Arabic"))
    appeal_en = _words(_("in English"))
    appeal_fr = _words(_("in French"))
    privacy_ar = _words(_("in Arabic"))
    privacy_en = _words(_("in English"))
    privacy_fr = _words(_("in French"))
    review_days = models.PositiveSmallIntegerField(
        _("days for a review"),
        default=REVIEW_DAYS,
        validators=[MaxValueValidator(365)],
        help_text=_("Your own target for answering an application that needs an officer."),
    )
    language = models.CharField(
        _("usual language"),
        max_length=8,
        blank=True,
        choices=[("ar", "العربية"), ("en", "English"), ("fr", "Français")],
        help_text=_("For printed bills, and for people whose own language is not known."),
    )
    number_digits = models.CharField(
        _("digits in a national number"),
        max_length=5,
        blank=True,
        validators=[RegexValidator(r"^[0-9]{1,2}(-[0-9]{1,2})?\Z")],
        help_text=_("A count such as 10, or a range such as 5-8."),
    )
    arabic_months = models.TextField(
        _("months in Arabic"),
        max_length=400,
        blank=True,
        validators=[RegexValidator(r"^([^\n%{}<>]+\n){11}[^\n%{}<>]+\Z", _("Enter twelve lines."))],
        help_text=_("Twelve lines, from January."),
    )
    arabic_terms = models.TextField(
        _("local terms in Arabic"),
        max_length=1000,
        blank=True,
        validators=[
            RegexValidator(
                rf"^({_ARABIC_WORDS}= *{_ARABIC_WORDS}(\r?\n|\Z))+\Z",
                _("Write each line as: our word = your word."),
            )
        ],
        help_text=_("Write each line as: our word = your word."),
    )

    access = Access(jurisdiction="jurisdiction", edit=[Role.TARIFF_OFFICER, Role.CHAIRMAN])

    class Meta:
        verbose_name = _("regulator's details")
        verbose_name_plural = _("regulator's details")
        ordering = ["pk"]

    @property
    def signatory(self) -> str:
        return in_language(self, "signatory")

    @property
    def address(self) -> str:
        return in_language(self, "address")

    @property
    def hours(self) -> str:
        return in_language(self, "hours")

    @property
    def appeal(self) -> str:
        return in_language(self, "appeal")

    @property
    def privacy(self) -> str:
        return in_language(self, "privacy")
