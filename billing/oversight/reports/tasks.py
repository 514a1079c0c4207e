"""Reports too big to make while the reader waits."""

from typing import Any

from django.urls import reverse

from billing.oversight.reports import evidence, exports
from billing.oversight.reports.base import Report
from billing.oversight.reports.forms import report_of, scope_of
from billing.oversight.reports.statements import Making
from regulator.core import jobs
from regulator.core.models import Job

MOST_ROWS_AT_ONCE = 20_000


def is_big(report: Report) -> bool:
    sources = (report.source(), *report.other_sources())
    return any(rows[MOST_ROWS_AT_ONCE:].exists() for rows in sources)


def start(report: Report, *, format: str = "") -> Job:
    """With no format, the job leads to the report's page."""
    return jobs.start(
        _make,
        actor=report.scope.actor,
        jurisdiction=report.scope.jurisdiction,
        title=report.title,
        name=report.name,
        filters=report.scope.filters(),
        format=format,
    )


def overview(report: Report) -> dict[str, Any]:
    making = Making(report, is_worded=True)
    with making.as_known():
        return making.overview()


@jobs.register
def _make(job: Job, *, name: str, filters: dict[str, str], format: str) -> str:
    report = report_of(name, filters, user=job.actor)
    report.progress = lambda rows: job.report(done=rows)
    if not format:
        job.result, job.link = overview(report), reverse("admin:report_result", args=[job.pk])
        return ""
    with job.output_file(exports.filename(name, report.scope, format=format)) as file:
        return exports.export(report, file, format=format, is_worded=True).text


@jobs.register
def pack_evidence(job: Job, *, filters: dict[str, str]) -> str:
    scope = scope_of(filters, user=job.actor)
    with job.output_file(evidence.filename(scope)) as file:
        return evidence.write(scope, file)
