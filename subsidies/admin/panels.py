"""What awaits each role, on the staff's home page."""

from typing import Any

from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from regulator.core.access.access import visible
from regulator.core.admin.actions import admin_url
from regulator.core.display.site import panels
from subsidies.applications import desk, grievances
from subsidies.models import Application, FactDispute, Grievance, Lapse, Notice

_LISTED = 5
_COUNTED = 1000


@panels.register(permission="subsidies.decide_application", position=20)
def applications_to_review(request: Any) -> str | None:
    rows = Application.objects.filter(state=Application.State.REVIEW).order_by("due_date", "pk")
    return _panel(request, _("Applications to review"), rows, "state__exact=review", always=True)


@panels.register(permission="subsidies.decide_application", position=21)
def facts_to_correct(request: Any) -> str | None:
    rows = FactDispute.objects.filter(resolved_at=None).select_related("application").order_by("pk")
    return _panel(request, capfirst(_("requests to correct a fact")), rows, "open=yes")


@panels.register(permission="subsidies.decide_grievance", position=20)
def grievances_without_a_remedy(request: Any) -> str | None:
    rows = grievances.lacking_remedy().order_by("pk")
    return _panel(request, _("Upheld with no remedy"), rows, "remedy=none")


@panels.register(permission="subsidies.request_application", position=20)
def requests_with_the_regulator(request: Any) -> str | None:
    rows = Application.objects.filter(state=Application.State.REVIEW, distributor__isnull=False)
    query = "state__exact=review&channel__exact=distributor"
    return _panel(request, _("Requests awaiting the regulator"), rows.order_by("pk"), query)


@panels.register(permission="subsidies.request_application", position=19)
def requests_to_complete(request: Any) -> str | None:
    rows = Application.objects.filter(state=Application.State.WAITING, distributor__isnull=False)
    query = "state__exact=waiting&channel__exact=distributor"
    return _panel(request, _("More information was asked for"), rows.order_by("pk"), query)


@panels.register(permission="subsidies.recommend_grievance", position=21)
def grievances_for_the_committee(request: Any) -> str | None:
    return _grievances(request, _("Grievances awaiting the committee"), Grievance.State.COMMITTEE)


@panels.register(permission="subsidies.decide_grievance", position=21)
def grievances_for_the_chairman(request: Any) -> str | None:
    return _grievances(request, _("Grievances awaiting the chairman"), Grievance.State.CHAIRMAN)


@panels.register(permission="subsidies.manage_registration", position=22)
def lapses(request: Any) -> str | None:
    rows = Lapse.objects.filter(resolved_at=None).order_by("pk")
    rows = rows.select_related("registration__programme", "registration__account")
    return _panel(request, _("No longer qualifying"), rows, "open=yes")


@panels.register(permission="subsidies.resend_notice", position=23)
def undelivered_notices(request: Any) -> str | None:
    rows = Notice.objects.filter(due_at__isnull=False).exclude(failure="").order_by("due_at")
    return _panel(request, _("Notices not yet delivered"), rows, "sent_at__isempty=1")


def _grievances(request: Any, title: str, state: Grievance.State) -> str | None:
    rows = Grievance.objects.filter(state=state).order_by("due_date", "pk")
    return _panel(request, title, rows, f"state__exact={state}", always=True)


def _panel(
    request: Any, title: str, rows: QuerySet[Any], query: str, *, always: bool = False
) -> str | None:
    rows = visible(rows, to=request.user)
    count = rows.order_by()[:_COUNTED].count()
    if not count and not always:
        return None
    may_work = False
    if rows.model in (Application, Grievance):
        may_work = always and request.user.has_perm(desk.permission_for(rows.model))
        rows = rows.select_related("programme__jurisdiction")
    context = {
        "title": title,
        "count": count,
        "may_work": may_work,
        "opts": rows.model._meta,
        "is_capped": count == _COUNTED,
        "rows": [(admin_url(row), row) for row in rows[:_LISTED]],
        "url": f"{reverse(f'admin:subsidies_{rows.model._meta.model_name}_changelist')}?{query}",
    }
    return render_to_string("subsidies/admin/panel.html", context, request)
