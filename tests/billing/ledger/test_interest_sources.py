from datetime import date, timedelta

import pytest

from billing import ledger
from billing.runs import runs
from tests.billing import factories

THREE_PART = {"day": 600, "night": 400, "demand": 10, "power_factor": 1}


@pytest.mark.parametrize(
    ("category", "year", "cited"),
    [
        ("jo-mining", 2022, "I.5"),
        ("jo-large-industry", 2014, "II"),
        ("jo-bulk-edco", 2022, "II"),
        ("jo-standard", 2022, "VIII"),
    ],
)
def test_late_interest_cites_the_article_that_covers_the_customer(law, category, year, cited):
    account = factories.account(category, bears_late_interest=category == "jo-standard")
    factories.reading(account, 1000, f"{year}-05-01", f"{year}-05-31", **THREE_PART)
    owner = account.licensee.jurisdiction
    runs.bill_month(
        jurisdiction=owner, month=date(year, 5, 1), actor=None, issue=True, accept_assumed=True
    )
    statement = ledger.statement(account, today=owner.today() + timedelta(100))
    assert {each.code for found in statement.interest_sources.values() for each in found} == {cited}
