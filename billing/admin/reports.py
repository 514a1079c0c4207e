"""The pages of the reports and of the evidence pack."""

from decimal import Decimal
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from billing.oversight.reports import catalogue, evidence, exports, months, tasks
from billing.oversight.reports.base import Report
from billing.oversight.reports.forms import ScopeForm, report_of
from regulator.core import files, jobs
from regulator.core.access.access import visible
from regulator.core.admin.actions import admin_url
from regulator.core.display import charts
from regulator.core.display.site import Section, pages, render_page
from regulator.core.models import Job, Jurisdiction, Licensee

# Every role has this one. Each report then asks for its own.
_STAFF = "core.view_jurisdiction"
_DOWNLOADS = {
    "xlsx": _("Excel"),
    "csv": _("CSV"),
    "zip": _("CSV with its statement"),
    "pdf": _("PDF"),
}


@pages.register(
    "reports/",
    name="reports",
    permission=_STAFF,
    title=_("Reports"),
    section=Section.AUDIT,
    position=10,
)
def report_list(request: Any) -> HttpResponseBase:
    reports = [
        {"name": name, "title": each.title, "description": each.description}
        for name, each in catalogue.reports(open_to=request.user).items()
    ]
    context = {"title": _("Reports"), "reports": reports}
    return render_page(request, "billing/oversight/reports/list.html", context)


@pages.register("reports/results/<int:job_id>/", name="report_result", permission=_STAFF)
def report_result(request: Any, job_id: int) -> HttpResponseBase:
    job = get_object_or_404(Job, pk=job_id, actor=request.user, link=request.path)
    declared = _declared(request, job.arguments["name"])
    form = _form(request, declared, job.arguments["filters"])
    if not form.is_valid():
        raise PermissionDenied
    return _page(request, declared, form, job.result)


@pages.register("reports/<slug:name>/", name="report", permission=_STAFF)
def report_page(request: Any, name: str) -> HttpResponseBase:
    declared = _declared(request, name)
    asked = request.GET if "jurisdiction" in request.GET else None
    given = request.POST or asked or _latest(request, declared)
    form = _form(request, declared, given)
    if not form.is_valid():
        return _page(request, declared, form)
    report = catalogue.opened(name, form.scope)
    if not tasks.is_big(report):
        return _page(request, declared, form, tasks.overview(report))
    if request.method == "POST":
        return redirect(admin_url(tasks.start(report)))
    return _page(request, declared, form, is_big=True)


@pages.register("reports/<slug:name>/download/", name="report_download", permission=_STAFF)
@require_POST
def report_download(request: Any, name: str) -> HttpResponseBase:
    _declared(request, name)
    report = report_of(name, request.POST, user=request.user)
    format = request.POST.get("format")
    if format not in _DOWNLOADS:
        raise Http404
    if tasks.is_big(report):
        return redirect(admin_url(tasks.start(report, format=format)))
    return files.download(
        filename=exports.filename(name, report.scope, format=format),
        write=lambda file: exports.export(report, file, format=format, is_worded=True),
    )


@pages.register(
    "evidence-pack/",
    name="evidence_pack",
    permission=evidence.PERMISSION,
    title=_("Evidence pack"),
    section=Section.AUDIT,
    position=50,
)
def evidence_pack(request: Any) -> HttpResponseBase:
    form = ScopeForm(request.POST or None, user=request.user)
    form.fields["month"].required = True
    del form.fields["to_month"], form.fields["by"]
    if form.is_valid():
        job = jobs.start(
            tasks.pack_evidence,
            actor=request.user,
            jurisdiction=form.scope.jurisdiction,
            title=_("Evidence pack"),
            filters=form.scope.filters(),
        )
        return redirect(admin_url(job))
    context = {"title": _("Evidence pack"), "form": form, "submit_label": _("Make the pack")}
    return render_page(request, "billing/oversight/reports/evidence.html", context)


def _form(request: Any, report: type[Report], given: Any) -> ScopeForm:
    return ScopeForm(given, user=request.user, by_governorate=report.is_by_governorate)


def _latest(request: Any, report: type[Report]) -> dict[str, str] | None:
    """Where a report opens: in the first of the user's jurisdictions that has bills, if any has."""
    theirs = visible(Licensee.objects.all(), to=request.user)
    owners = list(visible(Jurisdiction.objects.all(), to=request.user))
    if not owners:
        return None
    latest = ((each, months.latest(list(theirs.filter(jurisdiction=each)))) for each in owners)
    owner, billed = next((pair for pair in latest if pair[1]), (owners[0], None))
    month = billed if billed and report.follows_bills else owner.today()
    return {"jurisdiction": owner.code, "month": f"{month:%Y-%m}"}


def _declared(request: Any, name: str) -> type[Report]:
    if name not in catalogue.reports():
        raise Http404
    if name not in catalogue.reports(open_to=request.user):
        raise PermissionDenied
    return catalogue.named(name)


def _page(
    request: Any,
    report: type[Report],
    form: ScopeForm,
    overview: dict[str, Any] | None = None,
    *,
    is_big: bool = False,
) -> HttpResponseBase:
    if not report.is_by_licensee:
        del form.fields["licensee"]
    asked = 2 + report.is_by_licensee + bool(overview and form.scope.governorate)
    context = {
        "title": report.title,
        "name": report.name,
        "description": report.description,
        "form": form,
        "overview": overview,
        "asked": overview["facts"][1 : 1 + asked] if overview else [],
        "is_big": is_big,
        "downloads": _DOWNLOADS,
        "charts": [
            charts.bar_chart(
                title=chart["title"],
                labels=chart["labels"],
                series=[charts.Series(chart["title"], list(map(Decimal, chart["values"])))],
                unit=chart["unit"],
                horizontal=True,
            )
            for chart in (overview["charts"] if overview else ())
        ],
        # Pinned to the page's own moment, so that a file has the figures shown.
        "filters": (overview or is_big) and form.scope.filters(),
    }
    return render_page(request, "billing/oversight/reports/report.html", context)
