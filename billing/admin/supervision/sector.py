"""The sector at a glance, on a page of its own and on the home page."""

from datetime import date
from typing import Any

from django.http import Http404, HttpResponseBase
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from billing.admin.supervision.base import chosen_jurisdiction
from billing.oversight.reports import months
from billing.sector import keeping
from billing.sector.glance import Glance
from regulator.core.access.access import visible
from regulator.core.admin.actions import admin_url
from regulator.core.display.site import Section, pages, panels, render_page
from regulator.core.models import Jurisdiction

_READERS = "billing.view_tally"
_TITLE = _("The sector at a glance")


@pages.register(
    "sector/",
    name="sector",
    permission=_READERS,
    title=_TITLE,
    section=Section.SUPERVISION,
    position=5,
)
def sector(request: Any) -> HttpResponseBase:
    owner, theirs = chosen_jurisdiction(request)
    billed = months.billed(list(owner.licensees.all()))
    context: dict[str, Any] = {"title": _TITLE, "owner": owner, "jurisdictions": theirs}
    if billed:
        glance = Glance(owner, month=_month(request, billed), user=request.user)
        context |= _shown(glance, request.GET.get("figure")) | {"months": billed[::-1]}
    return render_page(request, "billing/sector/sector.html", context)


@pages.register("sector/update/", name="sector_update", permission="billing.view_settlement")
@require_POST
def update(request: Any) -> HttpResponseBase:
    owner, _theirs = chosen_jurisdiction(request)
    if not (billed := months.billed(list(owner.licensees.all()))):
        raise Http404
    job = keeping.update_in_background(owner, last=_month(request, billed), actor=request.user)
    return redirect(admin_url(job))


@panels.register(permission=_READERS, position=1)
def _at_home(request: Any) -> str | None:
    theirs = list(visible(Jurisdiction.objects.all(), to=request.user))
    for owner in theirs:
        if month := months.latest(list(owner.licensees.all())):
            glance = Glance(owner, month=month, user=request.user)
            context = _shown(glance) | {"owner": owner, "jurisdictions": theirs}
            return render_to_string("billing/sector/home.html", context, request)
    return None


def _month(request: Any, billed: list[date]) -> date:
    return next((m for m in billed if f"{m:%Y-%m}" == request.GET.get("month")), billed[-1])


def _shown(glance: Glance, name: str | None = None) -> dict[str, Any]:
    figure = next((each for each in glance.figures if each.name == name), glance.figures[0])
    return {"glance": glance, "charted": figure, "chart": glance.chart(figure)}
