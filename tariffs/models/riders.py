from collections.abc import Collection
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.display import display
from regulator.core.models import Jurisdiction
from regulator.core.models.names import Named
from tariffs.models.base import frozen_with, law_access
from tariffs.models.versions import Version
from tariffs.models.vocabulary import Category, validate_code


class Rider(Version, Named):
    """A tax or fee whose charges follow those of whichever version is in force.

    It is drafted, sealed and frozen as a version is, and its charges are ordinary ones. Its
    `category` is only the first that it covers, whose units word its prices.
    """

    code = models.CharField(
        _("code"),
        max_length=60,
        validators=[validate_code],
        help_text=_("A later rider with the same code supersedes this one."),
    )
    service = models.CharField(
        _("every category of the service"), max_length=12, choices=Category.Service, blank=True
    )
    categories = models.ManyToManyField(
        Category, blank=True, related_name="+", verbose_name=_("only these categories")
    )

    objects = models.Manager()  # type: ignore[misc]
    access = law_access("category__jurisdiction", publishes="rider")
    guards = [frozen_with("tariffs_version", "rider_id", link="categories")]

    class Meta:
        verbose_name = _("rider")
        verbose_name_plural = _("riders")
        permissions = [("publish_rider", "Can publish riders")]

    def __str__(self) -> str:
        return f"{self.name} ({display.day(self.start_date)})"

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.is_rider = True
        if not self.category_id:
            self.category = self._within_service()[0]
        super().save(*args, **kwargs)

    @property
    def jurisdiction(self) -> Jurisdiction:
        return self.category.jurisdiction

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        self.is_rider = True
        super().clean_fields(exclude)
        if not self.decree_id:
            return
        if (first := self._within_service().first()) is None:
            raise ValidationError({NON_FIELD_ERRORS: _("It would apply to no category.")})
        if not self.category_id:
            self.category = first

    def covers(self, category: Category) -> bool:
        if listed := self.categories.all():
            return category in listed
        is_local = category.jurisdiction_id == self.category.jurisdiction_id
        return is_local and self.service in ("", category.service)

    def settle_category(self) -> None:
        """Call when the categories that a draft covers have changed."""
        first = self.categories.first() or self._within_service().first()
        if first and first.pk != self.category_id:
            self.category = first
            self.save(update_fields=["category"])

    def _within_service(self) -> models.QuerySet[Category]:
        local = Category.objects.filter(jurisdiction=self.decree.jurisdiction_id)
        return local.filter(service=self.service) if self.service else local


def categories_changed(*, instance: Any, action: str, **_signal: Any) -> None:
    if action.startswith("post_") and isinstance(instance, Rider):
        instance.settle_category()
