from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from regulator.core.models import Jurisdiction
from regulator.core.models.names import Named, in_language
from tariffs.models.base import law_access


class Decree(Named):
    """Its name is the short one by which bills cite it."""

    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, related_name="decrees", verbose_name=_("jurisdiction")
    )
    code = models.SlugField(_("code"), max_length=60, unique=True)
    number = models.CharField(_("number"), max_length=60, blank=True)
    authority_en = models.CharField(_("authority in English"), max_length=200)
    authority_ar = models.CharField(_("authority in Arabic"), max_length=200)
    authority_fr = models.CharField(_("authority in French"), max_length=200, blank=True)
    signed_date = models.DateField(_("signed on"), null=True, blank=True)
    published_date = models.DateField(_("published on"), null=True, blank=True)
    effective_date = models.DateField(_("in force from"))
    hijri_date = models.CharField(_("Hijri date, as printed"), max_length=80, blank=True)
    legal_basis_en = models.TextField(_("legal basis in English"), blank=True)
    legal_basis_ar = models.TextField(_("legal basis in Arabic"), blank=True)
    legal_basis_fr = models.TextField(_("legal basis in French"), blank=True)
    url = models.URLField(_("official address"), max_length=400, blank=True)
    gazette = models.FileField(_("gazette"), upload_to="gazettes/", blank=True)

    access = law_access("jurisdiction")

    class Meta:
        verbose_name = _("decree")
        verbose_name_plural = _("decrees")

    @property
    def authority(self) -> str:
        return in_language(self, "authority")

    @property
    def legal_basis(self) -> str:
        return in_language(self, "legal_basis")


class Amendment(Named):
    """What a decree amends or repeals, by name, and by link if the register holds it."""

    class Effect(models.TextChoices):
        AMENDS = "amends", _("Amends")
        REPEALS = "repeals", _("Repeals")

    decree = models.ForeignKey(
        Decree, models.CASCADE, related_name="amendments", verbose_name=_("decree")
    )
    effect = models.CharField(_("effect"), max_length=8, choices=Effect)
    target = models.ForeignKey(
        Decree,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="amended_by",
        verbose_name=_("earlier decree"),
    )

    access = law_access("decree__jurisdiction")

    class Meta:
        verbose_name = _("text amended or repealed")
        verbose_name_plural = _("texts amended or repealed")
        ordering = ["pk"]


class Article(Named):
    """Its name is its place in the decree, as a lawyer would cite it. `text` is its own words."""

    decree = models.ForeignKey(
        Decree, models.CASCADE, related_name="articles", verbose_name=_("decree")
    )
    code = models.CharField(_("code"), max_length=40)
    summary_en = models.TextField(_("summary in English"), blank=True)
    summary_ar = models.TextField(_("summary in Arabic"), blank=True)
    summary_fr = models.TextField(_("summary in French"), blank=True)
    text_en = models.TextField(_("its own words in English"), blank=True)
    text_ar = models.TextField(_("its own words in Arabic"), blank=True)
    text_fr = models.TextField(_("its own words in French"), blank=True)

    access = law_access("decree__jurisdiction")

    class Meta:
        verbose_name = _("article")
        verbose_name_plural = _("articles")
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["decree", "code"], name="article_code")]

    def __str__(self) -> str:
        return _("%(decree)s, %(article)s") % {"decree": self.decree.name, "article": self.name}

    @property
    def summary(self) -> str:
        return in_language(self, "summary")

    @property
    def text(self) -> str:
        return in_language(self, "text")

    @property
    def jurisdiction(self) -> Jurisdiction:
        return self.decree.jurisdiction

    @property
    def public_url(self) -> str:
        """Where anyone can read it, once published law cites its decree."""
        return f"{reverse('tariffs:decree', args=[self.decree.code])}#article-{self.pk}"


class Note(models.Model):
    """Our reading of a text where it is silent or unclear. It is a choice, not the law."""

    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, related_name="+", verbose_name=_("jurisdiction")
    )
    code = models.SlugField(_("code"), max_length=80, unique=True)
    text_en = models.TextField(_("text in English"))
    text_ar = models.TextField(_("text in Arabic"))
    text_fr = models.TextField(_("text in French"), blank=True)

    access = law_access("jurisdiction")

    class Meta:
        verbose_name = _("interpretation note")
        verbose_name_plural = _("interpretation notes")

    def __str__(self) -> str:
        return self.code

    @property
    def text(self) -> str:
        return in_language(self, "text")
