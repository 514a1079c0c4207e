from decimal import Decimal

import pytest

from billing.models import Reading
from regulator.core.access.access import Role
from regulator.core.errors import Unusable
from tests.billing import factories

HEADER = "account,start,end"
MAY = "1,2022-05-01,2022-05-31"


@pytest.fixture
def account(law):
    return factories.account(number="1")


def standing():
    return Reading.objects.filter(replaced_at=None).order_by("end_date")


@pytest.mark.parametrize(
    ("columns", "cells", "quantity", "flags"),
    [
        ("kwh", "300.50", "300.5", ""),
        ("day,night", "200,100.25", "300.25", ""),
        ("quantity,day,night", "300,200,100", "300", ""),
        ("quantity,night", "300,100", "300", ""),
        ("previous,current", "1200,1500", "300", ""),
        ("previous,current,multiplier", "12.5,20,40", "300", ""),
        ("previous,current", "99950,00150", "200", "roll-over"),
        ("previous,current,digits,multiplier", "5000,4900,4,2", "19800", "roll-over"),
    ],
)
def test_the_quantity_is_the_total_imported(load, account, columns, cells, quantity, flags):
    load("readings", f"{HEADER},{columns}", f"{MAY},{cells}")
    assert standing().values_list("quantity", "flags").get() == (Decimal(quantity), flags)


def test_a_band_that_is_the_sum_of_others_is_counted_once(load):
    factories.account("dz-41", number="1")
    columns = f"{HEADER},peak,full,night,day"
    assert "peak + full) add up to 30" in load("readings", columns, f"{MAY},10,20,40,31").errors[0]
    load("readings", columns, f"{MAY},10,20,40,30")
    assert standing().get().quantity == 70


@pytest.mark.parametrize(
    ("columns", "cells", "cause"),
    [
        ("quantity,day,night", "301,200,100", "add up to 300"),
        ("quantity,night", "99,100", "add up to 100"),
        ("quantity,exported", ",5", "Give the quantity"),
        ("quantity", f"{10**12}", "more than 12 digits"),
        ("day,night", f"{10**12 - 1},1", "more than 12 digits"),
        ("previous,current,multiplier", f"0,{10**12 - 1},9999999", "more than 12 digits"),
        ("quantity,power_factor", "1,88", "at most 1"),
        ("previous,current", "5000,4900", "below the previous"),
        ("previous,current", ",4900", "both"),
        ("previous,current,digits", "5000,4900,3", "do not fit"),
        ("previous,current,multiplier", "1,2,0", "cannot be zero"),
        ("quantity,multiplier", "10,40", "indices only"),
        ("quantity,previous,current", "11,0,10", "indices give 10"),
    ],
)
def test_figures_that_contradict_or_overflow_are_rejected(load, account, columns, cells, cause):
    assert cause in load("readings", f"{HEADER},{columns}", f"{MAY},{cells}").errors[0]


@pytest.mark.parametrize("period", ["2022-05-31,2022-05-01", "2002-05-01,2022-05-31"])
def test_a_period_that_could_not_be_billed_is_rejected(load, account, period):
    assert load("readings", f"{HEADER},quantity", f"1,{period},5").rejected == 1


def test_a_file_with_no_column_for_use_is_unusable(load):
    with pytest.raises(Unusable, match="did you mean quantity"):
        load("readings", f"{HEADER},quantiy", f"{MAY},5")


def test_the_same_figures_in_another_file_change_nothing(load, account):
    load("readings", f"{HEADER},day,night,exported,off_peak", f"{MAY},200,100,7,")
    outcome = load("readings", f"{HEADER},exported,night,day,quantity", f"{MAY},7.0,100,200,300")
    assert (outcome.unchanged, Reading.objects.count()) == (1, 1)


def test_other_figures_for_the_same_days_replace_a_reading_which_is_kept(load, account):
    old = factories.reading(account, 300, estimated=True)
    outcome = load("readings", f"{HEADER},quantity", f"{MAY},280")
    old.refresh_from_db()
    assert outcome.changes[0].endswith("which is kept: 300 estimated → 280.")
    assert old.replaced_at
    assert standing().values_list("quantity", "is_estimated").get() == (280, False)


def test_any_other_overlap_is_rejected_unless_the_old_dates_were_wrong(load, account):
    factories.reading(account, 100, "2022-04-10", "2022-05-01")
    factories.reading(account, 200, "2022-05-02", "2022-05-31")
    lines = (f"{HEADER},quantity", f"{MAY},280")
    assert (
        "overlaps the reading from 2022-04-10 to 2022-05-01" in load("readings", *lines).errors[0]
    )
    assert load("readings", *lines, replace_overlaps=True).changed == 1
    assert (standing().get().quantity, Reading.objects.count()) == (280, 3)


def test_gaps_jumps_and_broken_indices_are_flagged_and_listed(load, account):
    factories.reading(account, 300, "2021-12-01", "2021-12-31")
    outcome = load(
        "readings",
        f"{HEADER},previous,current",
        "1,2022-07-01,2022-07-31,3400,6400",
        "1,2022-06-01,2022-06-30,300,3300",
        f"{MAY},0,300",
    )
    assert [each.flags for each in standing()] == ["", "gap", "jump", "index"]
    assert outcome.warnings[-1].endswith("no reading covers 2022-01-01 to 2022-04-30.")


def test_a_number_that_two_licensees_use_needs_its_licensee(load, account):
    twin = factories.account(number="1", licensee=factories.licensee("other"))
    assert "Several licensees" in load("readings", f"{HEADER},quantity", f"{MAY},5").errors[0]
    load("readings", f"{HEADER},quantity,licensee", f"{MAY},5,OTHER")
    assert standing().get().account == twin


def test_to_a_licensee_the_accounts_of_others_do_not_exist(load, account, staff):
    user = staff(Role.LICENSEE, licensee=factories.licensee("other"))
    outcome = load("readings", f"{HEADER},quantity", f"{MAY},5", actor=user)
    assert "There is no such account" in outcome.errors[0]
