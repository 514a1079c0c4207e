from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models import Account
from regulator.core.access.access import Access, Role
from regulator.core.db.guards import Frozen
from regulator.core.db.personal import Kept, Personal
from regulator.core.models import Licensee, Remembered
from subsidies.models.base import CASE_READERS, Case, staff_field
from tariffs.conditions.conditions import Outcome
from tariffs.models import Rulebook


class Application(Case):
    """A request for a programme on one meter. If granted, it counts from `requested_date`."""

    class Channel(models.TextChoices):
        ONLINE = "online", _("Online")
        CLERK = "clerk", _("Through a clerk")
        DISTRIBUTOR = "distributor", _("Through a distributor")
        LIST = "list", _("From an official list")
        GRIEVANCE = "grievance", _("After a grievance")

    class State(models.TextChoices):
        REVIEW = "review", _("With an officer")
        WAITING = "waiting", _("Waiting for the applicant")
        APPROVED = "approved", _("Approved")
        REFUSED = "refused", _("Not approved")
        WITHDRAWN = "withdrawn", _("Withdrawn")

    OPEN = (State.REVIEW, State.WAITING)

    account = models.ForeignKey(
        Account, models.PROTECT, related_name="applications", verbose_name=_("account")
    )
    replaces = models.ForeignKey(
        "subsidies.Registration",
        models.PROTECT,
        null=True,
        related_name="+",
        verbose_name=_("in place of"),
    )
    channel = models.CharField(_("way in"), max_length=12, choices=Channel)
    distributor = models.ForeignKey(
        Licensee, models.PROTECT, null=True, related_name="+", verbose_name=_("distributor")
    )
    requested_date = models.DateField(_("requested on"))
    state = models.CharField(_("state"), max_length=12, choices=State)
    due_date = models.DateField(_("answer due by"), null=True)
    # The applicant has an attestation that is newer than the registry's “no”.
    has_new_attestation = models.BooleanField(default=False, db_default=False)

    # A distributor sees only what it entered itself.
    access = Access(
        jurisdiction="programme__jurisdiction",
        licensee="distributor",
        view=[*CASE_READERS, Role.LICENSEE],
        grants={
            "review_application": CASE_READERS,
            "decide_application": [Role.SUBSIDY_OFFICER],
            "request_application": [Role.LICENSEE],
        },
    )
    guards = [Frozen(when="{row}.decided_at IS NOT NULL"), *Remembered.guards]
    personal = Personal(
        to=("person",),
        has_reasons=True,
        open_on=lambda _day: models.Q(decided_at=None),
        expires=(Kept.CASES, ("decided_at",)),
        is_watched=True,
        secret=("token",),
    )

    class Meta(Case.Meta):
        verbose_name = _("application")
        verbose_name_plural = _("applications")
        permissions = [
            ("review_application", "Can open applicants' documents"),
            ("decide_application", "Can enter and decide applications"),
            ("request_application", "Can ask for a registration as a distributor"),
        ]
        indexes = [models.Index(fields=["state", "id"]), models.Index(fields=["submitted_at"])]
        constraints = [
            *Case.Meta.constraints,
            models.UniqueConstraint(
                fields=["person", "account", "programme"],
                condition=models.Q(decided_at__isnull=True),
                name="one_open_application",
            ),
        ]

    @property
    def is_open(self) -> bool:
        return self.state in self.OPEN


class Purpose(models.Model):
    """Who needs a meter away from home, as the applicant tells it. An officer checks it."""

    class Activity(models.TextChoices):
        WORK = "work", _("Work")
        STUDY = "study", _("Study")

    application = models.OneToOneField(Application, models.PROTECT, related_name="purpose")
    member = models.CharField(_("Who will live there?"), max_length=200)
    activity = models.CharField(_("Why are they there?"), max_length=8, choices=Activity)
    place = models.CharField(_("Where do they work or study?"), max_length=200)
    until_date = models.DateField(_("Until when, if you know?"), null=True, blank=True)

    guards = [Frozen()]
    personal = Personal(
        to=("application__person",),
        deletes=True,
        expires=(Kept.CASES, ("application__decided_at",)),
    )

    class Meta:
        verbose_name = _("purpose of a meter")
        verbose_name_plural = _("purposes of meters")
        default_permissions = ()

    def __str__(self) -> str:
        return self.member


class Decision(Remembered):
    """An answer to an application, with the facts and rules that it used. It never changes.

    `reasons` and `awaited` list the conditions that failed and that are still open, as
    `{"code", "condition"}`, the second being an id or null. `supplied` names the facts that an
    officer gave. With no `decided_by`, the rules alone decided.
    """

    application = models.ForeignKey(
        Application, models.PROTECT, related_name="decisions", verbose_name=_("application")
    )
    outcome = models.CharField(_("decision"), max_length=12, choices=Outcome)
    decided_at = models.DateTimeField(_("decided at"))
    decided_by = staff_field(_("decided by"))
    rulebook = models.ForeignKey(
        Rulebook, models.PROTECT, null=True, related_name="+", verbose_name=_("set of conditions")
    )
    facts = models.JSONField(_("facts"))
    supplied = models.JSONField(default=list)
    missing = models.JSONField(default=list)
    reasons = models.JSONField(default=list)
    awaited = models.JSONField(default=list)
    explanation = models.TextField(_("explanation"), blank=True)

    access = Access(
        jurisdiction="application__programme__jurisdiction",
        licensee="application__distributor",
        view=CASE_READERS,
    )
    guards = [Frozen(), *Remembered.guards]
    fingerprinted = (
        "application_id", "outcome", "decided_at", "decided_by_id", "rulebook_id", "facts",
        "supplied", "missing", "reasons", "awaited", "explanation",
    )  # fmt: skip
    personal = Personal(
        to=("application__person",),
        erases=("facts", "explanation"),
        expires=(Kept.CASES, ("application__decided_at",)),
    )

    class Meta:
        verbose_name = _("decision")
        verbose_name_plural = _("decisions")

    def __str__(self) -> str:
        return self.get_outcome_display()
