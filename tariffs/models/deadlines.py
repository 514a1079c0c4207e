from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.models.names import Named
from tariffs.models.base import law_access
from tariffs.models.decrees import Article


class Deadline(Named):
    """Something that the law requires of the regulator by a day: once, or every year."""

    code = models.SlugField(_("code"), max_length=80, unique=True)
    article = models.ForeignKey(
        Article, models.PROTECT, related_name="deadlines", verbose_name=_("article")
    )
    day = models.PositiveSmallIntegerField(
        _("day"), validators=[MinValueValidator(1), MaxValueValidator(31)]
    )
    month = models.PositiveSmallIntegerField(
        _("month"), validators=[MinValueValidator(1), MaxValueValidator(12)]
    )
    year = models.PositiveSmallIntegerField(
        _("year"),
        null=True,
        blank=True,
        validators=[MinValueValidator(1800), MaxValueValidator(2999)],
        help_text=_("Empty means every year."),
    )
    categories = models.CharField(
        _("tariffs to publish"),
        max_length=1000,
        blank=True,
        help_text=_("It is met once each of these has its prices for the following year."),
    )
    met_date = models.DateField(
        _("met on"),
        null=True,
        blank=True,
        help_text=_("For a deadline of one year that names no tariffs to publish."),
    )

    access = law_access("article__decree__jurisdiction")

    class Meta:
        verbose_name = _("legal deadline")
        verbose_name_plural = _("legal deadlines")
