"""Money received."""

import polars as pl
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.columns.batches import among
from billing.columns.exact import bounded, exact
from billing.imports import records
from billing.imports.base import Importer
from billing.imports.scope import looked_up
from billing.metering.figures import DECIMALS, FLOW_DIGITS
from billing.models import Payment
from regulator.core.db import bulk
from regulator.core.files import Column, Kind

_KEY = {"reference": pl.String, "licensee_id": pl.Int64}
_CONTENT = {"account_id": pl.Int64, "paid_date": pl.Date, "amount": pl.Int64}
_PAID_ON = ("paid", "paid on", "paid date", "payment date", "date de paiement", "تاريخ الدفع")


class Payments(Importer):
    kind = "payments"
    title = gettext_lazy("Import payments")
    model = Payment
    sealed = (Payment,)

    def columns(self) -> list[Column]:
        return [
            Column("account", Kind.IDENTIFIER, required=True),
            Column("date", Kind.DATE, required=True, aliases=_PAID_ON),
            Column("amount", Kind.DECIMAL, required=True),
            Column("reference", Kind.IDENTIFIER, aliases=("receipt", "reçu", "رقم الإيصال")),
            Column("currency", Kind.CODE),
            Column("note", aliases=("remarque", "ملاحظة")),
            Column("licensee", Kind.CODE),
        ]

    def load(self, frame: pl.DataFrame) -> None:
        frame = _with_references(self._checked(frame)).select(
            "row", *_KEY, *_CONTENT, "note", "bare"
        )
        frame, repeats = records.once_each(frame, list(_KEY), self.remarks, column="reference")
        stored = Payment.objects.filter(reference__in=among(frame["reference"]), reverses=None)
        frame = self.remarks.refuse(
            frame.join(bulk.select(stored, _KEY | _CONTENT), list(_KEY), "left", suffix="_old"),
            pl.any_horizontal(pl.col(name) != pl.col(f"{name}_old") for name in _CONTENT),
            _("This reference is recorded with another account, date or amount."),
            column="reference",
        )
        recorded = pl.col("amount_old").is_not_null()
        self.remarks.warn(
            frame,
            recorded & pl.col("bare"),
            _(
                "The same amount is already recorded for that day. "
                "If this is another payment, give it a reference."
            ),
        )
        new = frame.filter(~recorded).sort("row")
        rows = new.select(*_KEY, *_CONTENT, pl.col("note").fill_null("")).with_columns(
            recorded_at=pl.lit(timezone.now(), bulk.MOMENT),
            recorded_by_id=pl.lit(self.actor and self.actor.pk, pl.Int64),
        )
        bulk.insert(Payment, rows)
        self.counts.update(added=new.height, unchanged=frame.height - new.height + repeats)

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
            (
                "currency",
                pl.col("currency").str.to_uppercase() != currency,
                _("The account is billed in %(currency)s."),
            ),
            ("date", pl.col("date") > pl.col("today"), _("This date is in the future.")),
        ]:
            frame = self.remarks.refuse(frame, when, text, column=column, currency=currency)
        return frame.with_columns(amount=minor.cast(pl.Int64), paid_date="date")


def _with_references(frame: pl.DataFrame) -> pl.DataFrame:
    """A payment with none is known by its content, and by how many like it come before it."""
    bare = pl.col("reference").is_null()
    place = pl.col("row").rank("ordinal").over(*_CONTENT, bare)
    made = pl.concat_str("account", "paid_date", "amount", place, separator="/")
    return frame.with_columns(pl.col("reference").fill_null(made), bare=bare)
