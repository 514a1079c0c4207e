import uuid
from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

import pytest
from django.db import connection, transaction
from django.db.models import Q, Value
from django.db.transaction import TransactionManagementError

from billing.models import Account
from regulator.core.audit import history
from regulator.core.db.queries import compiled
from regulator.core.models import Licensee
from tariffs.models import Category
from tests.billing.oversight.reports.asking import moment

DAY = date(2020, 2, 29)


@pytest.fixture
def accounts(north):
    category = Category.objects.create(jurisdiction=north, code="homes")
    return [
        Account.objects.create(
            licensee=north.licensees.get(),
            category=category,
            number=f"{n}'%s",
            connected_date=DAY + timedelta(days=n),
            capacity=Decimal(f"12345678901234567.89{n}"),
            certified=bool(n % 2),
        )
        for n in range(8)
    ]


@compiled
def connected(licensee: Licensee, since: date, but: str, before: datetime):
    rows = Account.objects.filter(licensee=licensee, connected_date__gte=since)
    rows = rows.exclude(number=but).filter(entered_at__lt=before)
    return rows.select_related("category").order_by("-pk")


@compiled
def among(ids: Collection[int]):
    return Account.objects.filter(pk__in=ids).order_by("pk").values_list("pk", "name")


def test_it_gives_the_rows_that_the_orm_gives(accounts, django_assert_num_queries):
    def facts(rows):
        return [(each.capacity, each.certified, each.category) for each in rows]

    earlier, later = (datetime.now(UTC) + timedelta(hours=n) for n in (-1, 1))
    licensee = accounts[0].licensee
    for days, but, before, count in [(0, "", later, 8), (5, "6'%s", later, 2), (0, "", earlier, 0)]:
        arguments = (licensee, DAY + timedelta(days=days), but, before)
        found = facts(connected(*arguments))
        assert (found, len(found)) == (facts(connected.__wrapped__(*arguments)), count)
        with django_assert_num_queries(1):
            assert facts(connected(*arguments)) == found


def test_the_body_runs_once_and_the_query_every_time(accounts):
    runs = []

    @compiled
    def name_of(pk: int):
        runs.append(pk)
        return Account.objects.filter(pk=pk).values_list("name", flat=True)

    assert name_of.first(accounts[0].pk) == ""
    Account.objects.update(name="changed")
    assert (name_of.first(pk=accounts[1].pk), name_of.first(0)) == ("changed", None)
    assert len(runs) == 1


@pytest.mark.parametrize("length", range(9))
def test_a_list_may_have_any_length(accounts, length):
    @compiled
    def these_or_the_first(ids: Collection[int]):
        return Account.objects.filter(Q(pk__in=ids) | Q(connected_date=DAY))

    chosen = accounts[8 - length :]
    ids = {each.pk for each in chosen}
    assert among(ids) == [(each.pk, "") for each in chosen]
    assert set(these_or_the_first(ids)) == {accounts[0], *chosen}


def test_a_uuid_is_sent_as_the_database_keeps_it(accounts):
    kept = uuid.uuid4()

    @compiled
    def marked(token: uuid.UUID):
        return Account.objects.alias(token=Value(kept)).filter(token=token)

    assert (len(marked(kept)), len(marked(uuid.uuid4()))) == (8, 0)


def test_none_is_refused_rather_than_matching_nothing(accounts):
    with pytest.raises(TypeError, match="since is None"):
        connected(accounts[0].licensee, None, "", datetime.now(UTC))


def test_it_follows_the_connection_into_the_past_and_back(accounts):
    first, second = accounts[0].pk, accounts[1].pk
    with history.as_known(moment() - timedelta(days=1), models=[Account]):
        pass  # From now on the connection has a schema for temporary tables.
    then = moment()
    Account.objects.update(name="changed")
    for _time in range(12):  # Enough for PostgreSQL to settle on one plan.
        assert among([first, second]) == [(first, "changed"), (second, "changed")]
    with history.as_known(then, models=[Account]):
        assert among([first, second]) == [(first, ""), (second, "")]
    assert among([first, second]) == [(first, "changed"), (second, "changed")]


@pytest.mark.django_db(transaction=True)
def test_threads_and_new_connections_each_get_their_own_rows(accounts):
    def ask(pk):
        answers = {among.first([pk]) for _time in range(50)}
        connection.close()
        answers.add(among.first([pk]))
        connection.close()
        return answers

    ids = [each.pk for each in accounts]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(ask, ids)) == [{(pk, "")} for pk in ids]


@pytest.mark.postgresql
@pytest.mark.django_db(transaction=True)
def test_a_lock_needs_a_transaction_every_time(accounts):
    @compiled
    def locked(pk: int):
        return Account.objects.select_for_update().filter(pk=pk)

    with transaction.atomic():
        assert locked(accounts[0].pk) == accounts[:1]
    with pytest.raises(TransactionManagementError):
        locked(accounts[0].pk)


@pytest.mark.postgresql
def test_postgresql_prepares_compiled_queries_and_no_others(accounts):
    def prepared():
        with connection.cursor() as cursor:
            cursor.execute("SELECT statement FROM pg_prepared_statements")
            return [text for (text,) in cursor if '"billing_account"."stars" =' in text]

    def starred(stars: int):
        return Account.objects.filter(stars=stars)

    among([1])
    assert (list(starred(3)), prepared()) == ([], [])
    assert (compiled(starred)(3), len(prepared())) == ([], 1)
