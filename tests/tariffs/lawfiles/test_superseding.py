"""A later release corrects what an earlier one shipped."""

from datetime import date

import pytest
from django.db import IntegrityError, transaction
from django.utils import timezone

from billing.oversight.verification import law as sealed_law
from regulator.core.access.access import Role
from regulator.core.audit import audit
from regulator.core.models import Jurisdiction
from tariffs.drafting import checks
from tariffs.lawfiles import bootstrap
from tariffs.models import Article, Category, Version
from tariffs.register import deliveries, register
from tests.support.law_files import charge, law_file, load, priced, version

LATER = version(charge(price="9"), key="xa-later", start="2031-01-01")


def first(price, **keys):
    return version(charge(price=price), **keys)


def total(year, **more):
    return priced(start=f"{year}-01-01", end=f"{year}-01-31", quantity=1, **more)["total"]


@pytest.fixture
def ship(db, tmp_path):
    def ship(*versions, name="1.yaml", **rewordings):
        text = law_file(*versions)
        for old, new in rewordings.items():
            text = text.replace(old.replace("_", " "), new)
        (tmp_path / name).write_text(text)
        return bootstrap.prepare(folder=tmp_path).get(name)

    return ship


def test_a_corrected_price_supersedes_on_the_second_clock(ship):
    ship(first("1"))
    before = timezone.now()
    assert [item.key for item in ship(first("2")).enacted] == ["xa-v1--r2"]
    assert total(2030) == "2.000"
    assert total(2030, law=register.current().as_known(before)) == "1.000"
    assert list(sealed_law.faults()) == []


def findings(*codes):
    return [
        (each.code, getattr(each.about, "key", ""))
        for owner in Jurisdiction.objects.all()
        for each in checks.of_register(owner, register=register.current(), today=date(2030, 1, 1))
        if each.code in codes
    ]


@pytest.mark.parametrize("key", ["xa-v1", "xa-mended"])
def test_a_shipped_correction_is_no_overlap_though_staffs_would_be(ship, key):
    ship(first("1"))
    ship(*{"xa-v1": first("1"), key: first("2", key=key)}.values())
    assert findings("overlap", "hides-later") == []
    load(law_file(first("3", key="xa-own")), publish=True)
    assert findings("overlap", "hides-later") == [("overlap", "xa-own")]


def test_what_is_found_of_a_corrected_version_is_listed_once(ship):
    def falling(price):
        tiers = [{"up_to": "10", "price": price}, {"price": "1"}]
        return version(charge(kind="volume", tiers=tiers))

    ship(falling("5"))
    ship(falling("6"))
    assert findings("fall") == [("fall", "xa-v1--r2")]


def test_the_shipped_files_do_not_overlap_each_other(law, monkeypatch):
    monkeypatch.setattr(deliveries, "corrects", lambda _item, _other: False)
    assert findings("overlap", "hides-later") == []


def test_a_correction_is_delivered_once_and_can_itself_be_corrected(ship):
    ship(first("1"))
    ship(first("2"))
    assert [item.key for item in ship(first("2"), LATER).enacted] == ["xa-later"]
    ship(first("3"), LATER)
    assert (total(2030), total(2031)) == ("3.000", "9.000")


@pytest.mark.parametrize("corrected", [[first("2")], [first("1"), first("2", key="xa-mended")]])
def test_a_correction_does_not_hide_what_a_later_file_ships(ship, corrected):
    ship(first("1"))
    ship(LATER, name="2.yaml")
    ship(*corrected)
    assert (total(2030), total(2031)) == ("2.000", "9.000")


def test_a_later_start_uncovers_the_entry_beneath(ship):
    ship(first("1"), LATER)
    ship(first("1"), LATER | {"start": "2032-01-01"})
    assert (total(2031), total(2032)) == ("1.000", "9.000")


def test_days_that_no_entry_covers_any_more_are_noted(ship):
    ship(first("1"))
    assert ship(first("1", end="2030-12-31")).notes == [
        "xa-v1 now ships with fewer days, but published law cannot be withdrawn."
    ]


def test_a_correction_goes_round_staffs_law(ship):
    ship(first("1"))
    theirs = version(charge(price="5"), key="theirs", start="2031-01-01", end="2031-12-31")
    load(law_file(theirs), now=timezone.now())
    loaded = ship(first("2"))
    assert [total(year) for year in (2030, 2031, 2032)] == ["2.000", "5.000", "2.000"]
    assert loaded.notes == ["xa-v1 was corrected, but staff's theirs stays in force on its days."]


def test_each_part_of_a_correction_keeps_the_examples_of_its_own_days(ship):
    ship(first("1"))
    theirs = version(charge(price="5"), key="theirs", start="2031-01-01", end="2031-12-31")
    load(law_file(theirs), now=timezone.now())
    example = {"start": "2030-01-01", "end": "2030-01-31", "usage": "quantity=1", "expected": "2"}
    corrected = first("2", examples=[example])
    assert [each.examples.count() for each in ship(corrected).enacted] == [1, 0]
    assert [each.key for each in ship(corrected, LATER | {"start": "2040-01-01"}).enacted] == [
        "xa-later"
    ]


def test_a_new_entry_goes_round_staffs_law_and_stays_a_draft_for_their_days(ship):
    ship(first("1"))
    theirs = version(charge(price="5"), key="theirs", start="2032-01-01", end="2032-12-31")
    load(law_file(theirs), now=timezone.now())
    loaded = ship(first("1", end="2030-12-31"), LATER)
    assert [total(year) for year in range(2030, 2034)] == ["1.000", "9.000", "5.000", "9.000"]
    assert Version.objects.get(key="xa-later").is_draft
    assert not any("fewer days" in note for note in loaded.notes)
    assert ship(first("1", end="2030-12-31"), LATER, article_1="article one").enacted == []


@pytest.mark.parametrize(("is_edited", "start"), [(False, 2029), (True, 2030)])
def test_a_shipped_draft_is_replaced_unless_staff_have_worked_on_it(ship, staff, is_edited, start):
    ship(first("1", draft=True))
    if is_edited:
        Version.objects.get().editors.add(staff(Role.TARIFF_OFFICER, "XA"))
    ship(first("1", draft=True, start="2029-01-01"))
    assert Version.objects.get().start_date == date(start, 1, 1)


def test_cited_wording_is_corrected_in_the_trail_and_stays_guarded(ship):
    ship(first("1"))
    assert ship(first("1"), article_1="article one").notes == []
    assert Article.objects.get().name_en == "article one"
    assert list(sealed_law.faults()) == []
    with pytest.raises(IntegrityError), transaction.atomic():
        Article.objects.update(name_en="forged")


def test_wording_that_staff_changed_stays_theirs(ship):
    ship(first("1"))
    category = Category.objects.get()
    before, category.name_en = audit.snapshot(category), "Homes"
    category.save()
    after = audit.snapshot(category)
    audit.record(
        "tariffs.category.changed", actor="a", subject=category, before=before, after=after
    )
    ship(first("1"), Made_up="Invented", متخيَّل="مختلق")
    category.refresh_from_db()
    assert (category.name_en, category.name_ar) == ("Homes", "مختلق")


def test_a_row_that_staff_made_under_the_same_code_is_not_reworded(ship):
    load(law_file())
    ship(first("1"))
    ship(first("1"), article_1="article one")
    assert Article.objects.get().name_en == "article 1"


def test_a_setting_on_which_published_law_rests_is_left_with_a_note(ship):
    ship(first("1"))
    loaded = ship(first("1"), **{"xa-home,_name": "xa-home, unit: m3, name"})
    assert Category.objects.get().unit == "kwh"
    assert "was left as it is" in loaded.notes[0]
