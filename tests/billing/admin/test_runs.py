import pytest
from django.urls import reverse

from billing.models import Bill, Run
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from tests.billing import factories as make
from tests.billing.months import read_months, run, standing
from tests.support.browser import sign_in

pytestmark = pytest.mark.usefixtures("law")


@pytest.fixture
def account():
    home = make.account(number="HOME")
    read_months(home, "2022-05", [300])
    read_months(make.account("jo-ev", number="=CHARGER"), "2022-05", [300])
    make.account(number="UNREAD")
    return home


def test_an_operator_runs_reviews_issues_and_corrects_a_month(page, staff, account):
    sign_in(page, staff(Role.BILLING_OPERATOR, "JO"))
    page.goto(reverse("admin:billing_run_changelist"))
    page.get_by_role("link", name="Run a month").click()
    page.get_by_label("Month").fill("2022-05")
    page.get_by_role("button", name="Run a month").click()
    review = page.inner_text("#content")
    assert all(text in review for text in ("36.300", "ev_price has no value", "UNREAD"))

    page.get_by_role("link", name="Issue", exact=True).click()
    page.get_by_role("button", name="Issue").click()
    assert "Nothing was issued" in page.inner_text("#content")
    page.get_by_label("I accept").check()
    page.get_by_role("button", name="Issue").click()
    assert standing(account) == [36_300]

    make.holding(account, "kahraba")
    page.goto(reverse("admin:billing_correct", args=[account.pk]))
    assert "23.000" in page.inner_text("#content")
    page.get_by_label("I accept").check()
    page.get_by_role("button", name="Correct the bills").click()
    assert standing(account) == [13_300]


def test_the_download_lists_each_account_to_review_as_text(client, staff, account):
    client.force_login(staff(Role.AUDITOR, "JO"))
    response = client.get(admin_url(run(issue=False), "items"))
    _, refused, unread = b"".join(response.streaming_content).decode().splitlines()
    assert refused.lstrip('"').startswith("'=CHARGER")
    assert unread.startswith("UNREAD")


def test_a_draft_can_be_discarded(client, staff, account):
    client.force_login(staff(Role.BILLING_OPERATOR, "JO"))
    client.post(admin_url(run(issue=False), "discard"))
    assert not Run.objects.exists()


@pytest.mark.parametrize(
    ("role", "code", "may_read"),
    [
        (Role.AUDITOR, "JO", True),
        (Role.LICENSEE, "JO", False),
        (Role.BILLING_OPERATOR, "OM", False),
    ],
)
def test_others_can_neither_issue_nor_correct(client, staff, account, role, code, may_read):
    draft = run(issue=False)
    client.force_login(staff(role, code))
    for page in ("change", "items"):
        assert (client.get(admin_url(draft, page)).status_code == 200) == may_read
    urls = [admin_url(draft, action) for action in ("issue", "again", "discard")]
    for url in (*urls, reverse("admin:billing_correct", args=[account.pk])):
        assert client.post(url, {"accept_assumed": "on"}).status_code in (403, 404)
    assert (Run.objects.get().state, Bill.objects.count()) == (Run.State.DRAFT, 0)
