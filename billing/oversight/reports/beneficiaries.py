"""Who held a subsidy, and what it came to."""

from collections.abc import Iterator
from datetime import date

import polars as pl
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from billing.models import Account, Bill, Holding, Person, ReturnedBill
from billing.oversight.reports import base, catalogue, returned
from billing.oversight.reports.base import Chart, Field, Report, code, looked_up, money
from regulator.core.db import bulk, paging
from tariffs.register import register

_ACCOUNT = {"number": pl.String, "licensee__code": pl.String, "governorate": pl.String}
_DAYS = {"account_id": pl.Int64, "start_date": pl.Date, "end_date": pl.Date}
_HOLDING = _DAYS | {
    "id": pl.Int64,
    "entitlement__code": pl.String,
    "beneficiary__name": pl.String,
    "beneficiary__national_number": pl.String,
}
_BILL = _DAYS | {
    "id": pl.Int64,
    "subsidy": pl.Int64,
    "basis__subsidies": pl.String,
}
_LAST_DAY = pl.col("end_date").fill_null(date.max)


@catalogue.register
class Beneficiaries(Report):
    name = "beneficiaries"
    title = _("Beneficiaries")
    description = _("Each subsidy held during the period, by whom, and what it took off the bills.")
    permission = "billing.view_holding"
    position = 31
    follows_bills = True
    is_by_governorate = True
    rests_on = [Account, Holding, Person]
    fields = [
        base.ACCOUNT,
        code("licensee", _("Licensee"), on_page=False),
        code("programme", _("Programme code"), on_page=False),
        Field("programme_name", _("Programme")),
        Field("beneficiary", _("Beneficiary")),
        base.NATIONAL_NUMBER,
        base.GOVERNORATE,
        base.START,
        base.END,
        money("subsidy", _("Subsidy")),
        base.CURRENCY,
    ]
    charts = [
        Chart(_("Subsidies held, by programme"), by="programme_name"),
        Chart(_("Subsidies held, by governorate"), by="governorate"),
    ]

    def source(self) -> QuerySet[Account]:
        return self.scope.own(Account.objects.all())

    def frames(self) -> Iterator[pl.DataFrame]:
        period = self.scope.period
        names = {code: each.name for code, each in register.current().entitlements.items()}
        in_period = (pl.col("start_date") < period.stop) & (period.start <= _LAST_DAY)
        filings = list(returned.standing(self.scope).values_list("pk", flat=True))
        for accounts in paging.pages(self.source(), _ACCOUNT):
            ids = {"account_id__gte": accounts["pk"][0], "account_id__lte": accounts["pk"][-1]}
            held = bulk.select(
                Holding.objects.filter(entitlement__is_subsidy=True, **ids), _HOLDING
            )
            bills = Bill.objects.filter(
                issued_at__lte=self.scope.known_at,
                end_date__range=(period.start, period.last),
                **ids,
            )
            ours = bulk.select(bills.exclude(subsidy=0), _BILL)
            if filings:
                ours = pl.concat([returned.without_returned(ours, filings), self._returned(ids)])
            received = _received(ours, held)
            yield (
                held.join(received, on=["account_id", "id"], how="full", coalesce=True)
                .with_columns(pl.col("subsidy").fill_null(0))
                .filter(in_period | (pl.col("subsidy") != 0))
                .join(accounts, left_on="account_id", right_on="pk")
                .pipe(self.scope.placed)
                .sort("account_id", "start_date", "entitlement__code")
                .with_columns(
                    account="number",
                    licensee="licensee__code",
                    programme="entitlement__code",
                    programme_name=looked_up("entitlement__code", names),
                    beneficiary="beneficiary__name",
                    national_number="beneficiary__national_number",
                    start="start_date",
                    end="end_date",
                )
            )

    def _returned(self, ids: dict[str, int]) -> pl.DataFrame:
        bills = ReturnedBill.objects.filter(filing__in=returned.in_scope(self.scope), **ids)
        columns = _DAYS | {"id": pl.Int64, "payable": pl.Int64, "subsidies": pl.String}
        found = bulk.select(bills.exclude(payable=0), columns).with_columns(-pl.col("id"))
        return found.rename({"payable": "subsidy", "subsidies": "basis__subsidies"})


def _received(bills: pl.DataFrame, held: pl.DataFrame) -> pl.DataFrame:
    """Each bill's subsidy goes to the latest holding that it used. It goes to none, and still
    counts, where the holding has since been withdrawn and the bill is yet to be corrected."""
    used = pl.col("basis__subsidies_bill").str.split(" ").list.contains(pl.col("entitlement__code"))
    bills = bills.select("account_id", pl.exclude("account_id").name.suffix("_bill"))
    chosen = (
        held.join(bills, on="account_id")
        .filter(used, pl.col("start_date") <= pl.col("end_date_bill"))
        .filter(pl.col("start_date_bill") <= _LAST_DAY)
        .sort("start_date", "id")
        .unique("id_bill", keep="last")
    )
    return (
        bills.join(chosen.select("id_bill", "id"), on="id_bill", how="left")
        .group_by("account_id", "id")
        .agg(subsidy=pl.col("subsidy_bill").sum())
    )
