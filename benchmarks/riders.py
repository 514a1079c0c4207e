"""Issue a month with no rider, and the next with a tax and a fee that depends on a fact."""

import argparse
import os
from datetime import date

from benchmarks import scratch

# Made-up figures. The fee depends on a released fact, and the rent on one that staff define.
LAW = """\
format: 1
jurisdiction: JO
decree: jo-made-up
shared: [&name {en: Made up, ar: متخيَّل}]
decrees:
  - {code: jo-made-up, name: *name, authority: *name, effective: 2022-01-01,
     articles: [{code: a, name: *name}]}
facts:
  - {code: phases, name: *name, of: account, kind: number, default: 1}
riders:
  - key: fees
    code: fees
    name: *name
    start: 2022-01-01
    charges:
      - {code: city, name: *name, kind: fixed, role: levy, price: 2, article: a,
         when: [{fact: governorate, is: amman}]}
  - key: tax
    code: tax
    name: *name
    start: 2022-01-01
    charges:
      - {code: tax, name: *name, kind: percentage, role: tax, price: 5, article: a}
"""
RENT = """\
  - key: rent
    code: rent
    name: *name
    start: 2022-01-01
    charges:
      - {code: rent, name: *name, kind: fixed, role: fixed, price: 0.2 phases, article: a}
"""
MONTHS = [date(2022, month, 1) for month in range(6, 9)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=1_000_000, help="accounts")
    parser.add_argument("--more", action="store_true", help="add a rent by a dated fact")
    options = parser.parse_args()
    size = options.size
    folder = scratch.install()

    import polars as pl
    from django.db import connection

    from benchmarks import population
    from billing.models import AccountFact, Bill
    from regulator.core.db import bulk
    from tariffs.models import DefinedFact

    population.add_accounts(size)
    for month in MONTHS:
        population.add_readings(size, month)

    def issue(month: date) -> tuple[float, float]:
        began = os.times()
        arguments = ("--jurisdiction", "JO", "--month", f"{month:%Y-%m}")
        cost = scratch.manage("run_bills", *arguments, "--issue", "--accept-assumed")
        if (issued := Bill.objects.filter(month=month).count()) != size:
            raise SystemExit(f"{issued} bills for {size} readings")
        return cost.seconds, sum(os.times()[2:4]) - sum(began[2:4])

    # The first month also makes what later ones reuse, so it is not counted.
    issue(MONTHS[0])
    plain = issue(MONTHS[1])
    (folder / "riders.yaml").write_text(LAW + RENT * options.more, encoding="utf-8")
    scratch.manage("load_law", str(folder / "riders.yaml"), "--publish")
    three_phase = pl.DataFrame({"account_id": range(1, size + 1, 10)}).with_columns(
        fact_id=DefinedFact.objects.get().pk, start_date=date(2022, 1, 1), value=pl.lit("3")
    )
    bulk.insert(AccountFact, three_phase)
    population.analyse()
    ridden = issue(MONTHS[2])
    print(f"{connection.vendor}, {size:,} accounts")
    print(f"  without riders  {plain[0]:.1f} s, {plain[1]:.1f} s of CPU")
    print(f"  with riders     {ridden[0]:.1f} s, {ridden[1]:.1f} s of CPU")
    print(f"  ratio           {ridden[0] / plain[0]:.2f}, and {ridden[1] / plain[1]:.2f} of CPU")


if __name__ == "__main__":
    main()
