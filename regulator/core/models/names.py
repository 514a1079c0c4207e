"""Data that staff word in each language: one column a language."""

from django.db import models
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

_FALLBACKS = ("en", "fr", "ar")


def in_language(row: object, field: str) -> str:
    """The row's `field` in the reader's language, or else in one that was filled in."""
    for language in ((get_language() or "")[:2], *_FALLBACKS):
        if text := getattr(row, f"{field}_{language}", ""):
            return str(text)
    return ""


class Named(models.Model):
    name_en = models.CharField(_("name in English"), max_length=400)
    name_ar = models.CharField(_("name in Arabic"), max_length=400)
    name_fr = models.CharField(_("name in French"), max_length=400, blank=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name

    @property
    def name(self) -> str:
        return in_language(self, "name")
