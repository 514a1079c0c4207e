"""A year of one distributor's returns, with a few planted mistakes and what came of them."""

from datetime import date
from decimal import Decimal
from pathlib import Path
from random import Random
from typing import Any, Literal

import polars as pl
from django.core.files.base import ContentFile
from pydantic import BaseModel, ConfigDict

from billing import imports
from billing.models import Case, SupplyCost
from billing.models.verdicts import Cause
from billing.returns import cases
from billing.settlement import levy_accounts, settling
from regulator.core import approvals, files, money
from regulator.core.access.access import Role
from regulator.core.models import Jurisdiction, Licensee, User
from regulator.demo import logins
from regulator.demo.world import Clock
from tariffs import engine
from tariffs.engine.periods import DAY, add_months
from tariffs.models import Category
from tariffs.quotes import frames
from tariffs.register import register


class Mistake(BaseModel):
    model_config = ConfigDict(extra="forbid")

    months_ago: int
    kind: Literal["withheld", "given", "twice", "stranger"]
    places: list[int]
    refunded_in: int | None = None
    corrected: bool = False


class Story(BaseModel):
    """The shape of distributor.yaml."""

    model_config = ConfigDict(extra="forbid")

    jurisdiction: str
    licensee: dict[str, str]
    governorates: list[str]
    category: str
    entitlement: str
    first_number: int
    count: int
    subsidised: int
    use: tuple[int, int]
    months_ago: tuple[int, int]
    settled_until: int
    mistakes: list[Mistake]
    reply: str
    closing: str
    source: str
    levy_cost: dict[str, str]
    supply_costs: dict[str, Decimal]


def read() -> Story:
    return Story.model_validate(files.load_yaml(Path(__file__).with_name("distributor.yaml")))


def play(story: Story, *, clock: Clock, staff: logins.Staff) -> None:
    owner = Jurisdiction.objects.get(code=story.jurisdiction)
    licensee = owner.licensees.create(**story.licensee)
    # Fetched afresh, since a user remembers which licensees there were.
    staff = {role: User.objects.get(pk=user.pk) for role, user in staff.items()}
    theirs, operator = logins.create_distributor(licensee), staff[Role.BILLING_OPERATOR]
    _add_accounts(story, licensee)

    def send(ago: int, mistakes: list[Mistake]) -> None:
        month = f"{clock.month(ago=ago):%Y-%m}"
        content = _bills(story, clock, ago, mistakes, owner.decimals).write_csv().encode()
        options = imports.Options(month=month, decimal="point")
        imports.import_file(
            "returns", ContentFile(content, f"{month}.csv"), actor=theirs, options=options
        )

    first, last = story.months_ago
    for ago in range(first, last - 1, -1):
        send(ago, story.mistakes)
        if ago >= story.settled_until:
            _settle(licensee, clock.month(ago=ago), clock, staff, pays=ago > story.settled_until)
    standing = [each for each in story.mistakes if not each.corrected]
    for ago in {each.months_ago for each in story.mistakes if each.corrected}:
        send(ago, standing)

    case = Case.objects.get(licensee=licensee, cause=Cause.SUBSIDY_LEFT_OUT)
    cases.assign(case, owner=operator, due_date=case.due_date, actor=operator)
    cases.write(case, text=story.reply, actor=theirs, now=clock.now)
    cases.propose_closing(case, reason=story.closing, actor=operator, now=clock.now)
    _enter_costs(story, owner, clock, staff)


def _add_accounts(story: Story, licensee: Licensee) -> None:
    accounts = pl.DataFrame(
        {
            "account": str(story.first_number + place),
            "category": story.category,
            "governorate": story.governorates[place % len(story.governorates)],
            "entitlements": story.entitlement if place < story.subsidised else None,
        }
        for place in range(story.count)
    )
    options = imports.Options(licensee=licensee.code)
    imports.import_file("accounts", accounts.write_csv().encode(), actor=None, options=options)


def _bills(
    story: Story, clock: Clock, ago: int, mistakes: list[Mistake], decimals: int
) -> pl.DataFrame:
    def places(kind: str) -> list[int]:
        return [n for m in mistakes if (m.months_ago, m.kind) == (ago, kind) for n in m.places]

    every = [*range(1, story.count + 1), *places("twice"), *places("stranger")]
    entitled = {*range(1, story.subsidised + 1), *places("given")} - set(places("withheld"))
    bills = _priced(story, clock, ago, every, entitled).with_columns(refund=pl.lit(0, pl.Int64))
    for each in (each for each in mistakes if each.refunded_in == ago):
        wrong, right = (
            _priced(story, clock, each.months_ago, each.places, set(held))
            for held in ([], each.places)
        )
        owed = wrong.select("account", refund=pl.col("billed") - right["billed"])
        bills = bills.update(owed, on="account")
    return bills.with_columns(
        frames.text_of(bills[name], places=decimals).alias(name) for name in ("billed", "refund")
    )


def _priced(
    story: Story, clock: Clock, ago: int, places: list[int], entitled: set[int]
) -> pl.DataFrame:
    month, law = clock.month(ago=ago), register.current()
    usage = pl.DataFrame(
        {
            "account": str(story.first_number + place - 1),
            "start": month,
            "end": add_months(month, 1) - DAY,
            "quantity": str(Random(f"{place} {ago}").randint(*story.use)),
            "category": story.category,
            "entitlements": story.entitlement if place in entitled else "",
        }
        for place in places
    )
    totals = engine.price(law.law, frames.usage_of(usage, register=law)).totals
    return usage.drop("category", "entitlements").with_columns(billed=totals)


def _settle(
    licensee: Licensee, month: date, clock: Clock, staff: logins.Staff, *, pays: bool
) -> None:
    operator, now = staff[Role.BILLING_OPERATOR], clock.now
    proposal = settling.propose(licensee, month=month, actor=operator, now=now)
    settlement: Any = approvals.approve(proposal, actor=staff[Role.APPROVER], now=now)
    if pays:
        settling.record_payment(
            settlement,
            amount=settlement.amount,
            paid_date=add_months(month, 2),
            reference=f"DEMO-{month:%y%m}",
            actor=operator,
            now=now,
        )


def _enter_costs(story: Story, owner: Jurisdiction, clock: Clock, staff: logins.Staff) -> None:
    levy_accounts.record_cost(
        owner,
        levy=story.levy_cost["levy"],
        month=clock.month(ago=story.months_ago[1]),
        amount=money.to_minor(Decimal(story.levy_cost["amount"]), decimals=owner.decimals),
        note=story.source,
        actor=staff[Role.BILLING_OPERATOR],
        now=clock.now,
    )
    for category in Category.objects.filter(code__in=story.supply_costs):
        for year in (clock.today.year - 1, clock.today.year):
            cost = story.supply_costs[category.code]
            SupplyCost.objects.create(category=category, year=year, cost=cost, source=story.source)
