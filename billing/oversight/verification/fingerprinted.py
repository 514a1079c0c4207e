"""Accounts' standings, registrations and decisions against the fingerprints in the trail."""

from collections import defaultdict
from collections.abc import Iterator

import polars as pl
from django.db import models
from django.utils.translation import gettext as _

from billing.models import Account
from billing.oversight.verification import chain
from billing.oversight.verification.faults import Fault, Harm
from regulator.core.audit import fingerprints
from regulator.core.models import AuditEntry

# Most hold one row, and a frame has a cost of its own.
_FRAMES_APART = 1_000
_SCHEMA = {**fingerprints.SCHEMA, "is_change": pl.Boolean, "sequence": pl.Int64}


def faults() -> Iterator[Fault]:
    vouched: dict[str, _Vouched] = defaultdict(_Vouched)
    for entry in chain.each(AuditEntry.objects.filter(vouches__isnull=False)):
        for vouch in entry.vouches or ():
            if not vouched[vouch["model"]].add(vouch, entry.sequence):
                detail = _("The fingerprints that it vouches for are missing or altered.")
                yield Fault(Harm.ALTERED, AuditEntry, str(entry.sequence), detail)
    for model in fingerprints.covered():
        if model._meta.label_lower in vouched:
            yield from _compared(model, vouched.pop(model._meta.label_lower))


class _Vouched:
    def __init__(self) -> None:
        self.is_whole = True
        self._joined = [pl.DataFrame(schema=_SCHEMA)]
        self._frames: list[pl.DataFrame] = []

    def add(self, vouch: fingerprints.Vouch, sequence: int) -> bool:
        if (frame := fingerprints.unpacked(vouch)) is None:
            self.is_whole = False
            return False
        self._frames.append(
            frame.with_columns(is_change=not vouch["is_new"], sequence=pl.lit(sequence, pl.Int64))
        )
        if len(self._frames) == _FRAMES_APART:
            self._joined.append(pl.concat(self._frames, rechunk=True))
            self._frames.clear()
        return True

    def latest(self) -> pl.DataFrame:
        """Bulk work takes in rows that others added meanwhile, and may log them after a change."""
        ordered = pl.concat(self._joined + self._frames).sort("id", "is_change", "sequence")
        return ordered.unique("id", keep="last", maintain_order=True)


def _compared(model: type[models.Model], vouched: _Vouched) -> Iterator[Fault]:
    if not vouched.is_whole:
        return  # Already reported, and thousands of sound rows would be accused.
    then = vouched.latest()
    now = fingerprints.present(model._base_manager.all())
    both = then.join(now, on="id", how="full", suffix="_now", coalesce=True)
    differing = both.filter(pl.col("print").ne_missing(pl.col("print_now"))).sort("id")
    # Rows from before the first that was vouched for as new are older than fingerprints.
    first = then.filter(~pl.col("is_change"))["id"].first()
    is_covered = pl.col("sequence").is_not_null() | (pl.col("id") > pl.lit(first, pl.Int64))
    for pk, sequence, stands in (
        differing.filter(is_covered).select("id", "sequence", "print_now").iter_rows()
    ):
        detail = _("Entry %(number)s of the trail says otherwise.") % {"number": sequence}
        if sequence is None:
            detail = _("The trail does not say who added it.")
        harm = Harm.INSERTED if sequence is None else Harm.ALTERED
        yield Fault(Harm.REMOVED if stands is None else harm, model, _name(model, pk), detail)


def _name(model: type[models.Model], pk: int) -> str:
    """Staff find these rows by their account."""
    row = model._base_manager.filter(pk=pk).first()
    if isinstance(row, Account):
        return row.number
    account = getattr(getattr(row, "application", None) or row, "account", None)
    return f"{pk} ({account})" if account else str(pk)
