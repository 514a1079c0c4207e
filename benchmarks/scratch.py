"""A throwaway installation for a benchmark: SQLite, or a new database beside DATABASE_URL's."""

import atexit
import os
import secrets
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

import django
import psycopg

MANAGE = Path(__file__).resolve().parent.parent / "manage.py"
# A child starts with its parent's peak memory on its account, so a small process stands between.
_MEASURED = """
import resource, subprocess, sys
status = subprocess.call(sys.argv[1:], stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
sys.exit(status)
"""


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: int

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.megabytes} MB"


def install() -> Path:
    """Set Django up on it, with the shipped law, and return its folder. Import models after."""
    folder = Path(tempfile.mkdtemp(prefix="mizan-benchmark-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    os.environ["MIZAN_DATA_DIR"] = str(folder)
    os.environ["DJANGO_SETTINGS_MODULE"] = "regulator.settings"
    os.environ["DATABASE_URL"] = database_on(os.environ.get("DATABASE_URL", ""))
    manage("bootstrap")
    django.setup()
    return folder


def database_on(server: str) -> str:
    """The address of a new database, which goes on exit. Empty unless the server is PostgreSQL."""
    if not server.startswith("postgres"):
        return ""
    name = f"mizan_benchmark_{secrets.token_hex(4)}"
    _administer(server, f"CREATE DATABASE {name}")
    atexit.register(_administer, server, f"DROP DATABASE {name} WITH (FORCE)")
    return urlsplit(server)._replace(path=f"/{name}").geturl()


def manage(*arguments: str, status: int = 0) -> Cost:
    """Run a command as an operator would. Its start-up counts, and it must exit with `status`."""
    began = time.perf_counter()
    command = [sys.executable, "-c", _MEASURED, sys.executable, str(MANAGE), *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != status:
        sys.exit(f"{arguments[0]} failed:\n{done.stderr[-2000:]}")
    return Cost(time.perf_counter() - began, int(done.stdout) // 1024)


def _administer(server: str, statement: str) -> None:
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(statement)
