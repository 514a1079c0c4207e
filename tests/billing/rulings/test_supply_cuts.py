from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from billing.rulings import supply_cuts
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.errors import Refused
from tests.billing import factories
from tests.support import law_files


@pytest.fixture
def distributor(law, staff):
    return staff(Role.LICENSEE, licensee="jepco")


def ask(actor, category="jo-large-industry", activity="", month="2022-05", **measures):
    account = factories.account(category, activity=activity)
    factories.reading(account, 1000, f"{month}-01", f"{month}-28", **measures)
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


@pytest.mark.parametrize(
    ("category", "activity", "month", "state", "article"),
    [
        ("jo-mining", "", "2022-05", "requested", "I.5"),
        ("jo-large-industry", "", "2014-05", "requested", "II"),
        ("jo-broadcasting", "harrana", "2022-05", "requested", "I.5"),
        ("jo-broadcasting", "", "2022-05", "requested", "I.5"),
        ("jo-medium-industry", "", "2022-05", "allowed", "I.3"),
        ("jo-medium-industry", "", "2014-05", "allowed", "III.7"),
        ("jo-agriculture", "", "2022-05", "allowed", "I.11"),
        ("jo-hotel-three-part", "", "2022-05", "allowed", "I.16"),
    ],
)
def test_a_cut_needs_approval_only_where_its_article_says_so(
    distributor, category, activity, month, state, article
):
    cut = ask(distributor, category, activity, month, power_factor="0.6")
    assert (cut.state, cut.rule.article.code) == (state, article)


@pytest.mark.parametrize(
    ("category", "activity", "month"),
    [
        ("jo-bulk-jepco", "", "2014-05"),
        ("jo-bulk-edco", "", "2022-05"),
        ("jo-bulk-harrana", "", "2014-05"),
        ("jo-broadcasting", "harrana", "2014-05"),
        ("jo-broadcasting", "broadcasting", "2022-05"),
    ],
)
def test_no_cut_is_recorded_where_the_text_allows_none(distributor, category, activity, month):
    with pytest.raises(Refused, match="does not allow"):
        ask(distributor, category, activity, month, power_factor="0.6")


def test_a_distributor_cuts_medium_industry_alone_but_the_level_to_restore_is_agreed(
    client, staff, distributor
):
    cut = ask(distributor, "jo-medium-industry", power_factor="0.6")
    today = cut.account.licensee.jurisdiction.today()
    supply_cuts.record_cut(cut, day=today, actor=distributor, now=timezone.now())
    client.force_login(distributor)
    assert client.post(admin_url(cut, "agree"), {"power_factor": "0.9"}).status_code == 403
    client.force_login(staff(Role.APPROVER, "JO"))
    assert "must be above" in client.post(admin_url(cut, "agree"), {"power_factor": "0.5"}).text
    client.post(admin_url(cut, "agree"), {"power_factor": "0.9"})
    cut.refresh_from_db()
    assert (cut.state, cut.decided_by, str(cut.restoring_factor)) == ("cut", None, "0.9")


def test_with_no_rule_on_cuts_one_follows_the_penalty_and_needs_approval(law, staff):
    penalty = law_files.charge("pf", "power_factor", role="penalty", threshold="0.9", price="1")
    law_files.load(
        law_files.law_file(
            law_files.version(law_files.charge(price="1"), penalty, start="2022-01-01"),
            more="licensees: [{code: xa, name: *name, is_default: true}]\n",
        )
    )
    cut = ask(staff(Role.BILLING_OPERATOR, "XA"), "xa-home", power_factor="0.89")
    assert (cut.state, cut.charge.code) == ("requested", "pf")
