from datetime import UTC, date, datetime

import pytest
from django.core.exceptions import PermissionDenied

from billing.accounts import accounts
from billing.models import Account, Finding
from billing.rulings import findings
from regulator.core.access.access import Role
from tariffs.models import Category
from tests.billing import factories

pytestmark = pytest.mark.usefixtures("law")
DAY = date(2022, 6, 30)


def found(day=DAY, **keywords):
    frames = findings.findings(Account.objects.all(), day=day, **keywords)
    return {
        (r["account"], r["verdict"], r["missing"]) for f in frames for r in f.iter_rows(named=True)
    }


def test_a_failed_condition_and_an_unknown_fact_are_told_apart(monkeypatch):
    monkeypatch.setattr(findings, "CHUNK_ACCOUNTS", 2)
    factories.account("jo-small-industry", number="fits", voltage_kv="0.4", load_kw=200)
    factories.account("jo-small-industry", number="large", voltage_kv="0.4", load_kw="200.5")
    factories.account("jo-small-industry", number="unknown", voltage_kv="0.4")
    factories.account("jo-small-industry", number="closed", closed_date=date(2022, 6, 1))
    factories.account("jo-household")
    assert found() == {("large", "fails", ""), ("unknown", "unknown", "load_kw")}


def test_an_account_is_judged_in_the_category_that_it_had_that_day():
    account = factories.account("jo-small-industry", number="1", voltage_kv=11, load_kw=50)
    moved = Category.objects.get(code="jo-household")
    accounts.change_standing(account, start_date=date(2022, 7, 1), actor=None, category=moved)
    assert found() == {("1", "fails", "")}
    assert found(date(2022, 7, 1)) == set()


def test_conditions_recorded_later_were_not_yet_known():
    factories.account("jo-small-industry", voltage_kv=11, load_kw=50)
    assert found(known_at=datetime(2000, 1, 1, tzinfo=UTC)) == set()


def test_annual_use_counts_twelve_months_and_a_short_history_only_when_it_decides():
    def account(number, quantity, start):
        made = factories.account("om-non-residential", number=number)
        factories.reading(made, quantity, start, "2022-06-30")
        return made

    factories.reading(account("at", 100_000, "2021-07-01"), 5, "2021-06-01", "2021-06-30")
    account("above", "100000.001", "2021-07-01")
    account("short", 50_000, "2022-06-01")
    account("short-above", 100_001, "2022-06-01")
    assert found() == {
        ("above", "fails", ""),
        ("short-above", "fails", ""),
        ("short", "unknown", "annual_quantity"),
    }


def test_a_check_replaces_the_stored_findings_and_leaves_the_account_alone():
    account = factories.account("jo-small-industry", voltage_kv=11, load_kw=50)
    for _time in range(2):
        findings.check(account.licensee.jurisdiction, day=DAY, actor=None)
    assert Finding.objects.get().account.category.code == "jo-small-industry"


@pytest.mark.parametrize(("role", "code"), [(Role.AUDITOR, "JO"), (Role.BILLING_OPERATOR, "OM")])
def test_only_the_jurisdictions_billing_operator_starts_a_check(staff, role, code):
    with pytest.raises(PermissionDenied):
        findings.check(factories.account().licensee.jurisdiction, day=DAY, actor=staff(role, code))
