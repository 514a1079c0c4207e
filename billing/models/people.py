from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models._doubted import HolderDoubted
from billing.models._fields import level
from regulator.core.access.access import Access, Role
from regulator.core.db.personal import Personal
from regulator.core.db.searching import Searchable
from regulator.core.models import Jurisdiction, Remembered
from tariffs.models.facts import PERSON_FACTS


class Person(Remembered):
    """Someone as the civil registry knows them. An empty fact is unknown, not no."""

    # With the id, stands in for the national number of someone who has been erased.
    ERASED = "erased-"

    jurisdiction = models.ForeignKey(
        Jurisdiction,
        models.PROTECT,
        related_name="+",
        db_index=False,
        verbose_name=_("jurisdiction"),
    )
    national_number = models.CharField(_("national number"), max_length=40)
    name = models.CharField(_("name"), max_length=200, blank=True)
    phone = models.CharField(_("phone"), max_length=32, blank=True)
    email = models.EmailField(_("e-mail"), blank=True)
    governorate = models.CharField(_("governorate"), max_length=80, blank=True)
    family_number = models.CharField(_("family book number"), max_length=40, blank=True)
    status = models.CharField(_("civil status"), max_length=60, blank=True)
    head_of_family = models.BooleanField(_("head of family"), null=True, blank=True)
    family_linked = models.BooleanField(_("family link registered"), null=True, blank=True)
    national_aid = models.BooleanField(_("receives national aid"), null=True, blank=True)
    refugee_listed = models.BooleanField(_("on the refugee list"), null=True, blank=True)
    protected_customer = models.BooleanField(_("protected customer"), null=True, blank=True)
    wives = models.PositiveSmallIntegerField(_("wives"), null=True, blank=True)
    hired_date = models.DateField(_("hired by a utility on"), null=True, blank=True)
    household_income = level(_("monthly household income"))
    household_size = models.PositiveSmallIntegerField(_("household size"), null=True, blank=True)

    access = Access(
        jurisdiction="jurisdiction",
        view=[Role.BILLING_OPERATOR, Role.COMMITTEE_MEMBER, Role.CHAIRMAN],
        edit=[Role.SUBSIDY_OFFICER],
    )
    guards = [
        *Remembered.guards,
        Searchable(),
        HolderDoubted(
            "account",
            account="id",
            columns=tuple(PERSON_FACTS),
            events=("UPDATE",),
            # Erasure forgets the facts. It does not say that they were wrong.
            provided=f"NEW.national_number <> '{ERASED}' || NEW.id",
        ),
    ]
    personal = Personal(
        to=("pk",),
        erases=(
            "national_number", "name", "phone", "email", "governorate", "family_number", "status",
            "head_of_family", "family_linked", "national_aid", "refugee_listed",
            "protected_customer", "wives", "hired_date", "household_income", "household_size",
        ),
        is_watched=True,
    )  # fmt: skip

    class Meta:
        verbose_name = _("person")
        verbose_name_plural = _("people")
        constraints = [
            models.UniqueConstraint(
                fields=["national_number", "jurisdiction"], name="national_number_in_jurisdiction"
            )
        ]

    def __str__(self) -> str:
        if self.is_erased:
            return _("Erased person %(number)s") % {"number": self.pk}
        return self.name or self.masked_number

    @property
    def is_erased(self) -> bool:
        return self.national_number == f"{self.ERASED}{self.pk}"

    @property
    def masked_number(self) -> str:
        """At most four digits, and never more than half of them."""
        hidden = max(len(self.national_number) - 4, (len(self.national_number) + 1) // 2)
        return f"\u2066…{self.national_number[hidden:]}\u2069"

    def number_for(self, user: Any) -> str:
        """Whole only for those who keep the registry."""
        whole = user.has_perm("billing.change_person")
        return self.national_number if whole else self.masked_number
