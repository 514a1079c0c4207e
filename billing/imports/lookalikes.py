"""New account numbers that are old ones as a spreadsheet leaves them, such as 4 for 004."""

from functools import cached_property

import polars as pl
from django.db.models.functions import Length
from django.utils.translation import gettext as _

from billing.columns.batches import among
from billing.columns.remarks import Remarks
from billing.models import Account
from regulator.core.db import bulk

_NUMBER = pl.col("number")


class Lookalikes:
    """Compares with the accounts that there were when it was first asked."""

    @cached_property
    def _last_id(self) -> int:
        return Account.objects.order_by("-pk").values_list("pk", flat=True).first() or 0

    @cached_property
    def _padded_lengths(self) -> list[int]:
        padded = Account.objects.filter(number__startswith="0").order_by()
        return list(padded.values_list(Length("number"), flat=True).distinct())

    def warn(self, new: pl.DataFrame, remarks: Remarks) -> None:
        """`new` has `row`, `number` and `licensee_id`."""
        if not self._last_id or new.is_empty():
            return
        whole = _NUMBER.str.replace(r"[.,]0+$", "")
        bare = whole.str.strip_chars_start("0")
        spellings = [whole, bare, *(bare.str.zfill(length) for length in self._padded_lengths)]
        others = pl.concat(
            new.select("row", "licensee_id", "number", other=spelling) for spelling in spellings
        ).filter(pl.col("other") != _NUMBER)
        stored = Account.objects.filter(number__in=among(others["other"]), pk__lte=self._last_id)
        found = bulk.select(stored, {"number": pl.String, "licensee_id": pl.Int64})
        alike = others.join(found.rename({"number": "other"}), on=["other", "licensee_id"])
        remarks.warn(
            alike.unique("row"),
            pl.lit(True),
            _(
                "This new account looks like the account %(other)s, with zeros lost or added. "
                "If it is the same one, format the column as text and correct the number."
            ),
            other=pl.col("other"),
        )
