import json
from datetime import UTC, date, datetime

import pytest

from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.models import Jurisdiction
from tariffs.drafting import deadlines
from tariffs.models import Deadline
from tariffs.register import register
from tests.support.law_files import charge, load

pytestmark = pytest.mark.usefixtures("law")
HEAD = {"format": "1", "jurisdiction": "OM", "decree": "om-2020-6"}
ELECTRICITY = ("om-residential", "om-non-residential", "om-agriculture")


def publish(day, *categories, year=2041):
    versions = [
        {"key": code, "category": code, "start": f"{year}-01-01"}
        | {"charges": [charge(price="1", article="4")]}
        for code in categories
    ]
    load(json.dumps(HEAD | {"versions": versions}), now=datetime(2040, *day, tzinfo=UTC))


def standing(today, code="om-electricity-yearly"):
    deadline = Deadline.objects.get(code=code)
    every = deadlines.rounds(deadline, register=register.current(), today=today)
    now = deadlines.pressing(every, today=today)
    return now.due_date, now.state, [each.code for each in now.waiting]


def test_the_first_of_december_is_met_once_every_category_has_next_years_version():
    publish((12, 1), *ELECTRICITY)
    assert standing(date(2040, 12, 2)) == (date(2040, 12, 1), "met", [])
    assert standing(date(2041, 3, 1))[:2] == (date(2041, 12, 1), "due")


def test_it_stays_overdue_until_the_last_category_has_one():
    publish((11, 1), *ELECTRICITY[:2])
    for today in (date(2040, 12, 2), date(2041, 6, 1)):
        assert standing(today) == (date(2040, 12, 1), "overdue", ["om-agriculture"])
    publish((12, 10), "om-agriculture")
    assert standing(date(2040, 12, 11)) == (date(2040, 12, 1), "met-late", [])


def test_years_that_the_text_itself_prices_were_met_but_not_for_citizens_water():
    deadline = Deadline.objects.get(code="om-water-yearly")
    first, *_later = deadlines.rounds(deadline, register=register.current(), today=date(2022, 1, 1))
    assert [each.code for each in first.waiting] == ["om-water-residential"]
    deadline.categories = "om-water-non-residential"
    every = deadlines.rounds(deadline, register=register.current(), today=date(2025, 1, 1))
    assert [each.state for each in every] == ["met", "met", "met", "overdue", "due"]


def test_a_tariff_priced_by_parameters_is_published_by_all_their_new_values():
    def enter(*names):
        values = [
            {"key": name, "parameter": name, "value": "1", "start": "2041-01-01", "article": "4"}
            for name in names
        ]
        load(json.dumps(HEAD | {"values": values}), now=datetime(2040, 12, 20, tzinfo=UTC))

    enter("crt_bulk", "crt_transmission", "crt_distribution")
    assert standing(date(2041, 1, 2), "om-cost-reflective-yearly")[1] == "overdue"
    enter("crt_supply")
    assert standing(date(2041, 1, 2), "om-cost-reflective-yearly")[1] == "met"


def test_the_home_page_keeps_a_missed_deadline_until_an_officer_records_it_met(
    client, staff, monkeypatch
):
    monkeypatch.setattr(Jurisdiction, "today", lambda _self: date(2026, 6, 1))
    deadline = Deadline.objects.get(code="om-water-citizens-unsubsidised")
    client.force_login(staff(Role.TARIFF_OFFICER, "OM"))
    home = client.get("/admin/").text
    assert all(words in home for words in (deadline.name, "Overdue", "Not yet published"))
    said = client.get(admin_url(deadline)).context["adminform"].form.initial | {"categories": []}
    assert (
        "not come yet" in client.post(admin_url(deadline), said | {"met_date": "2027-01-01"}).text
    )
    client.post(admin_url(deadline), said | {"met_date": "2025-12-31"})
    assert deadline.name not in client.get("/admin/").text.split("Legal deadlines</h2>")[1]
