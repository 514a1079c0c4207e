import io
from datetime import date
from decimal import Decimal

import pytest
from django.core.management import CommandError, call_command
from django.utils import timezone

from billing import ledger
from billing.accounts import holdings, moves
from billing.metering import readings
from billing.models import Adjustment, Bill, Controls, Doubt, Rebill, Run
from billing.oversight.verification import rows
from billing.runs import corrections, rebilling, reviews, runs
from regulator.core import approvals
from regulator.core.access.access import Role
from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction, Proposal
from tariffs.models import Entitlement, Parameter
from tests.billing import factories
from tests.billing.books import noon, set_parameter
from tests.billing.months import publish_value, read_months, run, run_months, standing


@pytest.fixture
def jordan(law):
    return Jurisdiction.objects.get(code="JO")


@pytest.fixture
def homes(jordan):
    made = [factories.account(holder=factories.person()) for _ in range(2)]
    for account in made:
        read_months(account, "2022-04", [300, 300])
    run_months("2022-04", 2)
    assert queue(jordan) == []
    return made


def queue(jordan):
    assert rebilling.refresh(jordan, actor=None)
    queued = Rebill.objects.order_by("account", "month")
    return [(row.month.month, row.difference, row.causes) for row in queued]


def correct_all(*options):
    said = io.StringIO()
    call_command(
        "correct_bills", "--jurisdiction=JO", "--accept-assumed", *options, stdout=said, stderr=said
    )
    return said.getvalue()


def misread(account, quantity):
    april = account.readings.get(replaced_at=None, end_date="2022-04-30")
    readings.replace(april, quantity=Decimal(quantity), actor=None)


def test_backdated_law_queues_every_bill_and_one_run_corrects_each_month(jordan, homes):
    publish_value("fuel_clause", "2022-04", 10), publish_value("fuel_clause", "2022-05", 20)
    assert queue(jordan) == [(4, 3_000, "law"), (5, 6_000, "law")] * 2
    assert "JO 2022-04 – 2022-05: Awaiting review" in correct_all()
    months = reviews.review(Run.objects.get(is_rebilling=True)).months
    assert [(m.month.month, m.bills, m.difference) for m in months] == [
        (4, 2, 6_000),
        (5, 2, 12_000),
    ]
    correct_all("--issue")
    assert ([standing(each) for each in homes], queue(jordan)) == ([[39_300, 42_300]] * 2, [])


def test_a_reading_an_entitlement_and_a_holder_each_put_bills_on_the_list(jordan, homes):
    misread(homes[0], 100)
    kahraba = Entitlement.objects.get(code="kahraba")
    holdings.grant(homes[1], entitlement=kahraba, start_date=date(2022, 5, 1), actor=None)
    assert queue(jordan) == [(4, -24_200, "reading"), (5, -23_000, "entitlement")]
    corrections.correct(homes[0], actor=None, now=timezone.now(), accept_assumed=True)
    holdings.end(homes[1], entitlement=kahraba, end_date=date(2022, 4, 30), actor=None)
    assert queue(jordan) == []
    moves.move(homes[1], first_date=date(2022, 5, 1), national_number="9902", actor=None)
    assert queue(jordan) == [(5, 0, "account")]


def test_an_ordinary_month_leaves_nothing_to_price_again(homes):
    for account in homes:
        readings.record(
            account,
            start_date=date(2022, 6, 1),
            end_date=date(2022, 6, 30),
            quantity=Decimal(1),
            actor=None,
        )
    run("2022-06")
    assert not Doubt.objects.exists()


def test_too_much_to_count_while_someone_waits_goes_to_a_job(jordan, homes, monkeypatch, settings):
    monkeypatch.setattr(rebilling, "_BILLS_WHILE_WAITING", 1)
    monkeypatch.setattr(rebilling, "_BILLS_AT_ONCE", 1)
    settings.JOBS_INLINE = True
    publish_value("fuel_clause", "2022-05", 20)
    assert not rebilling.refresh(jordan, actor=None)
    assert queue(jordan) == [(5, 6_000, "law")] * 2


@pytest.mark.parametrize(("limit", "waits"), [(24_200, False), (24_199, True)])
def test_a_correction_above_the_limit_waits_for_a_second_person(jordan, homes, staff, limit, waits):
    Controls.objects.create(jurisdiction=jordan, correction_limit=limit)
    misread(homes[0], 100)
    signed = {"actor": staff(Role.BILLING_OPERATOR, "JO"), "now": timezone.now()}
    made = corrections.correct(homes[0], accept_assumed=True, **signed)
    assert (made.state, standing(homes[0])[0]) == (
        ("draft", 36_300) if waits else ("issued", 12_100)
    )
    for proposal in Proposal.objects.all():
        approvals.approve(proposal, actor=staff(Role.APPROVER, "JO"), now=timezone.now())
    assert standing(homes[0])[0] == 12_100


def test_running_the_month_again_is_no_way_round_the_limit(jordan, homes):
    Controls.objects.create(jurisdiction=jordan, correction_limit=0)
    misread(homes[0], 100)
    with pytest.raises(Refused, match="awaits a second person"):
        run("2022-04")
    with pytest.raises(CommandError, match="awaits a second person"):
        correct_all("--issue")
    assert not Bill.objects.filter(kind="reversal").exists()


def test_the_second_person_approves_only_the_draft_that_was_reviewed(jordan, staff):
    Controls.objects.create(jurisdiction=jordan, approves_runs=True)
    operator, approver = staff(Role.BILLING_OPERATOR, "JO"), staff(Role.APPROVER, "JO")
    factories.reading(factories.account(), 300)
    stale = runs.approve(run(issue=False), actor=operator, accept_assumed=True)
    factories.reading(factories.account(), 300)
    draft = run(issue=False)
    with pytest.raises(Refused, match="has changed"):
        approvals.approve(stale, actor=approver, now=timezone.now())
    asked = runs.approve(draft, actor=operator, accept_assumed=True)
    assert (asked.amount, Bill.objects.count()) == (72_600, 0)
    approvals.approve(asked, actor=approver, now=timezone.now())
    runs.advance(draft)
    assert (draft.issued_by, Bill.objects.count()) == (operator, 2)
    assert list(Proposal.objects.order_by("pk").values_list("state", flat=True)) == [
        "withdrawn",
        "approved",
    ]


def test_what_a_correction_adds_beyond_the_limit_on_back_billing_is_credited(jordan, homes):
    assert not Parameter.objects.filter(code="back_billing_months").exists()
    article = Parameter.objects.get(code="vacancy_months").article
    Parameter.objects.create(
        jurisdiction=jordan,
        code="back_billing_months",
        kind="rule",
        name_en="Limit",
        name_ar="حد",
        article=article,
    )
    set_parameter("back_billing_months", 12, "2023-01-01")

    def owed_after(account, quantity, on):
        misread(account, quantity)
        corrections.correct(account, actor=None, now=noon(on), accept_assumed=True)
        return ledger.balance(account) - 36_300

    assert owed_after(homes[0], 400, "2023-04-30") == 48_400
    assert owed_after(homes[1], 400, "2023-05-01") == 36_300
    assert standing(homes[1])[0] == 48_400
    assert owed_after(homes[1], 350, "2023-06-01") == 36_300
    assert owed_after(homes[1], 100, "2023-07-01") == 12_100
    assert [fault for fault in rows.faults() if fault.record is Adjustment] == []
