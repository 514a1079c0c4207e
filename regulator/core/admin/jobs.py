from pathlib import Path
from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db import models
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _

from regulator.core.admin.actions import row_page
from regulator.core.admin.base import ReadOnlyAdmin
from regulator.core.audit import audit
from regulator.core.display.site import Section, render_page
from regulator.core.models import Job

_SECONDS_BETWEEN_REFRESHES = 2


@admin.register(Job)
class JobAdmin(ReadOnlyAdmin):
    section = Section.ADMINISTRATION
    position = 90
    list_display = ["title", "state", "actor", "created_at", "finished_at"]
    list_filter = ["state"]
    list_select_related = ["actor"]

    def get_queryset(self, request: Any) -> models.QuerySet[Job]:
        jobs = Job.objects.all()
        return jobs if request.user.is_superuser else jobs.filter(actor=request.user)

    def change_view(self, request: HttpRequest, object_id: str, *_: Any, **__: Any) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        job = self.get_object(request, object_id)
        if job is None:
            raise Http404
        context = {"title": job.title, "opts": self.opts, "job": job, "progress": job.progress()}
        response = render_page(request, "admin/job.html", context)
        if not job.is_finished:
            response["Refresh"] = _SECONDS_BETWEEN_REFRESHES
        return response

    @row_page(_("Download"), permission="core.view_job")
    def download(self, request: HttpRequest, job: Job) -> FileResponse:
        if job.actor != request.user or not job.output:
            raise Http404
        name = Path(job.output.path).name
        audit.record("core.job.downloaded", actor=job.actor, subject=job, after={"file": name})
        return FileResponse(job.output.open("rb"), as_attachment=True, filename=name)
