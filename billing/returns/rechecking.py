"""Checking a stored return against the law and the register as they now stand."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import polars as pl
from django.utils.translation import gettext as _

from billing import imports
from billing.bills import snapshots
from billing.models import Return
from billing.returns import doubts
from regulator.core import files, jobs
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.db import paging
from regulator.core.errors import Refused
from regulator.core.files import Column, Kind
from regulator.core.models import Job, User
from tariffs.engine.usage import QUANTITY
from tariffs.quotes import frames
from tariffs.register import register

_TEXTS = {
    "ref": "ref",
    "account": "number",
    "start": "start_date",
    "end": "end_date",
    "billed_on": "billed_date",
    QUANTITY: QUANTITY,
}
_AMOUNTS = {"billed": "billed", "refund": "refund", "subsidy": "claim"}


def check_again(filing: Return, *, actor: User | None) -> imports.Outcome:
    """The result supersedes the return, unless nothing in it has changed."""
    access.require(actor, "billing.add_return", filing)
    if not Return.objects.standing().filter(pk=filing.pk).exists():
        raise Refused(_("A later return has superseded this one."))
    measures = [name for name in frames.measure_names(register.current()) if name != QUANTITY]
    columns = [Column(name) for name in _TEXTS]
    columns += [Column(name, Kind.DECIMAL) for name in (*_AMOUNTS, *measures)]
    options = imports.Options(
        licensee=filing.licensee.code, month=f"{filing.month:%Y-%m}", decimal="point"
    )
    with tempfile.TemporaryDirectory(prefix="mizan-") as folder:
        path = Path(folder, f"return-{filing.pk}.csv")
        with path.open("wb") as file:
            files.write_csv(file, columns=columns, rows=_as_sent(filing, measures))
        outcome = imports.import_file(
            "returns", path, actor=actor, options=options, again=True, reason=_("Checked again")
        )
    if outcome.unchanged and not outcome.rejected:
        audit.record(doubts.CONFIRMED, actor=actor, subject=filing)
    return outcome


def result_of(outcome: imports.Outcome) -> str:
    return _("The findings have changed.") if outcome.added else _("The findings are the same.")


def check_later_returns(corrected: Return) -> None:
    """Those that were judged by the return which this one has superseded."""
    later = Return.objects.standing().filter(licensee=corrected.licensee, month__gt=corrected.month)
    for month in sorted(later.values_list("month", flat=True)):
        if doubts.leans_on_superseded(filing := later.get(month=month)):
            check_again(filing, actor=corrected.sent_by)


def check_in_background(filing: Return, *, actor: User) -> Job:
    owner = filing.licensee.jurisdiction
    return jobs.start(_job, actor=actor, jurisdiction=owner, title=_("Check again"), pk=filing.pk)


@jobs.register
def _job(job: Job, *, pk: int) -> str:
    filing = Return.objects.get(pk=pk)
    outcome = check_again(filing, actor=job.actor)
    standing = Return.objects.standing().get(licensee=filing.licensee, month=filing.month)
    job.link = standing.get_absolute_url()
    if outcome.errors:
        raise Refused("\n".join(outcome.errors))
    return result_of(outcome)


def _as_sent(filing: Return, measures: list[str]) -> Iterator[pl.DataFrame]:
    decimals = filing.licensee.jurisdiction.decimals
    stored = dict.fromkeys([*_TEXTS.values(), "measures"], pl.String)
    for page in paging.pages(
        filing.bills.all(), stored | dict.fromkeys(_AMOUNTS.values(), pl.Int64)
    ):
        given = {c.name: c for c in snapshots.unpacked_measures(page["measures"], measures)}
        yield page.select(
            **_TEXTS,
            **{name: frames.text_of(page[of], places=decimals) for name, of in _AMOUNTS.items()},
            **{name: given.get(name, pl.lit(None, pl.String)) for name in measures},
        )
