"""What the register's rows have in common."""

import secrets

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.access.access import EVERY_ROLE, Access, Role
from regulator.core.db.guards import Frozen
from tariffs.engine import Period


class Provenance(models.TextChoices):
    TEXT = "text", _("Read in the legal text")
    SECONDARY = "secondary", _("From a secondary source")
    ASSUMED = "assumed", _("Assumed")


class Status(models.TextChoices):
    DRAFT = "draft", _("Draft")
    SUBMITTED = "submitted", _("Submitted for approval")
    PUBLISHED = "published", _("Published")


def law_access(jurisdiction: str, *, publishes: str = "") -> Access:
    """Every role reads the law, officers draft it, and approvers publish it."""
    return Access(
        jurisdiction=jurisdiction,
        view=EVERY_ROLE,
        edit=[Role.TARIFF_OFFICER],
        delete=[Role.TARIFF_OFFICER],
        grants={f"publish_{publishes}": [Role.APPROVER]} if publishes else {},
    )


def frozen_with(parent_table: str, column: str, *, link: str = "") -> Frozen:
    """The guard of a row that is part of a submitted or published one."""
    parent = f"SELECT 1 FROM {parent_table} p WHERE p.id = {{row}}.{column}"
    return Frozen(when=f"EXISTS ({parent} AND p.status <> 'draft')", closed=True, link=link)


def new_key() -> str:
    return secrets.token_hex(8)


class Cited(models.Model):
    """A figure or rule, with where it comes from."""

    article = models.ForeignKey(
        "tariffs.Article", models.PROTECT, related_name="+", verbose_name=_("article")
    )
    provenance = models.CharField(
        _("provenance"), max_length=12, choices=Provenance, default=Provenance.TEXT
    )
    source = models.CharField(
        _("source"), max_length=300, blank=True, help_text=_("The name of a secondary source.")
    )
    note = models.ForeignKey(
        "tariffs.Note",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("interpretation note"),
    )

    class Meta:
        abstract = True


class Publishable(models.Model):
    """Law on two clocks: the days to which it applies, and the moment when it was recorded.

    Once published it never changes. Whatever was recorded later supersedes it over the days that
    they share.
    """

    key = models.SlugField(
        _("key"),
        max_length=120,
        unique=True,
        default=new_key,
        help_text=_("Identifies it in law files."),
    )
    start_date = models.DateField(_("first day"))
    end_date = models.DateField(_("last day"), null=True, blank=True)
    status = models.CharField(_("status"), max_length=12, choices=Status, default=Status.DRAFT)
    editors = models.ManyToManyField(
        settings.AUTH_USER_MODEL, editable=False, related_name="+", verbose_name=_("prepared by")
    )
    submitted_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        editable=False,
        related_name="+",
        verbose_name=_("submitted by"),
    )
    published_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        editable=False,
        related_name="+",
        verbose_name=_("published by"),
    )
    recorded_at = models.DateTimeField(_("recorded at"), null=True, editable=False)

    guards = [Frozen(when="{row}.status = 'published'")]
    published_when = models.Q(status=Status.PUBLISHED)

    class Meta:
        abstract = True
        constraints = [
            models.CheckConstraint(
                condition=models.Q(end_date__isnull=True)
                | models.Q(end_date__gte=models.F("start_date")),
                name="%(class)s_ends_after_it_starts",
                violation_error_message=_("The last day is before the first."),
            ),
            models.CheckConstraint(
                condition=models.Q(status="published", recorded_at__isnull=False)
                | (~models.Q(status="published") & models.Q(recorded_at__isnull=True)),
                name="%(class)s_recorded_when_published",
            ),
            models.CheckConstraint(
                condition=models.Q(published_by__isnull=True)
                | ~models.Q(published_by=models.F("submitted_by")),
                name="%(class)s_has_four_eyes",
            ),
        ]

    @property
    def period(self) -> Period:
        return Period.inclusive(self.start_date, self.end_date)

    @property
    def is_draft(self) -> bool:
        return self.status == Status.DRAFT

    @property
    def is_submitted(self) -> bool:
        return self.status == Status.SUBMITTED

    @property
    def is_published(self) -> bool:
        return self.status == Status.PUBLISHED
