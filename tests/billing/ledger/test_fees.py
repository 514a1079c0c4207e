from decimal import Decimal

import pytest

from billing import ledger
from regulator.core.errors import Refused
from tests.billing import factories
from tests.billing.books import day, noon, set_parameter

NOW = {"actor": None, "now": noon("2021-06-01")}


@pytest.fixture
def villa(law):
    return factories.account("om-residential")


def charge(account, code="connection_single_phase", on="2021-06-01", **options):
    return ledger.charge_fee(account=account, code=code, charged_date=day(on), **NOW, **options)


@pytest.mark.parametrize(
    ("meter", "load", "rials"),
    [
        (ledger.Meter.SINGLE_PHASE, None, 10),
        (ledger.Meter.THREE_PHASE, None, 40),
        (ledger.Meter.TRANSFORMER, Decimal(500), 200),
        (ledger.Meter.TRANSFORMER, Decimal("500.1"), 500),
    ],
)
def test_each_type_of_meter_pays_its_cited_connection_fee(villa, meter, load, rials):
    code = ledger.connection_fee(
        jurisdiction=villa.licensee.jurisdiction, meter=meter, load_kva=load, day=day("2021-06-01")
    )
    assert charge(villa, code).fee.article.decree.jurisdiction.code == "OM"
    assert ledger.balance(villa) == rials * 1000


def test_a_fee_that_the_law_does_not_give_is_refused(villa):
    with pytest.raises(Refused, match="no value on 2020-12-31"):
        charge(villa, on="2020-12-31")
    with pytest.raises(Refused, match="is not a fee"):
        charge(villa, "social_ceiling")
    set_parameter("connection_single_phase", 12, "2021-05-01", provenance="assumed")
    with pytest.raises(Refused, match="assumed"):
        charge(villa)
    assert charge(villa, accept_assumed=True).amount == 12_000


def test_a_fee_sent_twice_is_charged_once_until_it_is_reversed(villa):
    first = charge(villa)
    with pytest.raises(Refused, match="already has this charge"):
        charge(villa)
    ledger.reverse(first, reason="Wrong meter", **NOW)
    assert ledger.balance(villa) == 0
    charge(villa)
    assert ledger.balance(villa) == 10_000
