import re
from io import StringIO

import pytest
from django.contrib.auth import authenticate
from django.core.management import CommandError, call_command
from django.db.models import F

from billing.models import (
    Account,
    Adjustment,
    Bill,
    Case,
    CaseRefund,
    Discount,
    Finding,
    OneOffCharge,
    Payment,
    Rebill,
    Run,
    Settlement,
)
from regulator.core.access.access import Role
from regulator.core.models import Proposal
from regulator.demo import world
from subsidies.models import Application, Grievance
from tariffs.lawfiles import bootstrap
from tariffs.models import ParameterValue, Version
from tests.billing import factories


@pytest.fixture
def demo(law, monkeypatch, settings):
    """Runs the command on a few of each kind of customer, and returns what it printed."""
    small = world.read()
    for country in small.countries:
        for group in country.groups:
            group.count = min(group.count, 20 if country.jurisdiction == "JO" else 2)
    monkeypatch.setattr(world, "read", lambda: small)
    # The test's tables are in place, and SQLite cannot migrate inside its transaction.
    monkeypatch.setattr(bootstrap, "migrate", lambda: None)
    settings.DEMO = False

    def run():
        out = StringIO()
        call_command("demo", "--no-serve", stdout=out, stderr=StringIO())
        return out.getvalue()

    return run


def test_the_demo_has_a_year_of_history_and_work_for_each_role_and_can_be_repeated(
    demo, rf, settings
):
    def signs_in(printed, name="demo-auditor"):
        password = re.search(r"password (\w+)", printed)[1]
        return bool(authenticate(rf.post("/"), username=name, password=password))

    first = demo()
    assert signs_in(first) and signs_in(first, "demo-administrator")
    assert all(f"demo-{role}" in first for role in Role)
    assert Bill.objects.values("licensee__jurisdiction").distinct().count() == 4
    assert not Account.objects.filter(bills=None, returned_bills=None).exists()
    assert set(Case.objects.values_list("cause", flat=True)) == {
        *("subsidy-left-out", "subsidy-wrongly-given", "billed-twice", "unknown-account")
    }
    assert world.read().account(("subsidised", 1)).bills.count() == 12
    for rows in (
        Payment.objects.all(),
        Bill.objects.filter(is_vacant=True),
        Bill.objects.filter(surplus__isnull=False),
        Bill.objects.filter(kind="reversal"),
        OneOffCharge.objects.filter(kind="interest"),
        Finding.objects.all(),
        Bill.objects.filter(end_date=F("account__closed_date")),
        Bill.objects.filter(reading__method="spread"),
        Bill.objects.filter(reading__meter__startswith="DEMO"),
        Adjustment.objects.filter(kind="waiver"),
        Proposal.objects.filter(state="waiting", action="billing.refund"),
        Rebill.objects.all(),
        CaseRefund.objects.all(),
        Settlement.objects.all(),
        Discount.objects.filter(state="proposed"),
        Run.objects.filter(state="draft"),
        Version.objects.filter(status="submitted"),
        *(Application.objects.filter(state=state) for state in ("approved", "refused", "review")),
        *(Grievance.objects.filter(state=state) for state in ("committee", "chairman")),
    ):
        assert rows.exists(), rows.query
    indices = ParameterValue.objects.filter(parameter__code__in=["NE", "NC"])
    assert {value.source[:7] for value in indices} == {"Made up"}

    bills = Bill.objects.count()
    second = demo()
    assert (signs_in(first), signs_in(second), Bill.objects.count()) == (False, True, bills)
    settings.DEMO = False
    assert not signs_in(second)
    factories.account()
    with pytest.raises(CommandError, match="real accounts"):
        demo()


@pytest.mark.parametrize("real", ["account", "person", "user"])
def test_the_demo_leaves_a_real_installation_alone(demo, staff, real):
    staff(Role.AUDITOR) if real == "user" else getattr(factories, real)()
    with pytest.raises(CommandError, match="real accounts") as refusal:
        demo()
    assert refusal.value.returncode == 2
    assert not Bill.objects.exists()
