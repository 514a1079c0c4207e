"""Doubtful bills are shown before they are issued, and can be kept back."""

import io

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from billing import imports
from billing.metering import readings
from billing.models import Bill, DoubtfulBill, Reading, Run
from regulator.core.access.access import Role
from regulator.core.models import AuditEntry
from tests.billing import factories

ISSUE = ("--issue", "--accept-assumed")
USE = {"jump": (1675, 160000), "steady": (300, 310), "dearer": (300, 700)}


def run_bills(*flags, month="2022-05"):
    out = io.StringIO()
    call_command("run_bills", *flags, jurisdiction="JO", month=month, stdout=out, stderr=out)
    return out.getvalue()


def billed():
    return sorted(Bill.objects.filter(month="2022-05-01").values_list("account__number", flat=True))


@pytest.fixture(autouse=True)
def _two_months(law):
    lines = ["account,month,quantity"]
    for number, (april, may) in USE.items():
        factories.account(number=number)
        lines += [f"{number},2022-04,{april}", f"{number},2022-05,{may}"]
    imports.import_file("readings", "\n".join(lines).encode(), actor=None)
    run_bills(*ISSUE, month="2022-04")


@pytest.fixture
def draft(client, staff):
    client.force_login(staff(Role.BILLING_OPERATOR, "JO"))
    run_bills("--hold-flagged")
    return Run.objects.latest("pk")


def test_the_command_lists_flagged_readings_and_the_bills_furthest_from_their_past():
    lines = run_bills().splitlines()
    first, second = lines[lines.index("Bills to look at: 2") + 1 :][:2]
    assert first.startswith("  jump 2022-05-31: 160000 -> ")
    assert "Far from the previous use" in first
    assert second.startswith("  dearer 2022-05-31: 700 -> ")
    run_bills(*ISSUE)
    assert billed() == ["dearer", "jump", "steady"]


def test_a_held_bill_waits_through_later_runs_until_it_is_released():
    assert "Bills held: 1." in run_bills("--hold-flagged", *ISSUE)
    run_bills(*ISSUE)
    assert billed() == ["dearer", "steady"]
    with pytest.raises(CommandError, match="No bill of this month is held for: steady"):
        run_bills("--release", "steady", *ISSUE)
    run_bills("--release", "jump", *ISSUE)
    assert billed() == ["dearer", "jump", "steady"]
    assert AuditEntry.objects.filter(action="billing.run.released").count() == 1


def test_a_held_bill_needs_no_release_once_its_reading_is_put_right():
    run_bills("--hold-flagged", *ISSUE)
    readings.replace(Reading.objects.get(quantity=160000), quantity=1600, actor=None)
    run_bills("--hold-flagged", *ISSUE)
    assert billed() == ["dearer", "jump", "steady"]


def test_a_run_from_the_admin_holds_them_unasked(client, staff):
    client.force_login(staff(Role.BILLING_OPERATOR, "JO"))
    jurisdiction = Run.objects.get().jurisdiction_id
    client.post(
        reverse("admin:billing_run_start"), {"jurisdiction": jurisdiction, "month": "2022-05"}
    )
    assert Run.objects.latest("pk").holds_flagged


def test_the_review_shows_them_and_opens_any_draft_bill(client, draft):
    for page in (draft.get_absolute_url(), reverse("admin:billing_run_issue", args=[draft.pk])):
        review = client.get(page).text
        assert "Far from the previous use" in review
        assert "Bills held until someone releases them" in review
    page = reverse("admin:billing_draft_bill", args=[draft.pk])
    assert "37.510" in client.get(page, {"account": "steady"}).text
    assert "no such account" in client.get(page, {"account": "nobody"}).text


def test_a_released_bill_joins_the_draft(client, draft):
    held = DoubtfulBill.objects.get(is_held=True)
    page = reverse("admin:billing_release", args=[draft.pk])
    assert "Tick the bills" in client.post(page, {"reason": "Seen"}).text
    client.post(page, {"bills": [held.pk], "reason": "The meter was read again"})
    run_bills(*ISSUE)
    assert billed() == ["dearer", "jump", "steady"]


@pytest.mark.parametrize(
    ("role", "whose", "statuses"),
    [
        (Role.AUDITOR, {}, [403, 200]),
        (Role.LICENSEE, {"licensee": "jepco"}, [403, 403]),
        (Role.BILLING_OPERATOR, {"of": "OM"}, [404, 404]),
    ],
)
def test_only_the_regulators_own_staff_open_a_draft_or_release_it(
    client, staff, draft, role, whose, statuses
):
    client.force_login(staff(role, whose.get("of", "JO"), licensee=whose.get("licensee")))
    pages = (
        reverse(f"admin:billing_{name}", args=[draft.pk]) for name in ("release", "draft_bill")
    )
    assert [client.get(page).status_code for page in pages] == statuses
