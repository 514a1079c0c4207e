from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from billing.rulings import supply_cuts
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.errors import Refused
from tests.billing import factories


@pytest.fixture
def distributor(law, staff):
    return staff(Role.LICENSEE, licensee="jepco")


def ask(actor, category="jo-medium-industry", **measures):
    account = factories.account(category)
    factories.reading(account, 1000, **measures)
    return supply_cuts.request(account, grounds="Harms the feeder", actor=actor, now=timezone.now())


def test_supply_is_cut_only_once_the_regulator_approves_and_is_later_restored(
    client, staff, distributor
):
    cut = ask(distributor, kvarh=1000)
    today = cut.account.licensee.jurisdiction.today()
    assert str(cut.power_factor) == "0.71"
    with pytest.raises(Refused):
        supply_cuts.record_cut(cut, day=today, actor=distributor, now=timezone.now())
    client.force_login(staff(Role.APPROVER, "JO"))
    assert cut.account.number in client.get("/admin/").text
    assert (
        "Harms the feeder"
        in client.post(admin_url(cut, "approve"), {"reason": "Shown"}, follow=True).text
    )
    client.force_login(distributor)
    assert (
        "before the regulator"
        in client.post(admin_url(cut, "record"), {"day": today - timedelta(1)}).text
    )
    for step, is_disconnected in (("record", True), ("restore", False)):
        client.post(admin_url(cut, step), {"day": today})
        cut.account.refresh_from_db()
        assert cut.account.meter_disconnected is is_disconnected


@pytest.mark.parametrize(
    ("category", "measures"),
    [
        ("jo-medium-industry", {"power_factor": "0.875"}),
        ("jo-medium-industry", {}),
        ("jo-household", {"power_factor": "0.3"}),
    ],
)
def test_a_request_needs_a_power_factor_that_the_tariff_penalises(distributor, category, measures):
    with pytest.raises(Refused, match="power factor"):
        ask(distributor, category, **measures)


def test_only_the_jurisdictions_approver_decides_and_only_the_owner_asks(staff, distributor):
    cut = ask(distributor, power_factor="0.5")
    for user in (distributor, staff(Role.APPROVER, "OM"), staff(Role.APPROVER, licensee="jepco")):
        with pytest.raises(PermissionDenied):
            supply_cuts.decide(cut, approve=True, reason="", actor=user, now=timezone.now())
    with pytest.raises(PermissionDenied):
        ask(staff(Role.LICENSEE, licensee="edco"), power_factor="0.5")
