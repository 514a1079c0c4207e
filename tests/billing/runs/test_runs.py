from datetime import UTC, date, datetime
from decimal import Decimal
from io import StringIO

import polars as pl
import pytest
from django.core.exceptions import PermissionDenied
from django.core.management import CommandError, call_command
from django.db import IntegrityError, transaction
from django.utils import timezone

from billing.accounts import accounts
from billing.bills import recomputing, seals, snapshots
from billing.metering import readings
from billing.models import Bill, Run, RunItem
from billing.runs import inputs, reviews, runs
from regulator.core.access.access import Role
from regulator.core.errors import Refused
from regulator.core.models import AuditEntry, Jurisdiction
from tariffs.models import Category
from tariffs.register import register
from tests.billing import factories as make
from tests.billing.months import publish_value, read_months, run, standing

pytestmark = pytest.mark.usefixtures("law")


def home(quantity=300, **facts):
    account = make.account(**facts)
    make.reading(account, quantity)
    return account


def explained(account):
    return snapshots.explain(
        Bill.objects.standing().get(account=account), register=register.current()
    )


def test_a_month_bills_each_reading_that_ends_in_it_with_its_lines_and_subsidy():
    helped, plain = home(entitlements="kahraba"), home()
    make.reading(plain, 999, "2022-06-01", "2022-06-30")
    assert run().state == Run.State.ISSUED
    assert (standing(helped), standing(helped, "subsidy")) == ([13_300], [23_000])
    assert (standing(plain), standing(plain, "subsidy")) == ([36_300], [0])
    lines = [(line.code, line.quantity, line.rate, line.amount) for line in explained(helped).lines]
    assert lines == [
        ("energy", 300, Decimal("0.05"), 15_000),
        ("fuel-clause", 300, 0, 0),
        ("cash-credit", 1, -2, -2_000),
        ("rural-fils", 300, Decimal("0.001"), 300),
    ]


def test_a_draft_issues_nothing_and_shows_what_needs_a_look():
    billed, unread, unpriced = home(), make.account(), home(category="jo-ev")
    make.account(connected_date=date(2022, 6, 1))
    make.account("om-residential")
    make.reading(billed, 200, "2022-04-01", "2022-04-30")
    run("2022-04")
    draft = run(issue=False)
    review = reviews.review(draft)
    assert (draft.state, Bill.objects.filter(month=draft.month).count()) == (Run.State.DRAFT, 0)
    (row,) = review.categories
    assert (row.bills, row.total, row.last_month, row.change) == (1, 36_300, 24_200, 50)
    assert sum(amount for _, amount in review.lines) == review.overall.total == 36_300
    assert [item.account for item in reviews.items(draft, RunItem.Kind.UNREAD)] == [unread]
    ((item, cause),) = reviews.with_causes(reviews.items(draft, RunItem.Kind.REFUSED))
    assert item.account == unpriced
    assert "ev_price has no value" in cause


def test_a_refused_account_is_billed_once_its_cause_is_mended():
    ordinary, charger = home(), home(320, category="jo-ev")
    run()
    assert (standing(ordinary), standing(charger)) == ([36_300], [])
    publish_value("ev_price", "2022-05", 120)
    run()
    assert (standing(ordinary), standing(charger), Bill.objects.count()) == ([36_300], [38_720], 2)


def test_an_amount_too_large_to_store_is_refused():
    huge, ordinary = home(10**17), home()
    issued = run()
    assert (standing(huge), standing(ordinary)) == ([], [36_300])
    assert reviews.items(issued, RunItem.Kind.REFUSED).get().refusal["cause"] == "too-large"


def test_assumed_figures_need_an_acceptance_which_is_logged():
    home()
    with pytest.raises(runs.AssumedFigures, match="assumed"):
        run(accept_assumed=False)
    assert not Bill.objects.exists()
    assert run().accepts_assumed
    assert AuditEntry.objects.get(action="billing.run.approved").after["assumed_figures_accepted"]
    entry = AuditEntry.objects.get(action="billing.run.issued")
    assert len(entry.after["assumed_figures_accepted"]) == 1


def test_numbers_have_no_gaps_for_each_licensee_and_year(monkeypatch):
    monkeypatch.setattr(inputs, "CHUNK_SIZE", 3)
    north, south = make.licensee("north"), make.licensee("south")
    for licensee in (north, south, north, north, south, north):
        read_months(make.account(licensee=licensee), "2022-05", [100, 100, 100])
    run("2022-05", now=datetime(2022, 6, 1, tzinfo=UTC))
    run("2022-06", now=datetime(2022, 7, 1, tzinfo=UTC))
    run("2022-07", now=datetime(2022, 12, 31, 23, tzinfo=UTC))  # already 2023 in Amman
    expected = [("NORTH", 2022, 8), ("NORTH", 2023, 4), ("SOUTH", 2022, 4), ("SOUTH", 2023, 2)]
    assert sorted(bill.number for bill in Bill.objects.all()) == [
        f"{code}-{year}-{n:07d}" for code, year, count in expected for n in range(1, count + 1)
    ]


def test_what_changes_after_the_review_is_not_issued_unseen(monkeypatch):
    monkeypatch.setattr(inputs, "CHUNK_SIZE", 1)
    steady, changed = home(), home()
    draft = run(issue=False)
    readings.replace(changed.readings.get(), quantity=Decimal(100), actor=None)
    runs.approve(draft, actor=None, accept_assumed=True)
    runs.advance(draft)
    assert (draft.state, standing(steady), standing(changed)) == (Run.State.DRAFT, [36_300], [])
    assert reviews.review(draft).overall.total == 36_300 + 12_100
    with pytest.raises(Refused, match="nothing has been issued"):
        runs.discard(draft, actor=None)
    runs.approve(draft, actor=None, accept_assumed=True)
    runs.advance(draft)
    assert (draft.state, standing(changed)) == (Run.State.ISSUED, [12_100])


def test_a_draft_computed_again_cannot_be_approved_on_the_old_review():
    home()
    draft = run(issue=False)
    reviewed = runs.fingerprint(draft)
    home()
    run(issue=False)
    with pytest.raises(Refused, match="has changed"):
        runs.approve(draft, actor=None, accept_assumed=True, reviewed=reviewed)


def test_an_entitlement_category_or_discount_that_begins_inside_a_reading_cuts_it():
    joined, moved, saver = (make.account() for _ in range(3))
    make.holding(joined, "kahraba", "2022-06-16")
    make.holding(saver, "conservation-discount", "2022-06-16", value=Decimal(10))
    bank = Category.objects.get(code="jo-bank")
    accounts.change_standing(moved, start_date=date(2022, 6, 16), category=bank, actor=None)
    for account in (joined, moved, saver):
        read_months(account, "2022-05", [300, 300])
    run("2022-05")
    run("2022-06")
    assert standing(joined) == [36_300, 18_150 + 6_650]
    assert standing(moved) == [36_300, 18_150 + 42_900]
    assert standing(saver) == [36_300, 36_300 - 1_800]


def test_an_account_is_billed_as_it_stood_and_a_reading_s_own_level_wins():
    account = make.account(name="Before")
    read_months(account, "2022-05", [300, 300])
    make.reading(account, 300, "2022-07-01", "2022-07-31", inverter_kw=1)
    accounts.change_standing(
        account, start_date=date(2022, 6, 1), inverter_kw=Decimal(5), name="After", actor=None
    )
    for month in ("2022-05", "2022-06", "2022-07"):
        run(month)
    assert standing(account) == [36_300, 46_300, 38_300]
    assert standing(account, "name") == ["Before", "After", "After"]


def test_a_belgian_year_is_billed_at_the_mean_of_twelve_months_with_ties_down():
    account = make.account("be-night-only")
    make.reading(account, 12_500, "2004-01-01", "2004-12-31")
    for month in range(1, 13):
        publish_value("NE", f"2004-{month:02}", "1.3131" if month == 1 else "1.3125")
        if month < 12:
            publish_value("NC", f"2004-{month:02}", "1.0847")
    refusal = reviews.items(run("2004-12", "BE"), RunItem.Kind.REFUSED).get().refusal
    assert (refusal["parameter"], refusal["months"]) == ("NC", ["2004-12-01"])
    publish_value("NC", "2004-12", "1.0847")
    run("2004-12", "BE")
    assert standing(account) == [64_620]  # the mean 1.31255 is kept as 1.3125


def test_a_subsidy_that_cannot_be_worked_out_does_not_stop_the_bill():
    account = make.account("be-normal", entitlements="social-tariff")
    make.reading(account, 3500, "2004-01-01", "2004-12-31")
    for month in range(1, 13):
        publish_value("NE", f"2004-{month:02}", "1.3125")
        publish_value("NC", f"2004-{month:02}", "1.0847")
    run("2004-12", "BE")
    assert (standing(account), standing(account, "subsidy")) == ([44_179], [0])
    assert any("could not be priced" in warning for warning in explained(account).warnings)


def test_a_bill_comes_out_the_same_from_what_it_stores_and_matches_its_seal():
    solar = make.account(entitlements="kahraba", inverter_kw=Decimal("3.6"), name='ليلى "x",\n')
    make.reading(solar, "700.25", "2022-03-17", "2022-04-16", exported="450.5")
    make.reading(make.account("jo-mixed"), 0, "2022-04-01", "2022-04-30")
    chunk = run("2022-04").chunks.get()
    publish_value("fuel_clause", "2022-04", 10)
    (bills,) = recomputing.batches(Bill.objects.all(), seals.COLUMNS | {"basis__digest": pl.String})
    again = recomputing.recomputed(bills, register=register.current())
    assert again.equals(bills.select("total", "subsidy", "lines"))
    assert seals.seals_of(bills) == bytes(chunk.seals)


def test_the_database_refuses_to_change_or_double_an_issued_bill():
    home()
    run()
    twin = Bill.objects.get()
    twin.pk, twin.sequence = None, 2
    bills = Bill.objects.all()
    for attempt in (lambda: bills.update(total=1), bills.delete, twin.save):
        with pytest.raises(IntegrityError), transaction.atomic():
            attempt()
    assert list(bills.values_list("total", flat=True)) == [36_300]


@pytest.mark.parametrize(
    ("role", "code"), [(Role.AUDITOR, "JO"), (Role.LICENSEE, "JO"), (Role.BILLING_OPERATOR, "OM")]
)
def test_only_the_jurisdiction_s_operator_runs_and_issues(staff, role, code):
    home()
    draft, user, jordan = run(issue=False), staff(role, code), Jurisdiction.objects.get(code="JO")
    for attempt in (
        lambda: runs.start(jurisdiction=jordan, month=draft.month, actor=user, now=timezone.now()),
        lambda: runs.approve(draft, actor=user, accept_assumed=True),
        lambda: runs.discard(draft, actor=user),
    ):
        with pytest.raises(PermissionDenied):
            attempt()


def test_the_command_issues_what_it_can_and_names_the_rest():
    home()
    home(category="jo-ev", number="CHARGER")
    out, err = StringIO(), StringIO()
    arguments = ["run_bills", "--jurisdiction", "JO", "--month", "2022-05", "--issue"]
    with pytest.raises(CommandError, match="--accept-assumed"):
        call_command(*arguments, stdout=out, stderr=err)
    assert not Bill.objects.exists()
    with pytest.raises(CommandError) as ended:
        call_command(*arguments, "--accept-assumed", stdout=out, stderr=err)
    assert (ended.value.returncode, Bill.objects.count()) == (1, 1)
    assert "Total: 36.300 JOD" in out.getvalue()
    assert "CHARGER 2022-05-31: The parameter ev_price" in err.getvalue()


def test_a_draft_that_is_issued_unseen_lists_who_has_since_come_to_lack_a_reading():
    home()
    run(issue=False)
    make.account()
    issued = run()
    assert RunItem.objects.get().kind == RunItem.Kind.UNREAD
    assert reviews.review(issued).counts[RunItem.Kind.UNREAD] == 1
