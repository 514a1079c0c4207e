"""What passes between the regulator and an applicant."""

import secrets

from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models import Bill, Person
from regulator.core.access.access import Access, Role
from regulator.core.db.guards import Frozen
from regulator.core.db.personal import Kept, Personal
from regulator.core.models import Jurisdiction
from subsidies.models.applications import Application
from subsidies.models.base import staff_field
from subsidies.models.grievances import Grievance


def _on_a_case(kept: Kept) -> Personal:
    return Personal(
        to=("application__person", "grievance__person"),
        deletes=True,
        expires=(kept, ("application__decided_at", "grievance__decided_at")),
    )


class OnCase(models.Model):
    """Part of one application or one grievance. With no `author`, the applicant sent it."""

    application = models.ForeignKey(
        Application, models.PROTECT, null=True, related_name="%(class)ss"
    )
    grievance = models.ForeignKey(Grievance, models.PROTECT, null=True, related_name="%(class)ss")
    sent_at = models.DateTimeField(_("sent at"))
    author = staff_field(_("entered by"))

    guards = [Frozen()]

    class Meta:
        abstract = True
        default_permissions = ()
        constraints = [
            models.CheckConstraint(
                condition=models.Q(application__isnull=True, grievance__isnull=False)
                | models.Q(application__isnull=False, grievance__isnull=True),
                name="%(class)s_has_one_case",
            )
        ]


class Message(OnCase):
    text = models.TextField(_("message"))
    is_request = models.BooleanField(_("asks for more information"), default=False)

    personal = _on_a_case(Kept.CASES)

    class Meta(OnCase.Meta):
        verbose_name = _("message")
        verbose_name_plural = _("messages")

    def __str__(self) -> str:
        return self.text[:60]


def _stored_name(_document: "Document", _name: str) -> str:
    """Nothing that the sender chose goes into the path."""
    name = secrets.token_hex(16)
    return f"documents/{name[:2]}/{name}"


class Document(OnCase):
    file = models.FileField(upload_to=_stored_name)
    name = models.CharField(_("name"), max_length=120)
    content_type = models.CharField(max_length=40)
    size = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)

    personal = _on_a_case(Kept.DOCUMENTS)

    class Meta(OnCase.Meta):
        verbose_name = _("document")
        verbose_name_plural = _("documents")

    def __str__(self) -> str:
        return self.name


class Notice(models.Model):
    """A text for a person, stored with what it reports and sent afterwards.

    `due_at` is when to try next, and is empty once it is sent or given up, and while the person
    has no address.
    """

    person = models.ForeignKey(
        Person, models.PROTECT, related_name="notices", verbose_name=_("person")
    )
    bill = models.ForeignKey(Bill, models.PROTECT, null=True, related_name="+", db_index=False)
    subject = models.CharField(_("subject"), max_length=200)
    text = models.TextField(_("message"))
    created_at = models.DateTimeField(_("created at"))
    due_at = models.DateTimeField(_("next attempt at"), null=True)
    sent_at = models.DateTimeField(_("sent at"), null=True)
    attempts = models.PositiveSmallIntegerField(_("attempts"), default=0)
    failure = models.CharField(_("last failure"), max_length=200, blank=True)

    access = Access(
        jurisdiction="person__jurisdiction",
        view=[Role.SUBSIDY_OFFICER],
        grants={"resend_notice": [Role.SUBSIDY_OFFICER]},
    )
    personal = Personal(
        to=("person",), deletes=True, expires=(Kept.NOTICES, ("created_at",)), is_watched=True
    )

    class Meta:
        verbose_name = _("notice to an applicant")
        verbose_name_plural = _("notices to applicants")
        permissions = [("resend_notice", "Can send notices again")]
        constraints = [
            models.UniqueConstraint(
                fields=["bill"], condition=models.Q(bill__isnull=False), name="one_notice_a_bill"
            )
        ]
        indexes = [
            models.Index(
                fields=["due_at"], condition=models.Q(due_at__isnull=False), name="notices_due"
            ),
            models.Index(
                fields=["created_at"],
                condition=models.Q(due_at=None, sent_at=None, attempts=0),
                name="notices_with_no_address",
            ),
        ]

    def __str__(self) -> str:
        return self.subject


class SignInCode(models.Model):
    """It names a number and not a person, since a number that is in no registry gets one too."""

    class Kind(models.TextChoices):
        SHORT = "short"
        # A short code that did not go out, and counts against no limit until it is tried.
        UNDELIVERED = "undelivered"
        # The number's long code, which belongs to no browser.
        LONG = "long"
        # One browser's attempts at the long code.
        TURN = "turn"

    kind = models.CharField(max_length=12, choices=Kind, default=Kind.SHORT)
    jurisdiction = models.ForeignKey(Jurisdiction, models.CASCADE, related_name="+", db_index=False)
    national_number = models.CharField(max_length=40)
    digest = models.CharField(max_length=64)
    expires_at = models.DateTimeField(db_index=True)
    attempts = models.PositiveSmallIntegerField(default=0)

    personal = Personal(
        to=lambda person: models.Q(
            jurisdiction=person.jurisdiction_id, national_number=person.national_number
        ),
        deletes=True,
        secret=("digest",),
    )

    class Meta:
        verbose_name = _("sign-in code")
        verbose_name_plural = _("sign-in codes")
        default_permissions = ()
        indexes = [
            models.Index(
                fields=["national_number"], condition=models.Q(kind="long"), name="long_codes"
            )
        ]

    def __str__(self) -> str:
        return str(self.pk)
