from datetime import date

from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models import Account, Person
from regulator.core.access.access import Access, Role
from regulator.core.db.guards import Frozen
from regulator.core.db.personal import Kept, Personal
from regulator.core.models import Remembered
from subsidies.models.base import CASE_READERS, staff_field
from tariffs.models import Programme, Rulebook


def _lasting(day: date) -> models.Q:
    covers = models.Q(end_date__gte=day) & models.Q(end_date__gte=models.F("start_date"))
    return models.Q(end_date=None) | covers


class RegistrationQuerySet(models.QuerySet["Registration"]):
    def lasting(self, day: date) -> "RegistrationQuerySet":
        """Those that cover this day or a later one."""
        return self.filter(_lasting(day))

    def in_force(self, day: date) -> "RegistrationQuerySet":
        return self.lasting(day).filter(start_date__lte=day)


class Registration(Remembered):
    """Why an account holds an entitlement. Billing reads the entitlement, never this.

    `person` is empty where the meter itself qualifies. One that was ended before it began has
    `end_date` on the day before `start_date`. Where nobody applied there is no decision, so
    `rulebook` and `facts` keep the grounds. `waived` lists the reason codes that the chairman set
    aside.
    """

    class Source(models.TextChoices):
        APPLICATION = "application", _("Applied for")
        AUTOMATIC = "automatic", _("Granted automatically")
        DEFAULT = "default", _("Default, until the holder chooses")
        TAKEN_OVER = "taken-over", _("Taken over from the account's record")

    class Ending(models.TextChoices):
        CANCELLED = "cancelled", _("Cancelled by the beneficiary")
        MOVED = "moved", _("Moved to another meter")
        CHOSEN = "chosen", _("Confirmed as the holder's choice")
        RENEWED = "renewed", _("Renewed")
        LEFT = "left", _("The holder left")
        LAPSED = "lapsed", _("No longer qualified")
        REVOKED = "revoked", _("Ended by the regulator")

    programme = models.ForeignKey(
        Programme, models.PROTECT, related_name="+", verbose_name=_("programme")
    )
    account = models.ForeignKey(
        Account, models.PROTECT, related_name="registrations", verbose_name=_("account")
    )
    person = models.ForeignKey(
        Person,
        models.PROTECT,
        null=True,
        related_name="registrations",
        verbose_name=_("beneficiary"),
    )
    application = models.ForeignKey(
        "subsidies.Application",
        models.PROTECT,
        null=True,
        related_name="registrations",
        verbose_name=_("application"),
    )
    source = models.CharField(_("how it was granted"), max_length=12, choices=Source)
    start_date = models.DateField(_("first day"))
    end_date = models.DateField(_("last day"), null=True)
    rulebook = models.ForeignKey(
        Rulebook,
        models.PROTECT,
        null=True,
        db_index=False,
        related_name="+",
        verbose_name=_("set of conditions"),
    )
    facts = models.JSONField(_("facts"), null=True)
    waived = models.TextField(blank=True, default="", db_default="")
    ended_at = models.DateTimeField(_("ended at"), null=True)
    ending = models.CharField(
        _("why it ended"), max_length=12, choices=Ending, blank=True, default="", db_default=""
    )
    explanation = models.TextField(_("explanation"), blank=True, default="", db_default="")
    # For an approval that expires: from this day it can be renewed, and its holder is reminded.
    renewal_date = models.DateField(_("renewable from"), null=True)
    reminded_at = models.DateTimeField(null=True)

    objects = RegistrationQuerySet.as_manager()
    fingerprinted = (
        "programme_id", "account_id", "person_id", "application_id", "source", "start_date",
        "end_date", "rulebook_id", "facts", "waived", "ending", "explanation",
    )  # fmt: skip
    access = Access(
        jurisdiction="programme__jurisdiction",
        licensee="account__licensee",
        view=CASE_READERS,
        grants={"manage_registration": [Role.SUBSIDY_OFFICER]},
    )
    personal = Personal(
        to=("person",),
        erases=("facts", "explanation"),
        open_on=_lasting,
        expires=(Kept.CASES, ("ended_at",)),
        is_watched=True,
    )

    class Meta:
        verbose_name = _("registration")
        verbose_name_plural = _("registrations")
        permissions = [("manage_registration", "Can enrol, re-check and end registrations")]
        indexes = [
            models.Index(
                fields=["renewal_date"],
                condition=models.Q(renewal_date__isnull=False, reminded_at=None),
                name="reminders_due",
            )
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["account", "programme"],
                condition=models.Q(end_date__isnull=True),
                name="one_open_registration",
            )
        ]

    def __str__(self) -> str:
        return f"{self.programme} (\u2066{self.account}\u2069)"

    def lasts(self, day: date) -> bool:
        return self.end_date is None or self.end_date >= max(day, self.start_date)

    def is_renewable(self, day: date) -> bool:
        return not self.ending and (self.renewal_date or date.max) <= day and self.lasts(day)


class Lapse(Remembered):
    """A registration found no longer to qualify. It stands until an officer ends it.

    `reasons` are the codes of the failed conditions, separated by spaces.
    """

    class Resolution(models.TextChoices):
        ENDED = "ended", _("Registration ended")
        KEPT = "kept", _("Registration kept")
        CLEARED = "cleared", _("The facts changed again")

    registration = models.ForeignKey(
        Registration, models.PROTECT, related_name="lapses", verbose_name=_("registration")
    )
    found_at = models.DateTimeField(_("found at"))
    rulebook = models.ForeignKey(
        Rulebook, models.PROTECT, related_name="+", verbose_name=_("set of conditions")
    )
    reasons = models.TextField(_("reasons"))
    facts = models.JSONField(_("facts"))
    resolution = models.CharField(
        _("outcome"), max_length=12, choices=Resolution, blank=True, default="", db_default=""
    )
    resolved_at = models.DateTimeField(_("resolved at"), null=True)
    resolved_by = staff_field(_("resolved by"))

    access = Access(
        jurisdiction="registration__programme__jurisdiction",
        licensee="registration__account__licensee",
        view=CASE_READERS,
    )
    guards = [Frozen(when="{row}.resolved_at IS NOT NULL"), *Remembered.guards]
    personal = Personal(
        to=("registration__person",), erases=("facts",), expires=(Kept.CASES, ("resolved_at",))
    )

    class Meta:
        verbose_name = _("registration that no longer qualifies")
        verbose_name_plural = _("registrations that no longer qualify")
        constraints = [
            models.UniqueConstraint(
                fields=["registration"],
                condition=models.Q(resolved_at__isnull=True),
                name="one_open_lapse",
            )
        ]

    def __str__(self) -> str:
        return str(self.registration)
