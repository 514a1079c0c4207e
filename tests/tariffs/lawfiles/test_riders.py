import json
from datetime import UTC, datetime

import pytest
from django.db import IntegrityError, transaction

from regulator.core.errors import Unusable
from tariffs.lawfiles import export_law
from tariffs.models import Category, Charge, Rider
from tariffs.register import register
from tests.support.law_files import charge, law_file, load, priced, run, version

pytestmark = pytest.mark.django_db
NAME = {"en": "Made up", "ar": "متخيَّل"}
LATER = datetime(2030, 6, 1, tzinfo=UTC)
SCALE = charge(
    kind="blocks", tiers=[{"up_to": 100, "price": 1}, {"up_to": 200, "price": 2}, {"price": 3}]
)


def tax(price, **keys):
    return charge("vat", "percentage", role="tax", price=price, **keys)


def rider(*charges, key="r1", code="vat", start="2030-01-01", **keys):
    return {"key": key, "code": code, "name": NAME, "start": start, "charges": list(charges)} | keys


def riders(*entries):
    water = "  - {code: xa-water, name: *name, service: water, unit: m3}\n"
    versions = version(SCALE), version(charge(price=1), key="w", category="xa-water")
    text = law_file(*versions).replace("versions:\n", water + "versions:\n")
    return text + f"riders: {json.dumps(entries)}\n"


def sums(category="xa-home", **cells):
    answer = priced(category, **{"quantity": 100} | cells)
    return answer["net"], answer["tax"], answer["total"]


def test_a_rider_outlives_the_versions_under_it():
    load(riders(rider(tax(5))))
    load(law_file(version(charge(price=2), key="v2", start="2030-02-01")), now=LATER)
    assert sums() == sums("xa-water") == ("100.000", "5.000", "105.000")
    assert sums(start="2030-02-01", end="2030-02-28") == ("200.000", "10.000", "210.000")


@pytest.mark.parametrize("scope", [{"service": "water"}, {"categories": ["xa-water"]}])
def test_it_covers_a_service_or_some_categories_in_their_own_units(scope):
    load(riders(rider(charge("fee", price="0.01", role="levy"), **scope)))
    assert sums()[2] == "100.000"
    assert priced("xa-water", quantity=100)["lines"][-1]["unit"] == "m³"


def test_chosen_blocks_are_taxed_at_their_own_rates():
    load(riders(rider(tax(9, base=["energy.1", "energy.2"]), tax(19, base="energy.3"))))
    assert sums(quantity=300) == ("600.000", "84.000", "684.000")


def test_a_later_rider_supersedes_on_both_clocks_even_where_it_no_longer_applies():
    load(riders(rider(tax(5))))
    load(riders(rider(tax(10), key="r2", start="2030-01-17", categories="xa-home")), now=LATER)
    # 16 days at the old rate, and 15 at the new.
    assert sums(quantity=31)[1] == "2.300"
    assert sums("xa-water", quantity=31)[1] == "0.800"
    assert sums(quantity=31, law=register.current().as_known(LATER.replace(month=2)))[1] == "1.550"


def test_fees_come_before_taxes_and_rounding_last_whatever_the_order_recorded():
    cash = rider(charge("cash", "rounding", price=10), key="a", code="cash")
    fee = rider(charge("fee", "fixed", price=20, role="levy"), key="c", code="fee")
    load(riders(cash, rider(tax(5)), fee))
    lines = priced(quantity=100)["lines"]
    assert [(line["code"], line["amount"]) for line in lines[1:]] == [
        ("fee", "20.000"),
        ("vat", "6.000"),
        ("cash", "4.000"),
    ]


def test_a_draft_changes_no_bill_and_all_survive_a_round_trip():
    text = riders(
        rider(tax(5), service="water"), rider(tax(7), key="r2", categories="xa-home", draft=True)
    )
    with transaction.atomic():
        load(text)
        exported = export_law()
        transaction.set_rollback(True)
    assert load(exported).drafts == 1
    assert export_law() == exported
    assert (sums()[1], sums("xa-water")[1]) == ("0.000", "5.000")
    assert load(text).notes == []


def test_the_database_keeps_a_published_rider_as_it_is():
    load(riders(rider(tax(5, when={"fact": "stars", "is": 5}), categories="xa-home")))
    row = Rider.objects.get()
    for change in (
        lambda: Rider.objects.update(service="gas"),
        lambda: Rider.objects.update(end_date="2030-05-01"),
        lambda: row.categories.add(Category.objects.get(code="xa-water")),
        lambda: Charge.objects.filter(version=row).update(role="levy"),
        lambda: row.charges.get().when.update(value="4"),
    ):
        with pytest.raises(IntegrityError), transaction.atomic():
            change()
    assert run("verify_records")[0] == 0


def test_the_checks_say_which_bills_a_rider_would_miss():
    load(riders(rider(tax(9, base=["energy.1", "energy.2"]))))
    found = json.loads(run("check_law", "--format", "json")[1])
    assert [each["rider"] for each in found if each["code"] == "rider-blocks"] == ["vat"]


@pytest.mark.parametrize(
    ("entry", "fault"),
    [
        (rider(tax(5), service="water", categories="xa-home"), "either categories or a service"),
        (rider(tax(5), service="gas"), "apply to no category"),
        (rider(tax(5), categories="xa-shop"), "xa-shop"),
        (rider(tax(5, base="power")), "No line “power”"),
        (rider(tax(5), key="xa-v1"), "same key"),
    ],
)
def test_a_malformed_rider_is_not_loaded(entry, fault):
    with pytest.raises(Unusable, match=fault):
        load(riders(entry))
