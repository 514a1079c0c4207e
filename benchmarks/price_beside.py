"""`price` beside the release: one row from start to finish, and a large file as JSON."""

import json
import random
import shutil
import sys
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path
from typing import Any

from benchmarks import beside

ADDED_SINCE = ("net", "tax")
# Comparing takes longer than pricing, so it is done on the first rows.
MOST_COMPARED = 20_000
ROUNDS_OF_ONE_ROW = 7


def make(path: Path, rows: int) -> Path:
    """Households read on every day of a month, two in three of them subsidised."""
    draw = random.Random(1).randrange
    with path.open("w", encoding="utf-8") as stream:
        stream.write("ref,category,start,end,quantity,entitlements\n")
        for number in range(rows):
            day, held = draw(1, 29), "kahraba" if draw(3) else ""
            period = f"2022-05-{day + 1:02},2022-06-{day:02}"
            stream.write(f"{number:09},jo-household,{period},{draw(1200)}.{draw(1000)},{held}\n")
    return path


def items(path: Path) -> Iterator[dict[str, Any]]:
    for item in json.loads(path.read_bytes()):
        yield {key: value for key, value in item.items() if key not in ADDED_SINCE}


def check(both: list[beside.Checkout], folder: Path, rows: int) -> None:
    """On a copy of the release's database, since the law that is shipped has been reworded."""
    release, this = both
    both = [release, replace(this, data=shutil.copytree(release.data, folder / "upgraded"))]
    both[1].manage("migrate")
    usage = make(folder / "sample.csv", rows)
    results = [folder / f"{checkout.name}.json" for checkout in both]
    for checkout, result in zip(both, results, strict=True):
        checkout.manage("price", usage, "-o", result)
    pairs = list(zip_longest(*map(items, results)))
    for theirs, ours in pairs:
        if theirs != ours:
            sys.exit(f"The results differ:\n{theirs}\n{ours}")
    print(f"{len(pairs):,} bills are the same in both, but for {' and '.join(ADDED_SINCE)}")


def main() -> None:
    options = beside.parser(__doc__).parse_args()
    with beside.checkouts(options.release) as (folder, both):
        for checkout in both:
            checkout.manage("bootstrap")
        check(both, folder, min(options.size, MOST_COMPARED))
        one, many = make(folder / "one.csv", 1), make(folder / "many.csv", options.size)
        beside.compare(
            "One row",
            both,
            lambda checkout: checkout.manage("price", one),
            rounds=max(options.rounds, ROUNDS_OF_ONE_ROW),
        )
        beside.compare(
            f"{options.size:,} rows as JSON",
            both,
            lambda checkout: checkout.manage("price", many, "--format", "json"),
            rounds=options.rounds,
        )


if __name__ == "__main__":
    main()
