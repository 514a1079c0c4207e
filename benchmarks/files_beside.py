"""Read one clean CSV file with this checkout and with another, such as the last release."""

import argparse
import random
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

# Run from a checkout's root, with only what every release has.
READ = """
import os, resource, sys, time
import django
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "regulator.settings")
django.setup()
from regulator.core.files import Column, Kind, read_table
columns = [
    Column("account", Kind.IDENTIFIER, required=True),
    Column("start", Kind.DATE, required=True),
    Column("end", Kind.DATE, required=True),
    Column("quantity", Kind.DECIMAL),
]
started, processor = time.perf_counter(), time.process_time()
with read_table(sys.argv[1], columns=columns) as table:
    assert sum(batch.valid.height for batch in table.batches()) == int(sys.argv[2])
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
print(time.perf_counter() - started, time.process_time() - processor, peak)
"""
FORMS = {
    "known columns": ("", ""),
    "two unknown columns": (",clerk,batch", ",clerk {1},{0}"),
}


def make(path: Path, form: str, rows: int) -> None:
    draw, (headings, cells) = random.Random(1).randrange, FORMS[form]
    line = ("{0:09},2022-04-{1:02},2022-05-{1:02},{2}.{3}" + cells + "\n").format
    with path.open("w", encoding="utf-8") as stream:
        stream.write(f"account,start,end,quantity{headings}\n")
        stream.writelines(line(n, draw(1, 29), draw(3000), draw(1000)) for n in range(rows))


def read(checkout: Path, path: Path, rows: int) -> list[float]:
    command = [sys.executable, "-c", READ, str(path), str(rows)]
    done = subprocess.run(command, cwd=checkout, capture_output=True, text=True, check=True)
    return [float(figure) for figure in done.stdout.split()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the root of the other checkout")
    parser.add_argument("--size", type=int, default=1_000_000, help="rows")
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    checkouts = {"other": options.other, "this": Path(__file__).parents[1]}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "readings.csv")
        for form in FORMS:
            make(path, form, options.size)
            # In turns, so that a busy machine slows both alike.
            rounds = [
                [read(checkout, path, options.size) for checkout in checkouts.values()]
                for _round in range(options.rounds)
            ]
            medians = [
                [statistics.median(figures) for figures in zip(*runs, strict=True)]
                for runs in zip(*rounds, strict=True)
            ]
            print(f"{options.size:,} rows, {form}")
            for name, (seconds, processor, peak) in zip(checkouts, medians, strict=True):
                print(f"  {name:6}{seconds:6.2f} s {processor:6.2f} s of processor {peak:5.0f} MB")
            seconds, processor, peak = (
                ours / theirs for theirs, ours in zip(*medians, strict=True)
            )
            print(f"  ratio {seconds:6.2f}   {processor:6.2f}{peak:21.2f}")


if __name__ == "__main__":
    main()
