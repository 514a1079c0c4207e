from io import BytesIO

import openpyxl
import pytest
from django.utils import translation

from billing import ledger, papers
from billing.papers import bills
from tests.billing import factories
from tests.billing.books import bill, day, pay, rebill

pytestmark = pytest.mark.usefixtures("law")


def notices(issued):
    return " ".join(notice.text for notice in bills.paper(issued).notices)


def charted(issued, **options):
    (chart,) = (part for part in bills.paper(issued, **options).sections if part.bars)
    return [bar.value for bar in chart.bars]


def test_a_bill_gives_its_lines_sources_warnings_and_the_subsidy_received():
    paper = bills.paper(bill(factories.account(entitlements="kahraba"), 300))
    figures = {figure.label: figure.value.split() for figure in paper.figures}
    assert figures["Total of this bill"] == ["13.300", "JOD"]
    assert figures["Subsidy received"] == ["23.000", "JOD"]
    parts = {section.title: section for section in paper.sections}
    energy = parts["Charges"].table.rows[0]
    assert (energy.cells, energy.label[-3:]) == (["300 kWh", "50 fils / kWh", "15.000"], "[1]")
    assert "2022" in parts["Legal basis"].items[0]
    assert "assumed" in parts["Please note"].items[0]
    assert parts["Our readings of the law"].items


def test_a_change_within_the_period_shows_as_dated_slices():
    home = factories.account()
    factories.holding(home, "kahraba", "2022-05-16")
    rows = bills.paper(bill(home, 310)).sections[0].table.rows
    assert [row.label for row in rows if not row.cells] == [
        "1 May 2022 to 15 May 2022",
        "16 May 2022 to 31 May 2022",
    ]


def test_a_bill_its_reversal_and_the_new_bill_name_one_another():
    wrong = bill(factories.account(), 300)
    right = rebill(wrong, 200, on="2022-07-01")
    trio = {wrong, wrong.reversals.get(), right}
    for document in trio - {right}:
        assert all(other.number in notices(document) for other in trio - {document})
    assert "Do not pay" in notices(wrong)
    assert notices(right) == f"This bill replaces bill {wrong.number}, which was cancelled."


def test_a_bill_tells_of_an_estimate_and_of_surplus_carried():
    solar = factories.account(inverter_kw=3)
    assert "200 kWh is carried forward" in notices(bill(solar, 100, "2022-05", exported=300))
    second = notices(bill(solar, 400, "2022-06", exported=50, estimated=True))
    assert "200 kWh from earlier bills" in second
    assert "estimate" in second


def test_a_vacant_homes_bill_says_so_and_charts_only_the_readers_own_months():
    home = factories.account(entitlements="kahraba")
    for month, quantity in ((5, 10), (6, 20), (7, 30)):
        factories.reading(home, quantity, f"2022-0{month}-01", f"2022-0{month}-{30 + month % 2}")
    issued = bill(home, 40, "2022-08")
    assert "vacant" in notices(issued)
    assert charted(issued) == [None] * 8 + [10, 20, 30, 40]
    assert charted(issued, since=day("2022-07-01")) == [None] * 10 + [30, 40]


@pytest.mark.parametrize("language", ["ar", "en", "fr"])
def test_a_customers_name_stays_text_on_the_page_and_in_the_pdf(rf, language):
    issued = bill(factories.account(name='<b>#panic("x") $]'), 300)
    with translation.override(language):
        page = papers.bill_page(rf.get("/"), issued, pdf_url="/bill.pdf")
        assert papers.bill_pdf(issued).content.startswith(b"%PDF")
    assert "&lt;b&gt;#panic" in page.text
    assert "no-store" in page["Cache-Control"]


def test_the_statements_spreadsheet_holds_numbers_and_no_formula():
    account = factories.account(bears_late_interest=True)
    bill(account, 300)
    pay(account, 6_300, "2022-06-10", reference="=1+1")
    response = papers.statement_spreadsheet(ledger.statement(account, today=day("2022-08-01")))
    sheet = openpyxl.load_workbook(BytesIO(response.getvalue())).active
    assert [row[5:7] for row in list(sheet.values)[1:]] == [(36.3, 36.3), (-6.3, 30), (0.3, 30.3)]
    assert (sheet["D3"].value, sheet["D3"].data_type) == ("=1+1", "s")


def test_an_approved_discount_shows_as_a_percentage_with_no_warning():
    home = factories.account()
    factories.holding(home, "conservation-discount", value=10)
    parts = {section.title: section for section in bills.paper(bill(home, 300)).sections}
    assert ["36.000 JOD", "-10%", "-3.600"] in [row.cells for row in parts["Charges"].table.rows]
    assert "conservation_discount" not in " ".join(parts["Please note"].items)
