"""The admin bases, on a site of this module's own."""

import pytest
from django import forms
from django.contrib import admin
from django.contrib.auth.models import Permission
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import path

from regulator.core.access.access import Role
from regulator.core.admin import paging
from regulator.core.admin.actions import list_action, row_action
from regulator.core.admin.base import ModelAdmin, TabularInline
from regulator.core.display.site import Section, StaffSite
from regulator.core.errors import Refused
from regulator.core.models import AuditEntry, Jurisdiction, Licensee

site = StaffSite()
pytestmark = pytest.mark.urls(__name__)


class MoveForm(forms.Form):
    to = forms.ModelChoiceField(Jurisdiction.objects.all())
    note = forms.CharField(required=False)


class LicenseeInline(TabularInline):
    model = Licensee
    fields = ["code", "name_en", "name_ar"]


@admin.register(Jurisdiction, site=site)
class WithInlines(ModelAdmin):
    fields = ["name_en"]
    inlines = [LicenseeInline]
    search_fields = ["code"]


@admin.register(Licensee, site=site)
class WithActions(ModelAdmin):
    section = Section.ACCOUNTS
    fields = ["jurisdiction", "code", "name_en", "name_ar"]
    list_filter = ["jurisdiction"]
    raw_id_fields = ["jurisdiction"]

    def save_model(self, request, obj, form, change):
        super().save_model(request, obj, form, change)
        if obj.code == "refused":
            raise Refused("Not that code.")

    @row_action(
        "Move",
        permission="core.change_licensee",
        form=MoveForm,
        when=lambda row: not row.is_default,
    )
    def move(self, request, licensee, form):
        if form.cleaned_data["note"]:
            raise Refused("No notes, please.")
        Licensee.objects.filter(pk=licensee.pk).update(jurisdiction=form.cleaned_data["to"])
        return "Moved."

    @list_action("Rename all", permission="core.change_licensee", confirm="Really?")
    def rename_all(self, request):
        self.get_queryset(request).update(name_en="Renamed")


urlpatterns = [path("admin/", site.urls)]


@pytest.fixture(autouse=True)
def _own_site(monkeypatch):
    monkeypatch.setattr(admin, "site", site)


@pytest.fixture
def officer(client, staff, north, south):
    user = staff(Role.TARIFF_OFFICER, north)
    user.user_permissions.add(Permission.objects.get(codename="delete_licensee"))
    client.force_login(user)
    return user


def url(licensee, page="change"):
    return f"/admin/core/licensee/{licensee.pk}/{page}/"


def typed(jurisdiction, code="new"):
    return {"jurisdiction": jurisdiction.pk, "code": code, "name_en": "Typed", "name_ar": "س"}


def entries():
    return list(AuditEntry.objects.filter(subject_type="core.licensee").order_by("sequence"))


def test_another_jurisdiction_is_in_no_list_filter_page_or_autocomplete(client, officer, south):
    listing = client.get("/admin/core/licensee/").text
    assert "NORTH Power" in listing
    assert "SOUTH" not in listing
    theirs = south.licensees.get()
    assert client.get(url(theirs)).status_code == 302
    assert client.get(url(theirs, "history")).status_code == 404
    assert client.post(url(theirs, "move")).status_code == 404
    asked = {"app_label": "core", "model_name": "licensee", "field_name": "jurisdiction"}
    found = client.get("/admin/autocomplete/", asked).json()["results"]
    assert [result["text"] for result in found] == ["Land NORTH"]


def test_another_jurisdiction_can_be_neither_chosen_nor_named_by_its_number(client, officer, south):
    response = client.post("/admin/core/licensee/add/", typed(south))
    assert "jurisdiction" in response.context["adminform"].form.errors
    assert "SOUTH" not in response.text


def test_adding_changing_and_deleting_are_recorded_with_their_reasons(client, officer, north):
    client.post("/admin/core/licensee/add/", typed(north) | {"_reason": "New licence"})
    licensee = Licensee.objects.get(code="new")
    client.post(url(licensee), typed(north, "newer"))
    assert "New licence" in client.get(url(licensee, "history")).text
    client.post(url(licensee, "delete"), {"post": "yes", "_reason": "Withdrawn"})
    assert [(e.action, e.before.get("code"), e.after.get("code"), e.reason) for e in entries()] == [
        ("core.licensee.added", None, "new", "New licence"),
        ("core.licensee.changed", "new", "newer", ""),
        ("core.licensee.deleted", "newer", None, "Withdrawn"),
    ]
    assert {(e.actor, e.jurisdiction) for e in entries()} == {(officer.username, north)}


def test_a_bulk_delete_records_each_visible_row_and_spares_the_rest(client, officer):
    every = list(Licensee.objects.values_list("pk", flat=True))
    client.post(
        "/admin/core/licensee/",
        {"action": "delete_selected", "_selected_action": every, "post": "yes"},
    )
    assert [entry.before["code"] for entry in entries()] == ["north-power"]
    assert Licensee.objects.get().code == "south-power"


def test_inline_rows_are_recorded_one_by_one(client, officer, north):
    kept = north.licensees.get()
    doomed = north.licensees.create(code="doomed", name_en="D", name_ar="د")
    rows = [
        {"id": kept.pk, "code": "edited"},
        {"id": doomed.pk, "code": "doomed", "DELETE": "on"},
        {"code": "fresh"},
    ]
    data = {"name_en": north.name_en, "licensees-TOTAL_FORMS": 3, "licensees-INITIAL_FORMS": 2}
    for number, row in enumerate(rows):
        row |= {"name_en": "N", "name_ar": "ن"}
        data |= {f"licensees-{number}-{name}": value for name, value in row.items()}
    client.post(f"/admin/core/jurisdiction/{north.pk}/change/", data)
    assert [(entry.before.get("code"), entry.after.get("code")) for entry in entries()] == [
        ("doomed", None),
        ("north-power", "edited"),
        (None, "fresh"),
    ]


def test_a_refusal_while_saving_undoes_the_save_and_keeps_what_was_typed(client, officer, north):
    response = client.post("/admin/core/licensee/add/", typed(north, "refused"))
    assert "Not that code." in response.text
    assert 'value="Typed"' in response.text
    assert not Licensee.objects.filter(code="refused").exists()


def test_an_action_asks_first_and_acts_only_on_post(client, officer, north):
    assert "Rename all" in client.get("/admin/core/licensee/").text
    assert "Really?" in client.get("/admin/core/licensee/rename-all/").text
    assert north.licensees.get().name_en == "NORTH Power"
    client.post("/admin/core/licensee/rename-all/")
    assert north.licensees.get().name_en == "Renamed"


def test_an_action_needs_its_permission(client, staff, north):
    client.force_login(staff(Role.AUDITOR, north))
    assert "Move" not in client.get(url(north.licensees.get())).text
    assert client.post(url(north.licensees.get(), "move"), {"to": north.pk}).status_code == 403
    assert client.post("/admin/core/licensee/rename-all/").status_code == 403


def test_an_actions_form_is_scoped_and_shows_a_refusal(client, officer, north, south):
    move = url(north.licensees.get(), "move")
    assert "to" in client.post(move, {"to": south.pk}).context["form"].errors
    assert "No notes, please." in client.post(move, {"to": north.pk, "note": "x"}).text
    assert "Moved." in client.post(move, {"to": north.pk}, follow=True).text


def test_an_action_is_refused_on_a_row_that_it_does_not_suit(client, officer, north):
    north.licensees.update(is_default=True)
    response = client.post(url(north.licensees.get(), "move"), {"to": north.pk}, follow=True)
    assert "cannot be done" in response.text


def test_a_long_list_is_counted_only_so_far_and_can_be_paged_to_its_end(
    client, officer, north, monkeypatch
):
    monkeypatch.setattr(paging, "COUNT_AHEAD", 60)
    Licensee.objects.bulk_create(Licensee(jurisdiction=north, code=f"l{n}") for n in range(139))
    with CaptureQueriesContext(connection) as queries:
        assert "Records: 60 or more" in client.get("/admin/core/licensee/").text
    assert all("LIMIT 60" in query["sql"] for query in queries if "COUNT(" in query["sql"])
    last = client.get("/admin/core/licensee/?p=3")
    assert "Records: 140\n" in last.text
    assert len(last.context["cl"].result_list) == 40


def test_the_menu_lists_by_section_what_the_user_may_open(client, officer):
    sections = client.get("/admin/core/licensee/").context["available_apps"]
    accounts = next(section for section in sections if section["name"] == "Accounts")
    assert "licensees" in [link["name"] for link in accounts["models"]]
    assert "jurisdictions" not in [link["name"] for each in sections for link in each["models"]]
