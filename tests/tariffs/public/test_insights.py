import re
from datetime import date

import pytest
from django.utils.html import strip_tags

from tariffs.public import catalogue, news

pytestmark = pytest.mark.usefixtures("law")
MAY = {"category": "jo-household", "start": "2022-05-01", "end": "2022-05-31"}


def calculated(client, **given):
    page = client.get("/calculator/", MAY | given)
    return page.context["form"], " ".join(strip_tags(page.text).split())


def test_two_readings_give_the_bill_of_their_difference(client):
    form, _text = calculated(client, previous="١٢٠٠", current="1500")
    assert (form.use_found, form.quote.total) == (300, 36_300)


@pytest.mark.parametrize(
    ("amount", "held", "use"),
    [("36.300", "", 300), ("36.4", "", 300), ("13.3", "kahraba", 300), ("9000", "", 59801)],
)
def test_an_amount_gives_the_most_use_that_it_pays_for(client, amount, held, use):
    assert calculated(client, amount=amount, entitlements=held)[0].use_found == use


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"previous": "9", "current": "5"}, "below the previous"),
        ({"previous": "9"}, "is required"),
        ({"amount": "0.5"}, "No bill on this tariff"),
    ],
)
def test_a_start_that_makes_no_sense_is_explained(client, given, cause):
    form, text = calculated(client, **given)
    assert form.quote is None and cause in text


def test_the_bill_is_shown_with_and_without_the_subsidy_and_with_the_next_block(client):
    form, text = calculated(client, quantity="280", entitlements="kahraba")
    assert [total for _name, total in form.insights.subsidies[:2]] == [33_880, 12_280]
    assert "You are 20 kWh from the next block, which costs 100 fils / kWh." in text
    _form, text = calculated(client, quantity="300", entitlements="kahraba")
    assert "Any more use falls in the next block, which costs 100 fils / kWh." in text
    assert calculated(client, quantity="1200")[0].insights.next_block is None


def test_a_long_month_reads_as_days_and_a_credit_as_money_off(client):
    _form, text = calculated(client, end="2022-06-01", quantity="300", entitlements="kahraba")
    assert "32 days · 2 dinar a month off" in text and "1.03" not in text


def test_no_public_page_shows_a_code(client):
    published = catalogue.current()
    paths = [f"/tariffs/jurisdictions/{code}/" for code in published.jurisdictions]
    paths += [f"/tariffs/categories/{code}/" for code in published.categories]
    usage = "start=2023-05-01&end=2023-05-31&quantity=5&capacity=9&param.NE=1&param.NC=1"
    paths += [
        f"/calculator/?category={code}&{usage}&param.ev_price=9" for code in published.categories
    ]
    coded = r"\b[a-z]+_[a-z_]+\b|\b(?:jo|om|be|dz)-[a-z0-9-]+"
    shown = {path: set(re.findall(coded, strip_tags(client.get(path).text))) for path in paths}
    assert {path: codes for path, codes in shown.items() if codes} == {}


def test_the_register_says_what_changed_last():
    said = news.of_category("jo-household", date(2022, 6, 1), catalogue=catalogue.current())
    assert said.startswith("The last change was on 1 April 2022.") and " went from " in said
    later = news.of_category("jo-household", date(2023, 1, 1), catalogue=catalogue.current())
    assert "1 October 2022" in later and "kept its price, on new terms" in later


def test_an_installation_for_one_jurisdiction_never_mentions_another(
    client, settings, admin_client
):
    settings.SOLE_JURISDICTION = "OM"
    public = ("/", "/tariffs/", "/tariffs/?q=tariff", "/calculator/", "/apply/", "/api/v1/tariffs/")
    pages = [client.get(path) for path in (*public, "/api/v1/decrees/", "/api/v1/programmes/")]
    pages += [
        admin_client.get(f"/admin/{path}") for path in ("", "core/licensee/", "tariffs/version/")
    ]
    assert "Oman" in pages[0].text
    assert [
        p.request["PATH_INFO"] for p in pages if re.search("Jordan|Belgi|Algeria|jo-", p.text)
    ] == []
    for path in (
        "/tariffs/categories/jo-household/",
        "/apply/check/kahraba/",
        "/apply/sign-in/JO/",
        "/open-data/JO/",
        "/open-data/JO/totals.csv",
    ):
        assert client.get(path).status_code == 404


def test_the_api_of_one_jurisdiction_neither_answers_for_another_nor_suggests_it(client, settings):
    settings.SOLE_JURISDICTION = "JO"

    def ask(path, **row):
        return client.post(f"/api/v1/{path}/", row, content_type="application/json").json()

    may = {"start": "2022-05-01", "end": "2022-05-31", "quantity": "300"}
    assert ask("quotes", category="jo-household", **may)["total"] == "36.300"
    assert "There is no category" in ask("quotes", category="om-residential", **may)["error"]
    for near in ("om-residentia", "residential"):
        assert "om-residential" not in ask("quotes", category=near, **may)["error"]
    refusal = ask("quotes", category="jo-household", entitlements="social-tarif", **may)["error"]
    assert "social-tariff" not in refusal
    refusal = ask("eligibility", programme="social-tariff", date="2022-05-01")["error"]
    assert "kahraba" in refusal and "citizen-account" not in refusal
