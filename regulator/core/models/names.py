"""Data that staff word in each language: one column a language."""

from functools import cache

from django.db import models
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

_FALLBACKS = ("en", "fr", "ar")
# What a jurisdiction requires unless it says otherwise.
USUAL_LANGUAGES = ("en", "ar")


def in_language(row: object, field: str) -> str:
    """The row's `field` in the reader's language, or else in one that was filled in."""
    for language in ((get_language() or "")[:2], *_FALLBACKS):
        if text := getattr(row, f"{field}_{language}", ""):
            return str(text)
    return ""


@cache
def required_wording(model: type[models.Model]) -> dict[str, str]:
    """The columns of the texts that a row cannot do without, each with its language."""
    stems = [f.name[:-3] for f in model._meta.fields if f.name.endswith("_en") and not f.blank]
    return {f"{stem}_{language}": language for stem in stems for language in _FALLBACKS}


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
