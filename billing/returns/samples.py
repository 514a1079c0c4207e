"""Drawing bills for an audit so that anyone can draw the same ones, and recording the findings.

The population is every standing bill that the reports count, in order of licensee, account, first
day and number. Draw k, from 0, is SHA-256 of `SEED:k`, read as a whole number.
"""

import hashlib
from collections.abc import Mapping
from datetime import date
from itertools import count

import polars as pl
from django.db import transaction
from django.utils.translation import gettext as _

from billing.bills import snapshots
from billing.models import Bill, Sample, SampledBill
from billing.oversight.reports import documents
from billing.oversight.reports.forms import scope_of
from billing.oversight.reports.scopes import Scope
from billing.returns import projection
from regulator.core import jobs
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.errors import Refused
from regulator.core.models import Job, User

DRAW = "billing.draw_sample"
SMALLEST, LARGEST = 2, 400
_COLUMNS = documents.NUMBER_COLUMNS | {
    "kind": pl.String,
    "reverses_id": pl.Int64,
    "account__number": pl.String,
    "start_date": pl.Date,
    "end_date": pl.Date,
    "total": pl.Int64,
}


def draw(scope: Scope, *, method: str, size: int, seed: str, confidence: int = 95) -> Sample:
    access.require(scope.actor, DRAW, scope.jurisdiction)
    if not SMALLEST <= size <= LARGEST or scope.first_month is None:
        raise Refused(_("Give a month, and a size from 2 to 400."))
    bills = _population(scope)
    if method == Sample.Method.MONETARY:
        bills = bills.filter(pl.col("book") > 0)
    if bills.is_empty():
        raise Refused(_("Nothing matches these filters."))
    if method == Sample.Method.MONETARY:
        places = _by_money(bills["book"], size, seed)
    else:
        size = min(size, bills.height)
        places = _at_random(bills.height, size, seed)
    with transaction.atomic():
        sample = Sample.objects.create(
            jurisdiction=scope.jurisdiction,
            licensee=scope.licensee,
            first_month=scope.first_month,
            last_month=scope.last_month or date.max,
            known_at=scope.known_at,
            method=method,
            size=size,
            seed=seed,
            confidence=confidence,
            population=bills.height,
            book=int(bills["book"].sum()),
            recorded_at=scope.made_at,
            recorded_by=scope.actor,
        )
        drawn = bills[sorted(places)].drop("licensee__code").iter_rows(named=True)
        SampledBill.objects.bulk_create(SampledBill(sample=sample, **each) for each in drawn)
        after = audit.snapshot(sample)
        audit.record("billing.sample.drawn", actor=scope.actor, subject=sample, after=after)
    return sample


def draw_in_background(scope: Scope, **choices: str | int) -> Job:
    return jobs.start(
        _job,
        actor=scope.actor,
        jurisdiction=scope.jurisdiction,
        title=_("Draw a sample"),
        filters=scope.filters(),
        choices=choices,
    )


@jobs.register
def _job(job: Job, *, filters: dict[str, str], choices: dict) -> str:
    job.link = draw(scope_of(filters, user=job.actor), **choices).get_absolute_url()
    return ""


@transaction.atomic
def record(sample: Sample, found: Mapping[int, tuple[int | None, str]], *, actor: User) -> None:
    """`found` gives, by the id of a sampled bill, the right amount and a note."""
    access.require(actor, DRAW, sample)
    before, after = {}, {}
    for bill in sample.bills.select_for_update().filter(pk__in=found):
        if (bill.audited, bill.note) != found[bill.pk]:
            before[str(bill.pk)] = bill.audited
            bill.audited, bill.note = found[bill.pk]
            after[str(bill.pk)] = bill.audited
            bill.save()
    if after:
        action = "billing.sample.examined"
        audit.record(action, actor=actor, subject=sample, before=before, after=after)


def projected(sample: Sample) -> projection.Projection | None:
    """None until every bill drawn has been examined: those left to the end are not a random few."""
    pairs = list(sample.bills.values_list("book", "audited"))
    findings = [(book, audited) for book, audited in pairs if audited is not None]
    if not pairs or len(findings) < len(pairs):
        return None
    if sample.method == Sample.Method.RANDOM:
        return projection.random(
            findings, population=sample.population, confidence=sample.confidence
        )
    return projection.monetary(
        findings, book=sample.book, size=sample.size, confidence=sample.confidence
    )


def _population(scope: Scope) -> pl.DataFrame:
    parts = [
        bills.select(
            *("id", "kind", "reverses_id", "licensee__code", "start_date", "end_date"),
            number=pl.coalesce("ref", snapshots.NUMBER),
            account="account__number",
            book="total",
        )
        for bills in documents.counted(scope, _COLUMNS)
    ]
    if not parts:
        return pl.DataFrame(schema={"book": pl.Int64})
    bills = pl.concat(parts)
    return (
        bills.filter(pl.col("kind") != Bill.Kind.REVERSAL.value)
        .join(bills, left_on="id", right_on="reverses_id", how="anti")
        .drop("id", "kind", "reverses_id")
        .sort("licensee__code", "account", "start_date", "number", "book")
    )


def _number(seed: str, draw: int) -> int:
    return int.from_bytes(hashlib.sha256(f"{seed}:{draw}".encode()).digest())


def _at_random(population: int, size: int, seed: str) -> set[int]:
    places: set[int] = set()
    draws = count()
    while len(places) < size:
        places.add(_number(seed, next(draws)) % population)
    return places


def _by_money(amounts: pl.Series, size: int, seed: str) -> set[int]:
    """Every interval's unit from a random start, and the bills in which those units lie."""
    book = int(amounts.sum())
    start = _number(seed, 0) % book
    units = pl.Series([(start + step * book) // size for step in range(size)])
    return set(amounts.cum_sum().search_sorted(units, side="right"))
