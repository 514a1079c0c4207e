"""Every tariff of a Utility Rate Database archive, against PySAM's Utilityrate5 in the same run.

One made-up year of hourly use goes from a file to monthly bills on both sides. The run fails
unless 99% of the tariffs that PySAM prices agree within five cents in every month, and every
disagreement has a cause that the run itself can show.
"""

import argparse
import copy
import io
import json
import sys
import time
import zipfile
from collections import defaultdict
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import polars as pl
from PySAM import Utilityrate5
from PySAM.UtilityRateTools import URDBv8_to_ElectricityRates

from benchmarks import scratch

Result = TypeVar("Result")
Tariff = dict[str, Any]
# PySAM's year has 365 days and starts on a Monday.
START = datetime(2018, 1, 1, tzinfo=UTC)
HOURS = 8760
TOLERANCE = 0.05 + 1e-9
LEAST_AGREEING = 0.99
UNEXPLAINED = "UNEXPLAINED"


def hourly_load(mean_kw: float) -> list[float]:
    """An evening peak, a summer and a winter peak, busier weekends, and noise."""
    hour = np.arange(HOURS)
    daily = 1 + 0.5 * np.sin((hour % 24 - 13) / 24 * 2 * np.pi)
    yearly = 1 + 0.45 * np.cos((hour / HOURS - 0.05) * 4 * np.pi)
    weekly = np.where(hour // 24 % 7 >= 5, 1.15, 1)
    shape = daily * yearly * weekly * np.random.default_rng(1).lognormal(0, 0.35, HOURS)
    return (shape * mean_kw / shape.mean()).round(3).tolist()


def rates_of(tariff: Tariff) -> dict[str, Any]:
    """PySAM's converter ignores the older names of two fields, and changes what it is given."""
    tariff = copy.deepcopy(tariff)
    if "fixedmonthlycharge" in tariff:
        tariff |= {"fixedchargefirstmeter": tariff["fixedmonthlycharge"]}
        tariff |= {"fixedchargeunits": "$/month"}
    if "minmonthlycharge" in tariff:
        tariff |= {"mincharge": tariff["minmonthlycharge"], "minchargeunits": "$/month"}
    return URDBv8_to_ElectricityRates(tariff)


def pysam(tariffs: dict[str, Tariff], load: list[float]) -> tuple[dict[str, Any], float]:
    """The monthly bills of those that it prices, and the CPU seconds of `execute` alone."""
    bills, seconds = {}, 0.0
    for label, tariff in tariffs.items():
        model = Utilityrate5.new()
        model.Lifetime.assign(
            {"analysis_period": 1, "inflation_rate": 0, "system_use_lifetime_output": 0}
        )
        model.SystemOutput.assign({"gen": [0] * HOURS, "degradation": [0]})
        model.Load.load = load
        try:
            model.ElectricityRates.assign(rates_of(tariff) | {"rate_escalation": [0]})
            seconds += timed(lambda: model.execute(0))[1]  # noqa: B023
        except Exception:  # PySAM raises nothing narrower.
            continue
        bills[label] = np.array(model.Outputs.year1_monthly_utility_bill_wo_sys)
    return bills, seconds


def timed(work: Callable[[], Result]) -> tuple[Result, float]:
    began = time.process_time()
    return work(), time.process_time() - began


def command(*arguments: object) -> tuple[str, str]:
    """In this process, so that the law stays loaded. Some tariffs are expected to be left out."""
    from django.core.management import CommandError, call_command

    out, err = io.StringIO(), io.StringIO()
    try:
        call_command(*map(str, arguments), stdout=out, stderr=err)
    except CommandError as error:
        if error.returncode != 1:
            sys.exit(str(error))
    return out.getvalue(), err.getvalue()


def bills_of(table: str) -> dict[str, Any]:
    frame = pl.read_csv(io.StringIO(table), schema_overrides={"total": pl.Float64})
    totals = frame.drop_nulls("total").group_by("category", maintain_order=True).agg("total")
    return {code.removeprefix("urdb-"): np.array(own) for code, own in totals.iter_rows()}


def agree(ours: Any, theirs: Any) -> bool:
    return ours is not None and len(ours) == len(theirs) and abs(ours - theirs).max() <= TOLERANCE


def cause_of(tariff: Tariff, ours: Any, load: list[float]) -> str:
    """Each cause is proved: PySAM's bills agree with ours once that one thing is made good."""
    for cause, restated in (
        ("PySAM ignores demandratchetpercentage", _with_ratchet),
        ("PySAM bills nothing for energy whose price is below zero", _with_negative_prices),
        ("PySAM reads limits in kWh for each kW in another way", _with_monthly_limits),
    ):
        if any(agree(ours, bills) for bills in restated(copy.deepcopy(tariff), load)):
            return cause
    return UNEXPLAINED


def _by_month(load: list[float]) -> list[Any]:
    months = np.array([(START + timedelta(hours=hour)).month for hour in range(HOURS)])
    return [np.array(load)[months == month] for month in range(1, 13)]


def _with_ratchet(tariff: Tariff, load: list[float]) -> list[Any]:
    """PySAM's bills, plus the price of the demand that the ratchet adds."""
    if not (shares := tariff.get("demandratchetpercentage")) or "flatdemandmonths" not in tariff:
        return []
    peaks, added = [hours.max() for hours in _by_month(load)], np.zeros(12)
    for month, peak in enumerate(peaks):
        billed, lower = max(peak, shares[month] * max(peaks[:month], default=0)), 0
        for block in tariff["flatdemandstructure"][tariff["flatdemandmonths"][month]]:
            upper = block.get("max", np.inf)
            extra = np.clip(billed, lower, upper) - np.clip(peak, lower, upper)
            added[month], lower = (
                added[month] + extra * (block["rate"] + block.get("adj", 0)),
                upper,
            )
    return [bills + added for bills in pysam({"": tariff}, load)[0].values()]


def _with_negative_prices(tariff: Tariff, load: list[float]) -> list[Any]:
    """A dollar on every kWh, taken off the bills again."""
    blocks = [block for period in tariff["energyratestructure"] for block in period]
    if all(block["rate"] + block.get("adj", 0) >= 0 for block in blocks):
        return []
    for block in blocks:
        block["rate"] += 1
    used = np.array([hours.sum() for hours in _by_month(load)])
    return [bills - used for bills in pysam({"": tariff}, load)[0].values()]


def _with_monthly_limits(tariff: Tariff, load: list[float]) -> list[Any]:
    """A month at a time, with every limit worked out in kWh."""
    bills = []
    for month, hours in enumerate(_by_month(load)):
        own = copy.deepcopy(tariff)
        for period in own["energyratestructure"]:
            reached = 0.0
            for block in period:
                unit = block.pop("unit", "")
                times = (hours.max() if "/kW" in unit else 1) * (
                    len(hours) / 24 if "daily" in unit else 1
                )
                if "max" in block:
                    reached = block["max"] = max(block["max"] * times, reached)
        bills += [each[month] for each in pysam({"": own}, load)[0].values()]
    return [np.array(bills)] if len(bills) == 12 else []


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("archive", type=Path, help="a ZIP of the database's JSON replies")
    parser.add_argument("--every", type=int, default=1, help="take only every Nth tariff")
    parser.add_argument("--mean-kw", type=float, nargs="+", default=[1.3, 0.15, 8])
    options = parser.parse_args()
    with zipfile.ZipFile(options.archive) as archive:
        items = [t for name in archive.namelist() for t in json.loads(archive.read(name))["items"]]
    tariffs = {each["label"]: each for each in items[:: options.every]}
    folder = scratch.install()
    left_out = install(tariffs, folder)
    passed = [compare(tariffs, left_out, folder, mean_kw=each) for each in options.mean_kw]
    sys.exit(not all(passed))


def install(tariffs: dict[str, Tariff], folder: Path) -> dict[str, str]:
    """Convert, publish and load the tariffs. Returns the cause of each that was left out."""
    from tariffs.register import register

    (source := folder / "urdb.json").write_text(json.dumps({"items": list(tariffs.values())}))
    law = folder / "urdb.yaml"
    (_out, said), converting = timed(
        lambda: command("convert_urdb", source, "--start", START.date(), "-o", law)
    )
    publishing = scratch.manage("load_law", str(law), "--publish")
    _law, loading = timed(lambda: register.current().law)
    print(
        f"{len(tariffs):,} tariffs: convert_urdb {converting:.1f} s; load_law {publishing}; "
        f"the law into memory {loading:.1f} s"
    )
    lines = (line.partition(" is left out. ") for line in said.splitlines())
    return {
        label: cause.rpartition(", period")[2].lstrip(" 0123456789:") for label, _, cause in lines
    }


def compare(
    tariffs: dict[str, Tariff], left_out: dict[str, str], folder: Path, *, mean_kw: float
) -> bool:
    load = hourly_load(mean_kw)
    rows = (f"{START + timedelta(hours=n):%Y-%m-%d %H:%M},{kwh}\n" for n, kwh in enumerate(load))
    (meter := folder / "meter.csv").write_text("start,quantity\n" + "".join(rows))
    arguments = ("price_intervals", meter, "--jurisdiction", "US")
    (table, _said), our_seconds = timed(lambda: command(*arguments))
    ((theirs, executing), their_seconds), ours = (
        timed(lambda: pysam(tariffs, load)),
        bills_of(table),
    )
    causes = defaultdict(list)
    for label, bills in theirs.items():
        if label in left_out:
            causes[f"Left out: {left_out[label]}"].append(label)
        elif not agree(ours.get(label), bills):
            causes[cause_of(tariffs[label], ours.get(label), load)].append(label)
    agreeing = len(theirs) - sum(map(len, causes.values()))
    print(
        f"\n{sum(load):,.0f} kWh a year. Priced by Mizan: {len(ours):,}; by PySAM: {len(theirs):,}"
    )
    print(f"  Agree within 5 cents in every month: {agreeing:,} ({agreeing / len(theirs):.2%})")
    for cause, labels in sorted(causes.items()):
        print(
            f"  {len(labels):4} {cause} ({' '.join(labels[: None if cause == UNEXPLAINED else 1])})"
        )
    print(
        f"  CPU seconds: price_intervals, file to CSV, {our_seconds:.1f}; "
        f"PySAM {their_seconds:.1f}, of which execute() {executing:.1f}"
    )
    return agreeing >= LEAST_AGREEING * len(theirs) and UNEXPLAINED not in causes


if __name__ == "__main__":
    main()
