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


@dataclass(frozen=True)
class Checkout:
    """Each has its own SQLite installation, in `data`."""

    name: str
    root: Path
    data: Path

    def python(self, *arguments: object) -> str:
        """What it prints. It must end well."""
        # Compiling the source afresh each time would be measured too.
        left_out = ("DATABASE_URL", "PYTHONDONTWRITEBYTECODE")
        environment = {name: value for name, value in os.environ.items() if name not in left_out}
        done = subprocess.run(
            [sys.executable, *map(str, arguments)],
            cwd=self.root,
            env=environment | {"MIZAN_DATA_DIR": str(self.data)},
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
def checkouts(release: str) -> Iterator[tuple[Path, list[Checkout]]]:
    """A scratch folder, with the release and this checkout in that order."""
    archive = subprocess.run(["git", "archive", release], cwd=_ROOT, capture_output=True)
    if archive.returncode:
        sys.exit(f"git cannot give {release}: {archive.stderr.decode()}")
    with tempfile.TemporaryDirectory(prefix="mizan-benchmark-") as name:
        folder = Path(name)
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as tar:
            tar.extractall(folder / "release", filter="data")
        theirs = Checkout("release", folder / "release", folder / "release-data")
        yield folder, [theirs, Checkout("this", _ROOT, folder / "data")]


def compare(
    title: str, both: list[Checkout], work: Callable[[Checkout], Cost], *, rounds: int
) -> None:
    """Print the medians and their ratios. The two take turns, so a busy machine slows both."""
    runs = [[astuple(work(checkout)) for checkout in both] for _round in range(rounds)]
    medians = [
        [statistics.median(figures) for figures in zip(*own, strict=True)]
        for own in zip(*runs, strict=True)
    ]
    print(f"{title}, median of {rounds}")
    for checkout, (seconds, processor, peak) in zip(both, medians, strict=True):
        print(f"  {checkout.name:8}{seconds:7.2f} s {processor:7.2f} s of processor {peak:5.0f} MB")
    seconds, processor, peak = (ours / theirs for theirs, ours in zip(*medians, strict=True))
    print(f"  {'ratio':8}{seconds:7.2f}   {processor:7.2f}{peak:21.2f}", flush=True)


def _rounds(text: str) -> int:
    if int(text) < _FEWEST_ROUNDS:
        raise argparse.ArgumentTypeError(f"a median needs at least {_FEWEST_ROUNDS}")
    return int(text)
