"""Telling which rows of a payments file are money received, and which are recorded already."""

import polars as pl
from django.utils.translation import gettext as _

from billing.columns.batches import among
from billing.columns.remarks import Remarks
from billing.models import Payment
from regulator.core.db import bulk
from regulator.core.files import marks, suspicions

KEY = {"reference": pl.String, "licensee_id": pl.Int64}
CONTENT = {"account_id": pl.Int64, "paid_date": pl.Date, "amount": pl.Int64}
_STORED = KEY | CONTENT | {"reuse": pl.Int64, "reversal__id": pl.Int64}
_MOST_NOTES = 2_000
_STANDS = pl.col("reversal__id").is_null()
_STATUS = pl.col("payment_status")


def without_debits(frame: pl.DataFrame, remarks: Remarks) -> pl.DataFrame:
    """A debit may undo a payment or be a charge, and only a person can tell which."""
    unknown = _("It is not known whether this is money received. Map the code with --mapping.")
    debit = _(
        "A debit is not money received. If it takes a payment back, reverse that payment; "
        "then leave this row out."
    )
    statuses = [marks.PAID, marks.UNPAID, marks.TAKEN_BACK]
    direction = pl.col("direction")
    for column, when, text in [
        # Where receipts are marked as such, a row with no mark is something else.
        (
            "direction",
            direction.is_null() & (direction == marks.CREDIT).any(),
            _("A value is required."),
        ),
        (
            "payment_status",
            _STATUS.is_null() & (_STATUS == marks.PAID).any(),
            _("A value is required."),
        ),
        ("direction", ~direction.is_in([marks.CREDIT, marks.DEBIT]), unknown),
        ("payment_status", ~_STATUS.is_in(statuses), unknown),
        ("direction", direction == marks.DEBIT, debit),
        ("debit", pl.col("debit") != "0", debit),
        ("amount", pl.col("amount").is_null(), _("A value is required.")),
    ]:
        frame = remarks.refuse(frame, when, text, column=column)
    return frame


def arrived(frame: pl.DataFrame, remarks: Remarks) -> tuple[pl.DataFrame, int]:
    """The payments that arrived, and how many others were left out."""
    is_lost = _STATUS.is_in([marks.UNPAID, marks.TAKEN_BACK]).fill_null(False)
    lost, frame = frame.filter(is_lost), frame.filter(~is_lost)
    notes = frame["note"].drop_nulls().unique().head(_MOST_NOTES)
    ominous = [note for note in notes if suspicions.tells(note, "payment_status")]
    text = _("Its note may say that it was not received: “%(note)s”. It is recorded all the same.")
    remarks.warn(frame, pl.col("note").is_in(ominous), text, note=pl.col("note"))
    if lost.is_empty():
        return frame, 0
    standing = _stored(account__in=among(lost["account_id"])).filter(_STANDS)
    same, alike = ["account_id", "reference"], ["account_id", "amount"]
    undone = lost.filter(_STATUS == marks.TAKEN_BACK)
    bare = undone.filter(pl.col("reference").is_null())
    # A failure may be followed by a second try under its reference. A return undoes a payment.
    contradicted = pl.concat(
        each["row"]
        for each in (
            undone.join(pl.concat([frame.select(same), standing.select(same)]), same, "semi"),
            bare.join(pl.concat([frame.select(alike), standing.select(alike)]), alike, "semi"),
            lost.join(standing, same, "semi").join(frame, same, "anti"),
        )
    )
    lost = remarks.refuse(
        lost,
        pl.col("row").is_in(contradicted.implode()),
        _("This says that a payment given as received was not. Reverse it, or leave both out."),
        column="payment_status",
    )
    remarks.warn(lost, pl.lit(True), _("Left out: its status says that it was not received."))
    return frame, lost.height


def with_references(frame: pl.DataFrame) -> pl.DataFrame:
    """A payment with none is known by its content, and by how many like it come before it."""
    bare = pl.col("reference").is_null()
    place = pl.col("row").rank("ordinal").over(*CONTENT, bare)
    made = pl.concat_str("account", "paid_date", "amount", place, separator="/")
    return frame.with_columns(pl.col("reference").fill_null(made), bare=bare)


def unrecorded(frame: pl.DataFrame, remarks: Remarks) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The new payments, each with its reference's `reuse`, and those recorded already."""
    stored = _stored(reference__in=among(frame["reference"]))
    known = frame.join(stored.sort("reuse").unique([*KEY, *CONTENT], keep="last"), [*KEY, *CONTENT])
    remarks.warn(known, ~_STANDS, _("This payment was recorded and then reversed. It stays so."))
    remarks.warn(
        known,
        _STANDS & pl.col("bare"),
        _(
            "The same amount is already recorded for that day. "
            "If this is another payment, give it a reference."
        ),
    )
    uses = stored.group_by(*KEY).agg(reuse=pl.max("reuse") + 1, is_taken=_STANDS.any())
    new = remarks.refuse(
        frame.join(known, "row", "anti").join(uses, list(KEY), "left"),
        pl.col("is_taken"),
        _("This reference is recorded with another account, date or amount."),
        column="reference",
    )
    return new.with_columns(pl.col("reuse").fill_null(0)), known


def without_likely_repeats(new: pl.DataFrame, remarks: Remarks) -> pl.DataFrame:
    """A payment sent once with no reference and once with one would be credited twice."""
    if new.is_empty():
        return new
    days = (new["paid_date"].min(), new["paid_date"].max())
    stored = _stored(account__in=among(new["account_id"]), paid_date__range=days).filter(_STANDS)
    if stored.is_empty():
        return new
    made = pl.format("/{}/{}/", "paid_date", "amount")
    others = (
        stored.with_columns(bare=~pl.col("reference").str.contains(made, literal=True))
        .group_by(*CONTENT, "bare")
        .agg(others=pl.len(), other=pl.first("reference"))
    )
    new = new.join(others, [*CONTENT, "bare"], "left")
    return remarks.refuse(
        new,
        pl.col("row").rank("ordinal").over(*CONTENT, "bare") <= pl.col("others"),
        _(
            "This is likely a duplicate of the payment %(other)s: the account, day and amount are "
            "the same, and one of them has no reference. If it is another, give --allow-repeats."
        ),
        column="reference",
        other=pl.col("other"),
    )


def _stored(**filters: object) -> pl.DataFrame:
    return bulk.select(Payment.objects.filter(reverses=None, **filters), _STORED)
