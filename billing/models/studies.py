from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from regulator.core.access.access import NEVER, Access, Role
from regulator.core.models import Job, Jurisdiction
from tariffs.models import ParameterValue, Version

_WEIGH_LAW = (Role.TARIFF_OFFICER, Role.APPROVER, Role.BILLING_OPERATOR, Role.AUDITOR)


class Study(models.Model):
    """The same usage priced under drafts and under the law in force.

    The usage is the stored readings that end between two days or, with no days, the file kept by
    its job. `digests` fingerprints the drafts as studied, and `result` is empty until the end.
    Studies of the same usage name the first of them in `alternative_to`. Drafts that were solved
    for keep what was asked in `target`.
    """

    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, related_name="+", verbose_name=_("jurisdiction")
    )
    versions = models.ManyToManyField(Version, related_name="studies", verbose_name=_("drafts"))
    values = models.ManyToManyField(
        ParameterValue, related_name="studies", verbose_name=_("parameter values")
    )
    first_date = models.DateField(_("first day"), null=True)
    last_date = models.DateField(_("last day"), null=True)
    file_name = models.CharField(_("file"), max_length=255, blank=True)
    ignores_dates = models.BooleanField(_("as if the drafts had applied throughout"), default=True)
    created_at = models.DateTimeField(_("started at"), auto_now_add=True)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        related_name="+",
        verbose_name=_("started by"),
    )
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    alternative_to = models.ForeignKey("self", models.PROTECT, null=True, related_name="+")
    target = models.JSONField(null=True)
    digests = models.JSONField(default=dict)
    result = models.JSONField(default=dict)

    access = Access(
        jurisdiction="jurisdiction",
        view=[Role.CHAIRMAN],
        edit=[Role.TARIFF_OFFICER, Role.APPROVER],
        grants={"list_affected_bills": _WEIGH_LAW},
    )
    published_when = NEVER

    class Meta:
        verbose_name = _("impact study")
        verbose_name_plural = _("impact studies")
        permissions = [("list_affected_bills", "Can list the issued bills that law affects")]

    def __str__(self) -> str:
        return _("Impact study %(number)s") % {"number": self.pk}

    def get_absolute_url(self) -> str:
        return reverse("admin:billing_study_change", args=[self.pk])

    @property
    def versions_and_riders(self) -> list[Version]:
        """`versions` holds both, but its own manager leaves the riders out."""
        return [each.specific for each in self.versions(manager="with_riders").order_by("pk")]
