from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models import Account
from regulator.core.access.access import Access, Role
from regulator.core.db.guards import Frozen
from regulator.core.db.personal import Kept, Personal
from regulator.core.models import Remembered
from subsidies.models.applications import Application
from subsidies.models.base import CASE_READERS, Case, staff_field


class Grievance(Case):
    """The committee recommends, and then the chairman decides, finally."""

    class State(models.TextChoices):
        COMMITTEE = "committee", _("With the committee")
        WAITING = "waiting", _("Waiting for the applicant")
        CHAIRMAN = "chairman", _("With the chairman")
        DECIDED = "decided", _("Decided")

    class Verdict(models.TextChoices):
        UPHELD = "upheld", _("Upheld")
        DISMISSED = "dismissed", _("Dismissed")

    application = models.ForeignKey(
        Application,
        models.PROTECT,
        null=True,
        related_name="grievances",
        verbose_name=_("application"),
    )
    account = models.ForeignKey(
        Account, models.PROTECT, null=True, related_name="+", verbose_name=_("account")
    )
    text = models.TextField(_("grievance"))
    due_date = models.DateField(_("answer due by"))
    state = models.CharField(_("state"), max_length=12, choices=State, default=State.COMMITTEE)
    recommendation = models.CharField(
        _("recommendation"), max_length=12, choices=Verdict, blank=True
    )
    recommendation_text = models.TextField(_("the committee's reasons"), blank=True)
    recommended_at = models.DateTimeField(_("recommended at"), null=True)
    recommended_by = staff_field(_("recorded by"))
    verdict = models.CharField(_("final decision"), max_length=12, choices=Verdict, blank=True)
    verdict_text = models.TextField(_("the chairman's reasons"), blank=True)
    decided_by = staff_field(_("decided by"))
    granted_date = models.DateField(_("entitlement granted from"), null=True)

    access = Access(
        jurisdiction="programme__jurisdiction",
        licensee="account__licensee",
        view=CASE_READERS,
        grants={
            "lodge_grievance": [Role.SUBSIDY_OFFICER],
            "recommend_grievance": [Role.COMMITTEE_MEMBER],
            "decide_grievance": [Role.CHAIRMAN],
        },
    )
    # A remedy that is given afterwards fills in these two.
    guards = [
        Frozen(when="{row}.decided_at IS NOT NULL", except_for=("account", "granted_date")),
        *Remembered.guards,
    ]
    personal = Personal(
        to=("person",),
        erases=("text", "recommendation_text", "verdict_text"),
        open_on=lambda _day: models.Q(decided_at=None),
        expires=(Kept.CASES, ("decided_at",)),
        is_watched=True,
        secret=("token",),
    )

    class Meta(Case.Meta):
        verbose_name = _("grievance")
        verbose_name_plural = _("grievances")
        permissions = [
            ("lodge_grievance", "Can lodge a grievance for someone"),
            ("recommend_grievance", "Can record the committee's recommendation"),
            ("decide_grievance", "Can give the final decision on a grievance"),
        ]
        indexes = [models.Index(fields=["state", "due_date"])]
        constraints = [
            *Case.Meta.constraints,
            models.CheckConstraint(
                condition=models.Q(decided_at__isnull=True)
                | models.Q(recommended_at__isnull=False),
                name="grievance_decided_on_a_recommendation",
            ),
        ]

    @property
    def is_open(self) -> bool:
        return self.state != self.State.DECIDED

    @property
    def lacks_remedy(self) -> bool:
        is_upheld = self.verdict == self.Verdict.UPHELD
        return is_upheld and self.granted_date is None and not hasattr(self, "remedy")


class Remedy(models.Model):
    """What an upheld grievance changes. `first_date` is the first day that it affects."""

    class Kind(models.TextChoices):
        GRANT = "grant", _("Grant the entitlement")
        TRANSFER = "transfer", _("End the competing registration, and grant the entitlement")
        END_RIVAL = "end-rival", _("End the competing registration only")
        OTHER = "other", _("Something else, described below")

    grievance = models.OneToOneField(Grievance, models.PROTECT, related_name="remedy")
    kind = models.CharField(_("remedy"), max_length=12, choices=Kind)
    first_date = models.DateField(_("first day"), null=True)
    text = models.TextField(_("explanation"), blank=True)
    given_at = models.DateTimeField(_("decided at"))
    given_by = staff_field(_("decided by"))

    guards = [Frozen()]
    personal = Personal(
        to=("grievance__person",), erases=("text",), expires=(Kept.CASES, ("given_at",))
    )

    class Meta:
        verbose_name = _("remedy")
        verbose_name_plural = _("remedies")
        default_permissions = ()

    def __str__(self) -> str:
        return self.get_kind_display()
