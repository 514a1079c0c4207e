"""A meter's own last twelve months, priced with an entitlement and without it."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import islice

from django.db.models import Q, QuerySet

from billing.accounts import facts
from billing.models import Account, Holding, PastStanding, Person, Reading
from regulator.core.db.queries import compiled
from tariffs import engine
from tariffs.conditions import rulebooks
from tariffs.engine.periods import DAY, add_months
from tariffs.engine.usage import QUANTITY
from tariffs.models import Programme
from tariffs.register import register

_LEVELS = ("capacity", "exempt_capacity", "inverter_kw")
# Enough for a year that is read twice a month.
_MOST_READINGS = 24


@dataclass(frozen=True)
class Month:
    end_date: date
    quantity: Decimal
    without: int
    within: int


@dataclass(frozen=True)
class PastYear:
    """`months` is empty where there are readings but not every one of them can be priced."""

    account: Account
    months: list[Month]

    @property
    def without(self) -> int:
        return sum(each.without for each in self.months)

    @property
    def within(self) -> int:
        return sum(each.within for each in self.months)

    @property
    def saving(self) -> int:
        return self.without - self.within


def of(account: Account, programme: Programme, person: Person, *, today: date) -> PastYear | None:
    """None if the person has no reading there to look back on."""
    readings = _theirs(account, person)
    if not readings:
        return None
    others = [code for code in _held(account, today) if code != programme.entitlement.code]
    opened = rulebooks.current().open_span(programme, today)[0]
    known = facts.for_pricing(account, person, today)
    rows = [
        (
            engine.Terms(
                account.category.code,
                _once_open(reading, opened),
                tuple(map(engine.Holding, codes)),
                billed_date=today,
                facts=known,
            ),
            dict(_measures(reading, account)),
        )
        for reading in readings
        for codes in (others, [*others, programme.entitlement.code])
    ]
    bills = engine.price(register.current().law, engine.Usage.of(rows)).bills()
    totals = [each.total for each in bills if isinstance(each, engine.Bill)]
    if len(totals) < len(rows):
        return PastYear(account, [])
    pairs = zip(readings, totals[::2], totals[1::2], strict=True)
    return PastYear(account, [Month(r.end_date, r.quantity, a, b) for r, a, b in pairs])


def _theirs(account: Account, person: Person) -> list[Reading]:
    """Newest first. An earlier occupant's use is not shown: a tenant who has only proved the
    meter sees the latest bill's, which they hold anyway."""
    readings = _latest(account)
    if not readings:
        return []
    since = add_months(readings[0].end_date + DAY, -12)
    if account.holder_id == person.pk:
        left = _others_last_day.first(account, person) or date.min
        return [each for each in readings if each.end_date >= since and each.start_date > left]
    stays = person.registrations.filter(account=account)
    own = [
        each
        for each in readings
        if each.end_date >= since
        and any(stay.start_date <= each.start_date and stay.lasts(each.end_date) for stay in stays)
    ]
    return own or list(islice((each for each in readings if each.bills.exists()), 1))


def _once_open(reading: Reading, opened: date) -> engine.Period:
    """Its own days, or the same season of the first year in which the programme was open."""
    start, stop = reading.start_date, reading.end_date + DAY
    while start < opened:
        start, stop = add_months(start, 12), add_months(stop, 12)
    return engine.Period(start, stop)


def _measures(reading: Reading, account: Account) -> Iterator[tuple[str, Decimal]]:
    yield from ((name, level) for name in _LEVELS if (level := getattr(account, name)) is not None)
    yield from ((name, Decimal(value)) for name, value in (reading.measures or {}).items())
    yield QUANTITY, reading.quantity


@compiled
def _latest(account: Account) -> QuerySet[Reading]:
    rows = Reading.objects.filter(account=account, replaced_at=None)
    return rows.order_by("-end_date")[:_MOST_READINGS]


@compiled
def _others_last_day(account: Account, person: Person) -> QuerySet[PastStanding, date]:
    others = PastStanding.objects.filter(account=account).filter(~Q(holder=person))
    return others.order_by("-end_date").values_list("end_date", flat=True)[:1]


@compiled
def _held(account: Account, day: date) -> QuerySet[Holding, str]:
    rows = Holding.objects.filter(Q(end_date=None) | Q(end_date__gte=day), account=account)
    return rows.filter(start_date__lte=day, value=None).values_list("entitlement__code", flat=True)
