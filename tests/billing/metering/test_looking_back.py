from decimal import Decimal

import pytest

from tests.billing import factories as make
from tests.billing.months import read_months, run, run_months, standing

pytestmark = pytest.mark.usefixtures("law")


@pytest.mark.parametrize(
    ("quantities", "frozen"),
    [
        ([40, 40, 40, 40, 40, 51, 40], "...**.."),
        ([40, 40, 40, 50, 40, 300], "...**."),
        ([40, 40, 50, 40, 40, 40, 40], "......*"),
        ([40, 40, 40, 300, 40, 40], "......"),
    ],
)
def test_a_home_is_unsubsidised_after_three_months_under_50_until_it_goes_above(quantities, frozen):
    account = make.account(entitlements="kahraba")
    read_months(account, "2022-04", quantities)
    run_months("2022-04", len(quantities))
    assert "".join("*" if vacant else "." for vacant in standing(account, "is_vacant")) == frozen


def test_a_frozen_month_costs_the_ordinary_price_but_a_service_meter_s_does_not():
    home, stairs = make.account(entitlements="kahraba"), make.account(entitlements="service-meter")
    for account in (home, stairs):
        read_months(account, "2022-04", [40] * 4)
    run("2022-07")
    assert (standing(home), standing(home, "subsidy"), standing(stairs)) == ([4_840], [0], [2_040])


def test_a_missing_month_breaks_the_three():
    account = make.account(entitlements="kahraba")
    read_months(account, "2022-04", [40, 40])
    read_months(account, "2022-07", [40, 40])
    run("2022-08")
    assert standing(account, "is_vacant") == [False]


def test_the_limit_follows_the_length_of_the_reading():
    account = make.account(entitlements="kahraba")
    make.reading(account, 140, "2022-04-01", "2022-06-30")
    make.reading(account, 90, "2022-07-01", "2022-08-31")
    run("2022-08")
    assert standing(account, "is_vacant") == [True]


def test_vacancy_goes_by_what_is_imported_not_by_the_net():
    account = make.account(entitlements="kahraba")
    read_months(account, "2022-04", [(300, 290)] * 3 + [40])
    run("2022-07")
    assert standing(account, "is_vacant") == [False]


def test_a_surplus_is_carried_forward_until_it_is_used():
    solar, neighbour = make.account(), make.account()
    read_months(solar, "2022-05", [(300, 450), (100, "20.5"), 300, 300])
    read_months(neighbour, "2022-05", [(300, 100)])
    run_months("2022-05", 4)
    assert standing(solar, "surplus") == [150, Decimal("70.5"), None, None]
    assert standing(solar) == [1_750, 1_750, 27_540 + 230, 36_300]
    assert standing(neighbour) == [24_200]


def test_nothing_is_carried_where_exports_are_not_netted():
    account = make.account("om-residential")
    read_months(account, "2021-03", [(100, 900), 500])
    run_months("2021-03", 2, "OM")
    assert (standing(account), standing(account, "surplus")) == ([2_000, 10_000], [None, None])


def test_a_home_stays_frozen_through_any_number_of_months_exactly_at_the_limit():
    account = make.account(entitlements="kahraba")
    read_months(account, "2022-04", [10, 10, 10, *[50] * 6])
    run("2022-12")
    assert standing(account, "is_vacant") == [True]
