"""The shape of world.yaml, which holds all that the demo knows of any country."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

from billing.models import Account, Person
from regulator.core import files
from regulator.core.identity.backends import DEMO_PREFIX
from tariffs.engine.periods import add_months

Member = tuple[str, int]
MONTHS_OF_BILLS = 12


class _Part(BaseModel):
    model_config = ConfigDict(extra="forbid")


class Group(_Part):
    """Without a category it is only people, and with a `business` only accounts."""

    code: str
    count: int
    category: str = ""
    business: str = ""
    held_by: str = ""
    elsewhere: bool = False
    use: tuple[int, int] = (0, 0)
    every: int = 1
    empty_months: int = 0
    slow_payers: int = 7
    entitlements: list[str] = []
    shares: dict[str, int] = {}
    levels: dict[str, Decimal] = {}
    person: dict[str, Any] = {}
    account: dict[str, Any] = {}


class Distributor(_Part):
    code: str
    name_en: str
    name_ar: str
    name_fr: str
    governorates: list[str]


class Factors(_Part):
    count: int
    price_factor: Decimal
    use_factor: Decimal


class Country(_Part):
    jurisdiction: str
    last_month_awaits_review: bool = False
    licensees: list[Distributor]
    mark: str
    first_names: list[str]
    family_names: list[str]
    seasons: list[int] = [100] * 12
    person: dict[str, Any] = {}
    account: dict[str, Any] = {}
    indices: dict[str, tuple[Decimal, Decimal]] = {}
    instalments: Factors | None = None
    groups: list[Group]


class Correction(_Part):
    account: Member
    months_ago: int
    percent: int
    reason: str


class Fee(_Part):
    account: Member
    code: str


class Proposal(_Part):
    account: Member
    entitlement: str
    percent: Decimal
    grounds: str
    approved: bool = False


class Draft(_Part):
    category: str
    percent: Decimal
    decree: dict[str, str]
    article: dict[str, str]


class Case(_Part):
    programme: str
    person: Member
    account: Member | None = None
    days_ago: int
    with_document: bool = False
    grievance: str = ""
    recommendation: str = ""


class Trial(_Part):
    kind: Literal["holder", "tenant", "beneficiary", "frozen", "several"]
    person: Member
    account: Member | None = None


class World(_Part):
    seed: int
    indices_source: str
    countries: list[Country]
    licensee_login: str
    corrections: list[Correction]
    fees: list[Fee]
    discounts: list[Proposal]
    draft: Draft
    document: str
    applications: list[Case]
    trials: list[Trial]

    def number(self, member: Member) -> str:
        """An account's number. Its holder's national number is the same after three zeros."""
        codes = [group.code for country in self.countries for group in country.groups]
        return f"{codes.index(member[0]) + 100}{member[1]:04d}"

    def national_number(self, member: Member) -> str:
        return f"000{self.number(member)}"

    def account(self, member: Member) -> Account:
        made_up = Account.objects.filter(licensee__code__startswith=DEMO_PREFIX)
        return made_up.select_related("licensee__jurisdiction").get(number=self.number(member))

    def person(self, member: Member) -> Person:
        return Person.objects.get(national_number=self.national_number(member))


@dataclass(frozen=True)
class Clock:
    """The history ends with last month, whenever the demo is first started."""

    now: datetime

    @property
    def today(self) -> date:
        # Yesterday in UTC has begun in every time zone.
        return self.now.date() - timedelta(days=1)

    def month(self, *, ago: int) -> date:
        return add_months(self.today.replace(day=1), -ago)

    def noon(self, day: date) -> datetime:
        return datetime.combine(day, time(12), self.now.tzinfo)


def read() -> World:
    return World.model_validate(files.load_yaml(Path(__file__).with_name("world.yaml")))
