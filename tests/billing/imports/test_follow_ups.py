from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import date

import pytest
from django.db import connection, transaction

from billing.accounts import follow_ups, hooks
from billing.imports import pipeline
from billing.models import Account, FollowUp
from regulator.core.audit import audit
from regulator.core.db import turns
from regulator.core.models import AuditEntry
from subsidies.models import Lapse
from tests.subsidies.factories import apply, bill, head, held, meter

SERVICE_METER = (
    "account,category,meter_shared_services,meter_temporary,meter_disconnected,inverter_phases",
    "1,jo-household,yes,no,no,0",
)


def test_what_a_dead_import_owed_is_done_before_any_bill(load, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(follow_ups, "catch_up", lambda: None)
        load("accounts", *SERVICE_METER)
    account = Account.objects.get()
    assert not held(account, "service-meter")

    assert bill(account).total == 15_300
    assert held(account, "service-meter")
    assert not FollowUp.objects.exists()


def test_a_failing_hook_loses_no_row_says_so_and_stops_the_bills(load, request):
    broken = hooks.after_accounts.register(lambda _rows: 1 / 0)
    request.addfinalizer(lambda: hooks.after_accounts.remove(broken))
    assert "no bills can be made" in load("accounts", *SERVICE_METER).notes[-1]
    with pytest.raises(follow_ups.Behind):
        bill(Account.objects.get())


def test_a_long_transaction_logs_at_its_end_and_nothing_that_it_undid(db):
    with audit.long_transaction():
        audit.record("core.job.downloaded", actor="kept")
        with pytest.raises(ZeroDivisionError), audit.long_transaction():
            audit.record("core.job.downloaded", actor="undone")
            raise ZeroDivisionError
        assert not AuditEntry.objects.filter(action="core.job.downloaded").exists()
    assert AuditEntry.objects.get(action="core.job.downloaded").actor == "kept"


def elsewhere(work):
    """On another connection, which fails rather than wait for a lock."""

    def run():
        with closing(connection), connection.cursor() as cursor:
            cursor.execute("SET lock_timeout = '1s'")
            return work()

    with ThreadPoolExecutor(1) as pool:
        return pool.submit(run).result()


@pytest.mark.postgresql
def test_someone_whom_an_open_import_has_changed_applies_at_once_and_is_checked_again(
    load, transactional_db, monkeypatch
):
    person = head()
    account, record, applied = meter(person), pipeline._record, []

    def then_apply(*arguments, **options):
        record(*arguments, **options)
        applied.append(elsewhere(lambda: apply(person, account, on=date.today())))  # noqa: DTZ011

    monkeypatch.setattr(pipeline, "_record", then_apply)
    load("people", "national_number,head_of_family", f"{person.national_number},no")

    assert applied[0].state == "approved"
    assert Lapse.objects.get().registration.application == applied[0]


@pytest.mark.postgresql
def test_a_turn_keeps_others_out_the_first_time_and_every_time(law, transactional_db):
    ours, other = meter().pk, meter().pk
    take = transaction.atomic(lambda pk: turns.take(Account, [pk, 0]))
    for _time in range(2):
        with transaction.atomic():
            assert take(ours) == [ours]
            assert elsewhere(lambda: take(other)) == [other]
            with pytest.raises(Exception, match="lock timeout"):
                elsewhere(lambda: take(ours))


@pytest.mark.postgresql
def test_the_server_is_asked_to_notice_a_dead_machine(db):
    with connection.cursor() as cursor:
        cursor.execute("SELECT inet_server_addr(), current_setting('tcp_keepalives_idle')")
        address, idle = cursor.fetchone()
    assert idle == ("30" if address else "0")
