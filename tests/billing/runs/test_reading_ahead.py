"""Chunks that other threads work out, which happens only outside a transaction."""

from decimal import Decimal
from io import BytesIO

import pytest
from django.core.management import call_command
from django.db import connection
from django.utils import translation

from billing import imports
from billing.metering import readings
from billing.models import Bill, Reading
from billing.runs import inputs
from tests.billing import factories as make
from tests.billing.months import run, standing
from tests.support.meanwhile import meanwhile


@pytest.fixture
def homes(law, transactional_db, monkeypatch):
    monkeypatch.setattr(inputs, "CHUNK_SIZE", 1)
    monkeypatch.setattr("billing.imports.pipeline.CHUNK_ROWS", 1)
    monkeypatch.setattr("billing.imports.spool._SAMPLE_EVERY", 1)
    monkeypatch.setattr("billing.runs.issuing._WORTH_A_THREAD", 1)
    return [make.account() for _each in range(5)]


@pytest.mark.parametrize("is_drafted", [False, True])
def test_every_chunk_is_issued_once_with_no_gap(homes, is_drafted):
    for home in homes:
        make.reading(home, 300)
    if is_drafted:
        run(issue=False)
    run()
    assert [standing(home) for home in homes] == [[36_300]] * 5
    assert sorted(Bill.objects.values_list("sequence", flat=True)) == [1, 2, 3, 4, 5]
    call_command("verify_records")


def test_on_sqlite_a_reading_replaced_before_its_chunk_is_written_is_not_billed(homes):
    if connection.vendor != "sqlite":
        pytest.skip("on PostgreSQL the next run corrects it")
    stored = [make.reading(home, 300) for home in homes]

    def replace_the_next(done, _total):
        if done == 2:
            meanwhile(
                lambda: readings.replace(stored[2], quantity=Decimal(100), actor=None)
            ).result()

    run(progress=replace_the_next)
    assert [standing(home) for home in homes] == [[36_300]] * 2 + [[12_100]] + [[36_300]] * 2


def test_an_import_reports_every_chunk_in_the_readers_language_and_is_all_or_nothing(homes):
    rows = [f"{home.number},2022-05-01,2022-05-31,300\n" for home in homes]
    whole, rejected = "".join(["account,start,end,quantity\n", *rows]), BytesIO()
    with translation.override("fr"):
        faulty = f"{whole}zzz,2022-05-01,2022-05-31,300\n".encode()
        outcome = imports.import_file("readings", faulty, actor=None, rejected=rejected)
        cause = translation.gettext("There is no such account.")
    assert (outcome.rejected, Reading.objects.count()) == (1, 0)
    assert cause in rejected.getvalue().decode()
    assert imports.import_file("readings", whole.encode(), actor=None).added == 5
    assert Reading.objects.count() == 5
