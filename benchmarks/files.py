"""Read and write a made-up file of readings, in several forms."""

import argparse
import csv
import os
import random
import resource
import tempfile
import time
from pathlib import Path

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "regulator.settings")
django.setup()

from regulator.core.files import Column, Kind, read_table, write_table  # noqa: E402

COLUMNS = [
    Column("account", Kind.IDENTIFIER, required=True),
    Column("start", Kind.DATE, required=True),
    Column("end", Kind.DATE, required=True),
    Column("quantity", Kind.DECIMAL),
]
ARABIC = str.maketrans("0123456789.", "٠١٢٣٤٥٦٧٨٩٫")
FORMS = {
    "plain": "{0:09},2022-04-{1:02},2022-05-{1:02},{2}.{3}\n".format,
    "quoted": '"{0:09}","2022-04-{1:02}","2022-05-{1:02}","{2}.{3}"\n'.format,
    "decimal commas": '{0:09},{1}/4/2022,{1}/5/2022,"{2},{3}"\n'.format,
    "Arabic digits": lambda *cells: FORMS["plain"](*cells).translate(ARABIC),
}


def make(path: Path, form: str, rows: int) -> None:
    draw = random.Random(1).randrange
    with path.open("w", encoding="utf-8") as stream:
        stream.write("account,start,end,quantity\n")
        stream.writelines(FORMS[form](n, draw(1, 29), draw(3000), draw(1000)) for n in range(rows))


def read(path: Path, rows: int) -> None:
    with read_table(path, columns=COLUMNS) as table:
        assert sum(batch.valid.height for batch in table.batches()) == rows


def split_only(path: Path) -> None:
    with path.open(encoding="utf-8", newline="") as stream:
        for _row in csv.reader(stream):
            pass


def rewrite(path: Path, format: str) -> None:
    with (
        read_table(path, columns=COLUMNS) as table,
        path.with_suffix(f".{format}").open("wb") as out,
    ):
        frames = (batch.frame for batch in table.batches())
        write_table(out, format=format, columns=COLUMNS, rows=frames)


def measure(name: str, work, *arguments) -> None:
    started, processor = time.perf_counter(), sum(os.times()[:4])
    work(*arguments)
    seconds, processor = time.perf_counter() - started, sum(os.times()[:4]) - processor
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    print(f"{name:32} {seconds:6.2f} s  {processor:6.2f} s of processor  peak so far {peak} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=1_000_000, help="rows")
    parser.add_argument("--xlsx", action="store_true", help="also write and read XLSX")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "readings.txt")
        for form in FORMS:
            make(path, form, options.size)
            if form == "plain":
                measure("csv.reader, splitting only", split_only, path)
            measure(f"read CSV, {form}", read, path, options.size)
        make(path, "plain", options.size)
        measure("read, then write CSV", rewrite, path, "csv")
        measure("read, then write JSON", rewrite, path, "json")
        if options.xlsx:
            measure("read, then write XLSX", rewrite, path, "xlsx")
            measure("read XLSX", read, path.with_suffix(".xlsx"), options.size)


if __name__ == "__main__":
    main()
