"""Assessing one person and one meter on what the records say, never on the applicant's word."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.db.models import QuerySet

from billing import ledger
from billing.accounts import accounts, eligibility, holdings
from billing.accounts import facts as held_facts
from billing.accounts.eligibility import Assessment
from billing.models import Account, Person, Standing
from regulator.core import money
from regulator.core.db.queries import compiled
from regulator.core.decimals import plain
from regulator.core.files.text import fold
from subsidies.models import Registration
from tariffs.conditions import rulebooks
from tariffs.conditions.conditions import Rules
from tariffs.models import Programme
from tariffs.models.facts import FACTS, PERSON_FACTS, Facts, Value
from tariffs.models.recorded import Of, Recorded

# Where the inverter's capacity is recorded as zero, these are zero unless given.
INVERTER_FACTS = ("inverter_phases", "inverter_amps")
METER_FACTS = ("meter_shared_services", "meter_temporary", "meter_disconnected", *INVERTER_FACTS)
# Facts that say whether the account holds the entitlement with that code.
HELD_FACTS = {"citizen_account": "citizen-account"}


@dataclass
class Claim:
    """`day` is when it would begin, and `until` its last day if it has one. `replaces` is judged
    as if it had ended the day before. `supplied` fills only what the records leave unknown."""

    programme: Programme
    person: Person
    account: Account
    day: date
    today: date
    replaces: Registration | None = None
    until: date | None = None
    supplied: Facts = field(default_factory=dict)
    has_new_attestation: bool = False

    def assess(self) -> Assessment:
        books = rulebooks.current()
        rules = books.on(self.programme, self.day)
        facts = self.facts(rules) if rules else {}
        broken = {
            eligibility.ACCOUNT_CLOSED: (self.account.closed_date or date.max) < self.day,
            eligibility.NOT_HOLDER: not self.programme.open_to_tenants
            and self._standing.holder_id != self.person.pk,
            eligibility.TAKEN: bool(self.rivals(books)),
        }
        codes = tuple(code for code, is_broken in broken.items() if is_broken)
        return eligibility.assess(self.programme, facts, day=self.day, books=books, broken=codes)

    def facts(self, rules: Rules) -> Facts:
        recorded = {
            name: self._defined(rules.defined[name]) if name in rules.defined else self._fact(name)
            for name in rules.facts
        }
        if self.has_new_attestation and recorded.get(self.programme.attested_fact) is False:
            recorded[self.programme.attested_fact] = None
        return {k: self.supplied.get(k) if v is None else v for k, v in recorded.items()}

    @property
    def places(self) -> list[Registration]:
        """The person's registrations that count towards the programme's limit on meters."""
        service = self.account.category.service if self.programme.counts_by_service else None
        return [
            each
            for each in registrations_of(self.person, self.programme.entitlement_id)
            if each.programme_id == self.programme.pk
            and each.lasts(self.day)
            and service in (None, each.account.category.service)
        ]

    @cached_property
    def _standing(self) -> Standing:
        return accounts.standing_on(self.account, day=self.day)

    def _defined(self, fact: Recorded) -> Value | None:
        return held_facts.value_on(
            fact, self.person if fact.of == Of.PERSON else self.account, self.day
        )

    def _fact(self, name: str) -> Value | None:
        if name in INVERTER_FACTS and self.account.inverter_kw == 0:
            return getattr(self.account, name) or 0
        if name in PERSON_FACTS or name in METER_FACTS:
            value = getattr(self.person if name in PERSON_FACTS else self.account, name)
            return None if value == "" else value
        if name in HELD_FACTS:
            held = holdings.held_on(self.day).filter(entitlement__code=HELD_FACTS[name])
            return held.filter(account=self.account).exists()
        match name:
            case "meter_category":
                return self._standing.category.code
            case "registered_meters":
                return self._registered_meters()
            case "subsidy_arrears":
                return self._arrears()
            case "meter_in_family_name":
                holder = self._standing.holder
                if holder == self.person:
                    return True
                return _same(holder.family_number if holder else "", self.person.family_number)
        same = _same(self.account.governorate, self.person.governorate)
        return None if same is None else not same

    def _registered_meters(self) -> int:
        """The most that the person has at once, on any day that the claim would cover."""
        last = self.until or date.max
        rows = [each for each in self.places if each.start_date <= last and each != self.replaces]
        days = {max(each.start_date, self.day) for each in rows}
        counts = (sum(each.start_date <= day and each.lasts(day) for each in rows) for day in days)
        return max(counts, default=0)

    def _arrears(self) -> Decimal:
        """What is unpaid on the meters that the person has left, for the time they had them."""
        by_account: dict[Account, list[Registration]] = {}
        for each in registrations_of(self.person, self.programme.entitlement_id):
            if each.account_id != self.account.pk:
                by_account.setdefault(each.account, []).append(each)
        owed = sum(
            debt(rows, today=self.today)
            for rows in by_account.values()
            if not any(each.lasts(self.today) and each != self.replaces for each in rows)
        )
        return money.to_decimal(owed, decimals=self.programme.jurisdiction.decimals)

    def rivals(self, books: rulebooks.Rulebooks) -> list[int]:
        """The ids of others' registrations that keep the meter from this person."""
        rivals = {
            each.pk: each.entitlement_id
            for each in books.programmes.values()
            if _competes(each, self.programme, books)
        }
        # An entitlement that came with the account, and with no name, goes to whoever proves it.
        return [
            pk
            for pk, programme_id, person_id in _users(
                self.account, self.day, self.until or date.max
            )
            if programme_id in rivals
            and person_id != self.person.pk
            and (person_id or rivals[programme_id] != self.programme.entitlement_id)
        ]


@compiled
def registrations_of(person: Person, entitlement_id: int) -> QuerySet[Registration]:
    """All that give or gave the person this entitlement, oldest first."""
    theirs = Registration.objects.filter(person=person, programme__entitlement=entitlement_id)
    return theirs.select_related("account__category").order_by("pk")


@compiled
def _users(
    account: Account, first: date, last: date
) -> QuerySet[Registration, tuple[int, int, Any]]:
    rows = Registration.objects.lasting(first).filter(account=account, start_date__lte=last)
    return rows.values_list("pk", "programme", "person")


def debt(registrations: list[Registration], *, today: date) -> int:
    """What is unpaid on one account for the time that these registrations span, in minor units."""
    rows = [each for each in registrations if each.lasts(each.start_date)]
    if not rows:
        return 0
    since, until = min(r.start_date for r in rows), max(r.end_date or today for r in rows)
    return ledger.unpaid_since(rows[0].account, since=since, until=until, today=today)


def is_personal(programme: Programme, books: rulebooks.Rulebooks) -> bool:
    """Whether it benefits a person. Otherwise the meter itself qualifies, whoever uses it."""
    return programme.route != Programme.Route.AUTOMATIC or any(
        rules.defined[name].of == Of.PERSON if name in rules.defined else name in PERSON_FACTS
        for rules in books.of(programme)
        for name in rules.facts
    )


def stored(facts: Facts) -> dict[str, Any]:
    """Facts as JSON, with numbers and dates as exact text."""
    known = FACTS if facts.keys() <= FACTS.keys() else rulebooks.current().facts.every()
    return {name: _stored(value) for name, value in facts.items() if name in known}


def _stored(value: Value | None) -> Any:
    if value is None or isinstance(value, bool):
        return value
    return plain(value) if isinstance(value, Decimal) else str(value)


def _competes(other: Programme, programme: Programme, books: rulebooks.Rulebooks) -> bool:
    """Whether a meter that has the one cannot have the other for somebody else."""
    if other.entitlement == programme.entitlement:
        return True
    if not is_personal(other, books):
        return other.entitlement.is_subsidy and programme.open_to_tenants
    return other.open_to_tenants and programme.open_to_tenants


def _same(one: str, other: str) -> bool | None:
    return fold(one) == fold(other) if one and other else None
