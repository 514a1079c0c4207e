"""Read one clean CSV file with this checkout and with the release."""

import random
from functools import partial
from pathlib import Path

from benchmarks import beside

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


def read(checkout: beside.Checkout, *, path: Path, rows: int) -> beside.Cost:
    return beside.Cost(*map(float, checkout.python("-c", READ, path, rows).split()))


def main() -> None:
    options = beside.parser(__doc__).parse_args()
    with beside.checkouts(options.release) as (folder, both):
        path = folder / "readings.csv"
        for form in FORMS:
            make(path, form, options.size)
            work = partial(read, path=path, rows=options.size)
            beside.compare(f"{options.size:,} rows, {form}", both, work, rounds=options.rounds)


if __name__ == "__main__":
    main()
