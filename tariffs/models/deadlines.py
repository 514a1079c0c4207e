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

    access = law_access("article__decree__jurisdiction")

    class Meta:
        verbose_name = _("legal deadline")
        verbose_name_plural = _("legal deadlines")
