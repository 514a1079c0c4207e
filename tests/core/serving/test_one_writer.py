import sqlite3
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from contextlib import closing

import pytest
from django.db import connection, transaction
from django.http import HttpResponse

from regulator.core.identity import throttle
from regulator.core.models import RateCounter
from regulator.core.serving.middleware import one_writer

pytestmark = pytest.mark.skipif(connection.vendor != "sqlite", reason="SQLite has the one writer")


def write(_request):
    throttle.check("test", "", limit=10, seconds=60)
    return HttpResponse()


@pytest.mark.parametrize("view", [write, transaction.atomic(write)])
def test_during_a_long_write_the_last_thread_does_not_wait_and_the_others_are_served_after(
    transactional_db, settings, monkeypatch, rf, view
):
    settings.WEB_THREADS = 3
    monkeypatch.setattr(one_writer, "SHORT_SECONDS", 0)

    def handler(request):
        try:
            return view(request)
        except one_writer.Busy as error:
            return middleware.process_exception(request, error)

    def ask():
        with closing(connection):
            return middleware(rf.post("/api/v1/anything/"))

    middleware = one_writer.KeepAThreadFree(handler)
    with ThreadPoolExecutor(3) as pool:
        with closing(sqlite3.connect(connection.settings_dict["NAME"])) as long_writer:
            long_writer.execute("BEGIN IMMEDIATE")
            asked = [pool.submit(ask) for _thread in range(3)]
            (refused,), waiting = wait(asked, timeout=30, return_when=FIRST_COMPLETED)
        assert (refused.result().status_code, refused.result()["Retry-After"]) == (503, "30")
        assert [each.result().status_code for each in waiting] == [200, 200]
    assert RateCounter.objects.get().count == 2
