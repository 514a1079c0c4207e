"""Every list in the admin, as each role. A model that is registered later is walked too."""

import json
from contextlib import suppress
from functools import cache, partial

import pytest
from django.apps import apps
from django.contrib import admin
from django.contrib.messages.storage.cookie import CookieStorage
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.http import Http404
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from regulator.core.access.access import Role
from regulator.core.models import User
from tests.support.tenants import Tenant

# Who may read what is not law. The auditor reads it all, but for the administrator's own.
CASE_WORKERS = {Role.SUBSIDY_OFFICER, Role.COMMITTEE_MEMBER, Role.CHAIRMAN}
READERS = {
    "billing.Account": {*CASE_WORKERS, Role.BILLING_OPERATOR, Role.LICENSEE, Role.AUDITOR},
    "billing.Bill": {*CASE_WORKERS, Role.BILLING_OPERATOR, Role.LICENSEE, Role.AUDITOR},
    "billing.Run": {Role.BILLING_OPERATOR, Role.APPROVER, Role.AUDITOR},
    "billing.Study": {Role.TARIFF_OFFICER, Role.APPROVER, Role.CHAIRMAN, Role.AUDITOR},
    "core.AuditEntry": {Role.AUDITOR},
    "core.User": set(),
    "tariffs.Version": set(Role),
}
# What one licensee's staff may see though it was made for another of their jurisdiction.
SHARED = ("tariffs.", "core.Jurisdiction", "billing.ColumnMapping")


@pytest.fixture
def rows(law, staff):
    """For each model, a row of the user's own licensee, a neighbour's and a foreign one."""
    tenants = [
        Tenant(code, staff(Role.LICENSEE, licensee=code))
        for code in ("jepco", "edco", "om-licensee")
    ]
    made = {model: [each.make(model) for each in tenants] for model in admin.site._registry}
    for model, (_own, _neighbours, foreign) in made.items():
        if foreign is None:  # That jurisdiction's law has no such part.
            elsewhere = model.objects.exclude(
                **{model.access.jurisdiction: tenants[0].jurisdiction}
            )
            made[model][2] = elsewhere.first()
    return made


def ask(rf, user, view, *arguments, **query):
    request = rf.get("/", query)
    request.user, request._messages = user, CookieStorage(request)
    return view(request, *arguments)


def search_terms(model_admin, row):
    """What someone who knew the row would type."""
    paths = [path.lstrip("=^").removesuffix("__exact") for path in model_admin.search_fields]
    found = type(row).objects.filter(pk=row.pk).values_list(*paths).first() if paths else ()
    return [str(term)[:60] for term in found if term][:2]


@cache
def link_to(model):
    """The admin completes any foreign key, whether or not a form uses it."""
    for other in apps.get_models():
        for field in other._meta.concrete_fields:
            if field.related_model is model:
                meta = other._meta
                return {
                    "app_label": meta.app_label,
                    "model_name": meta.model_name,
                    "field_name": field.name,
                }
    return None


class Seeker:
    """One user at one model's pages. Nothing changes meanwhile, so each question is asked once."""

    def __init__(self, rf, user, model_admin):
        self.ask, self.model_admin = partial(ask, rf, user), model_admin
        self.listed, self.completed = cache(self._listed), cache(self._completed)

    def ways_to(self, row, terms):
        """How the user comes upon the row."""
        ways = {
            "search" if term else "list" for term in ["", *terms] if row.pk in self.listed(term)
        }
        return ways | {"autocomplete" for term in terms if str(row.pk) in self.completed(term)}

    def _listed(self, term):
        with suppress(PermissionDenied):
            page = self.ask(self.model_admin.changelist_view, q=term)
            return set(page.context_data["cl"].queryset.values_list("pk", flat=True))
        return set()

    def _completed(self, term):
        with suppress(PermissionDenied):
            if link := link_to(self.model_admin.model):
                answer = self.ask(admin.site.autocomplete_view, term=term, **link)
                return {each["id"] for each in json.loads(answer.content)["results"]}
        return set()


def opens(rf, user, view, row):
    with suppress(PermissionDenied, Http404):
        return ask(rf, user, view, str(row.pk)).status_code == 200
    return False


def test_each_role_reaches_only_its_own_rows_in_lists_search_and_autocomplete(rows, staff, rf):
    leaks, own_ways, terms = [], {}, cache(search_terms)
    for role in Role:
        user = staff(role, licensee="jepco") if role == Role.LICENSEE else staff(role, "JO")
        for model, (own, neighbours, foreign) in rows.items():
            model_admin, label = admin.site.get_model_admin(model), model._meta.label
            seeker = Seeker(rf, user, model_admin)
            own_ways[label, role] = seeker.ways_to(own, terms(model_admin, own)) if own else set()
            keeps_apart = role == Role.LICENSEE and not label.startswith(SHARED)
            for row in filter(None, [foreign, neighbours if keeps_apart else None]):
                pages = (model_admin.change_view, model_admin.history_view, model_admin.delete_view)
                ways = seeker.ways_to(row, terms(model_admin, row))
                ways |= {view.__name__ for view in pages if opens(rf, user, view, row)}
                leaks += [(role.value, label, way) for way in ways]
    assert leaks == []
    for label, readers in READERS.items():
        assert {role for role in Role if own_ways[label, role]} == readers, label
    assert own_ways["billing.Account", Role.LICENSEE] == {"list", "search", "autocomplete"}


def test_an_auditor_can_add_change_and_delete_nothing(law, staff, rf):
    request = rf.get("/")
    request.user = staff(Role.AUDITOR, "JO")
    writable = [
        model._meta.label
        for model, each in admin.site._registry.items()
        if any(
            may(request)
            for may in (
                each.has_add_permission,
                each.has_change_permission,
                each.has_delete_permission,
            )
        )
    ]
    assert writable == []


def test_a_list_takes_as_many_queries_for_three_rows_as_for_one(rows, client, monkeypatch):
    client.force_login(User.objects.create_superuser("root"))
    growing = {}
    for model, model_admin in admin.site._registry.items():
        url = reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_changelist")
        counts = []
        for size in (1, 1, 3):  # The first fills the caches.
            monkeypatch.setattr(model_admin, "list_per_page", size)
            with CaptureQueriesContext(connection) as queries:
                assert client.get(url).status_code == 200, url
            counts.append(len(queries))
        # The trail names its records with one query for each kind of them.
        if counts[2] > counts[1] + 2 * (model._meta.label == "core.AuditEntry"):
            growing[model._meta.label] = counts[1:]
    assert growing == {}


def test_the_menu_leads_with_the_roles_own_work(client, staff, law):
    client.force_login(staff(Role.AUDITOR, "JO"))
    assert client.get("/admin/").context["available_apps"][0]["name"] == "Audit"
