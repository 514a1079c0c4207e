"""Reports on what the returns showed, and on the cases that came of it."""

from collections.abc import Iterator
from datetime import date, datetime

import polars as pl
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from billing.models import Case, ReturnedBill
from billing.models.verdicts import Cause, Verdict
from billing.oversight.reports import base, catalogue, returned
from billing.oversight.reports.base import Chart, Field, Report, code, count, money
from billing.returns import cases
from regulator.core.db import paging
from regulator.core.files import Kind

_CAUSE = Field("likely_cause", _("Likely cause"), words=dict(Cause.choices))
_TEXTS = ("ref", "number", "governorate", "cause", "verdict", "detail", "category__code")
_AMOUNTS = ("row", "billed", "lawful", "claimed", "payable")


@catalogue.register
class WrongBills(Report):
    name = "wrong-bills"
    title = _("Wrong bills")
    description = _("Each bill in the returns that differs from the law, or could not be checked.")
    permission = "billing.view_returnedbill"
    position = 41
    follows_bills = True
    is_by_governorate = True
    fields = [
        base.ACCOUNT,
        code("ref", _("Number"), on_page=False),
        base.START,
        base.END,
        money("billed", _("Billed")),
        money("lawful", _("Lawful total")),
        money("difference", _("Difference")),
        _CAUSE,
        Field("detail", _("Explanation"), on_page=False),
        Field("verdict", _("Verdict"), words=dict(Verdict.choices), on_page=False),
        money("claimed", _("Subsidy claimed"), on_page=False),
        money("payable", _("Subsidy payable"), on_page=False),
        base.CURRENCY,
        base.CATEGORY,
        base.LICENSEE,
        Field("governorate", _("Governorate"), on_page=False),
        code("month", _("Month"), on_page=False),
        Field("row", _("Row in the file"), Kind.INTEGER, on_page=False),
    ]
    charts = [
        Chart(_("Wrong bills by cause"), by="likely_cause"),
        Chart(_("Difference by cause"), by="likely_cause", of="difference"),
    ]

    def source(self) -> QuerySet[ReturnedBill]:
        return ReturnedBill.objects.wrong().filter(filing__in=returned.in_scope(self.scope))

    def frames(self) -> Iterator[pl.DataFrame]:
        columns = dict.fromkeys(_TEXTS, pl.String) | dict.fromkeys(_AMOUNTS, pl.Int64)
        columns |= dict.fromkeys(("start_date", "end_date"), pl.Date)  # type: ignore[arg-type]
        for filing in returned.in_scope(self.scope).order_by("month", "licensee"):
            for page in paging.pages(filing.bills.filter(is_wrong=True), columns):
                yield self.scope.placed(page).with_columns(
                    account="number",
                    start="start_date",
                    end="end_date",
                    likely_cause="cause",
                    category="category__code",
                    difference=pl.col("billed") - pl.col("lawful"),
                    licensee=pl.lit(filing.licensee.code),
                    month=pl.lit(f"{filing.month:%Y-%m}"),
                )


@catalogue.register
class Cases(Report):
    name = "cases"
    title = _("Supervision cases")
    description = _("Each case that was open during the period, its amounts, and time taken.")
    permission = "billing.view_case"
    position = 42
    fields = [
        Field("case", _("Number"), Kind.INTEGER),
        base.LICENSEE,
        _CAUSE,
        Field("opened_at", _("Opened at"), Kind.DATETIME),
        Field("closed_at", _("Closed at"), Kind.DATETIME, on_page=False),
        Field("days_taken", _("Days taken"), Kind.INTEGER),
        Field("days_waiting", _("Days waiting"), Kind.INTEGER),
        count("bills", _("Bills")),
        money("amount", _("Amount at issue")),
        money("outstanding", _("Not yet put right")),
        base.CURRENCY,
    ]
    charts = [Chart(_("Amount at issue"), by="likely_cause", of="amount")]

    def source(self) -> QuerySet[Case]:
        scope = self.scope
        open_then = Q(opened_at__date__lt=scope.period.stop, opened_at__lte=scope.known_at)
        rows = scope.own(Case.objects.filter(open_then))
        return rows.exclude(closed_at__date__lt=scope.first_month) if scope.first_month else rows

    def frames(self) -> Iterator[pl.DataFrame]:
        scope, records = self.scope, []
        rows = cases.with_sums(self.source(), known_at=scope.known_at)
        for case in rows.select_related("licensee").order_by("pk"):
            closed_at = case.closed_at
            if closed_at and (closed_at > scope.known_at or self._day(closed_at) > scope.day):
                closed_at = None
            days = (
                (self._day(closed_at) if closed_at else scope.day) - self._day(case.opened_at)
            ).days
            standing = cases.standing_of(case)
            records.append(
                {
                    "case": case.pk,
                    "licensee": case.licensee.code,
                    "likely_cause": case.cause,
                    "opened_at": case.opened_at,
                    "closed_at": closed_at,
                    "days_taken" if closed_at else "days_waiting": max(days, 0),
                    **{n: getattr(standing, n) for n in ("bills", "amount", "outstanding")},
                }
            )
        yield base.frame_of(records, self.fields)

    def _day(self, moment: datetime) -> date:
        return moment.astimezone(self.scope.zone).date()
