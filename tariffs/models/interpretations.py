from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.display import display
from regulator.core.models.names import Named, in_language
from tariffs.models.base import Publishable, law_access
from tariffs.models.decrees import Article
from tariffs.models.vocabulary import validate_code


class Interpretation(Publishable, Named):
    """The regulator's own word on an article. A later one with the same code supersedes it."""

    class Kind(models.TextChoices):
        INTERPRETATION = "interpretation", _("Interpretation")
        RULE = "rule", _("Rule of application")

    article = models.ForeignKey(
        Article, models.PROTECT, related_name="interpretations", verbose_name=_("article")
    )
    code = models.CharField(_("code"), max_length=60, validators=[validate_code])
    kind = models.CharField(_("kind"), max_length=16, choices=Kind, default=Kind.INTERPRETATION)
    reference = models.CharField(
        _("reference"),
        max_length=200,
        blank=True,
        help_text=_("The number of the decision or circular that issued it."),
    )
    text_en = models.TextField(_("text in English"))
    text_ar = models.TextField(_("text in Arabic"))
    text_fr = models.TextField(_("text in French"), blank=True)

    access = law_access("article__decree__jurisdiction", publishes="interpretation")

    class Meta(Publishable.Meta):
        verbose_name = _("official interpretation")
        verbose_name_plural = _("official interpretations")
        permissions = [("publish_interpretation", "Can publish official interpretations")]

    def __str__(self) -> str:
        return f"{self.name} ({display.day(self.start_date)})"

    @property
    def text(self) -> str:
        return in_language(self, "text")
