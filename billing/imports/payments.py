"""Money received."""

from functools import cached_property
from pathlib import Path

import polars as pl
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.columns.exact import bounded, exact
from billing.imports import payers, receipts, records
from billing.imports.base import Importer, Options
from billing.imports.receipts import CONTENT, KEY
from billing.imports.scope import looked_up
from billing.metering.figures import DECIMALS, FLOW_DIGITS
from billing.models import Payment
from regulator.core import files
from regulator.core.db import bulk
from regulator.core.files import Column, Family, Kind, marks, suspicions
from regulator.core.models import User

_PAID_ON = ("paid", "paid on", "paid date", "payment date", "date de paiement", "تاريخ الدفع")


class Payments(Importer):
    kind = "payments"
    title = gettext_lazy("Import payments")
    model = Payment
    sealed = (Payment,)
    takes = (*Importer.takes, "allow_repeats")
    keeps_totals = True

    def __init__(self, *, actor: User | None, options: Options) -> None:
        super().__init__(actor=actor, options=options)
        self._status_heading = ""
        self._statuses: set[str | None] = set()

    def columns(self) -> list[Column]:
        return [
            Column("account", Kind.IDENTIFIER, required=True),
            Column("date", Kind.DATE, required=True, aliases=_PAID_ON),
            Column("amount", Kind.DECIMAL, required=True, blank=True),
            Column("reference", Kind.IDENTIFIER, aliases=("receipt", "reçu", "رقم الإيصال")),
            Column("currency", Kind.CODE),
            Column("note", aliases=("remarque", "ملاحظة")),
            Column("licensee", Kind.CODE),
            Column("holder", Kind.IDENTIFIER),
            Column("bill", Kind.IDENTIFIER, aliases=("bill number", "facture", "رقم الفاتورة")),
        ]

    def understood(self) -> list[Column | Family]:
        return [
            *self.columns(),
            Column("debit", Kind.DECIMAL, signed=True),
            Column("direction", Kind.CODE),
            Column("payment_status", Kind.CODE),
        ]

    def coded(self) -> dict[str, dict[str, str]]:
        return {
            "direction": {marks.CREDIT: _("Money received"), marks.DEBIT: _("Debit")},
            "payment_status": {
                marks.PAID: _("Money received"),
                marks.UNPAID: _("Failed or pending"),
                marks.TAKEN_BACK: _("Received, then taken back"),
            },
        }

    def open(self, source: files.Source, *, folder: Path) -> files.Table:
        table = super().open(source, folder=folder)
        headings = {each["meaning"]: each["heading"] for each in table.described()}
        self._status_heading = headings.get("payment_status", "")
        return table

    def prepare(self, frame: pl.DataFrame) -> pl.DataFrame:
        if self._status_heading:
            self._statuses.update(frame["payment_status"].unique().head(2))
        return frame

    @cached_property
    def _is_all_received(self) -> bool:
        if not suspicions.is_all_well(self._status_heading, self._statuses):
            return False
        self.notes.append(
            _("Every row has “%(code)s” under “%(heading)s”, which was taken for money received.")
            % {"code": next(iter(self._statuses)), "heading": self._status_heading}
        )
        return True

    def load(self, frame: pl.DataFrame) -> None:
        if self._is_all_received:
            frame = frame.with_columns(payment_status=pl.lit(marks.PAID))
        frame = self._checked(receipts.without_debits(frame, self.remarks))
        frame, left_out = receipts.arrived(frame, self.remarks)
        frame = receipts.with_references(frame).select(
            "row", *KEY, *CONTENT, "note", "bare", "given", "jurisdiction_id", *payers.COLUMNS
        )
        frame, repeats = records.once_each(frame, list(KEY), self.remarks, column="reference")
        new, known = receipts.unrecorded(frame, self.remarks)
        if not self.options.allow_repeats:
            new = receipts.without_likely_repeats(new, self.remarks)
        new = payers.with_holders(new, self.scope.jurisdictions, self.remarks)
        rows = new.sort("row").select(
            *KEY, *CONTENT, "reuse", "holder_key", pl.col("note").fill_null("")
        )
        rows = rows.with_columns(
            recorded_at=pl.lit(timezone.now(), bulk.MOMENT),
            recorded_by_id=pl.lit(self.actor and self.actor.pk, pl.Int64),
        )
        bulk.insert(Payment, rows)
        self.counts.update(added=new.height, unchanged=known.height + repeats, left_out=left_out)
        for accepted in (new, known):
            self._count(accepted)

    def _count(self, payments: pl.DataFrame) -> None:
        self.totals.add(payments.select("given", date="paid_date"), figure="given")
        for pk in payments["jurisdiction_id"].unique():
            jurisdiction = self.scope.jurisdictions[pk]
            self.totals.units.add(jurisdiction.currency)
            self.totals.decimals = max(self.totals.decimals, jurisdiction.decimals)

    def _checked(self, frame: pl.DataFrame) -> pl.DataFrame:
        """With `amount` in minor units."""
        for name in ("reference", "note"):
            frame = records.short_enough(frame, name, Payment._meta.get_field(name), self.remarks)
        frame = bounded(frame, "amount", self.remarks, digits=FLOW_DIGITS, decimals=DECIMALS)
        frame = self.scope.with_accounts(frame, self.remarks)
        places = self.scope.jurisdictions.items()
        unit = looked_up("jurisdiction_id", {pk: 10**each.decimals for pk, each in places})
        currency = looked_up("jurisdiction_id", {pk: e.currency for pk, e in places}, pl.String)
        minor = exact("amount") * unit
        for column, when, text in [
            ("amount", minor == 0, _("A payment cannot be zero.")),
            ("amount", minor != minor.round(), _("This has more decimals than %(currency)s has.")),
            ("date", pl.col("date") > pl.col("today"), _("This date is in the future.")),
        ]:
            frame = self.remarks.refuse(frame, when, text, column=column, currency=currency)
        return frame.with_columns(given="amount", amount=minor.cast(pl.Int64), paid_date="date")
