import sqlite3
from contextlib import closing
from subprocess import PIPE

import pytest
from django.contrib.auth.models import Group
from django.utils import timezone

from regulator.core.access.access import Role
from regulator.core.models import AuditEntry
from tariffs.drafting import publishing
from tariffs.lawfiles import bootstrap
from tariffs.models import Status, Tier, Version
from tests.support.law_files import charge, law_file, load, priced, version

FIRST = version(charge(price="1"))
EMPTY = version(charge(), key="xa-old", start="2020-01-01", end="2020-12-31", draft=True)


@pytest.fixture
def ship(db, tmp_path):
    def ship(*versions):
        (tmp_path / "law.yaml").write_text(law_file(*versions))
        return bootstrap.prepare(folder=tmp_path)["law.yaml"]

    return ship


def test_preparing_again_changes_nothing(law):
    entries = AuditEntry.objects.count()
    assert bootstrap.prepare() == {}
    assert AuditEntry.objects.count() == entries
    assert {group.name for group in Group.objects.all()} == set(Role.values)


def test_a_newly_shipped_version_supersedes_one_shipped_before(ship):
    ship(FIRST)
    ship(FIRST, version(charge(price="2"), key="xa-v2"))
    assert priced(quantity=1)["total"] == "2.000"


def test_a_newly_shipped_version_arrives_as_a_draft_where_it_overlaps_staffs_work(ship):
    ship(FIRST)
    load(law_file(version(charge(price="5"), key="theirs", end="2030-06-30")), now=timezone.now())
    later = version(charge(price="3"), key="xa-v3", start="2030-07-01")
    loaded = ship(FIRST, version(charge(price="2"), key="xa-v2"), later)
    assert loaded.notes == [
        "xa-v2 overlaps what staff have published, so on those days it is only a draft."
    ]
    assert priced(quantity=1)["total"] == "5.000"
    assert priced(start="2030-07-01", end="2030-07-31", quantity=1)["total"] == "3.000"


def test_a_shipped_draft_that_staff_deleted_does_not_come_back(ship):
    ship(EMPTY)
    Version.objects.get().delete()
    ship(EMPTY, FIRST)
    assert Version.objects.get().key == "xa-v1"


def test_a_shipped_draft_that_staff_completed_is_their_work(ship):
    ship(EMPTY)
    Tier.objects.update(price="7")
    publishing.enact(Version.objects.get(), actor=None, now=timezone.now())
    ship(EMPTY, version(charge(price="2"), key="xa-found", start="2020-01-01"))
    assert Version.objects.get(key="xa-found").status == Status.DRAFT
    assert priced(start="2020-01-01", end="2020-01-31", quantity=1)["total"] == "7.000"


def test_two_bootstraps_at_once_load_the_law_once(installation):
    both = [installation.start("bootstrap", stderr=PIPE, text=True) for _ in range(2)]
    said = sorted(process.communicate()[1].strip() for process in both)
    assert [process.returncode for process in both] == [0, 0]
    shipped = len(list(bootstrap.SHIPPED_LAW.glob("*.yaml")))
    assert said == [f"Ready. Law files loaded: {count}." for count in (0, shipped)]
    with closing(sqlite3.connect(installation.folder / "mizan.sqlite3")) as database:
        query = "SELECT count(*) FROM core_auditentry WHERE action = 'law.file.loaded'"
        assert database.execute(query).fetchone() == (shipped,)
