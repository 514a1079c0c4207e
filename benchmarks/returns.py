"""Import a month's return, of which a share of bills are wrong, then open the home page."""

import argparse
import statistics
import time
from datetime import date

import numpy as np
import polars as pl

from benchmarks import scratch


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=1_000_000, help="accounts, each with a bill")
    parser.add_argument("--wrong", type=int, default=5, help="percentage that are wrong")
    parser.add_argument("--months", type=int, default=2, help="returns, one after another")
    options = parser.parse_args()
    folder = scratch.install()

    from benchmarks import population
    from billing.models import Account, Return
    from tariffs.engine.periods import add_months

    population.add_accounts(options.size, licensees=1)
    population.analyse()
    licensee = Account.objects.earliest("pk").licensee
    for step in range(options.months):
        month, path = add_months(date(2022, 8, 1), step), folder / "return.csv"
        planted = _write(path, licensee, month, options)
        asked = (str(path), "--licensee", licensee.code, "--month", f"{month:%Y-%m}")
        cost = scratch.manage("import_return", *asked, status=1 if planted else 0)
        if (found := Return.objects.get(month=month).summary["wrong"]) != planted:
            raise SystemExit(f"{planted} bills were wrong, but the import found {found}")
        print(f"import_return   {cost}: {options.size:,} bills, {planted:,} of them wrong")
    print(f"update_figures  {scratch.manage('update_figures')}")
    print(f"home page       {_home_page(licensee.jurisdiction):.0f} ms, the median of 9")


def _write(path, licensee, month, options) -> int:
    """Bills by the law, and for some the subsidy withheld or an amount that nothing explains."""
    from benchmarks import population
    from billing.columns.remarks import Remarks
    from billing.metering import figures
    from billing.oversight.checking.registered import Registered
    from tariffs import engine
    from tariffs.quotes import frames
    from tariffs.register import register

    law, rng, planted = register.current(), np.random.default_rng(1), 0
    with path.open("wb") as file:
        for number, readings in enumerate(population.readings(options.size, month)):
            bills = readings.drop("id").with_columns(
                pl.exclude("id", "start", "end").cast(pl.String)
            )
            known = bills.with_columns(
                row=readings["id"],
                account_id=readings["id"],
                jurisdiction_id=licensee.jurisdiction_id,
            )
            checked = figures.checked(known, register=law, remarks=Remarks())
            usage = Registered(licensee, law, month=month).usage(checked)
            lawful, ordinary = (
                engine.price(law.law, frames.usage_of(each, register=law)).totals
                for each in (usage, usage.drop("entitlements"))
            )
            mistaken = np.where(rng.random(bills.height) < 0.5, ordinary, lawful + 7_777)
            billed = np.where(rng.random(bills.height) * 100 < options.wrong, mistaken, lawful)
            planted += int((billed != lawful).sum())
            bills = bills.with_columns(billed=frames.text_of(billed, places=3))
            bills.write_csv(file, include_header=not number)
    return planted


def _home_page(jurisdiction) -> float:
    from django.contrib.auth.models import Group
    from django.test import Client

    from regulator.core.access.access import Role
    from regulator.core.models import User

    chairman = User.objects.create_user("chairman", is_staff=True)
    chairman.groups.add(Group.objects.get(name=Role.CHAIRMAN))
    chairman.jurisdictions.add(jurisdiction)
    client, times = Client(HTTP_HOST="127.0.0.1"), []
    client.force_login(chairman)
    for _ in range(9):
        began = time.perf_counter()
        page = client.get("/admin/?language=en")
        times.append((time.perf_counter() - began) * 1000)
    if "reports/subsidy/" not in page.text:
        raise SystemExit(f"The home page has no figures: status {page.status_code}")
    return statistics.median(times)


if __name__ == "__main__":
    main()
