"""A year of runs and payments, made by the same functions that staff's buttons call."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from random import Random
from typing import Any

import polars as pl

from billing import ledger
from billing.ledger import instalments
from billing.metering import readings
from billing.models import Bill, Payment, Reading
from billing.rulings import discounts
from billing.runs import corrections, runs
from regulator.core.access.access import Role
from regulator.core.audit import audit, sealing
from regulator.core.db import bulk
from regulator.core.models import Jurisdiction
from regulator.demo.logins import Staff
from regulator.demo.world import MONTHS_OF_BILLS, Clock, Country, World
from tariffs.engine.periods import DAY, add_months
from tariffs.models import Entitlement

_PROMPT_DAYS = (2, 24)
_SLOW_DAYS = (35, 130)


def bill(country: Country, jurisdiction: Jurisdiction, *, clock: Clock, staff: Staff) -> None:
    operator = staff[Role.BILLING_OPERATOR]
    read = Reading.objects.filter(account__licensee__jurisdiction=jurisdiction)
    months = list(read.dates("end_date", "month"))
    if country.instalments:
        for year in range(months[0].year, clock.today.year + 2):
            instalments.record_factors(
                jurisdiction=jurisdiction,
                year=year,
                **country.instalments.model_dump(),
                actor=operator,
                now=clock.noon(months[0]),
            )
    for month in months[: -1 if country.last_month_awaits_review else None]:
        runs.bill_month(
            jurisdiction=jurisdiction,
            month=month,
            actor=operator,
            now=clock.noon(add_months(month, 1)),
            issue=True,
            accept_assumed=True,
        )


def pay(
    world: World, country: Country, jurisdiction: Jurisdiction, *, clock: Clock, chance: Random
) -> None:
    slowness = {
        world.number((group.code, place)): chance.randrange(100) < group.slow_payers
        for group in country.groups
        for place in range(1, group.count + 1)
    }
    bills = Bill.objects.filter(licensee__jurisdiction=jurisdiction, total__gt=0).order_by("pk")
    payments = pl.DataFrame(list(_payments(bills, slowness, clock, chance)))
    seal = sealing.Seal(Payment)
    bulk.insert(Payment, payments.sort("paid_date", "reference"))
    after = {"sealed": seal.close()}
    audit.record("demo.payments.added", actor=None, jurisdiction=jurisdiction, after=after)


def grant_discounts(world: World, *, clock: Clock, staff: Staff) -> None:
    for proposal in world.discounts:
        start_date = clock.month(ago=MONTHS_OF_BILLS // 2 if proposal.approved else -1)
        now = min(clock.noon(start_date), clock.now)
        discount = discounts.propose(
            account=world.account(proposal.account),
            entitlement=Entitlement.objects.get(code=proposal.entitlement),
            percent=proposal.percent,
            start_date=start_date,
            grounds=proposal.grounds,
            actor=staff[Role.BILLING_OPERATOR],
            now=now,
        )
        if proposal.approved:
            discounts.approve(discount, actor=staff[Role.APPROVER], now=now)


def amend(world: World, *, clock: Clock, staff: Staff) -> None:
    """What happens between runs: misread meters, new connections, interest."""
    operator = staff[Role.BILLING_OPERATOR]
    signed: dict[str, Any] = {"actor": operator, "now": clock.now}
    for correction in world.corrections:
        account = world.account(correction.account)
        later = account.readings.filter(end_date__gte=clock.month(ago=correction.months_ago))
        wrong = later.earliest("end_date")
        quantity = Decimal(int(wrong.quantity) * correction.percent // 100)
        readings.replace(wrong, quantity=quantity, actor=operator, reason=correction.reason)
        corrections.correct(account, accept_assumed=True, **signed)
    for fee in world.fees:
        account = world.account(fee.account)
        ledger.charge_fee(account=account, code=fee.code, charged_date=clock.today, **signed)
    for jurisdiction in Jurisdiction.objects.filter(parameters__code=ledger.INTEREST_RATE):
        ledger.post_all_interest(jurisdiction=jurisdiction, as_of=clock.month(ago=3), **signed)


def leave_for_review(jurisdiction: Jurisdiction, *, clock: Clock, staff: Staff) -> None:
    operator = staff[Role.BILLING_OPERATOR]
    runs.bill_month(jurisdiction=jurisdiction, month=clock.month(ago=1), actor=operator)


def _payments(
    bills: Any, slowness: dict[str, bool], clock: Clock, chance: Random
) -> Iterator[dict[str, Any]]:
    columns = ("licensee_id", "account_id", "account__number", "month", "total")
    month: date
    for licensee, account, number, month, total in bills.values_list(*columns):
        is_slow = slowness[number]
        days = chance.randint(*_SLOW_DAYS if is_slow else _PROMPT_DAYS)
        amount = total * chance.choice((0, 1, 2, 2)) // 2 if is_slow else total
        if amount and (paid_date := add_months(month, 1) + days * DAY) <= clock.today:
            yield {
                "licensee_id": licensee,
                "account_id": account,
                "reference": f"DEMO-{number}-{month:%y%m}",
                "paid_date": paid_date,
                "amount": amount,
                "recorded_at": clock.noon(paid_date),
            }
