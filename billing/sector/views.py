"""The public page of open data."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponseBase, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from billing.oversight.reports import months
from billing.sector import open_data
from regulator.core import files
from regulator.core.models import Jurisdiction
from tariffs.models import Category, Unit


@require_safe
def index(request: HttpRequest) -> HttpResponseBase:
    owners = Jurisdiction.objects.prefetch_related("licensees")
    listed = [
        each for each in owners if each.is_served and months.latest(list(each.licensees.all()))
    ]
    if len(listed) == 1:
        return page(request, listed[0].code)
    return render(
        request, "billing/sector/open_data.html", {"title": _("Open data"), "all": listed}
    )


@require_safe
def page(request: HttpRequest, code: str) -> HttpResponseBase:
    jurisdiction = _served(code)
    rows = [_worded(row) for row in open_data.rows(jurisdiction)]
    totals = [row for row in rows if row["governorate"] == open_data.ALL]
    context = {
        "title": _("Open data"),
        "jurisdiction": jurisdiction,
        "totals": totals,
        "latest": [row for row in rows if row["day"] == totals[0]["day"] and row not in totals],
        "smallest": open_data.SMALLEST_GROUP,
    }
    return render(request, "billing/sector/open_data.html", context)


@require_safe
def download(request: HttpRequest, code: str, format: str) -> HttpResponseBase:
    rows = open_data.rows(_served(code))
    if format == "json":
        return JsonResponse(rows, safe=False, json_dumps_params={"ensure_ascii": False})
    if format != "csv":
        raise Http404
    return files.download(
        filename=f"open-data-{code}.csv",
        write=lambda file: files.write_csv(file, columns=open_data.COLUMNS, rows=rows),
    )


def _worded(row: dict[str, Any]) -> dict[str, Any]:
    return row | {
        "day": files.parse_month(row["month"]),
        "place": open_data.PLACES.get(row["governorate"], row["governorate"]),
        "service": Category.Service(row["service"]).label,
        "unit": Unit.name_of(row["unit"]),
    }


def _served(code: str) -> Jurisdiction:
    jurisdiction = get_object_or_404(Jurisdiction, code=code)
    if not jurisdiction.is_served:
        raise Http404
    return jurisdiction
