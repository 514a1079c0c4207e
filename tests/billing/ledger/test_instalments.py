from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied

from billing.ledger import instalments
from billing.papers import bills
from regulator.core.access.access import Role
from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction
from tests.billing import factories
from tests.billing.books import bill, day, noon, set_indices


@pytest.fixture(autouse=True)
def _indices(law):
    set_indices()


def record(country="BE", on="2004-12-01", **given):
    factors = {"price_factor": Decimal("1.05"), "use_factor": Decimal("1.1"), "actor": None}
    return instalments.record_factors(
        jurisdiction=Jurisdiction.objects.get(code=country),
        now=noon(on),
        **{"year": 2005, "count": 11} | factors | given,
    )


def yearly(start="2004-01-01", **facts):
    account = factories.account("be-normal", capacity=12, **facts)
    return bill(account, 3500, "2004-12", start=start)


def test_a_yearly_bill_shows_instalments_by_the_formula_marked_assumed():
    record()
    issued = yearly()
    schedule = instalments.of_bill(issued)
    assert (schedule.billed, schedule.fixed) == (36_364, 1_672)
    # (346.92 × 1.05 × 1.1 + 16.72 × 1.05 + 0.0019088 × 3500 × 1.1) / 11
    assert schedule.amount == 3_869
    assert schedule.dates[::10] == [day("2005-02-01"), day("2005-12-01")]
    parts = {section.title: section for section in bills.paper(issued).sections}
    assert any("assumed" in title for title in parts)
    assert [mean for _name, mean in parts["Means of the price indices"].facts] == ["1", "1"]


def test_the_social_tariff_pays_no_contribution():
    record()
    schedule = instalments.of_bill(yearly(entitlements="social-tariff"))
    assert (schedule.contribution, schedule.fixed, schedule.amount) == (0, 0, 3_643)


def test_there_are_none_without_factors_for_that_year_or_for_a_short_bill():
    record(year=2004)
    assert instalments.of_bill(yearly()) is None
    record()
    assert instalments.of_bill(yearly(start="2004-07-01")) is None


def test_later_factors_change_the_statement_but_never_an_issued_bill():
    issued = yearly()
    record(licensee=issued.licensee, count=5, on="2005-03-01")
    record(count=3, on="2005-04-01")
    assert not any("Instalments" in section.title for section in bills.paper(issued).sections)
    assert instalments.of_account(issued.account, today=day("2005-05-01")).factors.count == 5


def test_factors_are_checked_and_a_licensee_records_only_its_own(staff):
    for wrong in ({"country": "JO"}, {"count": 0}, {"use_factor": Decimal(102)}):
        with pytest.raises(Refused):
            record(**wrong)
    clerk = staff(Role.LICENSEE, licensee="be-licensee")
    for licensee in (None, factories.licensee("other", "BE")):
        with pytest.raises(PermissionDenied):
            record(actor=clerk, licensee=licensee)
