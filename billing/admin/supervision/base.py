"""What the pages of supervision share."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse

from regulator.core.access.access import visible
from regulator.core.admin.base import ReadOnlyAdmin
from regulator.core.display.site import Section, render_page
from regulator.core.models import Jurisdiction


class RecordAdmin(ReadOnlyAdmin):
    """A list whose rows each open a page of their own: `template`, filled by `page`."""

    section: Section | None = Section.SUPERVISION
    sortable_by = ()
    actions = None
    template: str

    def page(self, request: Any, row: Any) -> dict[str, Any]:
        raise NotImplementedError

    def change_view(self, request: HttpRequest, object_id: str, *_: Any, **__: Any) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        if (row := self.get_object(request, object_id)) is None:
            raise Http404
        shared = {"title": str(row), "opts": self.opts, "buttons": self.get_buttons(request, row)}
        return render_page(request, self.template, shared | self.page(request, row))


def chosen_jurisdiction(request: Any) -> tuple[Jurisdiction, list[Jurisdiction]]:
    """The one that the address names, or else the user's first, and all of theirs."""
    theirs = list(visible(Jurisdiction.objects.all(), to=request.user))
    code = request.GET.get("jurisdiction")
    if (chosen := next((each for each in theirs if code in (None, each.code)), None)) is None:
        raise Http404
    return chosen, theirs


def report_url(name: str, jurisdiction: Jurisdiction, **filters: str) -> str:
    return reverse("admin:report", args=[name], query={"jurisdiction": jurisdiction.code} | filters)
