"""The tables that are checked a statement at a time refuse what a constraint would."""

from datetime import date

import polars as pl
import pytest
from django.db import IntegrityError, connection, transaction

from billing.bills import seals
from billing.models import Account, Bill, Reading, RunItem
from regulator.core.db import bulk, guards, setwise
from tests.billing import factories as make
from tests.billing.months import run
from tests.support.meanwhile import held_up, meanwhile

pytestmark = pytest.mark.usefixtures("law")
NOBODY = 999_999


def assert_refused(attempt):
    with pytest.raises(IntegrityError), transaction.atomic():
        attempt()
        connection.check_constraints()


def execute(sql, *parameters):
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters)


def add_readings(*rows):
    days = [(account, date(2022, 5, first), date(2022, 5, last)) for account, first, last in rows]
    frame = pl.DataFrame(days, schema=["account_id", "start_date", "end_date"], orient="row")
    bulk.insert(Reading, frame.with_columns(quantity=pl.lit("1")))


@pytest.mark.parametrize("key", ["licensee", "chunk", "account", "reading", "basis", "reverses"])
def test_one_orphan_among_bills_refuses_them_all(key):
    for _each in range(2):
        make.reading(make.account(), 300)
    run()
    bills = bulk.select(Bill.objects.all(), {"id": pl.Int64} | seals.COLUMNS)
    reversals = bills.with_columns(
        pl.col("sequence") + 2, kind=pl.lit("reversal"), revision=1, reverses_id="id"
    ).drop("id")
    orphaned = reversals.with_columns(reversals[f"{key}_id"].clone().scatter(1, NOBODY))
    assert_refused(lambda: bulk.insert(Bill, orphaned))
    bulk.insert(Bill, reversals)
    assert Bill.objects.count() == 4


def test_a_parent_can_neither_go_nor_change_its_id_nor_be_left_for_nobody():
    unread, read = make.account(), make.account()
    make.reading(read, 300)
    run(issue=False)
    for account in (unread, read):
        for sql in ("DELETE FROM billing_account", f"UPDATE billing_account SET id = {NOBODY}"):
            assert_refused(lambda: execute(f"{sql} WHERE id = %s", account.pk))  # noqa: B023
    assert_refused(lambda: RunItem.objects.update(account=NOBODY))
    assert_refused(lambda: add_readings((NOBODY, 1, 31)))
    execute("DELETE FROM billing_account WHERE id = %s", make.account().pk)
    assert Account.objects.count() == 2


def test_readings_cannot_share_a_day_with_those_stored_or_with_each_other():
    one, other = make.account().pk, make.account().pk
    assert_refused(lambda: add_readings((one, 1, 10), (other, 1, 10), (one, 10, 20)))
    add_readings((one, 1, 10), (other, 1, 10), (one, 11, 20))
    assert_refused(lambda: add_readings((other, 11, 31), (one, 20, 31)))
    assert_refused(lambda: add_readings((one, 3, 4)))
    assert Reading.objects.count() == 3


def test_an_orphan_written_while_the_guards_were_lifted_is_found():
    setwise.check_references()
    with transaction.atomic():
        guards.lift()
        add_readings((NOBODY, 1, 31))
        with pytest.raises(IntegrityError, match=r"billing_reading\.account_id"):
            setwise.check_references()
        transaction.set_rollback(True)


@pytest.mark.postgresql
def test_uncommitted_readings_hold_up_only_what_would_contradict_them(transactional_db):
    one, other, going = (make.account().pk for _each in range(3))
    with transaction.atomic():
        add_readings((one, 1, 31))
        meanwhile(lambda: add_readings((other, 1, 31))).result(timeout=30)
        meanwhile(lambda: Account.objects.filter(pk=one).update(name="New")).result(timeout=30)
        overlapping = held_up(lambda: add_readings((one, 31, 31)))
    assert isinstance(overlapping.exception(), IntegrityError)

    with transaction.atomic():
        add_readings((going, 1, 31))
        deleting = held_up(lambda: execute("DELETE FROM billing_account WHERE id = %s", going))
    assert isinstance(deleting.exception(), IntegrityError)

    gone = make.account().pk
    with transaction.atomic():
        execute("DELETE FROM billing_account WHERE id = %s", gone)
        orphan = held_up(lambda: add_readings((gone, 1, 31)))
    assert isinstance(orphan.exception(), IntegrityError)
