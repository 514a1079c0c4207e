"""The register's panels on the home page."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Q, QuerySet
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from regulator.core.access.access import Role, visible
from regulator.core.admin.actions import admin_url
from regulator.core.display import display
from regulator.core.display.site import panels
from regulator.core.models import Jurisdiction
from tariffs.admin.deadlines import entries as deadline_entries
from tariffs.admin.items import batch_url
from tariffs.drafting import agenda
from tariffs.models import (
    Holiday,
    Interpretation,
    ParameterValue,
    Publishable,
    Rider,
    Rulebook,
    Status,
    Version,
)
from tariffs.register import register, timelines

_SHOWN = 8
_RELATED: dict[type[Publishable], list[str]] = {
    Version: ["category", "decree"],
    Rider: ["category", "decree"],
    Holiday: ["article__decree"],
    ParameterValue: ["parameter"],
    Interpretation: ["article__decree"],
    Rulebook: ["programme", "category"],
}


@panels.register(permission="tariffs.publish_version", position=10)
def to_publish(request: Any) -> str | None:
    entries = [
        {"title": _title(items), "url": batch_url(items, "publish"), "detail": _detail(items)}
        for rows in _items(request, Q(status=Status.SUBMITTED) & ~Q(editors=request.user))
        for items in _batches(rows)
    ]
    return panel(_("Awaiting your approval"), entries, empty=_("Nothing awaits your approval."))


@panels.register(permission="tariffs.add_version", position=12)
def drafts(request: Any) -> str | None:
    entries = [
        {
            "title": _title(items),
            "url": admin_url(items[0]) if len(items) == 1 else _list_url(items),
            "detail": _detail(items),
            "tag": items[0].get_status_display(),
            "tone": "warn" if items[0].is_submitted else "",
        }
        for rows in _items(request, ~Q(status=Status.PUBLISHED))
        for items in _batches(rows)
    ]
    links = [
        {"label": _("Record a decree"), "url": reverse("admin:tariffs_decree_add")},
        {"label": _("Start a new version"), "url": reverse("admin:tariffs_version_start")},
    ]
    return panel(_("Law in preparation"), entries, empty=_("There is no draft."), links=links)


@panels.register(permission="tariffs.view_parameter", position=40)
def missing_values(request: Any) -> str | None:
    if not _has_role(request, Role.TARIFF_OFFICER, Role.APPROVER, Role.BILLING_OPERATOR):
        return None
    law, enters = register.current(), request.user.has_perm("tariffs.add_parametervalue")
    entries = []
    for jurisdiction in _jurisdictions(request):
        today = jurisdiction.today()
        for parameter, months in agenda.missing_values(jurisdiction, register=law, today=today):
            url, detail = admin_url(parameter), _("No value today")
            if months:
                detail = " – ".join(dict.fromkeys(map(display.month, (months[0], months[-1]))))
            if months and enters:
                url = admin_url(parameter, "series") + f"?first_month={months[0]:%Y-%m}"
            entries.append(
                {"title": parameter.name, "url": url, "detail": f"{jurisdiction} · {detail}"}
            )
    return panel(_("Values missing this month"), entries)


@panels.register(permission="tariffs.view_deadline", position=45)
def deadlines(request: Any) -> str | None:
    if not _has_role(request, Role.TARIFF_OFFICER, Role.APPROVER, Role.CHAIRMAN, Role.AUDITOR):
        return None
    entries = deadline_entries(request.user)
    return panel(_("Legal deadlines"), sorted(entries, key=lambda entry: str(entry["due"])))


@panels.register(permission="tariffs.view_version", position=55)
def unconfirmed(request: Any) -> str | None:
    if not _has_role(request, Role.TARIFF_OFFICER, Role.APPROVER, Role.AUDITOR):
        return None
    law = register.current()
    entries = [
        {
            "title": each.decree.name,
            "url": _list_url(each.versions),
            "detail": _("Tariffs: %(count)s. Known to hold through %(day)s.")
            % {"count": len(each.versions), "day": display.day(each.known_through_date)},
        }
        for jurisdiction in _jurisdictions(request)
        for each in agenda.unconfirmed(jurisdiction, register=law, today=jurisdiction.today())
    ]
    hint = _("Their bills warn that a later decision may exist. Look for one in the gazette.")
    return panel(_("Past their known-through date"), entries, hint=hint)


@panels.register(permission="tariffs.view_version", position=80)
def recently_published(request: Any) -> str | None:
    entries = [
        {
            "title": _title(items),
            "url": _list_url(items),
            "detail": _detail(items),
            "at": items[0].recorded_at,
        }
        for rows in _items(request, Q(status=Status.PUBLISHED, published_by__isnull=False))
        for items in _batches(rows.order_by("-recorded_at")[:100])
    ]
    newest_first = sorted(entries, key=lambda entry: str(entry["at"]), reverse=True)
    return panel(_("Recently published"), newest_first[:5])


def _has_role(request: Any, *roles: Role) -> bool:
    return request.user.is_superuser or not request.user.roles.isdisjoint(roles)


def _jurisdictions(request: Any) -> QuerySet[Jurisdiction]:
    return visible(Jurisdiction.objects.all(), to=request.user)


def _items(request: Any, test: Q) -> Iterator[QuerySet[Any]]:
    for model, related in _RELATED.items():
        rows = model._default_manager.filter(test).select_related(*related)
        yield visible(rows, to=request.user).order_by("-pk")


def _batches(rows: QuerySet[Any]) -> list[list[Any]]:
    """What is published together: a decree's versions, and a parameter's values."""
    groups: dict[object, list[Any]] = {}
    for row in rows:
        key = row.decree if isinstance(row, Version) else timelines.subject_of(row)
        groups.setdefault((key, row.status), []).append(row)
    return [sorted(group, key=lambda row: (row.start_date, row.pk)) for group in groups.values()]


def _title(items: list[Any]) -> str:
    if isinstance(items[0], Version) and len(items) > 1:
        return items[0].decree.name
    return str(getattr(items[0], "name", "") or timelines.subject_of(items[0]))


def _detail(items: list[Any]) -> str:
    meta, first = items[0]._meta, display.day(items[0].start_date)
    kind = f"{meta.verbose_name_plural} ({len(items)})" if len(items) > 1 else meta.verbose_name
    return f"{capfirst(kind)} · " + _("from %(first)s onward") % {"first": first}


def _list_url(items: list[Any]) -> str:
    listed = ",".join(str(item.pk) for item in items)
    return reverse(f"admin:tariffs_{items[0]._meta.model_name}_changelist") + f"?id__in={listed}"


def panel(title: str, entries: list[Any], **more: Any) -> str | None:
    if not entries and "empty" not in more:
        return None
    context = {"title": title, "entries": entries[:_SHOWN], "others": entries[_SHOWN:], **more}
    return render_to_string("tariffs/admin/panel.html", context)
