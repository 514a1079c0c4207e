"""The queue of issued bills that have become wrong, and the run that corrects them all.

The database leaves a Doubt on each billed account that changes, and a Survey remembers which law
has been allowed for. Surveying prices only what those point to, so it costs nothing when nothing
has happened.
"""

from datetime import date, datetime

import polars as pl
from django.db import transaction
from django.db.models import Min, QuerySet, Sum
from django.utils.translation import gettext as _

from billing.columns.batches import among
from billing.models import Bill, Doubt, Rebill, Run, Survey
from billing.runs import documents_owed, inputs, runs
from billing.runs.summaries import CHANGES, Month
from regulator.core import jobs
from regulator.core.access import access
from regulator.core.db import bulk
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.models import Job, Jurisdiction, User
from tariffs.quotes import wording
from tariffs.register import register, timelines

_BILLS_WHILE_WAITING, _DOUBTS_WHILE_WAITING = 20_000, 1_000
_BILLS_AT_ONCE = 200_000
_DOUBT = {"id": pl.Int64, "cause": pl.String}


def queued(jurisdiction: Jurisdiction) -> QuerySet[Rebill]:
    """The months that a run can correct."""
    return _listed(jurisdiction).exclude(refusal__isnull=False, bills=0, new_total=0)


def unpriced(jurisdiction: Jurisdiction) -> QuerySet[Rebill]:
    """The months with a bill that stands only because it can no longer be priced."""
    return _listed(jurisdiction).filter(refusal__isnull=False)


def unpriced_in_words(count: int) -> str:
    return _(
        "Months with an issued bill that can no longer be priced: %(count)s. Those bills stand "
        "until the cause is mended."
    ) % {"count": display.number(count)}


def why_unpriced(row: Rebill) -> str:
    return wording.refusal_text(row.refusal, register=register.current()) if row.refusal else ""


def by_month(rows: QuerySet[Rebill]) -> list[Month]:
    sums = rows.values_list("month").annotate(Sum("bills"), Sum("old_total"), Sum("new_total"))
    return [Month(*row) for row in sums.order_by("month")]


def in_words(overall: Month, jurisdiction: Jurisdiction) -> str:
    return _("Issued bills that change: %(count)s. Net difference: %(amount)s.") % {
        "count": display.number(overall.bills),
        "amount": display.money(overall.difference, jurisdiction),
    }


def refresh(jurisdiction: Jurisdiction, *, actor: User | None) -> bool:
    """Whether the queue is now up to date. If that would keep someone waiting, a job does it."""
    _keys, since = _new_law(jurisdiction)
    doubts = _doubts(jurisdiction)[: _DOUBTS_WHILE_WAITING + 1].count()
    bills = _bills(jurisdiction, since)[: _BILLS_WHILE_WAITING + 1].count() if since else 0
    if doubts <= _DOUBTS_WHILE_WAITING and bills <= _BILLS_WHILE_WAITING:
        if doubts or since:
            survey(jurisdiction)
        return True
    unfinished = Job.objects.filter(state__in=[Job.State.WAITING, Job.State.RUNNING])
    name = _survey_job.job_name  # type: ignore[attr-defined]
    if not unfinished.filter(function=name, jurisdiction=jurisdiction).exists():
        title = _("Looking for bills to correct")
        jobs.start(_survey_job, actor=actor, jurisdiction=jurisdiction, title=title)
    return False


def survey(
    jurisdiction: Jurisdiction, *, whole: bool = False, progress: runs.Progress | None = None
) -> None:
    """Bring the queue up to date, however long it takes. Safe to repeat or to interrupt."""
    keys, since = _new_law(jurisdiction)
    since = date.min if whole else since
    surveyed, _new = Survey.objects.get_or_create(jurisdiction=jurisdiction, defaults={"law": []})
    first = _bills(jurisdiction, since).aggregate(first=Min("month"))["first"] if since else None
    ranges = inputs.account_ranges(jurisdiction) if first or _doubts(jurisdiction).exists() else []
    for done, ids in enumerate(ranges, start=1):
        accounts = inputs.Accounts(jurisdiction, ids, register.current())
        doubts = bulk.select(
            accounts.theirs(_doubts(jurisdiction)), {"account_id": pl.Int64} | _DOUBT
        )
        _in_lots(accounts, doubts["account_id"].unique(), date.min, doubts)
        if first:
            rest = accounts.frame.join(doubts, on="account_id", how="anti")["account_id"]
            _in_lots(accounts, rest, first, doubts)
        Doubt.objects.filter(pk__in=among(doubts["id"])).delete()
        if progress:
            progress(done, len(ranges))
    Survey.objects.filter(pk=surveyed.pk).update(law=keys)


def start(jurisdiction: Jurisdiction, *, actor: User | None, now: datetime) -> Run:
    """A run for everything in the queue, to be advanced, reviewed and issued as any other."""
    access.require(actor, "billing.add_run", jurisdiction)
    refresh(jurisdiction, actor=actor)
    if (first := queued(jurisdiction).aggregate(first=Min("month"))["first"]) is None:
        if count := unpriced(jurisdiction).count():
            raise Refused(unpriced_in_words(count))
        raise Refused(_("No issued bill is known to be wrong."))
    return runs.start(jurisdiction=jurisdiction, month=first, actor=actor, now=now, rebilling=True)


@jobs.register
def _survey_job(job: Job) -> str:
    assert job.jurisdiction
    survey(job.jurisdiction, progress=lambda done, total: job.report(done=done, total=total))
    count = queued(job.jurisdiction).aggregate(bills=Sum("bills"))["bills"] or 0
    return _("Bills to correct: %(count)s.") % {"count": count}


def _listed(jurisdiction: Jurisdiction) -> QuerySet[Rebill]:
    return Rebill.objects.filter(account__licensee__jurisdiction=jurisdiction)


def _doubts(jurisdiction: Jurisdiction) -> QuerySet[Doubt]:
    return Doubt.objects.filter(account__licensee__jurisdiction=jurisdiction)


def _bills(jurisdiction: Jurisdiction, since: date) -> QuerySet[Bill]:
    licensees = list(jurisdiction.licensees.values_list("pk", flat=True))
    return Bill.objects.filter(month__gte=since, licensee__in=licensees).values("pk")  # type: ignore[return-value]


def _new_law(jurisdiction: Jurisdiction) -> tuple[list[str], date | None]:
    """The keys of all published law, and the first month touched by any not yet surveyed."""
    law = register.current()
    starts = {
        f"{item._meta.model_name}:{item.pk}": item.start_date
        for item in (*law.with_riders, *law.values.values())
        if item.recorded_at and timelines.jurisdiction_of(item).pk == jurisdiction.pk
    }
    known = Survey.objects.filter(jurisdiction=jurisdiction).values_list("law", flat=True).first()
    new = [starts[key].replace(day=1) for key in starts.keys() - set(known or ())]
    return sorted(starts), min(new, default=None)


def _in_lots(accounts: inputs.Accounts, ids: pl.Series, since: date, doubts: pl.DataFrame) -> None:
    """So many accounts at a time that their bills fit in memory, however far back they go."""
    if ids.is_empty():
        return
    count = Bill.objects.filter(account__in=among(ids), month__gte=since).count()
    size = max(len(ids) * _BILLS_AT_ONCE // max(count, _BILLS_AT_ONCE), 1)
    for lot in ids.sort().to_frame().iter_slices(size):
        _requeue(accounts.narrowed(lot.to_series()), since, doubts)


def _requeue(accounts: inputs.Accounts, since: date, doubts: pl.DataFrame) -> None:
    owed, keys = documents_owed.for_corrections(accounts, since=since), ["account_id", "month"]
    refusals = owed.unpriced.group_by(keys).agg(pl.col("refusal").min())
    months = (
        owed.documents.group_by(keys)
        .agg(**CHANGES)
        .join(refusals, on=keys, how="full", coalesce=True)
        .with_columns(pl.col(*CHANGES).cast(pl.Int64).fill_null(0))
    )
    with transaction.atomic():
        Survey.objects.select_for_update().get(jurisdiction=accounts.jurisdiction)
        stale = accounts.theirs(Rebill.objects.filter(month__gte=since))
        earlier = bulk.select(stale, {"account_id": pl.Int64, "causes": pl.String})
        told = pl.concat(
            [
                earlier.select("account_id", cause=pl.col("causes").str.split(" ")).explode(
                    "cause"
                ),
                doubts.select("account_id", "cause"),
            ]
        ).filter(pl.col("cause") != "")
        causes = told.group_by("account_id").agg(
            causes=pl.col("cause").unique().sort().str.join(" ")
        )
        rows = months.join(causes, on="account_id", how="left")
        stale.delete()
        # Where nothing about the account has changed, the law has.
        law = pl.col("causes").fill_null(Doubt.Cause.LAW.value)
        bulk.insert(Rebill, rows.with_columns(law).sort("account_id", "month"))
