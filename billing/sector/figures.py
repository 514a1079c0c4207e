"""The figures of the sector. Each is summed from the very rows of the report that it leads to."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

import polars as pl
from django.db.models import Max, Model
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from billing.models import Bill, EntitlementChange, OneOffCharge, Payment
from billing.oversight.reports import catalogue
from billing.oversight.reports.scopes import Scope
from billing.oversight.tallies import BILLS, Source
from regulator.core.models import AuditEntry


class Shown(StrEnum):
    MONEY = "money"
    COUNT = "count"
    USE = "use"
    DAYS = "days"


@dataclass(frozen=True)
class Figure:
    """The sum `of` a source's cells or, with `per`, that sum divided by another. With a `unit`,
    only the categories measured in it count."""

    name: str
    label: StrOrPromise
    report: str
    source: Source
    of: str
    shown: Shown
    per: str = ""
    unit: str = ""


def of_report(name: str, *, mark: Callable[[], object], **sums: pl.Expr) -> Source:
    def parts(scope: Scope) -> Iterator[pl.DataFrame]:
        for frame in catalogue.named(name)(scope).frames():
            place = "governorate" if "governorate" in frame.columns else pl.lit("")
            yield frame.with_columns(**sums, governorate=place)

    return Source(name, ("licensee", "governorate"), tuple(sums), parts, mark)


def time_taken(report: str, label: StrOrPromise, *, mark: Callable[[], object]) -> Figure:
    """The mean of a report's `days_taken`."""
    taken = pl.col("days_taken")
    source = of_report(report, mark=mark, days=taken.fill_null(0), closed=taken.is_not_null())
    return Figure(report, label, report, source, "days", Shown.DAYS, per="closed")


def last_ids(*tables: type[Model]) -> Callable[[], Any]:
    return lambda: [each._base_manager.aggregate(last=Max("pk"))["last"] for each in tables]


_ARREARS = of_report("arrears", mark=last_ids(Bill, Payment, OneOffCharge), owed=pl.col("owed"))
_HELD = of_report("beneficiaries", mark=last_ids(EntitlementChange), held=pl.lit(1))

# An app above this one appends its own, beside its reports.
FIGURES = [
    Figure("revenue", _("Revenue"), "revenue-by-category", BILLS, "revenue", Shown.MONEY),
    Figure("subsidy", _("Subsidy"), "subsidy", BILLS, "subsidy", Shown.MONEY),
    Figure("beneficiaries", _("Beneficiaries"), "beneficiaries", _HELD, "held", Shown.COUNT),
    Figure("use", _("Consumption"), "revenue-by-category", BILLS, "use", Shown.USE),
    Figure("arrears", _("Arrears"), "arrears", _ARREARS, "owed", Shown.MONEY),
    Figure("wrong", _("Wrong bills"), "wrong-bills", BILLS, "wrong", Shown.COUNT),
    time_taken("cases", _("Days to close a supervision case"), mark=last_ids(AuditEntry)),
]


def every() -> list[Figure]:
    catalogue.reports()  # Loading them lets each app add its figures.
    return FIGURES
