"""A monthly return, as a kind of import. A wrong bill is kept, with a warning: only a row that
cannot be understood is rejected."""

from datetime import date
from pathlib import Path

import polars as pl
from django.db import connection, transaction
from django.db.models import Max, Min
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.accounts import follow_ups
from billing.accounts.hooks import after_readings
from billing.columns.exact import exact
from billing.imports import records
from billing.imports.base import Importer
from billing.metering import figures
from billing.models import Return, ReturnedBill
from billing.models.verdicts import Cause, Verdict
from billing.oversight.checking import bill_files
from billing.oversight.checking.registered import Registered
from billing.returns import cases, rechecking, refunds
from billing.returns.judging import Judge
from billing.returns.summaries import Summary
from regulator.core import files
from regulator.core.db import bulk
from regulator.core.display import display
from regulator.core.errors import Refused, Unusable
from regulator.core.files import Column
from tariffs.engine.periods import add_months
from tariffs.engine.plans import YEARS
from tariffs.quotes import frames

_AMOUNTS = ("billed", "refund", "subsidy")
_AMOUNT_DIGITS = 11
_MANY = 50_000
_KEPT = (
    *("row", "account_id", "category_id", "governorate", "quantity", "measures", "billed"),
    *("refund", "lawful", "verdict", "cause", "detail", "is_wrong", "is_repeat", "subsidies"),
    *("claimed", "due", "payable", "lines", "unbilled"),
)


class Returns(Importer):
    kind = "returns"
    title = gettext_lazy("Send a monthly return")
    model = Return
    sealed = (ReturnedBill,)
    takes = needs = ("licensee", "month")

    def columns(self) -> list[Column]:
        return bill_files.return_columns(self.register)

    def understood(self) -> list[Column | files.Family]:
        return [*self.columns(), *bill_files.UNHEEDED]

    def open(self, source: files.Source, *, folder: Path) -> files.Table:
        is_named = self.options.licensee or (self.actor and self.actor.licensee_id)
        if not (is_named and self.options.month):
            raise Unusable(_("Say whose return this is, and for which month."))
        self._licensee, self._month = self.scope.licensees[0], _month(self.options.month)
        self._jurisdiction = self._licensee.jurisdiction
        if self._month.year not in YEARS or self._month > self._jurisdiction.today():
            raise Unusable(_("That is not a plausible month."))
        self.scope.reached.add(self._jurisdiction.pk)
        self._registered = Registered(self._licensee, self.register, month=self._month)
        self._judge, self._summary = Judge(self._registered), Summary()
        self._filing: Return | None = None
        self._first_date, self._last_date = date.max, date.min
        self._table = self.read(source, self.understood())
        return self._table

    def prepare(self, frame: pl.DataFrame) -> pl.DataFrame:
        present = dict.fromkeys(["row", "ref", "billed_on", *_AMOUNTS, *self._table.columns])
        return frame.select(*present)

    def load(self, frame: pl.DataFrame) -> None:
        bills = self._registered.with_accounts(self._checked(frame))
        if bills.is_empty():
            return
        filing = self._filing or self._begin()
        bills = refunds.matched(self._judged(bills), self._debts, filing)
        bills = bills.sort("row").with_columns(
            claimed=_claimed(), is_wrong=pl.col("verdict") != Verdict.LAWFUL.value
        )
        self._warn(bills)
        rows = bills.select(
            *_KEPT,
            pl.col("ref").fill_null(""),
            number="account",
            start_date="start",
            end_date="end",
            billed_date="billed_on",
            claim="subsidy",
        )
        self._summary.add(rows)
        self._first_date = min([self._first_date, *bills["start"].unique()])
        self._last_date = max([self._last_date, *bills["end"].unique()])
        bulk.insert(ReturnedBill, rows.with_columns(filing_id=filing.pk))

    def finish(self) -> None:
        if (filing := self._filing) is None:
            return
        if self._last_date < self._month:
            text = _("No bill in this file ends in %(month)s. Check the month.")
            raise Unusable(text % {"month": display.month(self._month)})
        summary = self._summary.as_json()
        self.notes.append(self._headline())
        if self._judge.is_assumed:
            self.notes.append(_("Some lawful amounts rest on assumed figures."))
        if self._earlier and (self._earlier.summary or {}).get("digest") == summary["digest"]:
            transaction.savepoint_rollback(self._savepoint)
            self.counts["unchanged"] = summary["bills"]
            return
        self.counts["added"] = summary["bills"]
        if self._earlier:
            text = _("It supersedes the whole of the return received on %(day)s.")
            self.notes.append(text % {"day": display.day(self._earlier.received_at.date())})
        filing.summary, filing.first_date = summary, self._first_date
        filing.save(update_fields=["summary", "first_date"])
        if connection.vendor == "postgresql" and summary["bills"] >= _MANY:
            # The next query would otherwise be planned for a table that is still empty.
            with connection.cursor() as cursor:
                cursor.execute(f"ANALYZE {ReturnedBill._meta.db_table}")
        # Whatever waits for an account's use gets it from a return as from a reading.
        ids = filing.bills.aggregate(first=Min("pk"), last=Max("pk"))
        added = range(ids["first"], ids["last"] + 1)
        follow_ups.owe(after_readings, ReturnedBill, added=added, changed=())
        self.link = filing.get_absolute_url()
        cases.take_in(filing, earlier=self._earlier, actor=self.actor)

    def afterwards(self) -> None:
        if self._filing and self._earlier:
            rechecking.check_later_returns(self._filing)

    def _begin(self) -> Return:
        self._savepoint, now = transaction.savepoint(), timezone.now()
        standing = Return.objects.standing().filter(licensee=self._licensee, month=self._month)
        self._earlier = standing.first()
        standing.update(superseded_at=now)
        self._filing = Return.objects.create(
            licensee=self._licensee,
            month=self._month,
            revision=self._earlier.revision + 1 if self._earlier else 1,
            file_name=self._table.name[-255:],
            sha256=self._table.sha256,
            received_at=now,
            sent_by=self.actor,
        )
        self._debts = refunds.owed(self._filing)
        return self._filing

    def _checked(self, frame: pl.DataFrame) -> pl.DataFrame:
        """With the amounts in minor units."""
        remarks, owner = self.remarks, self._jurisdiction
        for name, field in (("ref", "ref"), ("account", "number")):
            frame = records.short_enough(frame, name, ReturnedBill._meta.get_field(field), remarks)
        frame = remarks.refuse(
            frame,
            pl.col("end") >= add_months(self._month, 1),
            _("This bill ends after the month of the return."),
            column="end",
        )
        for name in _AMOUNTS:
            whole, decimals = (pl.col(name).str.extract(p) for p in (r"(\d+)", r"\.(\d+)"))
            for when, text in [
                (whole.str.len_bytes() > _AMOUNT_DIGITS, _("This number is too large.")),
                (
                    decimals.str.len_bytes() > owner.decimals,
                    _("This has more decimals than %(currency)s has."),
                ),
            ]:
                currency = pl.lit(owner.currency)
                frame = remarks.refuse(frame, when, text, column=name, currency=currency)
        frame = frame.with_columns(
            *((exact(name) * 10**owner.decimals).cast(pl.Int64) for name in _AMOUNTS),
            jurisdiction_id=pl.lit(owner.pk, pl.Int64),
        ).with_columns(pl.col("refund").fill_null(0))
        frame = figures.checked(frame, register=self.register, remarks=remarks)
        own = ("row", "ref", "account", "start", "end", "billed_on", "quantity", "measures")
        return frame.select(*own, *_AMOUNTS)

    def _judged(self, bills: pl.DataFrame) -> pl.DataFrame:
        judged = self._judge.judged(bills)
        if (netted := refunds.unstated(judged, self._debts)).is_empty():
            return judged
        gross = bills.join(netted, on="row").select(
            "row", billed=pl.col("billed") + pl.col("refund_right"), refund="refund_right"
        )
        return self._judge.judged(bills.update(gross, on="row"))

    def _warn(self, bills: pl.DataFrame) -> None:
        odd = bills.filter(pl.col("is_wrong") | (pl.col("unmatched") != 0))
        odd = odd.with_columns(
            frames.text_of(odd[name], places=self._jurisdiction.decimals).alias(f"{name}.text")
            for name in ("billed", "lawful", "unmatched")
        )
        labels = {each.value: str(each.label) for each in Cause}
        detail = pl.when(pl.col("detail") != "").then(": " + pl.col("detail")).fill_null("")
        self.remarks.warn(
            odd,
            pl.col("is_wrong"),
            _("Billed %(billed)s, lawful %(lawful)s. %(cause)s"),
            billed=pl.col("billed.text"),
            lawful=pl.col("lawful.text"),
            cause=pl.col("cause").replace(labels) + detail,
        )
        self.remarks.warn(
            odd,
            pl.col("unmatched") != 0,
            _("Of this refund, %(amount)s matches no wrong bill of an earlier return."),
            amount=pl.col("unmatched.text"),
        )

    def _headline(self) -> str:
        totals = self._summary.totals
        return _(
            "Bills: %(bills)s, of which wrong or not checked: %(wrong)s. "
            "Subsidy claimed: %(claimed)s. Payable: %(payable)s."
        ) % {
            **{name: display.number(totals[name]) for name in ("bills", "wrong")},
            **{n: display.money(totals[n], self._jurisdiction) for n in ("claimed", "payable")},
        }


def _month(given: object) -> date:
    try:
        return files.parse_month(given)
    except Refused as error:
        raise Unusable(f"--month: {error}") from error


def _claimed() -> pl.Expr:
    """What the file says, or else what the bill shows to have been given as subsidy."""
    as_subsidy = [Cause.SUBSIDY_WRONGLY_GIVEN.value, Cause.BILLED_TWICE.value]
    shown = pl.when(pl.col("cause").is_in(as_subsidy)).then("given").otherwise("payable")
    return pl.coalesce("subsidy", shown)
