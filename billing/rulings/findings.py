"""Accounts that do not meet the conditions of their category. Only a person moves one."""

from collections.abc import Callable, Iterator, Mapping
from datetime import date, datetime

import polars as pl
from django.db import transaction
from django.db.models import Q, QuerySet
from django.dispatch import receiver
from django.urls import reverse
from django.utils.translation import gettext as _

from billing.accounts import hooks
from billing.accounts.accounts import change_standing, lock_account
from billing.columns.batches import among
from billing.models import Account, Finding, PastStanding, Run
from billing.rulings.placing import Placing
from billing.runs import runs
from regulator.core import jobs
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.db import bulk
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.models import Job, Jurisdiction, User
from tariffs.conditions import rulebooks
from tariffs.conditions.conditions import Judgements, Rules
from tariffs.conditions.trades import open_lists
from tariffs.engine.periods import DAY, add_months
from tariffs.models import Category
from tariffs.register import register

CHUNK_ACCOUNTS = 50_000
_DATED = {
    "category_id": pl.Int64,
    "holder_id": pl.Int64,
    "capacity": pl.String,
    "exempt_capacity": pl.String,
}
_ACCOUNT = {
    "id": pl.Int64,
    "number": pl.String,
    "licensee_id": pl.Int64,
    "licensee__code": pl.String,
    "voltage_kv": pl.String,
    "load_kw": pl.String,
    "stars": pl.Int64,
    "activity": pl.String,
    "certified": pl.Boolean,
    "bears_late_interest": pl.Boolean,
    "connected_date": pl.Date,
} | _DATED
_WORDS = dict.fromkeys(("code", "text", "source", "verdict", "missing"), pl.String)
_MOVE = dict.fromkeys(("account_id", "belongs_in_id", "condition_id"), pl.Int64)
_STORED = (*_MOVE, "licensee_id", "category_id", "verdict", "missing", "at_stake")


def findings(
    accounts: QuerySet[Account], *, day: date, known_at: datetime | None = None
) -> Iterator[pl.DataFrame]:
    """A row for each condition that an account open on that day fails or may fail.

    The columns are `account_id`, `account`, `licensee_id`, `licensee`, `category_id`, `category`,
    `condition_id`, its `code`, `text` and `source`, the `verdict` and the `missing` facts. Where
    the conditions point to another category, one row of the account has `belongs_in_id` and the
    money `at_stake`.
    """
    in_force = _in_force(day, known_at)
    placings = {c.jurisdiction_id: Placing(c.jurisdiction, day, known_at) for c in in_force}
    categories = {category.pk: (category, rules) for category, rules in in_force.items()}
    # An open list of trades can fault only an account that states one, and most homes do not.
    concerned = _in_any(_with_firm_conditions(in_force), day) | ~Q(activity="")
    for chunk in _standing_on(accounts.filter(concerned), day):
        found = [
            _found(rows, *categories[pk], placings[categories[pk][0].jurisdiction_id])
            for (pk,), rows in chunk.partition_by("category_id", as_dict=True).items()
            if pk in categories
        ]
        if found and (frame := pl.concat(found)).height:
            yield frame.sort("account_id", "condition_id")


@transaction.atomic
def check(
    jurisdiction: Jurisdiction,
    *,
    day: date,
    actor: User | None,
    progress: Callable[[int], None] = lambda _found: None,
) -> int:
    """Replace the jurisdiction's stored findings, and count the new ones."""
    access.require(actor, "billing.add_finding", jurisdiction)
    Jurisdiction.objects.select_for_update(no_key=True).get(pk=jurisdiction.pk)
    licensees = list(jurisdiction.licensees.values_list("pk", flat=True))
    Finding.objects.filter(licensee__in=licensees, run=None).delete()
    count = 0
    for frame in findings(Account.objects.filter(licensee__in=licensees), day=day):
        bulk.insert(Finding, frame.select(*_STORED, checked_date=day))
        count += frame.height
        progress(count)
    after = {"day": day, "findings": count}
    audit.record("billing.findings.checked", actor=actor, jurisdiction=jurisdiction, after=after)
    return count


def check_in_background(jurisdiction: Jurisdiction, *, day: date, actor: User) -> Job:
    title = _("Check the categories of accounts")
    return jobs.start(_check_job, actor=actor, jurisdiction=jurisdiction, title=title, day=str(day))


@jobs.register
def _check_job(job: Job, *, day: str) -> str:
    assert job.jurisdiction
    count = check(
        job.jurisdiction,
        day=date.fromisoformat(day),
        actor=job.actor,
        progress=lambda found: job.report(done=found),
    )
    job.link = reverse("admin:billing_finding_changelist")
    return _("Findings: %(count)s. No account was changed.") % {"count": count}


@receiver(runs.drafted)
def _check_run(run: Run, **_signal: object) -> None:
    """Keep, for a month's review, what its accounts fail once its readings are counted."""
    day = add_months(run.month, 1) - DAY
    local = {c: r for c, r in _in_force(day).items() if c.jurisdiction_id == run.jurisdiction_id}
    if run.account_id is None and (firm := _with_firm_conditions(local)):
        run.findings.all().delete()
        for frame in findings(Account.objects.filter(_in_any(firm, day)), day=day):
            failed = frame.filter(pl.col("verdict") == Finding.Verdict.FAILS.value)
            bulk.insert(Finding, failed.select(*_STORED, checked_date=day, run_id=run.pk))


@transaction.atomic
def move(
    finding: Finding, *, category: Category, start_date: date, reason: str = "", actor: User
) -> None:
    """Put the account in another category from that day, which answers its findings."""
    account = finding.account
    access.require(actor, "billing.change_account", account)
    lock_account(account.pk)
    account.refresh_from_db()
    if account.category_id != finding.category_id:
        raise Refused(_("The account has left that category since it was checked."))
    if category == finding.category:
        raise Refused(_("Choose another category than the one that the account is in."))
    if register.current().version_on(category.code, start_date) is None:
        raise Refused(_("That category has no tariff in force on that day."))
    reason = reason or f"{finding.condition.text} ({finding.condition.article})"
    change_standing(account, start_date=start_date, actor=actor, reason=reason, category=category)
    Finding.objects.filter(account=account, category=finding.category).exclude(
        run__state=Run.State.ISSUED
    ).delete()
    hooks.after_accounts.announce(account)


def stake_in_words(at_stake: int | None, jurisdiction: Jurisdiction) -> str:
    if at_stake is None:
        return _("The difference cannot be priced from the readings and the register.")
    amount = {"amount": display.money(abs(at_stake), jurisdiction)}
    if at_stake < 0:
        return _("Charged %(amount)s too much over the last twelve months.") % amount
    return _("Charged %(amount)s too little over the last twelve months.") % amount


def _in_force(day: date, known_at: datetime | None = None) -> dict[Category, Rules]:
    books = rulebooks.current()
    return {
        category: rules
        for category in books.categories.values()
        if (rules := books.on(category, day, known_at=known_at))
    }


def _with_firm_conditions(in_force: Mapping[Category, Rules]) -> list[Category]:
    return [c for c, rules in in_force.items() if len(rules.conditions) > len(open_lists(rules))]


def _in_any(categories: list[Category], day: date) -> Q:
    """Accounts that are in one of the categories, or have been since that day."""
    past = PastStanding.objects.filter(end_date__gte=day, category__in=categories)
    return Q(category__in=categories) | Q(pk__in=past.values("account_id"))


def _standing_on(accounts: QuerySet[Account], day: date) -> Iterator[pl.DataFrame]:
    past = PastStanding.objects.filter(end_date__gte=day)
    candidates = (
        accounts.exclude(closed_date__lt=day).exclude(connected_date__gt=day).order_by("pk")
    )
    done = 0
    while (chunk := bulk.select(candidates.filter(pk__gt=done)[:CHUNK_ACCOUNTS], _ACCOUNT)).height:
        done = chunk["id"][-1]
        columns = {"account_id": pl.Int64, "end_date": pl.Date} | _DATED
        then = bulk.select(past.filter(account__in=among(chunk["id"])), columns)
        then = then.sort("end_date").unique("account_id", keep="first").drop("end_date")
        yield chunk.rename(
            {"id": "account_id", "number": "account", "licensee__code": "licensee"}
        ).update(then, on="account_id", include_nulls=True)


def _found(
    accounts: pl.DataFrame, category: Category, rules: Rules, placing: Placing
) -> pl.DataFrame:
    found = pl.concat(_worded(*part, rules) for part in placing.judged(accounts, rules))
    moves = [pl.DataFrame(schema=_MOVE)]
    failures = found.filter(pl.col("verdict") == Finding.Verdict.FAILS.value)
    conditions = {each.pk: each for each in rules.conditions}
    for (pk,), failed in failures.group_by("condition_id"):
        theirs = accounts.join(failed, on="account_id", how="semi")
        if (placed := placing.destinations(theirs, category, conditions[pk])).height:
            moves.append(placed.with_columns(condition_id=pl.lit(pk, pl.Int64)))
    # An account that fails several conditions is moved once, so its money is counted once.
    placed = pl.concat(moves).sort("condition_id").unique("account_id", keep="first")
    if placed.height:
        placed = placing.at_stake(placed, category, since=rules.rulebook.start_date)
    else:
        placed = placed.with_columns(at_stake=pl.lit(None, pl.Int64))
    found = found.join(placed, on=["account_id", "condition_id"], how="left")
    return found.with_columns(category=pl.lit(category.code))


def _worded(accounts: pl.DataFrame, judgements: Judgements, rules: Rules) -> pl.DataFrame:
    verdicts = [
        (number, each.pk, each.code, each.text, str(each.article), verdict.value, " ".join(facts))
        for number, judgement in enumerate(judgements.distinct)
        for verdict, conditions in (
            (Finding.Verdict.FAILS, judgement.failed),
            (Finding.Verdict.UNKNOWN, judgement.unsettled),
        )
        for each in conditions
        for facts in [[name for name in judgement.missing if name in _facts_of(rules, each.pk)]]
    ]
    schema = {"#": pl.Int64, "condition_id": pl.Int64} | _WORDS
    kept = ("account_id", "account", "licensee_id", "licensee", "category_id")
    return (
        accounts.select(*kept, judgements.index.cast(pl.Int64).alias("#"))
        .join(pl.DataFrame(verdicts, schema=schema, orient="row"), on="#")
        .drop("#")
    )


def _facts_of(rules: Rules, condition_id: int) -> set[str]:
    options = next(each for row, each in rules.conditions.items() if row.pk == condition_id)
    return {name for option in options for comparison in option for name in comparison.facts}
