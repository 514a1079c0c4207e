"""Accounts that do not meet the conditions of their category. Nothing is changed on them."""

from collections.abc import Callable, Iterator
from datetime import date, datetime

import polars as pl
from django.db import transaction
from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from billing.columns.batches import among
from billing.columns.exact import as_text, exact
from billing.metering.figures import FLOW_DIGITS
from billing.models import Account, Finding, PastStanding, Reading
from regulator.core import jobs
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.db import bulk
from regulator.core.models import Job, Jurisdiction, User
from tariffs.conditions import rulebooks
from tariffs.conditions.conditions import Rules
from tariffs.engine.periods import DAY, add_months

CHUNK_ACCOUNTS = 50_000
_ANNUAL = "annual_quantity"
# The last month's reading may not be in yet.
_DAYS_OF_A_FULL_YEAR = 365 - 31
_DATED = {"category_id": pl.Int64, "capacity": pl.String}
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
    "connected_date": pl.Date,
} | _DATED
_WORDS = dict.fromkeys(("code", "text", "source", "verdict", "missing"), pl.String)


def findings(
    accounts: QuerySet[Account], *, day: date, known_at: datetime | None = None
) -> Iterator[pl.DataFrame]:
    """A row for each condition that an account open on that day fails or may fail.

    The columns are `account_id`, `account`, `licensee_id`, `licensee`, `category_id`, `category`,
    `condition_id`, its `code`, `text` and `source`, the `verdict` and the `missing` facts.
    """
    books = rulebooks.current()
    in_force = {
        category.pk: (category.code, rules)
        for category in books.categories.values()
        if (rules := books.on(category, day, known_at=known_at))
    }
    for chunk in _standing_on(accounts, day, list(in_force)):
        found = [
            _judged(rows, in_force[pk][1], day).with_columns(category=pl.lit(in_force[pk][0]))
            for (pk,), rows in chunk.partition_by("category_id", as_dict=True).items()
            if pk in in_force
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
    Finding.objects.filter(licensee__in=licensees).delete()
    columns = ("account_id", "licensee_id", "category_id", "condition_id", "verdict", "missing")
    count = 0
    for frame in findings(Account.objects.filter(licensee__in=licensees), day=day):
        bulk.insert(Finding, frame.select(*columns, checked_date=day))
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


def _standing_on(
    accounts: QuerySet[Account], day: date, categories: list[int]
) -> Iterator[pl.DataFrame]:
    past = PastStanding.objects.filter(end_date__gte=day)
    once = past.filter(category__in=categories).values("account_id")
    candidates = (
        accounts.filter(Q(category__in=categories) | Q(pk__in=once))
        .exclude(closed_date__lt=day)
        .exclude(connected_date__gt=day)
        .order_by("pk")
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


def _judged(accounts: pl.DataFrame, rules: Rules, day: date) -> pl.DataFrame:
    if _ANNUAL in rules.facts:
        accounts = _with_annual_use(accounts, rules, day)
    judgements = rules.judge_all(accounts)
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


def _with_annual_use(accounts: pl.DataFrame, rules: Rules, day: date) -> pl.DataFrame:
    """The readings that end in the last twelve months. Where they cover less than a year, their
    sum counts only if no further use could change the answer."""
    readings = Reading.objects.filter(
        account__in=among(accounts["account_id"]),
        replaced_at=None,
        end_date__range=(add_months(day, -12) + DAY, day),
    )
    columns = {"account_id": pl.Int64, "start_date": pl.Date, "end_date": pl.Date}
    use = (
        bulk.select(readings, columns | {"quantity": pl.String})
        .group_by("account_id")
        .agg(
            as_text(exact("quantity").sum()).alias(_ANNUAL),
            days=((pl.col("end_date") - pl.col("start_date")).dt.total_days() + 1).sum(),
        )
    )
    accounts = accounts.join(use, on="account_id", how="left")
    utmost = accounts.with_columns(pl.lit("9" * 2 * FLOW_DIGITS).alias(_ANNUAL))
    so_far, at_most = (rules.judge_all(each).frame()["failed"] for each in (accounts, utmost))
    settled = (pl.col("days") >= _DAYS_OF_A_FULL_YEAR) | (so_far == at_most)
    return accounts.with_columns(pl.when(settled).then(_ANNUAL).alias(_ANNUAL))
