import socket
import sqlite3
import time
from contextlib import ExitStack, closing

import pytest
import requests

from tests.support.installation import Installation, free_port, wait_until
from tests.support.servers import is_listening

START_A_JOB = """
    from billing.runs import runs
    from django.utils import timezone
    now, land = timezone.now(), Jurisdiction.objects.first()
    run = runs.start(jurisdiction=land, month=now.date(), actor=None, now=now)
    runs.advance_in_background(run, actor=None)
"""


def job_is_done(installation):
    with closing(sqlite3.connect(installation.folder / "mizan.sqlite3")) as database:
        return database.execute("SELECT state FROM core_job").fetchall() == [("done",)]


@pytest.mark.parametrize("command", ["serve", "worker"])
def test_nothing_starts_on_a_database_that_is_not_set_up(installation, command):
    result = installation.run(command)
    assert (result.returncode, "bootstrap" in result.stderr) == (2, True)


def test_with_nothing_configured_one_command_serves_pages_and_runs_jobs(
    installation, bootstrap_by_copy
):
    bootstrap_by_copy(installation)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        refused = installation.run("serve", "--port", taken.getsockname()[1])
    assert (refused.returncode, "--port" in refused.stderr) == (2, True)

    port = free_port()
    server = installation.start("serve", "--port", port, "--processes", 1)
    installation.python(START_A_JOB)
    wait_until(lambda: is_listening(port) and job_is_done(installation))
    for address in ["healthz", "admin/login/", "static/mizan/mizan.css"]:
        assert requests.get(f"http://127.0.0.1:{port}/{address}", timeout=30).status_code == 200
    foreign = requests.get(f"http://127.0.0.1:{port}/", headers={"Host": "example.org"}, timeout=30)
    assert foreign.status_code == 400

    server.kill()
    server.wait()
    wait_until(lambda: not is_listening(port))


def test_connections_that_say_nothing_hold_up_nobody(installation, bootstrap_by_copy):
    bootstrap_by_copy(installation)
    port = free_port()
    installation.start("serve", "--port", port, "--processes", 1)
    wait_until(lambda: is_listening(port))
    with ExitStack() as stack:
        for _silent in range(40):
            stack.enter_context(socket.create_connection(("127.0.0.1", port)))
        assert requests.get(f"http://127.0.0.1:{port}/healthz", timeout=60).status_code == 200


def test_a_worker_needs_no_broker_and_stops_when_asked(installation, bootstrap_by_copy):
    bootstrap_by_copy(installation)
    worker = installation.start("worker")
    installation.python(START_A_JOB)
    wait_until(lambda: job_is_done(installation))
    worker.terminate()
    assert worker.wait(timeout=30) == 0


def test_pages_come_back_by_themselves_after_the_database_restarts(postgres, tmp_path):
    def answer(address="calculator/"):
        return requests.get(f"http://127.0.0.1:{port}/{address}", timeout=30).status_code

    postgres.create("restarted")
    site, port = Installation(tmp_path, DATABASE_URL=postgres.url("restarted")), free_port()
    site.do("bootstrap")
    site.start("serve", "--port", port, "--processes", 1, "--threads", 1)
    try:
        wait_until(lambda: is_listening(port))
        assert answer() == 200
        for first in ("calculator/", "static/mizan/mizan.css"):
            postgres.crash()
            postgres.start()
            time.sleep(1)  # How long a test of the connection is trusted.
            assert (answer(first), answer()) == (200, 200)
    finally:
        site.stop()
