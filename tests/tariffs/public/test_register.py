from datetime import timedelta

import pytest
from django.core.files.base import ContentFile
from django.utils.html import strip_tags

from tariffs.models import Decree
from tariffs.public import catalogue
from tests.support.browser import PHONE, violations
from tests.support.law_files import RECORDED_AT, charge, law_file, load, version

HOUSEHOLD = "/tariffs/categories/jo-household/"


def words(client, path, **query):
    response = client.get(path, query)
    assert response.status_code == 200, path
    return " ".join(strip_tags(response.text).split())


def test_every_category_decree_and_jurisdiction_has_a_page(law, client):
    published = catalogue.current()
    for folder in ("categories", "decrees", "jurisdictions"):
        for code, row in getattr(published, folder).items():
            assert row.name in words(client, f"/tariffs/{folder}/{code}/")


def test_a_tariff_shows_what_applied_on_the_day_with_its_sources_and_our_readings(law, client):
    old, new = (words(client, HOUSEHOLD, on=day) for day in ("1/1/2014", "2022-05-01"))
    assert "33 fils / kWh" in old
    assert "known to hold only through" in old
    assert "50 fils / kWh" not in old
    for expected in ("50 fils / kWh", "tariff of 2022, section I.6.2", "Our reading", "Assumed"):
        assert expected in new


@pytest.mark.parametrize(
    ("day", "message"),
    [("2000-01-01", "no version"), ("soon", "There is a problem"), ("9999-12-31", "a problem")],
)
def test_a_day_with_no_tariff_is_explained_beside_the_timeline(law, client, day, message):
    text = words(client, HOUSEHOLD, on=day)
    assert message in text
    assert "Electricity tariff of 2013" in text


def test_two_dates_are_compared_price_by_price(law, client):
    days = {"first": "2014-01-01", "second": "2022-05-01"}
    text = client.get("/tariffs/categories/jo-bank/compare/", days).text
    assert "<del>265 fils / kWh</del>" in text
    assert "<ins>285 fils / kWh</ins>" in text
    changes = {c["name"]: c for c in client.get("/api/v1/tariffs/jo-bank/compare/", days).json()}
    assert (changes["Energy"]["differs"], changes["Rural fils"]["differs"]) == (True, False)


def test_the_chart_is_the_engines_bill_at_each_quantity(law, client):
    drawn = client.get("/api/v1/tariffs/jo-household/curves/", {"on": "2022-05-20"}).json()
    at = drawn["quantities"].index
    totals = {tuple(curve["entitlements"]): curve["totals"] for curve in drawn["curves"]}
    assert (totals[()][at("300")], totals["kahraba",][at("300")]) == ("36.300", "13.300")
    assert totals["kahraba",][at("601")] == "45.801"
    assert "<svg" in client.get(HOUSEHOLD).text


def test_no_chart_is_drawn_from_a_value_that_the_register_lacks(law, client):
    assert client.get("/api/v1/tariffs/be-normal/curves/").json()["curves"] == []
    assert "There is no chart" in words(client, "/tariffs/categories/be-normal/")


@pytest.mark.parametrize("query", ["إنارة الشوارع", "انارة", "أَنَارَه شوارع", "ECLAIRAGE", "street"])
def test_search_ignores_marks_alef_forms_accents_and_case(law, client, query):
    assert client.get("/api/v1/search/", {"q": query}).json()[0]["code"] == "jo-street-lighting"
    assert "Street lighting" in words(client, "/tariffs/", q=query)


def test_the_api_gives_a_version_with_its_citations(law, client):
    tariff = client.get("/api/v1/tariffs/jo-household/", {"on": "2022-05-01"}).json()
    energy = tariff["version"]["charges"][0]
    assert energy["tiers"][0] == {"limit": "300", "price": "50"}
    assert (energy["citation"]["decree"], energy["citation"]["article"]) == ("jo-2022", "I.6.2")
    assert [span["end_date"] for span in tariff["timeline"]] == ["2022-03-31", "2022-09-30", None]


def test_the_api_lists_by_jurisdiction_and_day(law, client):
    def listed(path, **query):
        return {row["code"]: row for row in client.get(f"/api/v1/{path}/", query).json()}

    assert listed("programmes", on="2022-09-30")["kahraba-refugee"]["rulebook"]["conditions"]
    assert listed("programmes", on="2022-10-01")["kahraba-refugee"]["rulebook"] is None
    discount = listed("parameters", jurisdiction="om")["social_discount"]["value"]
    assert (discount["value"], discount["secondary_source"]) == ("33", "Oman Observer")
    assert list(listed("decrees", jurisdiction="JO")) == ["jo-2013", "jo-2022"]
    assert client.get("/api/v1/tariffs/", {"on": "soon"}).status_code == 400
    assert client.post("/api/v1/tariffs/").status_code == 405


def test_the_timeline_follows_both_clocks(db, client):
    load(law_file(version(charge(price="1"))))
    inner = version(charge(price="2"), key="xa-v2", start="2030-03-01", end="2030-03-31")
    load(law_file(inner), now=RECORDED_AT + timedelta(200))

    def keys(**query):
        timeline = client.get("/api/v1/tariffs/xa-home/", query).json()["timeline"]
        return [span["version"]["key"] for span in timeline]

    assert keys() == ["xa-v1", "xa-v2", "xa-v1"]
    assert keys(as_known="2030-06-01") == ["xa-v1"]


def test_drafts_never_show_nor_does_anything_that_only_they_speak_of(db, client):
    load(law_file(version(charge(price="1"))))
    secret = """
        parameters: [{code: secret_rate, name: {en: Secret, ar: سري}, article: a}]
        values: [{key: secret, parameter: secret_rate, value: 777, start: 2030-01-01, article: a}]
    """.rstrip(" ")
    drafts = [
        version(charge("secret", price="777"), key=f"secret-{code}", category=code)
        for code in ("xa-home", "xa-secret")
    ]
    text = law_file(*drafts, more=secret).replace("xa-1", "xa-secret")
    load(text.replace("code: xa-home", "code: xa-secret"), publish=False)
    pages = ["jurisdictions/XA/", "categories/xa-home/", "categories/xa-home/compare/", ""]
    calls = ["tariffs", "tariffs/xa-home", "decrees", "parameters", "tariffs/xa-home/curves"]
    paths = ["/calculator/", *(f"/tariffs/{p}" for p in pages), *(f"/api/v1/{c}/" for c in calls)]
    for path in paths:
        response = client.get(path, {"on": "2030-01-15"})
        assert response.status_code == 200
        assert "secret" not in response.text.lower(), path
        assert "777" not in strip_tags(response.text), path
    assert client.get("/api/v1/search/", {"q": "secret"}).json() == []
    for folder in ("tariffs/categories", "tariffs/decrees", "api/v1/tariffs", "api/v1/decrees"):
        assert client.get(f"/{folder}/xa-secret/").status_code == 404


def test_a_gazette_is_public_only_once_its_decree_is(db, client, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    load(law_file())
    Decree.objects.get().gazette.save("scan.pdf", ContentFile(b"%PDF-1"))
    assert client.get("/tariffs/decrees/xa-1/gazette/").status_code == 404
    load(law_file(version(charge(price="1"))))
    assert client.get("/tariffs/decrees/xa-1/gazette/").getvalue() == b"%PDF-1"


def test_the_register_is_accessible_in_arabic_on_a_phone(law, page):
    page.set_viewport_size(PHONE)
    others = ["/tariffs/", "/tariffs/jurisdictions/OM/", "/tariffs/decrees/om-2020-6/"]
    for path in (HOUSEHOLD, f"{HOUSEHOLD}compare/", *others):
        page.goto(f"{path}?lang=ar")
        assert violations(page) == {}, path
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], path
