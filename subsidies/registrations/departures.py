"""What a holder had on an account ends with their last day. `rechecks` deals with a tenant's."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta

import polars as pl
from django.db import transaction
from django.db.models import QuerySet

from billing.accounts import holders, holdings
from billing.accounts.accounts import lock_accounts
from billing.columns.batches import among
from billing.models import Account, Holding, PastStanding
from regulator.core.audit import audit, fingerprints
from regulator.core.db import bulk
from regulator.core.models import User
from subsidies.assessment import assessing
from subsidies.models import Registration
from subsidies.registrations import grants, reminders
from tariffs.conditions import rulebooks
from tariffs.engine.periods import DAY

LEFT = Registration.Ending.LEFT
_SPAN = {"id": pl.Int64, "account_id": pl.Int64, "start_date": pl.Date, "end_date": pl.Date}


@transaction.atomic(savepoint=False)
def settle(accounts: QuerySet[Account], *, actor: User | None, now: datetime) -> None:
    """Safe to repeat. It follows a move whose day is later corrected, either way."""
    ended = Registration.objects.filter(account__in=accounts, ending=LEFT)
    for registration in _cut_short(ended):
        _reopen(registration, actor=actor)
    with_past = PastStanding.objects.filter(account__in=accounts).values("account")
    leavers = holders.read(Account.objects.filter(pk__in=with_past)).filter(
        pl.col("last") < date.max
    )
    if leavers.is_empty():
        return
    books = rulebooks.current()
    personal = [
        p.entitlement_id for p in books.programmes.values() if assessing.is_personal(p, books)
    ]
    registrations = Registration.objects.filter(programme__entitlement__in=personal)
    for pk, last_date in _outlasting(registrations, "person_id", leavers):
        registration = Registration.objects.get(pk=pk)
        lock_accounts([registration.account_id])
        if registration.lasts(last_date + DAY):
            grants.end(registration, last_date=last_date, ending=LEFT, actor=actor, now=now)
    # Entitlements that were imported, and have no registration to end them.
    held = Holding.objects.filter(entitlement__in=personal)
    for pk, last_date in _outlasting(held, "beneficiary_id", leavers):
        holding = Holding.objects.filter(pk=pk).first()
        if holding and not _is_registered(holding, last_date + DAY):
            holdings.end(
                holding.account,
                entitlement=holding.entitlement,
                end_date=last_date,
                beneficiary=holding.beneficiary,
                actor=actor,
            )


def _outlasting(rows: QuerySet, person: str, leavers: pl.DataFrame) -> list[tuple[int, date]]:
    """Each of a leaver's rows that runs past their last day, with that day. One that names nobody
    is taken to be theirs."""
    theirs = rows.filter(account__in=among(leavers["account_id"]))
    return (
        bulk.select(theirs, _SPAN | {person: pl.Int64})
        .join(leavers, on="account_id")
        .filter(
            pl.col(person).is_null() | (pl.col(person) == pl.col("holder")),
            pl.col("start_date") <= pl.col("last"),
            pl.col("end_date").fill_null(date.max) > pl.col("last"),
        )
        .sort("id", "last")
        .select("id", "last")
        .rows()
    )


def _is_registered(holding: Holding, day: date) -> bool:
    same = holding.account.registrations.filter(programme__entitlement=holding.entitlement_id)
    return same.in_force(day).exists()


def _cut_short(ended: QuerySet[Registration]) -> Iterator[Registration]:
    """Those whose beneficiary turns out to have stayed on, and whose place nobody has taken."""
    rows = bulk.select(ended, _SPAN | {"person_id": pl.Int64})
    if rows.is_empty():
        return
    stays = holders.read(Account.objects.filter(pk__in=among(rows["account_id"])))
    stayed = rows.join(
        stays, left_on=["account_id", "person_id"], right_on=["account_id", "holder"]
    )
    stayed = stayed.filter(pl.col("end_date").is_between("first", "last", closed="left"))
    for each in Registration.objects.filter(pk__in=among(stayed["id"])):
        assert each.end_date
        later = Registration.objects.lasting(each.end_date + DAY)
        later = later.filter(programme__entitlement=each.programme.entitlement_id)
        if not (
            later.filter(account=each.account_id) | later.filter(person=each.person_id)
        ).exists():
            yield each


def _reopen(registration: Registration, *, actor: User | None) -> None:
    lock_accounts([registration.account_id])
    before, programme = {"end_date": registration.end_date, "ending": LEFT}, registration.programme
    ends = [rulebooks.current().open_span(programme, registration.start_date)[1]]
    if registration.renewal_date:
        ends.append(registration.renewal_date + timedelta(reminders.DAYS_OF_NOTICE))
    registration.end_date = min(filter(None, ends), default=None)
    registration.ending, registration.ended_at = "", None
    registration.save(update_fields=["end_date", "ending", "ended_at"])
    holdings.grant(
        registration.account,
        entitlement=programme.entitlement,
        start_date=registration.start_date,
        end_date=registration.end_date,
        beneficiary=registration.person,
        actor=actor,
    )
    after = {"end_date": registration.end_date, "ending": ""}
    audit.record(
        "subsidies.registration.started",
        actor=actor,
        subject=registration,
        before=before,
        after=after,
        vouches=[fingerprints.of_row(registration)],
    )
