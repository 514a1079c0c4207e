"""An article's own words, the regulator's interpretations of it, and the trades that it names."""

import json
from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from billing.oversight.verification import law as verification
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.errors import Refused
from tariffs.drafting import publishing
from tariffs.lawfiles import export_law
from tariffs.models import Article, Decree, Interpretation
from tests.support.law_files import load

pytestmark = pytest.mark.usefixtures("law")
TRADES = "/tariffs/jurisdictions/JO/trades/"


@pytest.fixture
def article():
    return Article.objects.get(decree__code="jo-2022", code="II")


@pytest.fixture
def officer(client, staff):
    client.force_login(user := staff(Role.TARIFF_OFFICER, "JO"))
    return user


def import_texts(client, content, name="texts.csv"):
    url = admin_url(Decree.objects.get(code="jo-2022"), "import_texts")
    return client.post(url, {"file": SimpleUploadedFile(name, content)}, follow=True)


def test_pasted_words_are_shown_as_text_searched_and_still_mendable(client, officer, article):
    for words in ("A slip", "نصٌّ <b>متخيَّل</b>\nفقرة ثانية"):
        client.post(admin_url(article), {"text_ar": words})
    client.logout()
    assert "&lt;b&gt;متخيَّل&lt;/b&gt;<br>فقرة ثانية" in client.get(article.public_url).text
    assert article.public_url in client.get("/tariffs/", {"q": "نص متخيل"}).text
    assert article.public_url in client.get("/tariffs/categories/jo-bank/?on=2022-05-01").text
    assert "فقرة ثانية" in export_law()
    assert list(verification.faults()) == []


def test_words_are_imported_whole_or_not_at_all_and_the_export_reads_back(client, officer, article):
    refused = import_texts(client, b"article,text_en\nII,Made up\nXCIX,Made up\n")
    assert "no article “XCIX”" in refused.text
    assert not Article.objects.exclude(text_en="").exists()
    import_texts(client, b'article,text_en\nsection II,"=Made up\nin two lines"\n')
    article.refresh_from_db()
    assert article.text_en == "=Made up\nin two lines"
    exported = client.get(admin_url(article.decree, "export_texts")).getvalue()
    assert "Articles changed: 0" in import_texts(client, exported, "texts.xlsx").text
    assert list(verification.faults()) == []


@pytest.mark.parametrize(("role", "code"), [(Role.AUDITOR, "JO"), (Role.TARIFF_OFFICER, "OM")])
def test_only_the_jurisdictions_officer_imports_words(client, staff, role, code):
    client.force_login(staff(role, code))
    assert import_texts(client, b"article,text_en\nII,Made up\n").status_code in (403, 404)


def test_an_interpretation_is_public_once_a_second_person_publishes_it_until_replaced(
    client, staff, officer, article
):
    def publish(item):
        publishing.submit([item], actor=officer)
        client.force_login(approver := staff(Role.APPROVER, "JO"))
        assert item.text_en in client.get(admin_url(item, "publish")).text
        assert admin_url(item, "publish") in client.get("/admin/").text
        publishing.publish([item], actor=approver, seen=publishing.review_token([item]))
        client.force_login(officer)

    said = {"article": article.pk, "kind": "rule", "start_date": "2023-01-01"}
    said |= {"name_en": "Rounding", "name_ar": "التقريب", "text_en": "Upwards", "text_ar": "صعوداً"}
    client.post(reverse("admin:tariffs_interpretation_add"), said)
    first = Interpretation.objects.get()
    assert "Upwards" not in client.get(article.public_url).text
    with pytest.raises(Refused):
        publishing.publish([first], actor=staff(Role.APPROVER, "JO"), seen="")
    publish(first)
    client.post(admin_url(first, "replace"), {"start_date": "2024-01-01"})
    Interpretation.objects.filter(status="draft").update(text_en="Downwards")
    publish(Interpretation.objects.get(status="draft"))
    spans = dict(client.get(article.public_url).context["articles"])[article]
    assert [(each.version.text_en, each.end_date) for each in spans] == [
        ("Downwards", None),
        ("Upwards", date(2023, 12, 31)),
    ]
    assert article.public_url in client.get("/tariffs/", {"q": "downwards"}).text
    assert "Downwards" in client.get("/api/v1/decrees/jo-2022/").text
    assert list(verification.faults()) == []


def test_algerias_1998_decree_is_public_and_says_that_its_prices_are_awaited(client):
    assert "prices are awaited" in client.get("/tariffs/decrees/dz-1998/").text
    assert "prices are awaited" not in client.get("/tariffs/decrees/dz-2016/").text


@pytest.mark.parametrize(
    ("asked", "day", "trade", "first_tariff"),
    [
        ("bakery", "2014-01-01", "bakery", "jo-commercial"),
        ("bakery", "2022-04-01", "bakery", "jo-small-industry"),
        ("الصيدلية", "2022-04-01", "pharmacy", "jo-commercial"),
        ("pisciculture", "2014-01-01", "fish-farm", None),
    ],
)
def test_anyone_can_ask_which_tariff_a_trade_paid_on_a_day(client, asked, day, trade, first_tariff):
    answer = client.get(TRADES, {"q": asked, "on": day}).context["answers"][0]
    tariffs = [each.category.code for each in answer.listings]
    assert (answer.trade.code, next(iter(tariffs), None)) == (trade, first_tariff)


@pytest.mark.parametrize(
    ("plural", "trade"),
    [
        ("bakeries", "bakery"), ("Pharmacies", "pharmacy"), ("churches", "worship"),
        ("boulangeries", "bakery"), ("hôpitaux", "hospital"), ("مخابز", "bakery"),
        ("المخابز", "bakery"), ("صيدليات", "pharmacy"), ("فنادق", "hotel"), ("مدارس", "school"),
        ("بنوك", "bank"), ("مستشفيات", "hospital"), ("كنائس", "worship"),
    ],
)  # fmt: skip
def test_a_trade_is_found_by_its_plural(client, plural, trade):
    assert trade in client.get(TRADES, {"q": plural}).context["answers"][0].trade.code
    assert trade in client.get("/tariffs/", {"q": plural}).text


def test_a_price_chart_names_the_riders_that_it_leaves_out(client):
    load(
        "format: 1\njurisdiction: JO\ndecree: jo-2022\nriders:\n"
        "- {key: levy, code: levy, name: &n {en: Made-up levy, ar: رسم}, start: 2022-06-01,"
        " charges: [{code: levy, name: *n, kind: fixed, role: tax, article: II, price: 1}]}"
    )
    page, said = "/tariffs/categories/jo-household/", "added to the bill: Made-up levy."
    assert said in client.get(page, {"on": "2022-06-01"}).text
    assert "added to the bill" not in client.get(page, {"on": "2022-05-31"}).text
    compared = reverse("tariffs:comparison", args=["jo-household"])
    assert said in client.get(compared, {"first": "2022-05-01", "second": "2022-06-01"}).text


def test_trades_are_found_from_the_registers_search_and_a_categorys_page(client):
    assert f"{TRADES}?q=pharmacy" in client.get("/tariffs/", {"q": "pharmacie"}).text
    commercial = "/tariffs/categories/jo-commercial/"
    assert "Ordinary bakery" in client.get(commercial, {"on": "2022-03-31"}).text
    assert "Ordinary bakery" not in client.get(commercial, {"on": "2022-04-01"}).text
    assert "names no such trade" in client.get(TRADES, {"q": "astronaut"}).text


@pytest.mark.parametrize(
    ("day", "words", "mean"),
    [("2004-12-31", "December 2004", "6.5"), ("2004-12-30", "November 2004", None)],
)
def test_belgiums_pages_give_the_mean_that_runs_use(client, day, words, mean):
    values = [
        {"key": f"ne-{n}", "parameter": "NE", "value": str(n), "article": "be-2004/annex.7"}
        | {"start": f"2004-{n:02}-01"}
        for n in range(1, 13)
    ]
    load(json.dumps({"format": "1", "jurisdiction": "BE", "values": values}))
    for page in ("/tariffs/jurisdictions/BE/", "/tariffs/categories/be-normal/"):
        shown = client.get(page, {"on": day})
        _ne, _value, found = next(p for p in shown.context["parameters"] if p[0].code == "NE")
        assert f"{found.last_month:%B %Y}" == words
        assert "which bill runs use" in shown.text
        assert (found.value and str(found.value)) == mean


def test_a_requirement_that_two_decisions_make_is_listed_once_with_both(client):
    page = client.get("/tariffs/jurisdictions/OM/", {"on": "2021-03-01"}).text
    water = Article.objects.get(decree__code="om-2020-7", code="2")
    assert page.count("You can have two citizen accounts") == 1
    assert water.public_url in page
