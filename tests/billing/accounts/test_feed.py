import threading
from datetime import date

import pytest
from django.core.management import call_command
from django.db import connection, transaction
from django.utils import timezone

from billing import imports
from billing.accounts import feed, holdings
from billing.models import EntitlementChange, Holding
from regulator.core.access.access import Role
from tariffs.models import Entitlement
from tests.billing import factories
from tests.billing.returning import household, jepco

URL = "/api/v1/entitlement-changes/"


def read(after=0):
    return feed.page(jepco(), after=after, limit=100, actor=None, now=timezone.now())


def test_following_the_feed_rebuilds_the_register_whatever_changed_it(law):
    kahraba = {"entitlement": Entitlement.objects.get(code="kahraba"), "actor": None}
    file = b"account,category,licensee,entitlements\nimported,jo-household,jepco,kahraba\n"
    imports.import_file("accounts", file, actor=None)
    account = household("a", "")
    household("theirs", licensee="edco")
    steps = [
        lambda: holdings.grant(account, start_date=date(2022, 4, 1), **kahraba),
        lambda: holdings.end(account, end_date=date(2022, 6, 30), **kahraba),
        lambda: holdings.grant(account, start_date=date(2022, 9, 1), **kahraba),
        lambda: holdings.grant(account, start_date=date(2022, 7, 1), **kahraba),
    ]
    copy, cursor = {}, 0
    for step in steps:
        step()
        page = read(cursor)
        cursor = page["cursor"]
        for each in page["results"]:
            copy[each["holding"]] = (each["account"], each["start"], each["end"])
            if each["change"] == "removed":
                del copy[each["holding"]]
        ours = Holding.objects.filter(account__licensee=jepco())
        assert copy == {h.pk: (h.account.number, h.start_date, h.end_date) for h in ours}
    assert read(cursor)["results"] == []


def test_a_change_with_a_lower_id_that_appears_later_is_still_delivered(law):
    household("slow"), household("quick")
    slow = EntitlementChange.objects.earliest("pk")
    EntitlementChange.objects.filter(pk=slow.pk).delete()
    cursor = read()["cursor"]
    slow.save()
    assert [each["account"] for each in read(cursor)["results"]] == ["slow"]


@pytest.mark.postgresql
def test_no_change_is_missed_when_transactions_commit_out_of_order(law, transactional_db):
    slow, quick = household("slow", ""), household("quick", "")
    written, may_commit = threading.Event(), threading.Event()

    def dawdle():
        with transaction.atomic():
            factories.holding(slow, "kahraba")
            written.set()
            may_commit.wait(20)
        connection.close()

    (thread := threading.Thread(target=dawdle)).start()
    written.wait(20)
    factories.holding(quick, "kahraba")
    first = read()
    may_commit.set()
    thread.join()
    pages = (first, read(first["cursor"]))
    assert [[each["account"] for each in page["results"]] for page in pages] == [
        ["quick"],
        ["slow"],
    ]


def test_a_licensee_reads_only_its_own_feed_and_staff_see_how_far(law, staff, client):
    household("a"), household("b"), household("c", licensee="edco")
    client.force_login(staff(Role.BILLING_OPERATOR, "JO"))
    assert len(client.get(URL, {"licensee": "jepco"}).json()["results"]) == 2
    assert feed.progress(jepco())[1] == 2

    client.force_login(staff(Role.LICENSEE, licensee="jepco"))
    page = client.get(URL, {"limit": 1}).json()
    assert ([each["account"] for each in page["results"]], page["more"]) == (["a"], True)
    assert feed.progress(jepco())[1] == 1
    assert client.get(URL, {"licensee": "edco"}).status_code == 404
    assert "never given out" in client.get(URL, {"after": 99}).text
    asked = {"licensee": jepco().pk, "after": page["cursor"], "format": "csv"}
    assert b",b,kahraba," in client.post("/admin/entitlement-changes/", asked).getvalue()
    assert feed.progress(jepco())[1] == 0

    client.force_login(staff(Role.TARIFF_OFFICER, "JO"))
    assert client.get(URL, {"licensee": "jepco"}).status_code == 403


def test_the_command_writes_the_changes_as_a_file(law, tmp_path):
    household("a")
    call_command("export_changes", "--licensee", "jepco", "-o", tmp_path / "changes.csv")
    heading, row = (tmp_path / "changes.csv").read_text("utf-8-sig").splitlines()
    assert heading == "cursor,change,holding,account,entitlement,start,end,value"
    assert row.startswith("1,granted,") and row.endswith(",a,kahraba,1900-01-01,,")
