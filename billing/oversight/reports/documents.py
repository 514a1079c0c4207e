"""The issued documents of a scope, which every report on money reads in the same way."""

from collections.abc import Iterator, Mapping
from typing import Any

import polars as pl
from django.db.models import QuerySet

from billing.columns import batches
from billing.metering.returned import DAYS
from billing.models import Basis, Bill, ReturnedBill
from billing.oversight.reports import returned
from billing.oversight.reports.base import Report, looked_up
from billing.oversight.reports.scopes import Scope
from regulator.core.db import bulk
from tariffs.register import register

NUMBER_COLUMNS = {"licensee_id": pl.Int64, "year": pl.Int64, "sequence": pl.Int64}


class BillReport(Report):
    permission = "billing.view_bill"
    follows_bills = True

    def source(self) -> QuerySet[Bill]:
        return in_scope(self.scope)


class CountedReport(BillReport):
    """A report on what was billed, whether by us or in a distributor's return."""

    def other_sources(self) -> list[QuerySet[Any]]:
        return [ReturnedBill.objects.filter(filing__in=returned.in_scope(self.scope))]


def in_scope(scope: Scope) -> QuerySet[Bill]:
    """A reversal belongs to its bill's month, so the sums for a month are net."""
    return Bill.objects.filter(
        licensee__in=scope.licensees,
        month__gte=scope.period.start,
        month__lt=scope.period.stop,
        issued_at__lte=scope.known_at,
    )


def read(
    scope: Scope, columns: Mapping[str, Any], *, among: QuerySet[Bill] | None = None
) -> Iterator[pl.DataFrame]:
    """A frame for each chunk that issued any, or any of `among`. Besides these columns it has
    `id`, `month`, `licensee__code`, `category`, `category_name` and `subsidies`."""
    licensees = {each.pk: each.code for each in scope.jurisdiction.licensees.all()}
    wanted = [scope.licensee.pk] if scope.licensee else list(licensees)
    always = {"id": pl.Int64, "licensee_id": pl.Int64, "basis_id": pl.Int64, "month": pl.Date}
    chunks = (in_scope(scope) if among is None else among).values_list("chunk", flat=True)
    for chunk in sorted(chunks.distinct()):
        # Narrowed here and not in SQL, where it would tempt the planner off the chunk's index.
        bills = bulk.select(Bill.objects.filter(chunk=chunk), always | dict(columns)).filter(
            pl.col("licensee_id").is_in(wanted),
            pl.col("month").is_between(scope.period.start, scope.period.stop, closed="left"),
        )
        yield (
            bills.join(_bases(bills), on="basis_id")
            .with_columns(licensee__code=looked_up("licensee_id", licensees))
            .sort("id")
        )


def counted(scope: Scope, columns: Mapping[str, Any]) -> Iterator[pl.DataFrame]:
    """Our documents and the returned bills, as `read` gives them. Where both cover an account's
    day, only the returned bill counts: it is the one that the customer was sent."""
    theirs = returned.standing(scope).filter(first_date__lt=scope.period.stop)
    filings = list(theirs.values_list("pk", flat=True))
    ours = {name: dtype for name, dtype in columns.items() if name not in returned.ONLY_RETURNED}
    blank = {name: pl.lit(None, dtype) for name, dtype in returned.ONLY_RETURNED.items()}
    for bills in read(scope, ours | (DAYS if filings else {})):
        kept = returned.without_returned(bills, filings) if filings else bills
        yield kept.with_columns(**blank)
    yield from returned.read(scope, columns)


def _bases(bills: pl.DataFrame) -> pl.DataFrame:
    categories = register.current().categories.values()
    columns = {"id": pl.Int64, "category_id": pl.Int64, "subsidies": pl.String}
    used = Basis.objects.filter(pk__in=batches.among(bills["basis_id"]))
    return bulk.select(used, columns).select(
        pl.col("subsidies").fill_null(""),
        basis_id="id",
        category=looked_up("category_id", {each.pk: each.code for each in categories}),
        category_name=looked_up("category_id", {each.pk: each.name for each in categories}),
    )
