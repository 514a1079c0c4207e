"""What a beneficiary sees of a registration: how it stands, and the bills of their own time."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

import polars as pl
from django.db import models
from django.db.models import F, Q, QuerySet
from django.utils.translation import gettext_lazy as _

from billing import ledger
from billing.accounts import holders
from billing.accounts.eligibility import Reason
from billing.metering import looking_back
from billing.models import Account, Bill, Person
from regulator.core.decimals import plain
from subsidies.assessment import assessing
from subsidies.models import Registration
from subsidies.registrations import rechecks
from tariffs.conditions import rulebooks
from tariffs.engine.periods import DAY
from tariffs.engine.usage import QUANTITY
from tariffs.register import register

_LOOK_BACK = 36


class Standing(models.TextChoices):
    ACTIVE = "active", _("Active")
    FROZEN = "frozen", _("Frozen while the home is empty")
    ENDED = "ended", _("Ended")


@dataclass
class Overview:
    registration: Registration
    today: date

    @cached_property
    def standing(self) -> Standing:
        if not self.registration.lasts(self.today):
            return Standing.ENDED
        programme = self.registration.programme
        if programme.entitlement.freezes_when_vacant and _is_vacant(self.registration):
            return Standing.FROZEN
        return Standing.ACTIVE

    @cached_property
    def bills(self) -> QuerySet[Bill]:
        person = self.registration.person
        rows = bills_of(person, self.registration.account) if person else Bill.objects.none()
        return rows.order_by("-end_date")

    @cached_property
    def listed(self) -> list[Any]:
        """Our bills and those that the distributor has returned, latest first."""
        person, account = self.registration.person, self.registration.account
        return _sent(account, _days_of(person, account)) if person else []

    @cached_property
    def saved(self) -> int:
        return sum(bill.subsidy for bill in self.listed)

    @cached_property
    def debt(self) -> int:
        """What is unpaid for the time that the meter was registered."""
        same = Registration.objects.filter(
            person=self.registration.person_id,
            account=self.registration.account_id,
            programme__entitlement=self.registration.programme.entitlement_id,
        )
        return assessing.debt(list(same), today=self.today)

    @cached_property
    def owed(self) -> int:
        """All that the account owes, for its holder; for anyone else, their own time's debt."""
        account = self.registration.account
        is_holder = account.holder_id == self.registration.person_id
        return ledger.balance(account) if is_holder else self.debt

    @property
    def in_credit(self) -> int:
        return max(-self.owed, 0)

    @property
    def is_renewable(self) -> bool:
        return self.registration.is_renewable(self.today)

    @cached_property
    def debt_blocks(self) -> bool:
        rules = rulebooks.current().on(self.registration.programme, self.today)
        return rules is not None and "subsidy_arrears" in rules.facts

    @cached_property
    def other_debt(self) -> int:
        """The rest of what the account owes, which only its holder is told."""
        account = self.registration.account
        if account.holder_id != self.registration.person_id:
            return 0
        return max(ledger.balance(account) - self.debt, 0)

    @cached_property
    def lapsed_reasons(self) -> list[Reason]:
        lapse = self.registration.lapses.order_by("pk").last()
        if lapse is None or self.registration.ending != Registration.Ending.LAPSED:
            return []
        return rechecks.reasons(lapse.reasons, lapse.rulebook, lapse.facts)


def shown_to(person: Person) -> QuerySet[Registration]:
    """Their registrations, without the defaults that a choice of the same meter has replaced."""
    rows = Registration.objects.filter(person=person).exclude(ending=Registration.Ending.CHOSEN)
    return rows.select_related(
        "person",
        "programme__entitlement",
        "programme__jurisdiction",
        "account__category",
        "account__licensee",
    )


def bills_of(person: Person, account: Account) -> QuerySet[Bill]:
    """The standing bills with a day on which the meter was registered for this person.

    Someone who was its holder and no longer is sees none that began after they left, and a new
    holder none that began before they came.
    """
    return Bill.objects.standing().filter(_days_of(person, account), account=account)


def _sent(account: Account, days: Q) -> list[Any]:
    """Where both cover a day, the distributor's bill is the one that the customer was sent."""
    theirs = list(
        account.returned_bills.as_use()
        .filter(days)
        .annotate(month=F("filing__month"), total=F("billed") - F("refund"), subsidy=F("payable"))
    )
    ours = (
        bill
        for bill in Bill.objects.standing().filter(days, account=account).defer("lines")
        if not any(bill.start_date <= b.end_date and b.start_date <= bill.end_date for b in theirs)
    )
    both: list[Any] = [*theirs, *ours]
    return sorted(both, key=lambda bill: bill.end_date, reverse=True)


def _days_of(person: Person, account: Account) -> Q:
    theirs = Q(pk__in=[])
    held = account.past.filter(holder=person).order_by("end_date")
    left = (
        held.values_list("end_date", flat=True).last() if account.holder_id != person.pk else None
    )
    stays = [stay for stay in holders.stays(account) if stay.holder == person.pk]
    for each in person.registrations.filter(account=account):
        if each.lasts(each.start_date):
            last = each.end_date or date.max
            if left and left >= each.start_date:
                last = min(last, left)
            came = (s.first_date for s in stays if s.first_date <= each.start_date <= s.last_date)
            days = (next(came, date.min), last)
            theirs |= Q(end_date__gte=each.start_date, start_date__range=days)
    return theirs


def stay_began(person: Person, bill: Bill) -> date:
    """The first day of the person's unbroken time on the meter that takes in this bill."""
    theirs = person.registrations.filter(account=bill.account_id, start_date__lte=bill.end_date)
    first = bill.end_date + DAY
    for number, each in enumerate(theirs.order_by("-start_date")):
        if not number or each.lasts(first - DAY):
            first = each.start_date
    return first


def _is_vacant(registration: Registration) -> bool:
    """Whether billing will leave the subsidy off the next bill, unless use rises."""
    billed = _sent(registration.account, Q())[:_LOOK_BACK]
    days = [(bill.start_date, bill.end_date, bill.quantity) for bill in billed]
    if not days:
        return False
    following = days[0][1] + DAY
    days.insert(0, (following, following, Decimal(0)))
    lives = pl.DataFrame(
        [(n, 0, first, last, plain(used)) for n, (first, last, used) in enumerate(days)],
        schema=["reading_id", "account_id", "start", "end", QUANTITY],
        orient="row",
    )
    rules = looking_back.Rules(registration.programme.jurisdiction, register.current())
    return 0 in rules.vacant(lives.reverse())
