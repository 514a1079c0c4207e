"""Keeping the sector's tallies up to date, so that its pages only read them."""

from collections.abc import Callable, Sequence
from datetime import date, timedelta
from functools import cached_property

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from billing.models import Account, Tally
from billing.oversight.reports import months
from billing.oversight.tallies import LEVIES, Source, Tallies
from billing.sector.figures import every
from regulator.core import jobs
from regulator.core.models import Job, Jurisdiction, User
from tariffs.engine.periods import add_months

MONTHS_SHOWN = 24
MOST_ACCOUNTS_AT_ONCE = 5_000
# Payments and decisions never stop, so a nation's sums of them are taken only so often.
_RECENT, _LATELY, _LONG_AGO = timedelta(days=92), timedelta(days=1), timedelta(days=30)


class Keeper(Tallies):
    def __init__(self, jurisdiction: Jurisdiction) -> None:
        super().__init__(jurisdiction)
        self.licensees = list(jurisdiction.licensees.all())
        self.is_behind = False

    @cached_property
    def is_small(self) -> bool:
        accounts = Account.objects.filter(licensee__in=self.licensees)
        return not accounts[MOST_ACCOUNTS_AT_ONCE:].exists()

    def ready(
        self, source: Source, wanted: Sequence[date], *, needed: Sequence[date]
    ) -> dict[date, Tally]:
        """What is kept of the `wanted` months. Those `needed` are made now where that is quick, and
        otherwise it `is_behind`."""
        kept = self.kept(source, wanted)
        for month in needed:
            if self.is_due(source, kept.get(month)):
                if self.is_small:
                    kept[month] = self.renew(source, month)
                else:
                    self.is_behind = True
        return kept

    def is_due(self, source: Source, tally: Tally | None) -> bool:
        if tally and source.mark and not self.is_small:
            now = timezone.now()
            patience = _LATELY if now.date() - tally.month < _RECENT else _LONG_AGO
            if now - tally.known_at < patience:
                return False
        return not self.is_current(source, tally)


def up_to(last: date, count: int = MONTHS_SHOWN) -> list[date]:
    return [add_months(last, -back) for back in reversed(range(count))]


def update(
    jurisdiction: Jurisdiction,
    *,
    last: date | None = None,
    progress: Callable[[int, int], None] = lambda _done, _total: None,
) -> int:
    """Make what is due of the two years to the latest month billed, newest first. Counts them."""
    keeper = Keeper(jurisdiction)
    billed = months.billed(keeper.licensees)
    wanted = [month for month in up_to(last or billed[-1]) if month >= billed[0]] if billed else []
    sources = {each.name: each for each in (*(figure.source for figure in every()), LEVIES)}
    due = [
        (month, source)
        for source in sources.values()
        for kept in [keeper.kept(source, wanted)]
        for month in wanted
        if keeper.is_due(source, kept.get(month))
    ]
    for done, (month, source) in enumerate(sorted(due, key=lambda each: each[0], reverse=True)):
        keeper.renew(source, month)
        progress(done + 1, len(due))
    return len(due)


def update_in_background(jurisdiction: Jurisdiction, *, last: date, actor: User | None) -> Job:
    title = _("Bring the figures up to date")
    return jobs.start(_job, actor=actor, jurisdiction=jurisdiction, title=title, last=str(last))


@jobs.register
def _job(job: Job, *, last: str) -> str:
    assert job.jurisdiction
    month = date.fromisoformat(last)
    update(job.jurisdiction, last=month, progress=lambda n, of: job.report(done=n, total=of))
    query = {"jurisdiction": job.jurisdiction.code, "month": f"{month:%Y-%m}"}
    page = "sector" if job.actor and job.actor.has_perm("billing.view_tally") else "settlement"
    job.link = reverse(f"admin:{page}", query=query)
    return ""


@jobs.every(seconds=15 * 60)
def _keep_up() -> None:
    """A small jurisdiction's are made when they are looked at."""
    unfinished = [Job.State.WAITING, Job.State.RUNNING]
    if Job.objects.filter(function=_job.job_name, state__in=unfinished).exists():  # type: ignore[attr-defined]
        return
    for jurisdiction in Jurisdiction.objects.all():
        keeper = Keeper(jurisdiction)
        if not keeper.is_small and (last := months.latest(keeper.licensees)):
            first = months.billed(keeper.licensees)[0]
            wanted = [month for month in up_to(last) if month >= first]
            for figure in every():
                keeper.ready(figure.source, wanted, needed=wanted)
            if keeper.is_behind:
                update_in_background(jurisdiction, last=last, actor=None)
