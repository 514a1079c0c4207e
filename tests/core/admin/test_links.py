import re

import pytest
from django.urls import reverse

from billing.models import Adjustment, Discount, Payment
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from tests.billing import factories, months
from tests.support.tenants import Tenant


def closed_links(client, url):
    page = client.get(url)
    assert page.status_code == 200
    links = set(re.findall(r'href="(/admin/[\w/]+/change/)', page.text))
    return [each for each in links if client.get(each).status_code == 403]


@pytest.mark.parametrize(
    ("role", "model"),
    [(Role.APPROVER, Adjustment), (Role.APPROVER, Discount), (Role.BILLING_OPERATOR, Payment)],
)
def test_a_page_links_only_to_what_its_reader_may_open(law, staff, client, role, model):
    row = Tenant("jepco", staff(Role.LICENSEE, licensee="jepco")).make(model)
    client.force_login(staff(role, "JO"))
    listing = reverse(f"admin:billing_{model._meta.model_name}_changelist")
    assert closed_links(client, listing) + closed_links(client, admin_url(row)) == []


def test_a_runs_review_links_to_accounts_for_the_operator_and_not_the_approver(law, staff, client):
    months.read_months(factories.account(), "2022-05", [300])
    unread = factories.account(number="unread")
    url = admin_url(months.run("2022-05"))
    for role in (Role.BILLING_OPERATOR, Role.APPROVER):
        client.force_login(staff(role, "JO"))
        page = client.get(url).text
        assert "unread" in page
        assert (admin_url(unread) in page) == (role == Role.BILLING_OPERATOR)
