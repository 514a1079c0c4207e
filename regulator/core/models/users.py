from functools import cached_property

from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.access.access import Role
from regulator.core.models.jurisdictions import Jurisdiction, Licensee


class User(AbstractUser):
    """A member of staff, an auditor or a licensee's system. Applicants are not users."""

    jurisdictions = models.ManyToManyField(
        Jurisdiction, blank=True, related_name="+", verbose_name=_("jurisdictions")
    )
    licensee = models.ForeignKey(
        Licensee,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("licensee"),
        help_text=_("Limits this user to that licensee's accounts."),
    )

    @cached_property
    def roles(self) -> frozenset[str]:
        return frozenset(self.groups.values_list("name", flat=True))

    @cached_property
    def jurisdiction_ids(self) -> list[int]:
        if self.licensee is not None:
            return [self.licensee.jurisdiction_id]
        return list(self.jurisdictions.values_list("pk", flat=True))

    @cached_property
    def licensee_ids(self) -> list[int]:
        """Every licensee of their jurisdictions."""
        rows = Licensee.objects.filter(jurisdiction__in=self.jurisdiction_ids)
        return list(rows.values_list("pk", flat=True))

    @property
    def is_licensee(self) -> bool:
        return self.licensee_id is not None or Role.LICENSEE in self.roles
