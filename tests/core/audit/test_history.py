from decimal import Decimal

import pytest
from django.apps import apps

from billing.models import Account
from regulator.core.audit import history
from regulator.core.models import Jurisdiction, Licensee, Remembered
from tariffs.models import Category
from tests.billing.oversight.reports.asking import moment


def accounts():
    return list(Account.objects.order_by("number").values())


@pytest.fixture
def open_account(db):
    land = Jurisdiction.objects.create(code="XX", currency="XXX", decimals=2, time_zone="UTC")
    licensee = Licensee.objects.create(jurisdiction=land, code="grid")
    category = Category.objects.create(jurisdiction=land, code="homes")
    return lambda number, **facts: Account.objects.create(
        licensee=licensee, category=category, number=number, **facts
    )


def test_each_past_moment_shows_the_rows_as_they_then_stood(open_account):
    seen = [(moment(), [])]
    first = open_account(
        "1", name="ليلى", capacity=Decimal("12345678901234567.891"), certified=True
    )
    open_account("2", connected_date="2020-02-29")
    seen.append((moment(), accounts()))
    Account.objects.filter(pk=first.pk).update(name="changed", capacity=None)
    open_account("3")
    seen.append((moment(), accounts()))
    Account.objects.update(name="changed again")
    Account.objects.filter(number="2").delete()
    seen.append((moment(), accounts()))

    for then, rows in seen:
        with history.as_known(then, models=[Account]):
            assert accounts() == rows
    assert accounts() == seen[-1][1]


def test_the_present_comes_back_after_a_failure_in_the_past(open_account):
    then = moment()
    open_account("1")
    with pytest.raises(ZeroDivisionError), history.as_known(then, models=[Account]):
        raise ZeroDivisionError
    assert Account.objects.count() == 1


def test_no_remembered_model_drops_the_guard_that_keeps_its_past():
    remembered = [model for model in apps.get_models() if issubclass(model, Remembered)]
    assert remembered
    assert [model for model in remembered if Remembered.guards[0] not in model.guards] == []
