"""A rider, from the one form that makes it to the calculator and the public register."""

import pytest
from django.urls import reverse

from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from tariffs.models import Article, Category, ChargeClause, Rider
from tests.support.drafts import post_form, said
from tests.support.law_files import priced

WATER = {"category": "om-water-residential", "start": "2025-03-01", "end": "2025-03-31"}


@pytest.fixture
def officer(law, staff, client):
    user = staff(Role.TARIFF_OFFICER, "OM")
    client.force_login(user)
    return user


@pytest.fixture
def vat(officer, client):
    article = Article.objects.filter(decree__jurisdiction__code="OM").first()
    typed = {"name_en": "Made-up tax", "name_ar": "ضريبة", "price": "٥", "start_date": "16/4/2021"}
    response = post_form(client, reverse("admin:tariffs_rider_add"), article=article.pk, **typed)
    assert response.status_code == 302, said(response)
    return Rider.objects.get(code="made-up-tax")


def publish(client, staff, rider):
    post_form(client, admin_url(rider, "submit"))
    client.force_login(staff(Role.APPROVER, "OM"))
    assert rider.name in client.get("/admin/").text
    post_form(client, admin_url(rider, "publish"), warned="on")
    rider.refresh_from_db()
    assert rider.is_published


def test_one_form_and_a_second_person_tax_every_category_and_leave_its_prices(vat, staff, client):
    before = priced(**WATER, quantity=100)
    assert (before["total"], before["tax"]) == ("99.000", "0.000")
    query = WATER | {"draft": vat.pk, "quantity": 100}
    assert "103.950" in client.get(reverse("calculator"), query).text
    assert (
        "Made-up tax" not in client.get(reverse("tariffs:category", args=[WATER["category"]])).text
    )

    publish(client, staff, vat)

    after = priced(**WATER, quantity=100)
    assert (after["net"], after["tax"], after["total"]) == ("99.000", "4.950", "103.950")
    assert after["lines"][:-1] == before["lines"]
    client.logout()
    assert "Net of tax" in client.get(reverse("calculator"), WATER | {"quantity": 100}).text
    for code in ("om-residential", "om-water-residential"):
        assert "Made-up tax" in client.get(reverse("tariffs:category", args=[code])).text
        (rider,) = client.get(f"/api/v1/tariffs/{code}/").json()["riders"]
        assert rider["charges"][0]["role"] == "tax"
    assert client.get("/api/v1/tariffs/jo-household/").json()["riders"] == []


def test_whoever_drafted_a_rider_cannot_publish_it(vat, officer, client, staff):
    officer.groups.add(*staff(Role.APPROVER, "OM").groups.all())
    post_form(client, admin_url(vat, "submit"))
    assert "someone else must publish it" in said(client.post(admin_url(vat, "publish")))


def test_its_charge_takes_blocks_and_clauses_which_a_later_copy_keeps(vat, officer, client, staff):
    clause = {"when-0-fact": "stars", "when-0-operator": "at-least", "when-0-value": "4"}
    response = post_form(client, admin_url(vat.charges.get()), base=["energy.1"], **clause)
    assert response.url == admin_url(vat)
    page = client.get(admin_url(vat)).text
    assert "Only when: Hotel stars is at least" in page
    assert "block 1" in page
    publish(client, staff, vat)
    client.force_login(officer)
    post_form(client, admin_url(vat, "follow"), decree=vat.decree_id, start_date="2026-01-01")
    later = Rider.objects.get(code=vat.code, status="draft")
    assert ChargeClause.objects.filter(charge__version=later, fact="stars").exists()


def test_it_can_be_narrowed_to_some_categories_of_its_own_jurisdiction(vat, client):
    water = Category.objects.get(code=WATER["category"])
    post_form(client, admin_url(vat, "edit"), categories=[water.pk])
    vat.refresh_from_db()
    assert (list(vat.categories.all()), vat.category) == ([water], water)
    foreign = Category.objects.get(code="jo-household")
    assert post_form(client, admin_url(vat, "edit"), categories=[foreign.pk]).status_code == 200


def test_a_draft_rider_is_out_of_reach_of_other_jurisdictions_and_licensees(vat, client, staff):
    licensee = vat.jurisdiction.licensees.first()
    for user in (staff(Role.TARIFF_OFFICER, "JO"), staff(Role.LICENSEE, "OM", licensee=licensee)):
        client.cookies.clear()
        client.force_login(user)
        assert "Made-up tax" not in client.get(reverse("admin:tariffs_rider_changelist")).text
        assert "Made-up tax" not in client.get(admin_url(vat), follow=True).text
        assert client.get(admin_url(vat.charges.get())).status_code in (403, 404)
        assert client.get(reverse("calculator"), {"draft": vat.pk}).status_code == 403
