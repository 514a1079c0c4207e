"""Heavy work that goes on during registration day, and how long anyone waits on a lock."""

import os
import time
from datetime import date
from pathlib import Path
from threading import Event, Thread

import polars as pl
import psycopg

_MONTH = date(2022, 5, 1)
_LONGEST_WAIT = """
    SELECT coalesce(max(extract(epoch FROM clock_timestamp() - waitstart)), 0)
    FROM pg_locks JOIN pg_stat_activity USING (pid)
    WHERE NOT granted AND datname = current_database()"""


def prepare(kind: str, *, size: int, folder: Path) -> list[str]:
    """The command. The import changes every person, applicants included, and enrols a tenth."""
    from benchmarks import population

    if kind == "run":
        population.add_readings(size, _MONTH)
        month = f"{_MONTH:%Y-%m}"
        return [
            "run_bills",
            "--jurisdiction",
            "JO",
            "--month",
            month,
            "--issue",
            "--accept-assumed",
        ]
    ids = pl.int_range(1, size + 1)
    pl.select(
        national_number=ids.cast(pl.String).str.zfill(10),
        household_size=4,
        national_aid=pl.when(ids % 10 == 0).then(pl.lit("yes")).otherwise(pl.lit("no")),
    ).write_csv(folder / "people.csv")
    return ["import_people", str(folder / "people.csv"), "--jurisdiction", "JO"]


class LockWatch:
    """Looks twenty times a second, on PostgreSQL."""

    def __init__(self) -> None:
        self.longest_seconds = 0.0
        self._over = Event()
        self._thread = Thread(target=self._watch, daemon=True)

    def __enter__(self) -> "LockWatch":
        if "DATABASE_URL" in os.environ:
            self._thread.start()
        return self

    def __exit__(self, *_error: object) -> None:
        self._over.set()

    def _watch(self) -> None:
        with psycopg.connect(os.environ["DATABASE_URL"], autocommit=True) as database:
            while not self._over.is_set():
                (seconds,) = database.execute(_LONGEST_WAIT).fetchone()
                self.longest_seconds = max(self.longest_seconds, float(seconds))
                time.sleep(0.05)
