"""A country's month, from the file of readings to issued bills, beside the release's.

Each round is the next month. With `--history`, this checkout is set beside itself instead: once
with three months of readings and bills on record, and once with that many.
"""

import os
import sys
from dataclasses import replace
from datetime import date
from pathlib import Path

from benchmarks import beside
from benchmarks.beside import Checkout, Cost
from tariffs.engine.periods import add_months

FIRST_MONTH = date(2022, 5, 1)
_SHORT_HISTORY = 3
_IN_DJANGO = """
import os, django
os.environ["DJANGO_SETTINGS_MODULE"] = "regulator.settings"
django.setup()
from datetime import date
from django.core.management import call_command
from benchmarks import population
from billing.models import Bill
"""
_PAST_MONTH = """
population.add_readings({size}, date.fromisoformat("{month}"))
call_command("run_bills", jurisdiction="JO", month="{month:%Y-%m}", issue=True, accept_assumed=True)
"""
_FILE = """
with open({path!r}, "wb") as file:
    for number, batch in enumerate(population.readings({size}, date.fromisoformat("{month}"))):
        batch.drop("id").write_csv(file, include_header=not number)
"""


def main() -> None:
    parser = beside.parser(__doc__)
    parser.add_argument("--history", type=int, default=0, help="months, such as 36")
    parser.add_argument("--verify", action="store_true", help="also time verify_records")
    options = parser.parse_args()
    server = os.environ.get("DATABASE_URL", "")
    with beside.checkouts(options.release, server=server) as (folder, both):
        first, pasts = add_months(FIRST_MONTH, options.history), (0, 0)
        if options.history:
            pasts = (_SHORT_HISTORY, options.history)
            named = zip(both, pasts, strict=True)
            both = [replace(each, name=f"past {n}", root=both[1].root) for each, n in named]
        for checkout, past in zip(both, pasts, strict=True):
            _populate(checkout, options.size, [add_months(first, n) for n in range(-past, 0)])
        print(f"{'PostgreSQL' if server else 'SQLite'}, {options.size:,} accounts")
        rounds = []
        for number in range(options.rounds):
            month, path = add_months(first, number), folder / "readings.csv"
            _run(both[1], _FILE.format(path=str(path), size=options.size, month=month))
            rounds.append([_month(each, month, path, options.size) for each in both])
            if options.verify and not number:
                title = f"verify_records on {options.size:,} bills"
                beside.compare(title, both, _verify, rounds=options.rounds)
        for title in rounds[0][0]:
            beside.report(title, both, [[costs[title] for costs in each] for each in rounds])


def _populate(checkout: Checkout, size: int, months: list[date]) -> None:
    checkout.manage("bootstrap")
    past = "".join(_PAST_MONTH.format(size=size, month=month) for month in months)
    _run(checkout, f"population.add_accounts({size})\n{past}population.analyse()")


def _month(checkout: Checkout, month: date, path: Path, size: int) -> dict[str, Cost]:
    run = ("run_bills", "--jurisdiction", "JO", "--month", f"{month:%Y-%m}")
    imported = checkout.manage("import_readings", path)
    _run(checkout, "population.analyse()")
    drafted, issued = checkout.manage(*run), checkout.manage(*run, "--issue", "--accept-assumed")
    count = f"population.analyse()\nprint(Bill.objects.filter(month='{month}').count())"
    if (bills := int(_run(checkout, count))) != size:
        sys.exit(f"{checkout.name}: {bills} bills for {size} readings")
    return {
        "Importing": imported,
        "Drafting": drafted,
        "Issuing": issued,
        "Drafting and issuing": drafted.then(issued),
    }


def _verify(checkout: Checkout) -> Cost:
    return checkout.manage("verify_records")


def _run(checkout: Checkout, script: str) -> str:
    return checkout.python("-c", _IN_DJANGO + script)


if __name__ == "__main__":
    main()
