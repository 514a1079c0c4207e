"""Oman's water discount has no published figures, so granting it stops the account's bills."""

from datetime import date

import pytest
from django.utils import timezone

from billing.accounts import unpriced
from billing.models import Holding
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from subsidies.applications import applications
from tariffs.models import Entitlement, Programme
from tests.billing import factories
from tests.support.law_files import run

pytestmark = pytest.mark.usefixtures("law")
WARNING = "cannot be billed until these have a value: Social protection discount on water"


@pytest.mark.parametrize("category", ["om-water-residential", "om-residential"])
def test_an_officer_must_confirm_a_grant_that_stops_bills(client, staff, category):
    url = admin_url(factories.account(category), "grant")
    entitlement = Entitlement.objects.get(code="social-protection")
    said = {"entitlement": entitlement.pk, "start_date": "2021-03-01", "reason": "Qualifies"}
    client.force_login(staff(Role.SUBSIDY_OFFICER, "OM"))
    answer = client.post(url, said)
    if category == "om-water-residential":
        assert WARNING in answer.text
        assert not Holding.objects.exists()
        client.post(url, said | {"anyway": "on"})
    assert Holding.objects.get().entitlement == entitlement


@pytest.mark.parametrize(
    ("category", "state"), [("om-water-residential", "review"), ("om-residential", "approved")]
)
def test_an_application_that_would_stop_bills_goes_to_an_officer(client, staff, category, state):
    person = factories.person("OM", status="omani", household_income=100, household_size=3)
    account = factories.account(category, holder=person, entitlements="citizen-account")
    programme = Programme.objects.get(code="social-protection")
    case = applications.submit(programme, person=person, account=account, now=timezone.now())
    assert case.state == state
    client.force_login(staff(Role.SUBSIDY_OFFICER, "OM"))
    for page in ("change", "approve"):
        assert (WARNING in client.get(admin_url(case, page)).text) is (state == "review")


def test_an_import_that_grants_it_warns(tmp_path):
    path = tmp_path / "accounts.csv"
    path.write_text("account,category,entitlements\n1,om-water-residential,social-protection\n")
    status, out, err = run("import_accounts", path, "--dry-run")
    assert (status, WARNING in out + err) == (0, True)


@pytest.mark.parametrize(
    ("held", "granted", "opening"),
    [
        ("citizen-account", "social-protection", "With this entitlement"),
        ("social-protection", "citizen-account", "With this entitlement"),
        ("", "social-protection", "If it also gets"),
        ("", "citizen-account", None),
    ],
)
def test_the_warning_follows_what_the_account_already_holds(tmp_path, held, granted, opening):
    account = factories.account("om-water-residential", number="1", entitlements=held)
    said = unpriced.warning(Entitlement.objects.get(code=granted), account, day=date(2022, 3, 1))
    assert said.startswith(opening) if opening else not said
    path = tmp_path / "accounts.csv"
    path.write_text(f"account,category,entitlements\n1,om-water-residential,{granted}\n")
    status, out, err = run("import_accounts", path, "--dry-run")
    assert (status, said in out + err, WARNING in out + err) == (0, True, bool(opening))
