from collections.abc import Collection

from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.display import display
from regulator.core.models import Jurisdiction
from regulator.core.models.names import Named
from tariffs.models.base import Publishable, law_access
from tariffs.models.decrees import Article
from tariffs.models.vocabulary import validate_code


class Holiday(Publishable, Named):
    """Days on which the hours of the bands that name its code stand in for the usual ones."""

    code = models.CharField(
        _("code"),
        max_length=40,
        validators=[validate_code],
        help_text=_("Hours name it by this code, which many holidays can share."),
    )
    article = models.ForeignKey(
        Article, models.PROTECT, related_name="+", verbose_name=_("article")
    )
    is_cancelled = models.BooleanField(
        _("cancels a holiday published for these days"), default=False
    )

    access = law_access("article__decree__jurisdiction", publishes="holiday")

    class Meta(Publishable.Meta):
        verbose_name = _("public holiday")
        verbose_name_plural = _("public holidays")
        permissions = [("publish_holiday", "Can publish public holidays")]

    def __str__(self) -> str:
        return f"{self.name} ({display.day(self.start_date)})"

    @property
    def jurisdiction(self) -> Jurisdiction:
        return self.article.decree.jurisdiction

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        self.end_date = self.end_date or self.start_date
        super().clean_fields(exclude)
