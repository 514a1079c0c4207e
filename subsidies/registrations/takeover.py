"""Keeping registrations in step with entitlements that were imported, or edited on the account."""

from collections.abc import Collection
from datetime import date, datetime

import polars as pl
from django.db.models import Exists, OuterRef, QuerySet
from django.db.models.functions import Coalesce

from billing.accounts import holdings
from billing.models import Account, Holding, PastStanding
from regulator.core.audit import audit, fingerprints
from regulator.core.db import bulk
from regulator.core.db.queries import compiled
from regulator.core.models import Jurisdiction
from subsidies.assessment import assessing
from subsidies.assessment.days import local_date
from subsidies.models import Lapse, Registration
from tariffs.conditions import rulebooks
from tariffs.engine.periods import DAY
from tariffs.models import Programme

_ONE_DAY = pl.duration(days=1)


def is_in_step(account_ids: Collection[int], *, today: date) -> bool:
    """For a few accounts, a quick way to know that `reconcile` would change nothing."""
    return set(_held(account_ids, today)) == set(_registered(account_ids, today))


@compiled
def _held(account_ids: Collection[int], today: date) -> QuerySet[Holding, tuple[int, int]]:
    held = holdings.lasting(today).filter(account__in=account_ids)
    return held.values_list("account", "entitlement")


@compiled
def _registered(
    account_ids: Collection[int], today: date
) -> QuerySet[Registration, tuple[int, int]]:
    registered = Registration.objects.lasting(today).filter(account__in=account_ids)
    return registered.values_list("account", "programme__entitlement")


@audit.long_transaction()
def reconcile(accounts: QuerySet[Account], jurisdiction: Jurisdiction, *, now: datetime) -> int:
    """Register each entitlement that has no registration, and close each registration that has
    no entitlement. Returns how many were registered."""
    today = local_date(now, jurisdiction)
    books = rulebooks.current()
    granting: dict[int, Programme] = {}
    for each in books.programmes.values():
        is_open = each.jurisdiction_id == jurisdiction.pk and books.on(each, today)
        if is_open and (each.code == each.entitlement.code or each.entitlement_id not in granting):
            granting[each.entitlement_id] = each
    held = holdings.lasting(today)
    registered = Registration.objects.lasting(today)
    its_holding = held.filter(
        account=OuterRef("account"), entitlement=OuterRef("programme__entitlement")
    )
    its_registration = registered.filter(
        account=OuterRef("account"), programme__entitlement=OuterRef("entitlement")
    )
    closed = list(registered.filter(~Exists(its_holding), account__in=accounts))
    for stale in closed:
        stale.end_date = max(today, stale.start_date) - DAY
        stale.ended_at, stale.ending = now, Registration.Ending.REVOKED
        stale.save()
        open_lapses = stale.lapses.filter(resolved_at=None)
        open_lapses.update(resolution=Lapse.Resolution.ENDED, resolved_at=now)
    strays = held.filter(~Exists(its_registration), account__in=accounts, entitlement__in=granting)
    added = 0
    vouches = [fingerprints.of_row(each) for each in closed]
    if strays.exists():
        last_id = fingerprints.last_id(Registration)
        for (entitlement,), rows in _described(strays).group_by("entitlement_id"):
            programme = granting[entitlement]
            first, last = books.open_span(programme, today)
            person = pl.col("person_id") if assessing.is_personal(programme, books) else None
            new = rows.select(
                "account_id",
                person_id=person,
                programme_id=programme.pk,
                source=pl.lit(Registration.Source.TAKEN_OVER.value),
                start_date=pl.max_horizontal("start_date", pl.col("left") + _ONE_DAY, first),
                end_date=pl.min_horizontal("end_date", pl.lit(last, pl.Date)),
            )
            bulk.insert(Registration, new)
            added += new.height
        vouches.append(fingerprints.added(Registration, after=last_id))
    if added or closed:
        counts = {"taken_over": added, "closed": [each.pk for each in closed]}
        audit.record(
            "subsidies.registrations.reconciled",
            actor=None,
            jurisdiction=jurisdiction,
            after=counts,
            vouches=vouches,
        )
    return added


def last_day_of_earlier_holder(account: str, holder: str) -> QuerySet[PastStanding]:
    """A subquery, given the outer query's paths to an account and to its present holder."""
    earlier = PastStanding.objects.filter(account=OuterRef(account), holder__isnull=False)
    return earlier.exclude(holder=OuterRef(holder)).order_by("-end_date").values("end_date")[:1]  # type: ignore[return-value]


def _described(strays: QuerySet[Holding]) -> pl.DataFrame:
    rows = strays.annotate(
        person_id=Coalesce("beneficiary_id", "account__holder_id"),
        left=last_day_of_earlier_holder("account", "account__holder"),
    )
    ids = dict.fromkeys(("account_id", "entitlement_id", "person_id", "beneficiary_id"), pl.Int64)
    frame = bulk.select(rows, ids | dict.fromkeys(("start_date", "end_date", "left"), pl.Date))
    return frame.with_columns(left=pl.when(pl.col("beneficiary_id").is_null()).then("left"))
