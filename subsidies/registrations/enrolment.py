"""Registering in bulk the accounts for which nobody needs to apply."""

from datetime import date, datetime

import polars as pl
from django.db.models import Exists, OuterRef, Q, QuerySet

from billing.accounts import holdings
from billing.accounts.accounts import lock_accounts
from billing.models import Account, Bill, Holding
from regulator.core.audit import audit, fingerprints, sealing
from regulator.core.db import bulk
from regulator.core.models import User
from subsidies.assessment import assessing, bulk_facts
from subsidies.assessment.days import local_date
from subsidies.models import Registration
from subsidies.registrations import takeover
from tariffs.conditions import rulebooks
from tariffs.conditions.conditions import Outcome, Rules
from tariffs.models import Programme
from tariffs.register import register

_BOUNDS = ("billed", "held", "left")


def enrol(
    programme: Programme, accounts: QuerySet[Account], *, actor: User | None, now: datetime
) -> int:
    """Grant an automatic programme to each of these accounts that qualifies. Returns how many."""
    books = rulebooks.current()
    today = local_date(now, programme.jurisdiction)
    rules = books.on(programme, today)
    if rules is None:
        return 0
    free = without(programme, in_service(accounts, today), today)
    if needed := _withheld_from(programme):
        theirs = holdings.lasting(today).filter(entitlement__code__in=needed)
        free = free.filter(Exists(theirs.filter(account=OuterRef("pk"))))
    applied = Registration.objects.in_force(today).filter(programme__open_to_tenants=True)
    is_personal = assessing.is_personal(programme, books)
    if is_personal:
        sources = [
            (
                applied.filter(account__in=free),
                bulk_facts.OF_REGISTRATIONS,
                {"start_date": pl.Date},
            ),
            (free.exclude(holder=None), bulk_facts.OF_ACCOUNTS, {}),
        ]
    else:
        # Whatever else is registered on the meter: the law may deny it a charge or a credit.
        sources = [(free, bulk_facts.OF_ACCOUNTS, {})]
    added = 0
    for rows, paths, also in sources:
        found = bulk_facts.read(
            bulk_facts.plausible(rows, rules, paths), rules, paths, day=today, also=also
        )
        found = found.filter(eligible(found, rules)).unique("account_id")
        if not is_personal:
            found = found.with_columns(person_id=pl.lit(None, pl.Int64))
        added += add(programme, rules, found, Registration.Source.AUTOMATIC, actor=actor, now=now)
    return added


def _withheld_from(programme: Programme) -> set[str]:
    """If all that it does is to withhold what other entitlements bring, those others. An account
    that has none of them need not be enrolled."""
    code, law = programme.entitlement.code, register.current().law
    versions = (version for each in law.categories.values() for version in each.with_riders)
    charges = [c for v in versions for c in v.charges if code in c.if_any | c.if_all | c.unless]
    if not all(code in each.unless and each.if_any for each in charges):
        return set()
    return {other for each in charges for other in each.if_any}


def in_service(accounts: QuerySet[Account], today: date) -> QuerySet[Account]:
    return accounts.filter(Q(closed_date=None) | Q(closed_date__gte=today))


def without(programme: Programme, accounts: QuerySet[Account], today: date) -> QuerySet[Account]:
    """The accounts that do not have its entitlement, nor had it taken away by an officer."""
    held = _holdings(programme) & holdings.lasting(today)
    revoked = Registration.objects.filter(
        Q(person=None) | Q(person=OuterRef("holder")),
        account=OuterRef("pk"),
        programme=programme,
        ending=Registration.Ending.REVOKED,
    )
    return accounts.filter(~Exists(held), ~Exists(revoked))


def eligible(frame: pl.DataFrame, rules: Rules) -> pl.Series:
    return rules.judge_all(frame).frame()["outcome"] == Outcome.ELIGIBLE.value


def add(
    programme: Programme,
    rules: Rules,
    rows: pl.DataFrame,
    source: Registration.Source,
    *,
    actor: User | None,
    now: datetime,
) -> int:
    """Register rows of `frames.read`, each no earlier than its `start_date` if it has one.

    The records do not say since when a fact has held, so each runs from the account's first day
    that is not yet billed, and no issued bill changes.
    """
    if rows.is_empty():
        return 0
    today = local_date(now, programme.jurisdiction)
    first, last = rulebooks.current().open_span(programme, today)
    ids = rows["account_id"].to_list()
    with audit.long_transaction():
        lock_accounts(ids)
        still_free = without(programme, Account.objects.filter(pk__in=ids), today)
        after = [pl.col(name) + pl.duration(days=1) for name in _BOUNDS]
        new = (
            rows.join(_bounds(programme, still_free), left_on="account_id", right_on="id")
            .with_columns(
                start_date=pl.max_horizontal(*after, "connected_date", "^start_date$", first),
                end_date=pl.lit(last, pl.Date),
            )
            .filter(pl.col("start_date") <= (last or date.max))
            .sort("account_id")
        )
        shared = ("account_id", "start_date", "end_date")
        seal, last_id = sealing.Seal(Holding), fingerprints.last_id(Registration)
        bulk.insert(
            Holding,
            new.select(
                *shared, beneficiary_id="person_id", entitlement_id=programme.entitlement_id
            ),
        )
        bulk.insert(
            Registration,
            new.select(
                *shared,
                "person_id",
                programme_id=programme.pk,
                source=pl.lit(source.value),
                rulebook_id=rules.rulebook.pk,
                facts=bulk_facts.as_json(rules),
            ),
        )
        summary = {"source": source, "accounts": new.height, "sealed": seal.close()}
        audit.record(
            "subsidies.accounts.enrolled",
            actor=actor,
            subject=programme,
            after=summary,
            vouches=[fingerprints.added(Registration, after=last_id)],
        )
    return new.height


def _holdings(programme: Programme) -> QuerySet[Holding]:
    return Holding.objects.filter(account=OuterRef("pk"), entitlement=programme.entitlement_id)


def _bounds(programme: Programme, accounts: QuerySet[Account]) -> pl.DataFrame:
    rows = accounts.annotate(
        billed=Bill.objects.filter(account=OuterRef("pk"))
        .order_by("-end_date")
        .values("end_date")[:1],
        held=_holdings(programme).order_by("-end_date").values("end_date")[:1],
        left=takeover.last_day_of_earlier_holder("pk", "holder"),
    )
    return bulk.select(
        rows, {"id": pl.Int64, **dict.fromkeys((*_BOUNDS, "connected_date"), pl.Date)}
    )
