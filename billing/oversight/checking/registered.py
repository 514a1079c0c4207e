"""Taking the terms of a distributor's bills from our register, not from its own word."""

from dataclasses import dataclass, replace
from datetime import date

import polars as pl
from django.utils.translation import gettext as _

from billing.columns.batches import among
from billing.columns.remarks import Remark, Remarks
from billing.metering import figures, returned
from billing.models import Account, ReturnedBill
from billing.models.verdicts import Cause
from billing.runs import inputs
from regulator.core import files
from regulator.core.db import bulk
from regulator.core.models import Licensee
from tariffs.quotes import frames
from tariffs.register.register import Register

# What only the bill itself can say.
_OWN = ("row", "billed", "billed_on")
_BELOW_ANY_STORED = 2**60


@dataclass
class Registered:
    """`month` is that of the return being checked. Without one, each bill goes by the month in
    which it ends, and what has been seen is remembered, since an account may come again."""

    licensee: Licensee
    register: Register
    month: date | None = None
    _seen: pl.DataFrame | None = None

    def batch(self, given: files.Batch) -> tuple[files.Batch, pl.Series]:
        """The batch with the register's terms in its frame, and the rows of unknown accounts."""
        remarks, owner = Remarks(), pl.lit(self.licensee.jurisdiction_id, pl.Int64)
        bills = self.with_accounts(given.valid).with_columns(jurisdiction_id=owner)
        is_unknown = pl.col("account_id").is_null()
        known = remarks.refuse(bills, is_unknown, _("There is no such account."), column="account")
        usage = self.usage(figures.checked(known, register=self.register, remarks=remarks))
        refusals = remarks.take().filter(kind=Remark.REFUSAL).select("row", "text", "column")
        problems = [given.problem(row=n, cause=text, column=c) for n, text, c in refusals.rows()]
        frame = given.frame.select("row", "ref").join(usage, "row", "left", maintain_order="left")
        batch = replace(given, frame=frame, problems=[*given.problems, *problems])
        return batch, bills.filter(is_unknown)["row"]

    def with_accounts(self, bills: pl.DataFrame) -> pl.DataFrame:
        """Adds `account_id`, which is null where the licensee has no such account."""
        # Narrowed here and not in SQL, where it would tempt the planner off the numbers' index.
        found = bulk.select(
            Account.objects.filter(number__in=among(bills["account"])),
            {"id": pl.Int64, "number": pl.String, "licensee_id": pl.Int64},
        ).filter(licensee_id=self.licensee.pk)
        ids = found.select(account_id="id", account="number")
        return bills.join(ids, on="account", how="left", maintain_order="left")

    def usage(self, bills: pl.DataFrame) -> pl.DataFrame:
        """A usage frame in the order of `row`, with the bills' `days` and how many are `fresh`:
        not billed before. It takes `account_id`, `start`, `end`, `quantity` and `measures`."""
        periods = bills.with_columns(
            id=-_BELOW_ANY_STORED - pl.col("row"), start_date="start", end_date="end"
        ).select(*returned.BILL)
        seen = periods.clear() if self._seen is None else self._seen
        if self.month is None:
            self._seen = pl.concat([seen, periods])
        earlier = seen.join(periods, on="account_id", how="semi")
        periods = self._with_fresh_days(pl.concat([earlier, periods]))
        owner, ids = self.licensee.jurisdiction, periods["account_id"]
        usage = inputs.Accounts(owner, (0, 0), self.register, only=ids).billed_usage(
            periods.filter(pl.col("fresh") > 0).select(*returned.BILL),
            repeats=periods.filter(fresh=0).select(*returned.BILL),
        )
        given = [c for c in bills.columns if c in _OWN or c.startswith(frames.PARAMETER_PREFIX)]
        return (
            bills.select(given)
            .with_columns(period_id=-_BELOW_ANY_STORED - pl.col("row"))
            .join(periods.select("days", "fresh", period_id="id"), on="period_id")
            .join(usage, on="period_id")
            .sort("row")
        )

    def _with_fresh_days(self, periods: pl.DataFrame) -> pl.DataFrame:
        start, end = pl.col("start_date"), pl.col("end_date")
        reached = end.cum_max().shift().over("account_id")
        if not periods["account_id"].is_duplicated().any():
            # The usual case, and a window for each account is dear.
            reached = pl.lit(None, pl.Date)
        in_file = _days(start, pl.min_horizontal(end, reached)) * reached.is_not_null()
        repeated = in_file + pl.col("elsewhere").fill_null(0)
        return (
            periods.join(self._billed_elsewhere(periods), on="id", how="left")
            .sort("account_id", "start_date", -pl.col("id"))
            .with_columns(days=_days(start, end), fresh=(_days(start, end) - repeated).clip(0))
            .drop("elsewhere")
        )

    def _billed_elsewhere(self, periods: pl.DataFrame) -> pl.DataFrame:
        """The days of each that other months' returns have billed."""
        # Of two bills for the same days only one is at fault, whichever is checked again.
        stored = ReturnedBill.objects.standing().exclude(cause=Cause.BILLED_TWICE)
        stored = stored.filter(
            account__in=among(periods["account_id"]),
            end_date__gte=periods["start_date"].min() or date.max,
        )
        others = bulk.select(stored, returned.DAYS | {"filing__month": pl.Date})
        month = pl.lit(self.month) if self.month else pl.col("end_date").dt.month_start()
        shared = _days(
            pl.max_horizontal("start_date", "start_date_right"),
            pl.min_horizontal("end_date", "end_date_right"),
        )
        return (
            periods.join(others, on="account_id")
            .filter(pl.col("filing__month") != month)
            .group_by("id")
            .agg(elsewhere=shared.sum())
        )


def _days(first: pl.Expr, last: pl.Expr) -> pl.Expr:
    return ((last - first).dt.total_days() + 1).clip(0)
