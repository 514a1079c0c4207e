"""Billing's panels on the home page."""

from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from billing.admin.transfers import import_buttons
from billing.models import Import, Run
from regulator.core.access.access import visible
from regulator.core.admin.actions import admin_url
from regulator.core.display import display
from regulator.core.display.site import panels
from regulator.core.models import Job
from tariffs.admin.home import panel


@panels.register(permission="billing.view_run", position=20)
def runs_in_progress(request: Any) -> str | None:
    runs = visible(Run.objects.exclude(state=Run.State.ISSUED), to=request.user)
    entries = [
        {
            "title": f"{run.jurisdiction} · {display.month(run.month)}",
            "url": admin_url(run),
            "detail": run.created_by or "",
            "tag": run.get_state_display(),
            "tone": "warn" if run.state == Run.State.DRAFT else "info",
        }
        for run in runs.select_related("jurisdiction", "created_by").order_by("month")[:100]
    ]
    if not request.user.has_perm("billing.add_run"):
        return panel(_("Runs in progress"), entries)
    links = [{"label": _("Bill runs"), "url": reverse("admin:billing_run_changelist")}]
    return panel(_("Runs in progress"), entries, empty=_("No run is in progress."), links=links)


@panels.register(permission="billing.add_import", position=25)
def own_imports(request: Any) -> str | None:
    tones = {Import.State.PREVIEWED: "warn", Import.State.REFUSED: "bad"}
    entries = [
        {
            "title": upload.name,
            "url": admin_url(upload),
            "detail": upload.get_kind_display(),
            "tag": upload.get_state_display(),
            "tone": tones.get(Import.State(upload.state), ""),
        }
        for upload in Import.objects.filter(created_by=request.user).order_by("-pk")[:5]
    ]
    links = import_buttons(request, "readings", "payments", "people")
    return panel(_("Your latest imports"), entries, empty=_("You have sent no file."), links=links)


@panels.register(permission="core.view_job", position=30)
def own_jobs(request: Any) -> str | None:
    unfinished = [Job.State.WAITING, Job.State.RUNNING]
    entries = [
        {"title": job.title, "url": admin_url(job), "tag": job.get_state_display(), "tone": "info"}
        for job in Job.objects.filter(actor=request.user, state__in=unfinished).order_by("pk")[:100]
    ]
    return panel(_("Your work in the background"), entries)
