"""What applications and grievances have in common."""

import secrets
import uuid
from datetime import date, datetime, timedelta
from typing import Any
from zoneinfo import ZoneInfo

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from billing.models import Person
from regulator.core.access.access import Role
from regulator.core.db.searching import ungrouped
from regulator.core.display import offices
from regulator.core.models import Jurisdiction, Remembered
from regulator.core.models.offices import REVIEW_DAYS
from tariffs.models import Programme

CASE_READERS = (Role.SUBSIDY_OFFICER, Role.COMMITTEE_MEMBER, Role.CHAIRMAN)


def new_reference() -> str:
    """Digits alone, so that it reads the same in every language and over the phone."""
    return "-".join(f"{secrets.randbelow(9000) + 1000}" for _group in range(3))


def as_reference(typed: str) -> str:
    """A reference, however its digits were grouped."""
    digits = ungrouped(typed)
    return "-".join(digits[at : at + 4] for at in range(0, len(digits), 4))


def review_due(now: datetime, jurisdiction: Jurisdiction) -> date:
    """When an officer should have answered what reaches the queue now."""
    office = offices.recent().get(jurisdiction.pk)
    today = now.astimezone(ZoneInfo(jurisdiction.time_zone)).date()
    return today + timedelta(office.review_days if office else REVIEW_DAYS)


def staff_field(verbose_name: StrOrPromise) -> models.ForeignKey:
    return models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        db_index=False,
        related_name="+",
        verbose_name=verbose_name,
    )


class Case(Remembered):
    """`token` comes with the form, so that sending the form twice opens one case."""

    reference = models.CharField(_("reference"), max_length=20, unique=True, default=new_reference)
    token = models.UUIDField(default=uuid.uuid4, editable=False)
    programme = models.ForeignKey(
        Programme, models.PROTECT, related_name="+", verbose_name=_("programme")
    )
    person = models.ForeignKey(
        Person, models.PROTECT, related_name="%(class)ss", db_index=False, verbose_name=_("person")
    )
    language = models.CharField(_("language"), max_length=8)
    submitted_at = models.DateTimeField(_("submitted at"))
    submitted_by = staff_field(_("entered by"))
    decided_at = models.DateTimeField(_("decided at"), null=True)
    assigned_to = staff_field(_("assigned to"))

    class Meta:
        abstract = True
        constraints = [
            models.UniqueConstraint(fields=["person", "token"], name="one_%(class)s_a_form")
        ]

    def __str__(self) -> str:
        return f"\u2066{self.reference}\u2069"

    def save(self, *args: Any, **kwargs: Any) -> None:
        # Short enough to read out means that, among millions, one is sometimes drawn twice.
        others = type(self)._default_manager
        while self._state.adding and others.filter(reference=self.reference).exists():
            self.reference = new_reference()
        super().save(*args, **kwargs)
