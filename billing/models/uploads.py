import secrets

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.access.access import Access, Role
from regulator.core.models import Job, Jurisdiction


def _in_own_folder(_upload: "Import", name: str) -> str:
    return f"imports/{secrets.token_hex(16)}/{name[-100:]}"


class Import(models.Model):
    """A file sent through the admin or the API, with what became of it. Only its sender sees it,
    since it may hold national numbers."""

    class Kind(models.TextChoices):
        ACCOUNTS = "accounts", _("Accounts")
        PEOPLE = "people", _("People")
        READINGS = "readings", _("Readings")
        INTERVALS = "intervals", _("Interval data")
        PAYMENTS = "payments", _("Payments")
        RETURNS = "returns", _("Monthly return")

    class State(models.TextChoices):
        WORKING = "working", _("In progress")
        PREVIEWED = "previewed", _("Awaiting confirmation")
        IMPORTED = "imported", _("Imported")
        REFUSED = "refused", _("Refused")

    kind = models.CharField(_("kind"), max_length=12, choices=Kind)
    name = models.CharField(_("file"), max_length=255)
    file = models.FileField(upload_to=_in_own_folder, max_length=400)
    options = models.JSONField(default=dict)
    created_at = models.DateTimeField(_("sent at"), auto_now_add=True)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    jurisdiction = models.ForeignKey(Jurisdiction, models.PROTECT, null=True, related_name="+")

    state = models.CharField(_("state"), max_length=12, choices=State, default=State.WORKING)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    error = models.TextField(blank=True)
    outcome = models.JSONField(null=True)
    columns = models.JSONField(null=True)  # What each was taken for, even if the file was refused.
    rejected = models.FileField(upload_to=_in_own_folder, max_length=400, blank=True)
    flagged = models.FileField(upload_to=_in_own_folder, max_length=400, blank=True)

    access = Access(
        jurisdiction="jurisdiction",
        licensee="created_by__licensee",
        edit=[Role.BILLING_OPERATOR, Role.LICENSEE, Role.SUBSIDY_OFFICER],
    )

    class Meta:
        verbose_name = _("import")
        verbose_name_plural = _("imports")

    def __str__(self) -> str:
        return self.name
