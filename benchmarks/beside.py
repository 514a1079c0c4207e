"""Measuring this checkout beside a release, which is taken from git."""

import argparse
import io
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import astuple, dataclass
from pathlib import Path

from benchmarks import scratch

RELEASE = "c01cca3"
_ROOT = Path(__file__).resolve().parents[1]
_FEWEST_ROUNDS = 3
# A child starts with its parent's peak memory on its account, so a small process stands between.
_MEASURED = """
import resource, subprocess, sys, time
began = time.perf_counter()
status = subprocess.call(sys.argv[1:], stdout=subprocess.DEVNULL)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(time.perf_counter() - began, used.ru_utime + used.ru_stime, used.ru_maxrss / 1024)
sys.exit(status)
"""


@dataclass(frozen=True)
class Cost:
    seconds: float
    processor: float
    megabytes: float

    def then(self, other: "Cost") -> "Cost":
        peak = max(self.megabytes, other.megabytes)
        return Cost(self.seconds + other.seconds, self.processor + other.processor, peak)


@dataclass(frozen=True)
class Checkout:
    """Each has its own installation in `data`, on SQLite unless it has a `database` address."""

    name: str
    root: Path
    data: Path
    database: str = ""

    def python(self, *arguments: object) -> str:
        """What it prints. It must end well."""
        # Compiling the source afresh each time would be measured too.
        environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
        done = subprocess.run(
            [sys.executable, *map(str, arguments)],
            cwd=self.root,
            env=environment | {"MIZAN_DATA_DIR": str(self.data), "DATABASE_URL": self.database},
            capture_output=True,
            text=True,
            check=False,
        )
        if done.returncode:
            sys.exit(f"{self.name} failed:\n{done.stderr[-2000:]}")
        return done.stdout

    def manage(self, *arguments: object) -> Cost:
        """A command, from start to finish, with its standard output thrown away."""
        figures = self.python("-c", _MEASURED, sys.executable, "manage.py", *arguments)
        return Cost(*map(float, figures.split()))


def parser(description: str | None) -> argparse.ArgumentParser:
    made = argparse.ArgumentParser(description=description)
    made.add_argument("--release", default=RELEASE, help="a commit or tag")
    made.add_argument("--size", type=int, default=1_000_000, help="rows")
    made.add_argument("--rounds", type=_rounds, default=_FEWEST_ROUNDS)
    return made


@contextmanager
def checkouts(release: str, *, server: str = "") -> Iterator[tuple[Path, list[Checkout]]]:
    """A scratch folder, with the release and this checkout in that order. Each gets a new
    database on the PostgreSQL `server`, if one is named."""
    archive = subprocess.run(["git", "archive", release], cwd=_ROOT, capture_output=True)
    if archive.returncode:
        sys.exit(f"git cannot give {release}: {archive.stderr.decode()}")
    with tempfile.TemporaryDirectory(prefix="mizan-benchmark-") as name:
        folder = Path(name)
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as tar:
            tar.extractall(folder / "release", filter="data")
        theirs, ours = (scratch.database_on(server) for _each in range(2))
        yield (
            folder,
            [
                Checkout("release", folder / "release", folder / "release-data", theirs),
                Checkout("this", _ROOT, folder / "data", ours),
            ],
        )


def compare(
    title: str, both: list[Checkout], work: Callable[[Checkout], Cost], *, rounds: int
) -> None:
    """Print the medians and their ratios. The two take turns, so a busy machine slows both."""
    report(title, both, [[work(checkout) for checkout in both] for _round in range(rounds)])


def report(title: str, both: list[Checkout], rounds: list[list[Cost]]) -> None:
    medians = [
        [statistics.median(figures) for figures in zip(*map(astuple, own), strict=True)]
        for own in zip(*rounds, strict=True)
    ]
    each = ", ".join(f"{ours.seconds / theirs.seconds:.2f}" for theirs, ours in rounds)
    print(f"{title}, median of {len(rounds)}, whose times have the ratios {each}")
    for checkout, (seconds, processor, peak) in zip(both, medians, strict=True):
        print(f"  {checkout.name:8}{seconds:7.2f} s {processor:7.2f} s of processor {peak:5.0f} MB")
    seconds, processor, peak = (ours / theirs for theirs, ours in zip(*medians, strict=True))
    print(f"  {'ratio':8}{seconds:7.2f}   {processor:7.2f}{peak:21.2f}", flush=True)


def _rounds(text: str) -> int:
    if int(text) < _FEWEST_ROUNDS:
        raise argparse.ArgumentTypeError(f"a median needs at least {_FEWEST_ROUNDS}")
    return int(text)
