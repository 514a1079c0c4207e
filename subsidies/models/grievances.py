from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models import Account
from regulator.core.access.access import Access, Role
from regulator.core.db.guards import Frozen
from regulator.core.models import Remembered
from subsidies.models.applications import Application
from subsidies.models.base import CASE_READERS, Case, staff_field


class Grievance(Case):
    """The committee recommends, and then the chairman decides, finally."""

    class State(models.TextChoices):
        COMMITTEE = "committee", _("With the committee")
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
    guards = [Frozen(when="{row}.decided_at IS NOT NULL"), *Remembered.guards]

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
