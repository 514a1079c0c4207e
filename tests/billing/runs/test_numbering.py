"""Writers on PostgreSQL that take numbers of one licensee at the same time."""

import pytest
from django.db import transaction

from billing.models import Counter
from billing.runs import numbering
from tests.billing import factories as make
from tests.support.meanwhile import held_up, meanwhile

pytestmark = pytest.mark.postgresql


@pytest.fixture
def take(law, transactional_db):
    """`take(count)` gives the first and last number of each attempt at writing."""
    licensee = make.licensee("north").pk
    Counter.objects.create(licensee_id=licensee, year=2022)

    def taking(count, *, while_writing=lambda: None, attempts=None, alone=False):
        attempts = [] if attempts is None else attempts

        def write(numbers):
            attempts.append((numbers[0].first, numbers[0].last))
            while_writing()

        numbering.numbered({licensee: count}, year=2022, write=write, alone=alone)
        return attempts

    return taking


@pytest.mark.parametrize(
    ("fails", "written"),
    [(False, [(11, 15)]), (True, [(11, 15), (1, 5)])],
    ids=["commits", "fails"],
)
def test_the_second_writes_beside_the_first_and_no_gap_is_left(take, fails, written):
    attempts, second = [], []
    with transaction.atomic():
        take(10, while_writing=lambda: second.append(held_up(lambda: take(5, attempts=attempts))))
        assert attempts == [(11, 15)]
        transaction.set_rollback(fails)
    assert second[0].result() == written
    assert Counter.objects.get().last == written[-1][1]


def test_one_that_writes_alone_waits_for_the_others_and_may_then_take_more(take):
    attempts = []
    with transaction.atomic():
        take(10)
        alone = held_up(lambda: [take(2, attempts=attempts, alone=True) for _twice in range(2)])
        assert attempts == []
    alone.result()
    assert attempts == [(11, 12), (13, 14)]


def test_many_writers_of_whom_some_fail_use_every_number_once(take):
    def writer(count):
        numbers = take(count)[-1]
        transaction.set_rollback(count % 3 == 0)
        return [] if count % 3 == 0 else range(numbers[0], numbers[1] + 1)

    writers = [meanwhile(lambda count=count: writer(count)) for count in range(1, 13)]
    used = sorted(number for each in writers for number in each.result())
    assert used == list(range(1, 49))
    assert Counter.objects.get().last == 48
