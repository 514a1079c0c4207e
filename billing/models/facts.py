from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models._doubted import Doubted, HolderDoubted
from billing.models.accounts import ACCOUNT_READERS, Account
from billing.models.people import Person
from regulator.core.access.access import Access, Role
from regulator.core.db.personal import Personal
from regulator.core.models import Remembered
from tariffs.models import DefinedFact


class HeldFact(Remembered):
    """The value of one of staff's facts from a day until its next value. Empty means unknown.

    `value` is spelt as the engine compares it.
    """

    fact = models.ForeignKey(DefinedFact, models.PROTECT, related_name="+", verbose_name=_("fact"))
    start_date = models.DateField(_("first day"))
    value = models.CharField(_("value"), max_length=60, blank=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return str(self.fact)


class AccountFact(HeldFact):
    account = models.ForeignKey(
        Account, models.PROTECT, related_name="facts", db_index=False, verbose_name=_("account")
    )

    access = Access(
        jurisdiction="account__licensee__jurisdiction",
        licensee="account__licensee",
        view=ACCOUNT_READERS,
    )
    guards = [*Remembered.guards, Doubted("account", since="start_date")]

    class Meta:
        verbose_name = _("fact about an account")
        verbose_name_plural = _("facts about accounts")
        constraints = [
            models.UniqueConstraint(
                fields=["account", "fact", "start_date"], name="one_account_fact_a_day"
            )
        ]


class PersonFact(HeldFact):
    person = models.ForeignKey(
        Person, models.PROTECT, related_name="facts", db_index=False, verbose_name=_("person")
    )

    access = Access(
        jurisdiction="person__jurisdiction",
        view=[Role.BILLING_OPERATOR, Role.SUBSIDY_OFFICER, Role.COMMITTEE_MEMBER, Role.CHAIRMAN],
    )
    guards = [*Remembered.guards, HolderDoubted("account", account="person_id")]
    personal = Personal(
        to=("person",),
        deletes=True,
        # They may have priced those bills, which would be corrected without them.
        spares=models.Q(person__accounts__bills__isnull=False)
        | models.Q(person__paststandings__account__bills__isnull=False),
    )

    class Meta:
        verbose_name = _("fact about a person")
        verbose_name_plural = _("facts about people")
        constraints = [
            models.UniqueConstraint(
                fields=["person", "fact", "start_date"], name="one_person_fact_a_day"
            )
        ]
