from datetime import date
from decimal import Decimal
from fractions import Fraction
from urllib.parse import parse_qs, urlsplit

import pytest
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext

from billing.models import SupplyCost, Tally
from billing.sector import keeping, open_data, recovery
from billing.sector.glance import Glance
from regulator.core.access.access import Role
from regulator.core.errors import Unusable
from regulator.core.models import Jurisdiction
from tariffs.models import Category
from tests.billing import factories, months
from tests.billing.returning import (
    ORDINARY,
    SUBSIDISED,
    bill,
    household,
    jepco,
    report,
    send,
    total,
)

NEXT_MAY = date(2023, 5, 1)


@pytest.fixture
def chairman(law, staff):
    household("a", governorate="North"), household("b", governorate="South")
    ours = household("ours", licensee="edco", governorate="South")
    send(bill("a", SUBSIDISED))
    send(bill("a", SUBSIDISED), bill("b", ORDINARY), month="2023-05")
    months.read_months(ours, "2023-05", [300])
    months.run("2023-05")
    return staff(Role.CHAIRMAN, "JO")


def glance(user):
    return Glance(jepco().jurisdiction, month=NEXT_MAY, user=user)


def test_each_figure_agrees_with_the_report_that_it_leads_to(chairman):
    shown = glance(chairman)
    in_reports = {
        "revenue": lambda rows: Decimal(total(rows, "revenue")) / 1000,
        "subsidy": lambda rows: Decimal(total(rows, "subsidy")) / 1000,
        "arrears": lambda rows: Decimal(total(rows, "owed")) / 1000,
        "use-kwh": lambda rows: total(rows, "quantity"),
        "beneficiaries": len,
        "wrong": len,
    }
    cells = [*shown.headline, *(cell for _name, own in shown.by_licensee() for cell in own)]
    cells = [cell for cell in cells if cell.figure.name in in_reports]
    assert len(cells) == 18
    for cell in cells:
        asked = {name: value for name, (value,) in parse_qs(urlsplit(cell.url).query).items()}
        assert cell.value == in_reports[cell.figure.name](report(cell.figure.report, **asked))
    assert {c.figure.name: (c.text, c.change) for c in shown.headline[:2]} == {
        "revenue": ("62.000", "+376.9%"),
        "subsidy": ("46.000", "+100.0%"),
    }
    assert [(name, own[0].text) for name, own in shown.by_governorate()] == [
        *(("North", "13.000"), ("South", "49.000"))
    ]


def test_a_month_is_incomplete_while_a_licensee_is_several_returns_behind(chairman):
    assert glance(chairman).awaited == []
    months.read_months(household("later", licensee="edco"), "2023-08", [300])
    months.run("2023-08")
    august = Glance(jepco().jurisdiction, month=date(2023, 8, 1), user=chairman)
    assert august.awaited == [jepco()]


def test_a_governorates_figure_is_the_total_on_the_page_that_it_leads_to(chairman, client):
    household("nowhere")
    send(bill("a", SUBSIDISED), bill("b", ORDINARY), bill("nowhere", ORDINARY), month="2023-05")
    client.force_login(chairman)
    places = dict(glance(chairman).by_governorate())
    assert list(places) == ["North", "South", "Not stated"]
    for place, cells in places.items():
        for cell in (each for each in cells if each.figure.shown != "use"):
            page = client.get(cell.url).context
            stated = page["overview"]["statement"]
            assert cell.value == Decimal(stated["totals"].get(cell.figure.of, stated["rows"]))
            assert ("Governorate", place) in page["asked"]
            assert page["filters"]["governorate"]


def test_a_report_that_knows_no_governorates_refuses_to_be_narrowed_to_one(chairman):
    with pytest.raises(Unusable, match="cannot be narrowed"):
        report("levies", governorate="North")


def test_a_correction_shows_at_once(chairman):
    assert glance(chairman).headline[1].text == "46.000"
    send(bill("a", SUBSIDISED), bill("b", SUBSIDISED), month="2023-05")
    assert glance(chairman).headline[1].text == "69.000"


def test_a_nations_home_page_reads_no_bills_and_says_when_it_is_behind(
    chairman, client, monkeypatch
):
    monkeypatch.setattr(keeping, "MOST_ACCOUNTS_AT_ONCE", 1)
    client.force_login(chairman)
    assert "yet to be added up" in client.get("/admin/").text and not Tally.objects.exists()
    call_command("update_figures", verbosity=0)
    with CaptureQueriesContext(connection) as queries:
        page = client.get("/admin/").text
    assert "62.000" in page and "yet to be added up" not in page
    assert not [each for each in queries if "billing_returnedbill" in each["sql"]]


@pytest.mark.parametrize("role", [Role.LICENSEE, Role.BILLING_OPERATOR])
def test_the_glance_is_for_the_chairman_and_the_auditor(chairman, staff, client, role):
    client.force_login(staff(role, "JO", licensee="jepco" if role == Role.LICENSEE else None))
    assert "at a glance" not in client.get("/admin/").text
    for page in ("sector", "price-against-cost"):
        assert client.get(f"/admin/{page}/").status_code == 403
    client.force_login(staff(Role.AUDITOR, "OM"))
    assert client.get("/admin/sector/?jurisdiction=JO").status_code == 404


def test_a_report_opens_on_the_latest_month_and_splits_into_parts_that_add_up(chairman, client):
    client.force_login(chairman)
    opened = client.get("/admin/reports/subsidy/").context["overview"]["statement"]
    assert (opened["filters"]["month"], opened["totals"]["subsidy"]) == ("2023-05", "46.000")

    rows = report("revenue-by-category", None, by="licensee,month")
    assert [(row["month"], row["licensee"], row["total"]) for row in rows] == [
        ("2022-05", "jepco", "13.300"),
        ("2023-05", "jepco", "49.600"),
        ("2023-05", "edco", "13.300"),
    ]


@pytest.mark.parametrize(
    ("places", "published"),
    [
        ({"A": 12, "B": 10}, {"(all)": 22, "A": 12, "B": 10}),
        ({"A": 14, "B": 11, "C": 1}, {"(all)": 26, "A": 14, "(others)": 12}),
        ({"A": 14, "B": 3}, {"(all)": 17}),
        ({"A": 5, "B": 4}, {}),
    ],
)
def test_open_data_lets_no_small_group_be_read_or_worked_out(law, client, places, published):
    numbers = [household(f"{p}{n}", governorate=p).number for p in places for n in range(places[p])]
    send(*(bill(number, SUBSIDISED) for number in numbers))
    rows = client.get("/open-data/JO/totals.json").json()
    assert {row["governorate"]: row["bills"] for row in rows} == published
    assert len(client.get("/open-data/JO/totals.csv").getvalue().splitlines()) == len(rows) + 1
    assert ("286.000" in client.get("/open-data/").text) == (sum(places.values()) == 22)


def test_open_data_withholds_the_subsidy_of_a_few(law):
    numbers = [household(f"h{n}", "" if n else "kahraba").number for n in range(12)]
    send(*(bill(number, SUBSIDISED if number == "h0" else ORDINARY) for number in numbers))
    (row,) = open_data.rows(jepco().jurisdiction)
    assert (row["bills"], row["subsidised_bills"], row["subsidy"]) == (12, None, None)


def test_price_is_set_against_cost_and_against_each_groups_target_year(law, staff, client):
    for held in ("citizen-account", ""):
        months.read_months(
            factories.account("om-residential", entitlements=held), "2021-02", [1000]
        )
    months.run("2021-02", "OM")
    category = Category.objects.get(code="om-residential")
    SupplyCost.objects.create(category=category, year=2021, cost=Decimal("0.04"), source="Made up")

    others, citizens = recovery.by_year(keeping.Keeper(Jurisdiction.objects.get(code="OM")))
    assert (others.price, others.share, others.shortfall) == (Decimal("0.0225"), 9 / 16, 17_500)
    assert (others.target.deadline.year, others.yearly_rise) == (2023, Fraction(333, 1000))
    assert (citizens.target.deadline.year, citizens.share) == (2025, Fraction(3, 8))
    client.force_login(staff(Role.TARIFF_OFFICER, "OM"))
    assert "33.3%" in client.get("/admin/price-against-cost/").text
