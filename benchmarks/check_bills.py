"""Check a month of a distributor's bills, of which a share are wrong."""

import argparse
from datetime import date

import numpy as np
import polars as pl

from benchmarks import scratch


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=1_000_000, help="bills")
    parser.add_argument("--wrong", type=int, default=10, help="percentage that are wrong")
    options = parser.parse_args()
    folder = scratch.install()

    from benchmarks import population
    from tariffs import engine
    from tariffs.quotes import frames
    from tariffs.register import register

    law, rng = register.current(), np.random.default_rng(1)

    def totals(usage: pl.DataFrame) -> np.ndarray:
        return engine.price(law.law, frames.usage_of(usage, register=law)).totals

    path, month, wrong = folder / "bills.csv", date(2022, 8, 1), 0
    with path.open("wb") as file:
        batches = zip(
            population._accounts(options.size),
            population.readings(options.size, month),
            strict=True,
        )
        for number, (accounts, readings) in enumerate(batches):
            usage = readings.drop("id").rename({"account": "ref"})
            usage = usage.with_columns(
                pl.exclude("start", "end").cast(pl.String),
                category=accounts["category"],
                entitlements=accounts["subsidised"].replace_strict({True: "kahraba", False: None}),
            )
            lawful = totals(usage)
            # An amount that nothing explains is the dearest: every mistake is tried on it.
            mistakes = [
                totals(usage.drop("entitlements")),
                totals(usage.with_columns(category=pl.lit("jo-standard"))),
                lawful + 7_777,
            ]
            mistaken = np.choose(rng.integers(len(mistakes), size=usage.height), mistakes)
            billed = np.where(rng.random(usage.height) * 100 < options.wrong, mistaken, lawful)
            wrong += int((billed != lawful).sum())
            usage = usage.with_columns(billed=frames.text_of(billed, places=3))
            usage.write_csv(file, include_header=not number)

    result = folder / "checked.csv"
    cost = scratch.manage("check_bills", str(path), "-o", str(result), status=1 if wrong else 0)
    counts = pl.scan_csv(result, infer_schema=False).group_by("verdict").len().collect()
    verdicts = dict(counts.iter_rows())
    if verdicts.get("lawful", 0) != options.size - wrong or "refused" in verdicts:
        raise SystemExit(f"{wrong} bills were wrong, but the check found {verdicts}")
    print(f"{options.size:,} bills, {wrong:,} of them wrong")
    print(f"  check_bills  {cost}")


if __name__ == "__main__":
    main()
