"""People, accounts, entitlements and readings."""

import json
from collections.abc import Iterator
from datetime import date
from random import Random
from typing import Any

import polars as pl

from billing.models import Account, Holding, Person, Reading
from regulator.core.audit import audit, fingerprints, sealing
from regulator.core.db import bulk
from regulator.core.models import Jurisdiction, Licensee
from regulator.demo import service
from regulator.demo.world import MONTHS_OF_BILLS, Clock, Country, Group, World
from tariffs.engine.periods import DAY, add_months
from tariffs.engine.usage import is_band
from tariffs.models import Category, Entitlement

_READING_DAYS = (1, 11, 21)
_ESTIMATED_PERCENT = 2
_UNREAD_PERCENT = 1
_EMPTY_HOME_USE = (3, 25)


def create(world: World, country: Country, *, clock: Clock, chance: Random) -> Jurisdiction:
    jurisdiction = Jurisdiction.objects.get(code=country.jurisdiction)
    service.name_regulator(jurisdiction)
    seal = sealing.Seal(Person, Account, Holding, Reading)
    last_id = fingerprints.last_id(Account)
    maker = _Maker(world, country, jurisdiction, clock, chance)
    for group in country.groups:
        maker.add(group)
    after = {"sealed": seal.close()}
    audit.record(
        "demo.customers.added",
        actor=None,
        jurisdiction=jurisdiction,
        after=after,
        vouches=[fingerprints.added(Account, after=last_id)],
    )
    return jurisdiction


class _Maker:
    def __init__(
        self, world: World, country: Country, owner: Jurisdiction, clock: Clock, chance: Random
    ) -> None:
        self.world, self.country, self.jurisdiction = world, country, owner
        self.clock, self.chance = clock, chance
        self.people: dict[str, list[Person]] = {}
        self.licensees: dict[str, Licensee] = {}
        for each in country.licensees:
            licensee = owner.licensees.create(**each.model_dump(exclude={"governorates"}))
            service.set_terms(licensee)
            self.licensees |= dict.fromkeys(each.governorates, licensee)

    def add(self, group: Group) -> None:
        places = range(1, group.count + 1)
        if not (group.business or group.held_by):
            people = [self._person(group, place) for place in places]
            self.people[group.code] = Person.objects.bulk_create(people)
        if not group.category:
            return
        category = Category.objects.get(code=group.category)
        accounts = Account.objects.bulk_create(self._account(group, p, category) for p in places)
        Holding.objects.bulk_create(
            Holding(
                account=account,
                entitlement=entitlement,
                beneficiary=account.holder,
                start_date=self._first_month(group) - 31 * DAY,
            )
            for entitlement in Entitlement.objects.filter(code__in=group.entitlements)
            for account in accounts
        )
        readings = [row for account in accounts for row in self._readings(group, account)]
        bulk.insert(Reading, pl.DataFrame(readings, schema_overrides={"measures": pl.String}))

    def _person(self, group: Group, place: int) -> Person:
        number = self.world.national_number((group.code, place))
        names = map(self.chance.choice, (self.country.first_names, self.country.family_names))
        return Person(
            jurisdiction=self.jurisdiction,
            national_number=number,
            family_number=number,
            name=" ".join([*names, self.country.mark]),
            # No message can reach this domain.
            email=f"{number}@demo.invalid",
            governorate=self.chance.choice(list(self.licensees)),
            **self.country.person | group.person,
        )

    def _account(self, group: Group, place: int, category: Category) -> Account:
        holder = None if group.business else self.people[group.held_by or group.code][place - 1]
        home = holder.governorate if holder else None
        others = [name for name in self.licensees if name != home]
        governorate = home if home and not group.elsewhere else self.chance.choice(others)
        return Account(
            number=self.world.number((group.code, place)),
            licensee=self.licensees[governorate],
            category=category,
            holder=holder,
            name=holder.name if holder else f"{group.business} {place} {self.country.mark}",
            governorate=governorate,
            address=f"{place} {self.country.mark}",
            connected_date=self._first_month(group) - self.chance.randint(400, 4000) * DAY,
            **self.country.account | group.account,
        )

    def _first_month(self, group: Group) -> date:
        """Far enough back for a year of bills, and for two where they are yearly."""
        months = max(MONTHS_OF_BILLS, 2 * group.every) + self.country.last_month_awaits_review
        return self.clock.month(ago=months)

    def _readings(self, group: Group, account: Account) -> Iterator[dict[str, Any]]:
        chance = self.chance
        usual, index = chance.randint(*group.use), chance.randint(1_000, 60_000)
        reading_day = chance.choice(_READING_DAYS)
        start = self._first_month(group)
        if reading_day > 1:
            start = add_months(start.replace(day=reading_day), -1)
        while (end := add_months(start, group.every) - DAY) < self.clock.month(ago=0):
            months = (add_months(end, -back).month for back in range(group.every))
            percent = sum(self.country.seasons[month - 1] for month in months)
            quantity = usual * percent * chance.randint(88, 112) // 10_000
            if end >= self.clock.month(ago=group.empty_months):
                quantity = chance.randint(*_EMPTY_HOME_USE)
            is_pending = self.country.last_month_awaits_review and end >= self.clock.month(ago=1)
            if not (is_pending and chance.randrange(100) < _UNREAD_PERCENT):
                yield {
                    "account_id": account.pk,
                    "start_date": start,
                    "end_date": end,
                    "quantity": str(quantity),
                    "measures": _measures(group, quantity, usual * group.every),
                    "previous": str(index),
                    "current": str(index + quantity),
                    "is_estimated": chance.randrange(100) < _ESTIMATED_PERCENT,
                }
            start, index = end + DAY, index + quantity


def _measures(group: Group, quantity: int, usual: int) -> str | None:
    """Bands add up to the quantity. The rest do not follow the seasons, so surpluses arise."""
    bands = {name: quantity * share // 100 for name, share in group.shares.items() if is_band(name)}
    if bands:
        bands[next(iter(bands))] += quantity - sum(bands.values())
    steady = {name: usual * share // 100 for name, share in group.shares.items()}
    measures: dict[str, Any] = {**steady, **bands, **group.levels}
    return json.dumps({name: str(value) for name, value in measures.items()}) if measures else None
