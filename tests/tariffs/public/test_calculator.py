import csv
import io

import pytest

from regulator.core.access.access import Role
from tariffs.models import Entitlement, Tier, Version
from tests.support.browser import PHONE, violations
from tests.support.law_files import CASES, charge, law_file, load, version

pytestmark = pytest.mark.usefixtures("law")
MAY = {"category": "jo-household", "start": "2022-05-01", "end": "2022-05-31"}


def asked(client, **query):
    return set(client.get("/calculator/", query).context["form"].fields) - {"start", "end"}


@pytest.mark.parametrize(
    ("category", "fields"),
    [
        ("om-agriculture", "quantity"),
        ("jo-household", "quantity entitlements exported inverter_kw"),
        ("jo-medium-industry", "day night power_factor kvarh exported entitlements"),
        ("om-water-bulk", "quantity param.water_bulk_price"),
        ("be-normal", "quantity capacity exempt_capacity entitlements param.NE param.NC"),
        ("dz-42", "peak off_peak capacity demand kvarh"),
    ],
)
def test_it_asks_only_for_what_the_category_needs(client, category, fields):
    assert asked(client, category=category) == set(fields.split())


def test_the_blank_form_follows_the_language_the_category_and_the_law(client):
    def blank(category="jo-household", lang="en"):
        return client.get("/calculator/", {"category": category, "lang": lang}).text

    assert ("First day" in blank(), "First day" in blank(lang="ar")) == (True, False)
    assert ('name="peak"' in blank(), 'name="peak"' in blank("dz-42")) == (False, True)
    subsidy = Entitlement.objects.get(code="kahraba")
    subsidy.name_en = "Renamed <today>"
    subsidy.save()
    assert "Renamed &lt;today&gt;" in blank()


def test_what_it_asks_follows_the_dates_and_entitlements(client):
    old = {"start": "2013-09-01", "end": "2013-09-30"}
    assert "demand" in asked(client, category="jo-medium-industry", **old)
    held = {"entitlements": "conservation-discount"}
    assert "param.conservation_discount" in asked(client, **MAY, **held)


def test_cases_entered_in_the_form_come_to_their_totals(client):
    for row in list(csv.DictReader(io.StringIO(CASES.read_text())))[::3]:
        if row["param.fuel_clause"] or (row["category"] == "be-normal" and row["day"]):
            continue  # it asks neither for a value that is held nor for a single rate's bands
        query = row | {"entitlements": row["entitlements"].split()}
        quote = client.get("/calculator/", query).context["quote"]
        assert quote.as_json()["total"] == row["expected"], row["ref"]


def test_the_bill_shows_its_lines_sources_warnings_and_our_readings(client):
    text = client.get("/calculator/", MAY | {"quantity": "300", "entitlements": "kahraba"}).text
    for words in ("13.300", "Cash credit", "section I.6.2", "assumed", "not the law"):
        assert words in text


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"quantity": ""}, "This field is required"),
        ({"quantity": "<b>"}, 'value="&lt;b&gt;"'),
        ({"start": "2013-01-01"}, "No version"),
        ({"end": "2022-04-01"}, "before it starts"),
        ({"category": "nothing"}, "Choose a tariff"),
        ({"category": "jo-mining", "day": "1", "night": "1"}, "needs the power factor"),
        ({"category": "jo-mining", "day": "1", "night": "1", "power_factor": "2"}, "above 1"),
    ],
)
def test_a_mistake_is_explained_and_gives_no_bill(client, change, message):
    response = client.get("/calculator/", MAY | {"quantity": "1"} | change)
    assert "There is a problem" in response.text
    assert message in response.text
    assert not response.context.get("quote")


@pytest.fixture
def draft():
    flat = charge(price="0.777", article="II")
    keys = {"category": "jo-household", "jurisdiction": "JO", "decree": "jo-2022"}
    load(law_file(version(flat, start="2022-05-01", **keys)), publish=False)
    return MAY | {"draft": Version.objects.get(key="xa-v1").pk, "quantity": "100"}


def test_an_officer_can_try_a_draft_which_others_do_not_meet(client, staff, draft):
    client.force_login(staff(Role.TARIFF_OFFICER, "JO"))
    response = client.get("/calculator/", draft)
    assert (response.context["quote"].total, "It is not law" in response.text) == (77700, True)
    assert "no-store" in response["Cache-Control"]
    assert client.get("/calculator/", MAY | {"quantity": "100"}).context["quote"].total == 12100


def test_a_draft_is_refused_to_visitors_other_roles_and_other_jurisdictions(client, staff, draft):
    assert client.get("/calculator/", draft).status_code == 403
    for user in (staff(Role.TARIFF_OFFICER, "OM"), staff(Role.LICENSEE, "JO", licensee="jepco")):
        client.force_login(user)
        assert client.get("/calculator/", draft).status_code == 403


def test_an_unsound_draft_shows_its_faults_and_no_bill(client, staff, draft):
    tier = Tier.objects.get(price="0.777")
    tier.limit = "10"
    tier.save()
    client.force_login(staff(Role.APPROVER, "JO"))
    response = client.get("/calculator/", draft)
    assert (response.status_code, "upper limit" in response.text) == (400, True)


def test_a_visitor_prices_a_bill_in_arabic_on_a_phone(page):
    page.set_viewport_size(PHONE)
    page.goto("/?lang=ar")
    assert violations(page) == {}
    page.get_by_role("link", name="احسب فاتورة").click()
    page.select_option("[name=category]", "jo-household")
    page.click("main button")
    for name, typed in (("start", "١/٥/٢٠٢٢"), ("end", "٣١/٥/٢٠٢٢"), ("quantity", "٣٠٠")):
        page.fill(f"[name={name}]", typed)
    page.get_by_label("دعم الكهرباء المنزلي").check()
    page.click("main button")
    assert "13.300" in page.inner_text(".figure")
    assert violations(page) == {}
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
