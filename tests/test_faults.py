"""Real workers, PostgreSQL and Redis, each struck while work is half done.

Work ends its transaction by writing to the audit trail. By holding the trail's lock, a test stops
it at the worst moment: with its rows written and not yet committed.
"""

import shutil

import psycopg
import pytest

from regulator.core.audit.audit import _CHAIN_LOCK
from tests.support import country
from tests.support.installation import Installation, kill, wait_until
from tests.support.servers import Redis

pytestmark = pytest.mark.skipif(not shutil.which("redis-server"), reason="needs redis-server")
FAULTS = ["kill_workers", "restart_redis", "restart_postgres"]

BILLS_OF_EACH_READING = """
    SELECT (SELECT count(*) FROM billing_bill WHERE reading_id = r.id) FROM billing_reading r
"""
NUMBERS_OF_EACH_SERIES = """
    SELECT array_agg(sequence ORDER BY sequence) FROM billing_bill GROUP BY licensee_id, year
"""
ISSUE = """
    from billing.runs import runs
    runs.advance_in_background(Run.objects.get(), actor=None)
"""
IMPORT = """
    from django.core.files import File
    from billing.imports import Options, uploads
    uploads.LARGEST_AT_ONCE = 0
    with open({path!r}, "rb") as file:
        upload = File(file, "readings.csv")
        uploads.submit("readings", upload, actor=User.objects.get(), options=Options())
"""


class Cluster:
    def __init__(self, postgres, redis, url, folder):
        self.postgres, self.redis, self.url = postgres, redis, url
        self.site = Installation(
            folder, DATABASE_URL=url, MIZAN_BROKER_URL=redis.url, MIZAN_JOB_LANES="3"
        )
        self.workers = [self.site.start("worker") for _ in range(2)]
        self.trail = psycopg.connect(url, autocommit=True)
        self.trail.execute("SELECT pg_advisory_lock(%s)", [_CHAIN_LOCK])

    def ask(self, query):
        with psycopg.connect(self.url) as connection:
            return connection.execute(query).fetchall()

    def wait_for_work_in_hand(self):
        waiting = "SELECT FROM pg_locks WHERE locktype = 'advisory' AND NOT granted"
        wait_until(lambda: self.ask(waiting))

    def let_one_commit(self):
        self.trail.execute(
            f"SELECT pg_advisory_unlock({_CHAIN_LOCK}), pg_advisory_lock({_CHAIN_LOCK})"
        )

    def kill_workers(self):
        for worker in self.workers:
            kill(worker)
        self.site.start("worker")

    def restart_redis(self):
        self.redis.crash()
        self.redis.start()

    def restart_postgres(self):
        self.postgres.crash()
        self.postgres.start()

    def finish(self):
        self.trail.close()
        wait_until(lambda: not self.ask("SELECT FROM core_job WHERE finished_at IS NULL"))
        assert set(self.ask("SELECT state FROM core_job")) == {("done",)}

    def check_bills(self):
        assert self.ask("SELECT state FROM billing_run") == [("issued",)]
        assert self.ask(BILLS_OF_EACH_READING) == [(1,)] * country.ACCOUNTS
        assert sorted(self.ask(NUMBERS_OF_EACH_SERIES)) == [
            (list(range(1, 21)),),
            (list(range(1, 41)),),
        ]
        self.site.do("verify_records")


@pytest.fixture(scope="module")
def templates(postgres, tmp_path_factory):
    """Two databases to copy: `unread` has accounts, and `approved` a run that is ready to issue."""
    folder = tmp_path_factory.mktemp("templates")
    site = Installation(folder, DATABASE_URL=postgres.create("unread"))
    site.do("bootstrap")
    with psycopg.connect(postgres.url("unread")) as connection:
        # Chunks are ranges of ids, so spreading the ids makes several chunks of few accounts.
        connection.execute("ALTER TABLE billing_account ALTER id SET INCREMENT BY 5000")
    site.do("import_accounts", country.write_accounts(folder))
    site.do("createsuperuser", "--noinput", "--username", "operator", "--email", "")
    site = Installation(folder, DATABASE_URL=postgres.create("approved", like="unread"))
    site.do("import_readings", country.write_readings(folder))
    site.do("run_bills", *country.MONTH)
    site.python("""
        from billing.runs import runs
        runs.approve(Run.objects.get(), actor=None, accept_assumed=True)
    """)


@pytest.fixture
def cluster(postgres, templates, tmp_path):
    started = []
    with Redis() as redis:

        def start(template):
            url = postgres.create(tmp_path.name + template, like=template)
            started.append(Cluster(postgres, redis, url, tmp_path))
            return started[0]

        yield start
        for each in started:
            each.site.stop()
            each.trail.close()


@pytest.mark.parametrize("fault", FAULTS)
def test_a_run_struck_mid_chunk_ends_with_each_bill_once_and_no_gap(cluster, fault):
    running = cluster("approved")
    running.site.python(ISSUE)
    running.wait_for_work_in_hand()
    running.let_one_commit()
    running.wait_for_work_in_hand()
    assert 0 < len(running.ask("SELECT FROM billing_bill")) < country.ACCOUNTS
    getattr(running, fault)()
    running.finish()
    running.check_bills()


@pytest.mark.parametrize("fault", FAULTS)
def test_an_import_struck_before_its_commit_ends_with_each_reading_once(cluster, fault, tmp_path):
    running = cluster("unread")
    running.site.python(IMPORT.format(path=str(country.write_readings(tmp_path))))
    running.wait_for_work_in_hand()
    assert running.ask("SELECT FROM billing_reading") == []
    getattr(running, fault)()
    running.finish()
    running.site.do("run_bills", *country.MONTH, "--issue", "--accept-assumed")
    running.check_bills()
