"""The facts and units that staff define, beside those that the program knows."""

from collections.abc import Collection
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from regulator.core import files
from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction
from regulator.core.models.names import Named
from tariffs.engine.usage import is_band
from tariffs.models import facts, recorded
from tariffs.models.base import law_access
from tariffs.models.vocabulary import Category, validate_code


class DefinedFact(Named):
    """Something true of an account or a person on some days. It may take the code of a column
    of theirs, which it then dates and gives a default."""

    class Kind(models.TextChoices):
        YES_NO = "yes_no", _("Yes or no")
        NUMBER = "number", _("A number")
        DATE = "date", _("A date")
        CODE = "code", _("One of a list of answers")

    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, related_name="facts", verbose_name=_("jurisdiction")
    )
    code = models.CharField(_("code"), max_length=60, validators=[validate_code])
    of = models.CharField(_("it is about"), max_length=8, choices=recorded.Of)
    kind = models.CharField(_("kind"), max_length=8, choices=Kind)
    default = models.CharField(
        _("default"),
        max_length=60,
        blank=True,
        help_text=_("With no value and no default, a bill that needs it is refused."),
    )

    access = law_access("jurisdiction")

    class Meta:
        verbose_name = _("fact")
        verbose_name_plural = _("facts")
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["jurisdiction", "code"], name="fact_code")]

    @property
    def fact(self) -> recorded.Recorded:
        released = recorded.RELEASED.get(self.code)
        kind = released.kind if released else _KINDS[self.kind]
        name = lazy(lambda: self.name, str)()
        return recorded.Recorded(self.code, kind, name, of=self.of, row=self)

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        super().clean_fields(exclude)
        if self.kind not in _KINDS or not self.jurisdiction_id:
            return
        if self.code and "code" not in (exclude or ()) and (clash := self.clash()):
            raise ValidationError({"code": clash})
        if self.default and "default" not in (exclude or ()):
            try:
                self.fact.spelt(self.default)
            except Refused as refusal:
                raise ValidationError({"default": str(refusal)}) from refusal

    def clash(self) -> Any:
        """Why it cannot have its code, if so. A column means one thing in every file."""
        if released := recorded.RELEASED.get(self.code):
            kind = files.Kind.DECIMAL if released.is_number else released.kind
            alike = (released.of, kind) == (self.of, _KINDS[self.kind])
        else:
            twins = DefinedFact.objects.filter(code=self.code).exclude(pk=self.pk)
            alike = not twins.exclude(of=self.of, kind=self.kind).exists()
        if not alike:
            return _("A fact with this code exists, of another kind or about something else.")
        owner = self.jurisdiction
        if (
            (self.code in facts.FACTS and not released)
            or self.code in _RESERVED
            or not is_band(self.code)
            or owner.bands.filter(code=self.code).exists()
            or owner.parameters.filter(code=self.code).exists()
        ):
            return _("This code is already that of a measure, a parameter or a computed fact.")
        return None


class Unit(Named):
    """What a service is metered or billed in, such as gigajoules."""

    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, related_name="units", verbose_name=_("jurisdiction")
    )
    code = models.CharField(_("code"), max_length=12, validators=[validate_code])

    access = law_access("jurisdiction")

    class Meta:
        verbose_name = _("unit")
        verbose_name_plural = _("units")
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["jurisdiction", "code"], name="unit_code")]

    @classmethod
    def name_of(cls, code: str) -> str:
        """Of a standard unit, or of one of staff's where the jurisdiction is not at hand."""
        if code in Category.Unit.values:
            return str(Category.Unit(code).label)
        return str(cls.objects.filter(code=code).first() or code)


# Names that pages and frames use beside those of facts.
_RESERVED = ("skip", "asked", "id", "row", "account_id", "person_id", "reason")
_KINDS: dict[str, files.Kind] = {
    DefinedFact.Kind.YES_NO: files.Kind.YES_NO,
    DefinedFact.Kind.NUMBER: files.Kind.DECIMAL,
    DefinedFact.Kind.DATE: files.Kind.DATE,
    DefinedFact.Kind.CODE: files.Kind.CODE,
}
