import io
import json
from contextlib import suppress
from datetime import date
from decimal import Decimal

import pytest
from django.core.management import CommandError, call_command
from django.db import connection, transaction
from django.db.models import F
from django.urls import reverse
from django.utils import timezone

from billing import ledger
from billing.accounts import holdings
from billing.metering import readings
from billing.models import Basis, Bill, Chunk, Counter, Holding, Payment, Reading
from regulator.core.access.access import Role
from regulator.core.audit import audit, sealing, trail
from regulator.core.db import guards
from regulator.core.identity import role_changes
from regulator.core.models import AuditEntry, Job, User
from tariffs.models import Clause, Decree, Entitlement, ParameterValue, Tier, Version, Window
from tests.billing import factories as make
from tests.billing.months import draft_blocks, publish, run


def verify(**options):
    """What was found, as (finding, record, name)."""
    out = io.StringIO()
    with suppress(CommandError):
        call_command("verify_records", format="json", **options, stdout=out, stderr=io.StringIO())
    verify.details = [each["detail"] for each in json.loads(out.getvalue())]
    return [(each["finding"], each["record"], each["name"]) for each in json.loads(out.getvalue())]


@pytest.fixture
def staff(staff):
    """Verification expects the trail to say where each user came from."""

    def make_logged(*args, **kwargs):
        user = staff(*args, **kwargs)
        powers = role_changes.powers_of(user.pk)
        audit.record("core.user.access_changed", actor=None, subject=user, after=powers)
        return user

    return make_logged


def sql(statement, *values):
    with connection.cursor() as cursor:
        cursor.execute(statement, values)


def pay(account, reference):
    now = timezone.now()
    return ledger.record_payment(
        account=account,
        amount=5_000,
        paid_date=now.date(),
        reference=reference,
        actor=None,
        now=now,
    )


def grant(account, day=date(2022, 4, 1)):
    subsidy = Entitlement.objects.get(code="kahraba")
    return holdings.grant(account, entitlement=subsidy, start_date=day, actor=None)


def in_bulk(accounts):
    seal = sealing.Seal(Holding)
    made = [make.holding(account, "national-aid", "2020-01-01") for account in accounts]
    audit.record("billing.file.imported", actor=None, after={"sealed": seal.close()})
    return made


@pytest.fixture
def bills(law):
    """Three issued bills, in a database whose guards are down."""
    accounts = [make.account(), make.account(), make.account("jo-bank")]
    grant(accounts[0])
    for account in accounts:
        make.reading(account, 300)
    run()
    if connection.vendor == "postgresql":
        connection.check_constraints()
    guards.lift()
    return list(Bill.objects.order_by("sequence"))


def test_an_honest_installation_is_clean_whatever_was_lawfully_done(law, transactional_db, staff):
    accounts = [make.account(inverter_kw=2), make.account(licensee="edco"), make.account("jo-bank")]
    staff(Role.AUDITOR, "JO")
    in_bulk(accounts)
    for account in accounts:
        make.reading(account, "300.5", exported=20)
    run()
    noted = trail.head().digest

    grant(accounts[0], date(2022, 5, 10))
    grant(accounts[0], date(2022, 5, 5))
    aid = Entitlement.objects.get(code="national-aid")
    holdings.end(accounts[0], entitlement=aid, end_date=date(2021, 1, 1), actor=None)
    holdings.end(accounts[1], entitlement=aid, end_date=date(2019, 1, 1), actor=None)
    readings.replace(accounts[1].readings.get(), quantity=Decimal(10), actor=None)
    publish(draft_blocks("jo-bank", date(2022, 5, 1), [50], [100, 200]))
    ledger.reverse(pay(accounts[0], "P1"), reason="bounced", actor=None, now=timezone.now())
    run()

    out = io.StringIO()
    call_command("verify_records", head=noted.upper(), stdout=out)
    assert "Bills checked: 9." in out.getvalue() and trail.head().digest in out.getvalue()


def test_an_altered_total_is_named_with_what_the_inputs_give(bills):
    Bill.objects.filter(pk=bills[1].pk).update(total=1)
    assert verify() == [("altered", "billing.bill", bills[1].number)]
    assert verify.details == ["It says 0.001, and its inputs give 36.300."]
    with pytest.raises(CommandError) as refusal:
        call_command("verify_records", stdout=io.StringIO())
    assert refusal.value.returncode == 1


@pytest.mark.parametrize(
    "change",
    [{"name": "Someone"}, {"lines": "nonsense"}, {"measures": "{"}, {"month": "2021-01-01"}],
)
def test_any_other_change_to_a_bill_is_named_too(bills, change):
    Bill.objects.filter(pk=bills[0].pk).update(**change)
    assert verify() == [("altered", "billing.bill", bills[0].number)]


@pytest.mark.skipif(connection.vendor != "sqlite", reason="Only SQLite takes text for a number.")
def test_a_bill_beyond_reading_is_narrowed_down_to_those_issued_with_it(bills):
    sql("UPDATE billing_bill SET total = 'nothing' WHERE id = %s", bills[1].pk)
    assert verify() == [("altered", "billing.bill", f"{bills[0].number}–{bills[2].number}")]


def test_a_removed_bill_is_named_and_its_neighbours_are_not(bills):
    sql("DELETE FROM billing_bill WHERE id = %s", bills[1].pk)
    assert verify() == [("removed", "billing.bill", bills[1].number)]


def test_an_inserted_bill_is_named_in_an_issued_chunk_or_a_new_one(bills):
    first, second = bills[:2]
    second.chunk = Chunk.objects.create(run=first.chunk.run, first_account=-9, last_account=-1)
    for bill in (first, second):
        bill.pk, bill.sequence, bill.revision = None, bill.sequence + 10, 2
        bill.save()
    assert verify() == [("inserted", "billing.bill", bill.number) for bill in (first, second)]


def test_forged_seals_do_not_hide_a_bill_that_does_not_recompute(bills):
    Bill.objects.filter(pk=bills[2].pk).update(total=F("total") - 1)
    Chunk.objects.update(seals=b"forged")
    assert verify() == [
        ("altered", "billing.bill", f"{bills[0].number}–{bills[2].number}"),
        ("miscomputed", "billing.bill", bills[2].number),
    ]


def test_changed_terms_readings_and_counters_are_named(bills):
    Basis.objects.filter(pk=bills[0].basis_id).update(subsidies="")
    Reading.objects.filter(pk=bills[1].reading_id).update(quantity=30)
    Reading.objects.filter(pk=bills[2].reading_id).update(measures={"day": "1"})
    Counter.objects.update(last=9)
    assert verify() == [
        ("altered", "billing.bill", bills[0].number),
        ("altered", "billing.reading", str(bills[1].reading_id)),
        ("altered", "billing.reading", str(bills[2].reading_id)),
        ("altered", "billing.counter", bills[2].number),
    ]


def test_a_changed_price_names_its_version_and_the_bills_that_used_it(bills):
    version = Version.objects.get(pk=bills[2].basis.content["versions"][0])
    Tier.objects.filter(charge__version=version, charge__role="energy").update(price="1")
    assert verify() == [
        ("altered", "tariffs.version", version.key),
        ("miscomputed", "billing.bill", bills[2].number),
    ]


def test_law_that_no_bill_used_is_covered_to_its_last_part(bills):
    window, clause = (
        Window.objects.filter(version__status="published").last(),
        Clause.objects.last(),
    )
    value = ParameterValue.objects.filter(parameter__jurisdiction__code="OM").first()
    Window.objects.filter(pk=window.pk).update(weekdays="1")
    sql("DELETE FROM tariffs_clause WHERE id = %s", clause.pk)
    sql("DELETE FROM tariffs_parametervalue WHERE id = %s", value.pk)
    forged = draft_blocks("dz-32", date(2030, 1, 1), [], [1])
    Version.objects.filter(pk=forged.pk).update(status="published", recorded_at=timezone.now())
    assert verify() == [
        ("altered", "tariffs.version", window.version.key),
        ("inserted", "tariffs.version", forged.key),
        ("removed", "tariffs.parametervalue", value.key),
        ("altered", "tariffs.rulebook", clause.condition.rulebook.key),
    ]


def test_moving_the_moment_of_publication_is_named(bills):
    version = Version.objects.filter(category__code="dz-32", status="published")
    version.update(recorded_at=timezone.now())
    assert verify() == [("altered", "tariffs.version", version.get().key)]


def test_a_cited_decree_may_be_mended_through_the_trail_but_not_behind_it(bills):
    def mend(**changes):
        decree = Decree.objects.get(code="jo-2022")
        before = audit.snapshot(decree)
        vars(decree).update(changes)
        decree.save()
        after = audit.snapshot(decree)
        audit.record(
            "tariffs.decree.changed", actor=None, subject=decree, before=before, after=after
        )
        return decree

    decree = mend(url="https://example.org/")
    assert verify() == []
    Decree.objects.filter(pk=decree.pk).update(number="forged")
    found = [("altered", "tariffs.decree", f"jo-2022 ({decree.pk})")]
    assert verify() == found
    mend(url="")
    assert verify() == found


def test_altered_removed_and_rewritten_entries_are_named(bills):
    for number in range(6):
        last = audit.record("core.job.downloaded", actor="someone", reason=str(number)).sequence
    AuditEntry.objects.filter(sequence=last - 5).update(actor="another")
    sql("DELETE FROM core_auditentry WHERE sequence = %s", last - 3)
    rewritten = AuditEntry.objects.get(sequence=last - 1)
    rewritten.reason = "forged"
    rewritten.digest = audit.digest_of(rewritten)
    rewritten.save()
    names = [
        ("altered", str(last - 5)),
        ("removed", str(last - 3)),
        ("altered", f"{last - 1}–{last}"),
    ]
    assert verify() == [(finding, "core.auditentry", name) for finding, name in names]


def test_a_trail_cut_short_shows_only_against_a_noted_head(bills):
    noted = audit.record("core.job.downloaded", actor="someone")
    sql("DELETE FROM core_auditentry WHERE sequence = %s", noted.sequence)
    assert verify() == []
    assert verify(head=noted.digest) == [("removed", "core.auditentry", noted.digest)]


def test_an_entry_beyond_reading_stops_nothing_else(bills):
    entry = AuditEntry.objects.get(action="billing.chunk.issued")
    AuditEntry.objects.filter(pk=entry.pk).update(after=["nonsense"])
    found = verify()
    assert ("altered", "core.auditentry", str(entry.pk)) in found
    assert ("inserted", "billing.bill", bills[0].number) in found


def test_a_mistyped_head_is_not_taken_for_tampering(db):
    with pytest.raises(CommandError) as refusal:
        call_command("verify_records", head="abc")
    assert refusal.value.returncode == 2


def test_payments_and_entitlements_with_entries_of_their_own_are_named(bills):
    altered, removed = (pay(bills[0].account, reference) for reference in "AB")
    Payment.objects.filter(pk=altered.pk).update(amount=9)
    sql("DELETE FROM billing_payment WHERE id = %s", removed.pk)
    forged = make.holding(bills[1].account, "kahraba")
    assert sorted(verify()) == [
        ("altered", "billing.payment", str(altered.pk)),
        ("inserted", "billing.holding", str(forged.pk)),
        ("removed", "billing.payment", str(removed.pk)),
    ]


def test_rows_added_in_bulk_are_named_unless_several_of_a_block_were_altered(bills):
    first, second, third = in_bulk([bill.account for bill in bills])
    with transaction.atomic():
        sql("DELETE FROM billing_holding WHERE id = %s", second.pk)
        assert verify() == [("removed", "billing.holding", str(second.pk))]
        transaction.set_rollback(True)
    Holding.objects.filter(pk=second.pk).update(start_date="2010-01-01")
    assert verify() == [("altered", "billing.holding", str(second.pk))]
    assert second.account.number in verify.details[0]
    Holding.objects.filter(pk=third.pk).update(start_date="2011-02-03")
    assert verify() == [("altered", "billing.holding", f"{first.pk}–{third.pk}")]


def test_powers_given_behind_the_trail_are_named(bills, staff):
    user = staff(Role.AUDITOR, "JO")
    User.objects.filter(pk=user.pk).update(is_superuser=True)
    User.objects.bulk_create([User(username="intruder")])
    assert sorted(verify()) == [
        ("altered", "core.user", user.username),
        ("inserted", "core.user", "intruder"),
    ]


def test_an_auditor_verifies_from_the_admin_and_is_shown_no_other_country_s_bill(
    bills, client, staff
):
    Bill.objects.filter(pk=bills[1].pk).update(total=1)
    guards.install()
    for code in ("JO", "OM"):
        client.force_login(staff(Role.AUDITOR, code))
        client.post(reverse("admin:verify_records"))
    own, foreign = Job.objects.order_by("pk")
    assert own.state == "failed" and bills[1].number in own.message
    assert bills[1].number in own.output.read().decode()
    assert foreign.state == "done" and "Bills checked: 0." in foreign.message
    client.force_login(staff(Role.BILLING_OPERATOR, "JO"))
    assert client.post(reverse("admin:verify_records")).status_code == 403
