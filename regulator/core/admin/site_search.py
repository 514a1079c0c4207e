"""The search box on every staff page. It asks each list that sets `in_site_search`."""

from dataclasses import dataclass
from typing import Any

from django.apps import apps
from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from regulator.core.admin.actions import admin_url
from regulator.core.display.site import pages, render_page

_SHOWN = 10
_LONGEST = 200


@dataclass(frozen=True)
class Found:
    """`rows` have an address, a name, and what tells them apart. `more` is the list's address."""

    title: str
    rows: list[tuple[str, str, str]]
    more: str


@pages.register("search/", name="search", permission="core.view_jurisdiction")
def search(request: HttpRequest) -> HttpResponse:
    term = request.GET.get("q", "").strip()[:_LONGEST]
    lists = [
        admin.site.get_model_admin(model)
        for model in apps.get_models()
        if admin.site.is_registered(model)
    ]
    lists = [each for each in lists if getattr(each, "in_site_search", False)]
    lists.sort(key=lambda each: getattr(each, "position", 0))
    found = (
        _in(each, request, term) for each in lists if term and each.has_view_permission(request)
    )
    context = {"title": _("Search"), "term": term, "groups": [each for each in found if each.rows]}
    return render_page(request, "admin/search.html", context)


def _in(listing: Any, request: HttpRequest, term: str) -> Found:
    matches, _repeats = listing.get_search_results(request, listing.get_queryset(request), term)
    rows, meta = list(matches.order_by("-pk")[: _SHOWN + 1]), listing.opts
    everything = reverse(f"admin:{meta.app_label}_{meta.model_name}_changelist")
    return Found(
        capfirst(meta.verbose_name_plural),
        [(admin_url(row), str(row), listing.search_caption(request, row)) for row in rows[:_SHOWN]],
        f"{everything}?{urlencode({'q': term})}" if rows[_SHOWN:] else "",
    )
