"""Runs that are killed, or started twice, in real processes on the test database."""

import os
import subprocess
import sys

import pytest
from django.conf import settings
from django.db import connection

from billing.models import Bill, Run
from tests.billing import factories as make
from tests.billing.months import read_months, run
from tests.support.installation import ROOT

ACCOUNTS = 12
# run_bills in chunks of three accounts, killed on reaching a function for the nth time.
SCRIPT = """
import os, signal, sys, django
django.setup()
from django.core.management import call_command
from billing.runs import inputs
inputs.CHUNK_SIZE = 3
name, left = sys.argv[1], int(sys.argv[2])
def watch(frame, event, _):
    global left
    if event == "call" and frame.f_code.co_name == name and not (left := left - 1):
        os.kill(os.getpid(), signal.SIGKILL)
if left:
    sys.setprofile(watch)
call_command("run_bills", "--jurisdiction=JO", "--month=2022-05", "--issue", "--accept-assumed")
"""


@pytest.fixture
def start(law, transactional_db, monkeypatch):
    monkeypatch.setattr("billing.runs.inputs.CHUNK_SIZE", 3)
    for _ in range(ACCOUNTS):
        read_months(make.account(), "2022-05", [300])
    database = connection.settings_dict
    url = f"sqlite:///{database['NAME']}"
    if connection.vendor == "postgresql":
        url = f"{os.environ['DATABASE_URL'].rpartition('/')[0]}/{database['NAME']}"
    environment = os.environ | {
        "DATABASE_URL": url,
        "DJANGO_SETTINGS_MODULE": "regulator.settings",
        "MIZAN_DATA_DIR": str(settings.DATA_DIR),
    }
    return lambda name="", nth=0: subprocess.Popen(
        [sys.executable, "-c", SCRIPT, name, str(nth)], env=environment, cwd=ROOT
    )


def assert_one_bill_for_each_reading():
    assert sorted(Bill.objects.values_list("sequence", flat=True)) == list(range(1, ACCOUNTS + 1))
    assert Bill.objects.standing().values("reading").distinct().count() == ACCOUNTS
    assert not Run.objects.exclude(state=Run.State.ISSUED).exists()


@pytest.mark.parametrize(
    ("function", "nth", "some_issued"),
    [("for_month", 1, False), ("seals_of", 3, True), ("_settle", 1, True)],
    ids=["before any bill", "between writing bills and committing", "after the last chunk"],
)
def test_a_killed_run_is_finished_by_running_it_again(start, function, nth, some_issued):
    assert start(function, nth).wait() == -9
    assert Bill.objects.exists() == some_issued
    run()
    assert_one_bill_for_each_reading()


def test_a_run_started_three_times_at_once_bills_once(start):
    assert [process.wait() for process in [start(), start(), start()]] == [0, 0, 0]
    assert_one_bill_for_each_reading()
