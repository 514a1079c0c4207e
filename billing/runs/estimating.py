"""Estimating a month's missing readings and drafting it again, in the background."""

from datetime import date

from django.utils import timezone
from django.utils.translation import gettext as _

from billing.metering import estimates
from billing.models import Run
from billing.runs import runs
from regulator.core import jobs
from regulator.core.access import access
from regulator.core.errors import Refused
from regulator.core.models import Job, User


def start(run: Run, *, method: str, actor: User | None) -> Job:
    access.require(actor, "billing.add_run", run)
    if run.is_correction:
        raise Refused(_("This cannot be done to the record as it now stands."))
    return jobs.start(
        _estimate_job,
        actor=actor,
        jurisdiction=run.jurisdiction,
        title=_("Estimating the missing readings of %(run)s") % {"run": run},
        month=run.month.isoformat(),
        method=method,
    )


def in_words(counts: dict[str, int]) -> str:
    text = _("Readings estimated: %(estimated)s. Accounts that need a person: %(left)s.")
    return text % {name: counts[name] for name in ("estimated", "left")}


@jobs.register
def _estimate_job(job: Job, *, month: str, method: str) -> str:
    assert job.jurisdiction
    first = date.fromisoformat(month)
    counts = estimates.estimate(
        jurisdiction=job.jurisdiction, month=first, method=method, actor=job.actor
    )
    run = runs.start(
        jurisdiction=job.jurisdiction, month=first, actor=job.actor, now=timezone.now()
    )
    runs.advance(run, progress=lambda done, total: job.report(done=done, total=total))
    job.link = run.get_absolute_url()
    return in_words(counts)
