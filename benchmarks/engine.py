"""The engine in memory, beside OpenFisca and the release: Jordan's subsidised homes in one month,
and a mix of eleven categories whose periods end on days 1 to 28. Every line is kept."""

import json
import statistics
import sys
from datetime import date
from pathlib import Path

import polars as pl

from benchmarks import beside, scratch

MONTH = date(2022, 6, 1)
_TURNS = Path(__file__).with_name("engine_turns.py")
# Run by its path, the file would not find the code of the checkout that it is run in.
_IN_THE_CHECKOUT = f"import runpy; runpy.run_path({str(_TURNS)!r}, run_name='__main__')"


def mix(size: int) -> pl.DataFrame:
    """A month of the made-up population, in the columns of a usage file."""
    from benchmarks import population

    accounts = pl.concat(population._accounts(size))
    readings = pl.concat(population.readings(size, MONTH))
    return readings.join(accounts, on="id", maintain_order="left").select(
        "category",
        "start",
        "end",
        pl.col("quantity", "day", "night", "kvarh", "exported").cast(pl.String),
        entitlements=pl.when("subsidised").then(pl.lit("kahraba")),
        inverter_kw=pl.when("solar").then(pl.lit("3.6")),
    )


def report(title: str, release: list[dict], this: list[dict], *, size: int) -> None:
    """From each round's figures."""
    if len({each["digest"] for each in (*release, *this)}) > 1:
        sys.exit(f"{title}: the bills differ from the release's.")
    others = {"release": [old["seconds"] for old in release]}
    if "openfisca" in this[0]:
        # Its pace depends on how its neighbour leaves the heap, so both of its timings are given.
        others["OpenFisca, in turns with this"] = [new["openfisca"] for new in this]
        others["OpenFisca, with the release"] = [old["openfisca"] for old in release]
    ours = [new["seconds"] for new in this]
    print(f"{title}\n  {'this':30}{_rate(size, ours)}")
    for name, seconds in others.items():
        ratios = [theirs / own for theirs, own in zip(seconds, ours, strict=True)]
        print(f"  {name:30}{_rate(size, seconds)}; this is {_times(ratios)} as fast")
    if "openfisca" in this[0]:
        print(
            "  totals unlike OpenFisca's: {differ:,}, by at most {at_most} fils".format(**this[0])
        )


def _rate(size: int, seconds: list[float]) -> str:
    return f"{size / statistics.median(seconds) / 1e6:6.2f} million a second"


def _times(ratios: list[float]) -> str:
    return f"{statistics.median(ratios):.1f} ({min(ratios):.1f} to {max(ratios):.1f}) times"


def main() -> None:
    options = beside.parser(__doc__).parse_args()
    scratch.install()
    with beside.checkouts(options.release) as (folder, both):
        mix(options.size).write_parquet(path := folder / "mix.parquet")
        for checkout in both:
            checkout.manage("bootstrap")
        rounds = [
            [json.loads(checkout.python("-c", _IN_THE_CHECKOUT, path)) for checkout in both]
            for _round in range(options.rounds)
        ]
    print(f"{options.size:,} bills, in processor time, median of {options.rounds} rounds")
    for title in rounds[0][0]:
        release, this = ([each[title] for each in own] for own in zip(*rounds, strict=True))
        report(title, release, this, size=options.size)


if __name__ == "__main__":
    main()
