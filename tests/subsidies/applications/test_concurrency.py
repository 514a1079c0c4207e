import uuid
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connections

from billing.models import Account, Holding, Person
from subsidies.models import Application, Registration
from tests.subsidies.factories import apply, head, meter

pytestmark = pytest.mark.usefixtures("law", "transactional_db")
CROWD = 20


def at_once(pairs, **options):
    """Each pair applies on a connection of its own, all released together."""
    barrier = Barrier(len(pairs))

    def one(pair):
        try:
            person, account = Person.objects.get(pk=pair[0].pk), Account.objects.get(pk=pair[1].pk)
            barrier.wait(timeout=60)
            return apply(person, account, **options)
        finally:
            connections.close_all()

    with ThreadPoolExecutor(len(pairs)) as pool:
        return list(pool.map(one, pairs))


def test_simultaneous_applications_never_give_a_person_more_meters_than_allowed():
    person = head(wives=2)

    answers = at_once([(person, meter()) for _number in range(CROWD)])

    assert Counter(each.state for each in answers) == {"approved": 2, "refused": CROWD - 2}
    assert Holding.objects.count() == Registration.objects.count() == 2


def test_simultaneous_applications_never_give_a_meter_two_beneficiaries():
    account = meter(head())

    answers = at_once([(head(), account) for _number in range(CROWD)])

    (granted,) = [each for each in answers if each.state == "approved"]
    assert Holding.objects.get().beneficiary == Registration.objects.get().person == granted.person


@pytest.mark.postgresql
def test_people_who_apply_for_each_others_meters_do_not_deadlock():
    people = [head() for _number in range(5)]
    accounts = [meter(person) for person in people[:4]]

    answers = at_once([(person, account) for person in people for account in accounts])

    granted = [each for each in answers if each.state == "approved"]
    assert (
        len({a.person for a in granted}) == len({a.account for a in granted}) == len(granted) == 4
    )


def test_a_double_submit_makes_one_application():
    person = head(head_of_family=False)

    answers = at_once([(person, meter(person))] * CROWD, token=uuid.uuid4())

    assert set(answers) == {Application.objects.get()}
