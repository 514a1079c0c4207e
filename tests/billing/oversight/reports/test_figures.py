from datetime import date
from decimal import Decimal

from django.db import transaction
from django.db.models import Sum
from django.utils import timezone
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from billing import ledger
from billing.accounts import holdings, moves
from billing.metering import readings
from billing.models import Account, Bill, Person, Reading
from billing.oversight.reports import catalogue
from tariffs.models import Entitlement
from tests.billing import factories as make
from tests.billing.months import draft_blocks, publish, publish_value, read_months, run, run_months
from tests.billing.oversight.reports.asking import moment, rows, totals


def grant(account, day):
    subsidy = Entitlement.objects.get(code="kahraba")
    holdings.grant(account, entitlement=subsidy, start_date=day, actor=None)


def withdraw(account):
    subsidy = Entitlement.objects.get(code="kahraba")
    holdings.end(account, entitlement=subsidy, end_date=date(2022, 3, 31), actor=None)


def test_bills_has_a_row_for_each_document_and_a_reversal_is_negative(may):
    grant(may[1], date(2022, 5, 1))
    run()
    found = rows("bills", "kind", "account", "start", "end", "total", "currency", month="2022-05")
    assert sorted(found) == [
        (kind, account, "2022-05-01", "2022-05-31", total, "JOD")
        for kind, account, total in [
            ("bill", "004", "13.300"),
            ("bill", "005", "13.300"),
            ("bill", "005", "36.300"),
            ("bill", "006", "28.600"),
            ("reversal", "005", "-36.300"),
        ]
    ]
    first, reversal, second = (bill.number for bill in may[1].bills.order_by("pk"))
    assert rows("corrections", "reverses", "number", "replacement", "difference") == [
        (first, reversal, second, "-23.000")
    ]


def test_the_summaries_give_the_figures_worked_by_hand(may):
    assert rows("revenue-by-category", "category", "bills", "quantity", "revenue", "levies") == [
        ("jo-bank", "1", "100", "28.500", "0.100"),
        ("jo-household", "2", "600", "49.000", "0.600"),
    ]
    lines = rows("revenue", "category", "role", "block", "quantity", "amount")
    assert ("jo-household", "energy", "1", "300", "15.000") in lines
    assert ("jo-household", "credit", "3", "1", "-2.000") in lines
    assert [row for row in rows("levies", "licensee", "line", "amount") if row[2] != "0.000"] == [
        ("edco", "rural-fils", "0.100"),
        ("jepco", "rural-fils", "0.600"),
    ]
    assert rows("subsidy", "programme", "governorate", "unsubsidised", "total", "subsidy") == [
        ("kahraba", "Irbid", "36.300", "13.300", "23.000")
    ]
    assert rows("beneficiaries", "account", "programme", "start", "subsidy") == [
        ("004", "kahraba", "2022-04-01", "23.000")
    ]


def test_filters_narrow_by_licensee_month_range_and_jurisdiction(may):
    read_months(may[1], "2022-06", [100, 200])
    run_months("2022-06", 2)
    assert rows("bills", "total", licensee="EDCO") == [("28.600",)]
    assert rows("bills", "total", month="2022-06") == [("12.100",)]
    assert rows("bills", "total", month="2022-06", to_month="2022-07") == [("12.100",), ("24.200",)]
    assert len(rows("bills", to_month="2022-06")) == 4
    assert rows("bills", jurisdiction="OM") == []


def test_a_reading_put_right_with_other_dates_is_one_correction(may):
    readings.replace(
        may[1].readings.get(), quantity=Decimal(200), end_date=date(2022, 5, 30), actor=None
    )
    readings.withdraw(may[2].readings.get(), actor=None)
    run()
    assert sorted(rows("corrections", "account", "old_total", "new_total")) == [
        ("005", "36.300", "24.200"),
        ("006", "28.600", "0.000"),
    ]


def test_a_subsidy_withdrawn_but_not_yet_corrected_still_counts(may):
    withdraw(may[0])
    assert rows("beneficiaries", "account", "programme", "subsidy") == [("004", "", "23.000")]


def test_arrears_are_what_was_billed_less_what_was_paid(may):
    now = timezone.now()
    ledger.record_payment(
        account=may[1], amount=6_300, paid_date=now.date(), reference="P1", actor=None, now=now
    )
    assert rows("arrears", "account", "days_0_30", "owed") == [
        ("004", "13.300", "13.300"),
        ("005", "30.000", "30.000"),
        ("006", "28.600", "28.600"),
    ]


def test_arrears_name_each_holder_and_the_last_day_of_one_who_left(law):
    account = make.account(holder=make.person(national_number="9801000001", name="Leaver"), name="")
    read_months(account, "2022-05", [300, 300])
    newcomer = {"national_number": "9902000002", "name": "Newcomer"}
    moves.move(account, first_date=date(2022, 6, 1), actor=None, **newcomer)
    run_months("2022-05", 2)
    assert rows("arrears", "holder", "national_number", "left", "owed") == [
        ("Leaver", "*******001", "2022-05-31", "36.300"),
        ("Newcomer", "*******002", "", "36.300"),
    ]


def test_the_tariff_history_gives_each_price_with_its_source(law):
    found = rows("tariff-history", "subject", "value", "held_with", "source", month="2022-05")
    prices = [row for row in found if row[0] == "jo-household"]
    assert {"50", "100", "200", "120", "150"} <= {value for _code, value, *_rest in prices}
    assert all(source for *_rest, source in found)
    earlier = rows("tariff-history", "subject", "value", month="2014-01")
    assert ("jo-household", "33") in earlier and ("jo-household", "120") not in earlier


def test_an_assumed_figure_is_listed_until_a_published_one_supersedes_it(law):
    def listed(month):
        return rows("assumed-figures", "kind", "subject", "provenance", month=month)

    fuel = ("parameter", "fuel_clause", "assumed")
    assert fuel in listed("2022-05") and fuel not in listed("2014-01")
    assert "window" in {kind for kind, *_rest in listed("2022-05")}
    publish_value("fuel_clause", "2022-05", 3)
    assert fuel not in listed("2022-05") and fuel in listed("2022-06")
    assert ("mean", "secondary") in rows("assumed-figures", "kind", "provenance", jurisdiction="BE")


def test_every_report_as_known_on_a_past_moment_gives_what_it_gave_then(may):
    def everything(**options):
        return {
            name: rows(name, **options) for name in catalogue.reports() if name != "audit-trail"
        }

    before, then = everything(), moment()
    withdraw(may[0])
    grant(may[1], date(2022, 5, 10))
    Account.objects.update(governorate="Aqaba", load_kw=900)
    Person.objects.update(name="Another")
    make.reading(make.account("jo-small-industry", load_kw=900), 50)
    publish(draft_blocks("jo-bank", date(2022, 5, 1), [50], [100, 200]))
    publish_value("fuel_clause", "2022-05", 3)
    run()

    changed = {name for name, found in everything().items() if found != before[name]}
    assert changed >= {"bills", "revenue", "subsidy", "beneficiaries", "arrears", "tariff-history"}
    assert everything(as_known_on=then.isoformat()) == before


ACCOUNTS = st.lists(
    st.tuples(
        st.sampled_from(["jo-household", "jo-commercial", "jo-mixed"]),
        st.sampled_from(["jepco", "edco"]),
        st.sampled_from(["", "kahraba", "kahraba utility-staff", "kahraba service-meter"]),
        st.decimals(0, 3000, places=2),
        st.sampled_from(["nothing", "granted", "withdrawn", "read again", "unread"]),
    ),
    min_size=4,
    max_size=10,
)


def tie_out():
    asked = {"month": "2022-05", "to_month": "2022-06"}
    bills, categories, subsidy = (
        totals(name, **asked) for name in ("bills", "revenue-by-category", "subsidy")
    )
    stored = Bill.objects.standing().aggregate(total=Sum("total", default=0))["total"]
    assert bills["total"] == Decimal(stored).scaleb(-3) == categories["total"]
    assert bills["total"] == totals("revenue", **asked)["amount"]
    assert bills["total"] == totals("arrears")["unpaid"]
    assert categories["levies"] == totals("levies", **asked)["amount"]
    assert bills["subsidy"] == categories["subsidy"] == subsidy["subsidy"]
    assert bills["subsidy"] == totals("beneficiaries", **asked)["subsidy"]
    parts = (totals("bills", licensee=code)["total"] for code in ("jepco", "edco"))
    assert bills["total"] == sum(parts)
    return bills["total"]


@settings(max_examples=5, phases=[Phase.generate])
@given(ACCOUNTS, st.integers(0, 9))
def test_totals_agree_across_reports_before_and_after_corrections(law, drawn, fuel):
    with transaction.atomic():
        accounts = []
        for category, licensee, held, quantity, _change in drawn:
            accounts.append(make.account(category, licensee=licensee, entitlements=held))
            read_months(accounts[-1], "2022-05", [quantity, quantity / 2])
        run_months("2022-05", 2)
        first = tie_out()

        for account, (*_facts, quantity, change) in zip(accounts, drawn, strict=True):
            reading = Reading.objects.filter(account=account).earliest("end_date")
            if change == "granted":
                grant(account, date(2022, 5, 20))
            elif change == "withdrawn":
                withdraw(account)
            elif change == "read again":
                readings.replace(reading, quantity=quantity + 77, actor=None)
            elif change == "unread":
                readings.withdraw(reading, actor=None)
        publish_value("fuel_clause", "2022-06", fuel)
        assert tie_out() == first
        run_months("2022-05", 2)
        assert tie_out() == first + totals("corrections")["difference"]
        transaction.set_rollback(True)


def test_an_account_in_the_wrong_category_is_listed_until_its_facts_are_put_right(law):
    make.account("jo-small-industry", number="007", load_kw=900, voltage_kv="0.4")
    then = moment().isoformat()
    Account.objects.update(load_kw=100)
    assert rows("wrong-category") == []
    assert rows("wrong-category", "account", "verdict", as_known_on=then) == [("007", "fails")]
