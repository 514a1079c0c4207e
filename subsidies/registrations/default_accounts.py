"""Until a holder chooses, the places that a programme allows go to their busiest accounts."""

from datetime import date, datetime

import polars as pl
from django.db.models import Exists, OuterRef, Q, QuerySet

from billing.accounts.accounts import lock_accounts
from billing.metering import returned
from billing.models import Account, Person, Reading
from regulator.core.audit import audit
from regulator.core.db import bulk, turns
from regulator.core.models import User
from subsidies.assessment import bulk_facts
from subsidies.assessment.days import local_date
from subsidies.models import Registration
from subsidies.registrations import enrolment, grants
from tariffs.conditions import rulebooks
from tariffs.conditions.conditions import Rules
from tariffs.engine.periods import DAY
from tariffs.models import Programme

_GROUP = ("person_id", "service")
_DEFAULT = Registration.Source.DEFAULT
_DECLINED = (Registration.Ending.CANCELLED, Registration.Ending.MOVED)


def assign(
    programme: Programme, holders: QuerySet[Person], *, actor: User | None, now: datetime
) -> int:
    """Set these holders' defaults, around whatever they chose. Returns how many were added."""
    today = local_date(now, programme.jurisdiction)
    rules = rulebooks.current().on(programme, today)
    if rules is None:
        return 0
    accounts = _candidates(programme, rules, holders, today)
    if not accounts.exists():
        return 0
    with audit.long_transaction():
        concerned = Person.objects.filter(pk__in=accounts.values("holder"))
        turns.take(Person, list(concerned.values_list("pk", flat=True)))
        also = {"category__service": pl.String, "is_default": pl.Boolean}
        found = bulk_facts.read(accounts, rules, bulk_facts.OF_ACCOUNTS, day=today, also=also)
        found = found.filter(enrolment.eligible(found, rules)).with_columns(
            service=_service(programme, "category__service")
        )
        found = found.join(_places_taken(programme, concerned, today), on=_GROUP, how="left")
        ranked = _ranked(found, rules)
        new = ranked.filter("wanted", ~pl.col("is_default"))
        ousted = ranked.filter("is_default", ~pl.col("wanted"))
        lock_accounts([*new["account_id"], *ousted["account_id"]])
        standing = Registration.objects.lasting(today).filter(programme=programme, source=_DEFAULT)
        for each in standing.filter(account__in=ousted["account_id"].to_list()):
            grants.end(each, last_date=today - DAY, ending=each.Ending.LAPSED, actor=actor, now=now)
        # A place is not free until the account that had it has given it up.
        freed = _last_given_up(programme, concerned)
        new = new.join(freed, on=_GROUP, how="left")
        return enrolment.add(programme, rules, new, _DEFAULT, actor=actor, now=now)


def _candidates(
    programme: Programme, rules: Rules, holders: QuerySet[Person], today: date
) -> QuerySet[Account]:
    accounts = enrolment.in_service(Account.objects.filter(holder__in=holders), today)
    theirs = Registration.objects.filter(
        programme=programme, account=OuterRef("pk"), person=OuterRef("holder")
    )
    free = enrolment.without(programme, Account.objects.filter(pk=OuterRef("pk")), today)
    return (
        bulk_facts.plausible(accounts, rules, bulk_facts.OF_ACCOUNTS)
        .annotate(is_default=Exists(theirs.lasting(today).filter(source=_DEFAULT)))
        .filter(Q(is_default=True) | Exists(free), ~Exists(theirs.filter(ending__in=_DECLINED)))
    )


def _service(programme: Programme, column: str) -> pl.Expr:
    return pl.col(column) if programme.counts_by_service else pl.lit("")


def _by_group(programme: Programme, rows: QuerySet[Registration], summary: pl.Expr) -> pl.DataFrame:
    service = "account__category__service"
    frame = bulk.select(rows, {"person_id": pl.Int64, service: pl.String, "end_date": pl.Date})
    return frame.with_columns(service=_service(programme, service)).group_by(_GROUP).agg(summary)


def _places_taken(programme: Programme, holders: QuerySet[Person], today: date) -> pl.DataFrame:
    rows = Registration.objects.lasting(today).filter(programme=programme, person__in=holders)
    return _by_group(programme, rows.exclude(source=_DEFAULT), pl.len().alias("chosen"))


def _last_given_up(programme: Programme, holders: QuerySet[Person]) -> pl.DataFrame:
    rows = Registration.objects.filter(programme=programme, person__in=holders).exclude(ending="")
    day_after = pl.col("end_date").max() + pl.duration(days=1)
    return _by_group(programme, rows, day_after.alias("start_date"))


def _ranked(found: pl.DataFrame, rules: Rules) -> pl.DataFrame:
    """Adds `wanted`. Where a holder has too many accounts and no reading yet, nothing moves."""

    def judged(frame: pl.DataFrame) -> pl.DataFrame:
        ahead = pl.col("chosen").fill_null(0) + pl.int_range(pl.len()).over(_GROUP)
        frame = frame.with_columns(registered_meters=ahead)
        return frame.with_columns(wanted=enrolment.eligible(frame, rules))

    has_too_many = ~pl.col("wanted").all().over(_GROUP)
    use = _use(judged(found).filter(has_too_many))
    by_use = found.join(use, on="account_id", how="left").sort(
        "use", "is_default", "account_id", descending=[True, True, False], nulls_last=True
    )
    is_blind = pl.col("use").is_null().all().over(_GROUP) & has_too_many
    stays = pl.col("wanted") & (~is_blind | pl.col("is_default"))
    return judged(by_use).with_columns(wanted=stays)


def _use(accounts: pl.DataFrame) -> pl.DataFrame:
    """What each account used in the year up to its holder's latest reading."""
    columns = returned.DAYS | {"quantity": pl.String}
    current = Reading.objects.filter(replaced_at=None)
    parts = [
        returned.with_returned(bulk.select(current.filter(theirs), columns), theirs)
        for part in accounts.iter_slices(bulk_facts.PAGE)
        for theirs in [Q(account__in=part["account_id"].to_list())]
    ]
    readings = pl.concat([pl.DataFrame(schema=columns), *parts])
    return (
        readings.join(accounts.select("account_id", *_GROUP), on="account_id")
        .filter(pl.col("end_date") > pl.col("end_date").max().over(_GROUP).dt.offset_by("-1y"))
        .group_by("account_id")
        .agg(use=pl.col("quantity").cast(pl.Decimal(38, 6), strict=False).sum())
    )
