"""Draft and issue one licensee's month through Celery and Redis, with one worker and with two.

Starts a PostgreSQL and a Redis of its own on loopback.
"""

import argparse
import os
import statistics
import time
from datetime import date
from tempfile import TemporaryDirectory

import django
from django.conf import settings
from django.db import connection
from django.utils import timezone

from benchmarks import scratch
from tests.support.installation import Installation, wait_until
from tests.support.servers import Postgres, Redis

MONTH = date(2022, 8, 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=1_000_000, help="accounts")
    parser.add_argument("--workers", type=int, nargs="+", default=[1, 2])
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    with Postgres(durable=True) as postgres, Redis() as redis, TemporaryDirectory() as folder:
        os.environ |= {
            "DJANGO_SETTINGS_MODULE": "regulator.settings",
            "DATABASE_URL": postgres.create("country"),
            "MIZAN_BROKER_URL": redis.url,
            "MIZAN_DATA_DIR": folder,
        }
        scratch.manage("bootstrap")
        django.setup()
        _populate(options.size)
        print(f"{options.size:,} accounts, {os.cpu_count()} cores shared with the database")
        seconds = {count: [] for count in options.workers}
        for turn, count in enumerate(options.workers * options.rounds):
            # Each turn gets a copy of the same database.
            url = postgres.create(f"turn_{turn}", like="country")
            connection.settings_dict["NAME"] = f"turn_{turn}"
            site = Installation(folder, DATABASE_URL=url, MIZAN_BROKER_URL=redis.url)
            try:
                seconds[count].append(_measure(site, workers=count, size=options.size))
            finally:
                site.stop()
                connection.close()
    medians = {n: [*map(statistics.median, zip(*own, strict=True))] for n, own in seconds.items()}
    fewest = medians[options.workers[0]]
    for count, (drafting, issuing) in medians.items():
        print(
            f"workers {count}, median of {options.rounds}: "
            f"draft {drafting:.1f} s ({fewest[0] / drafting:.2f} times the rate), "
            f"issue {issuing:.1f} s ({fewest[1] / issuing:.2f})"
        )


def _populate(size: int) -> None:
    from benchmarks import population
    from tariffs.engine.periods import add_months

    population.add_accounts(size, licensees=1)
    for back in range(3, -1, -1):
        population.add_readings(size, add_months(MONTH, -back))
    connection.close()


def _measure(site: Installation, *, workers: int, size: int) -> tuple[float, float]:
    from benchmarks import population
    from billing.models import Bill
    from billing.runs import runs
    from regulator.core.models import Job, Jurisdiction

    logs = [site.folder / f"worker-{number}.log" for number in range(workers)]
    for log in logs:
        with log.open("wb") as stream:
            site.start("worker", stderr=stream)
    wait_until(lambda: all("Waiting for jobs" in log.read_text() for log in logs))
    settings.JOB_LANES = workers

    def stage() -> float:
        population.analyse()
        began = time.perf_counter()
        runs.advance_in_background(run, actor=None)
        while Job.objects.filter(finished_at=None).exists():
            time.sleep(0.2)
        return time.perf_counter() - began

    jordan = Jurisdiction.objects.get(code="JO")
    run = runs.start(jurisdiction=jordan, month=MONTH, actor=None, now=timezone.now())
    drafting = stage()
    runs.approve(run, actor=None, accept_assumed=True)
    issuing = stage()
    if (issued := Bill.objects.count()) != size:
        raise SystemExit(f"{issued} bills for {size} readings")
    print(
        f"  workers {workers}: draft {drafting:.1f} s, issue {issuing:.1f} s, "
        f"{size / (drafting + issuing):,.0f} bills a second; bytes a row with indexes: {_sizes()}"
    )
    return drafting, issuing


def _sizes() -> str:
    with connection.cursor() as cursor:
        parts = []
        for name in ("account", "reading", "bill"):
            table = f"billing_{name}"
            cursor.execute(f"SELECT pg_total_relation_size(%s) / count(*) FROM {table}", [table])
            parts.append(f"{name} {cursor.fetchone()[0]}")
    return ", ".join(parts)


if __name__ == "__main__":
    main()
