"""The issued bills that law reaching back into billed months makes wrong."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import polars as pl
from django.apps import apps
from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

from billing.models import Bill, Chunk
from billing.runs import corrections
from regulator.core import files, jobs
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.display import display
from regulator.core.files import Column, Kind
from regulator.core.models import Job, Jurisdiction, User
from tariffs.drafting import checks
from tariffs.models import ParameterValue, Publishable, Version
from tariffs.quotes import frames
from tariffs.register import timelines

Law = Version | ParameterValue
_MOST_WHILE_WAITING = 20_000
_MOST_NAMED = 20


def reaches_back(items: Sequence[Law]) -> bool:
    """Whether a month from their first day on was billed before they became law."""
    billed = Chunk.objects.filter(
        state=Chunk.State.ISSUED,
        run__jurisdiction=timelines.jurisdiction_of(items[0]),
        run__month__gte=min(item.start_date for item in items).replace(day=1),
    )
    if all(item.recorded_at for item in items):
        billed = billed.filter(
            run__created_at__lt=max(i.recorded_at for i in items if i.recorded_at)
        )
    return billed.exists()


def affected_now(items: Sequence[Law]) -> list[dict[str, Any]] | None:
    """The bills whose totals change, or None if too many need pricing while someone waits."""
    bills = Bill.objects.filter(
        month__gte=min(item.start_date for item in items).replace(day=1),
        licensee__in=list(timelines.jurisdiction_of(items[0]).licensees.all()),
    )
    if bills.values("pk")[: _MOST_WHILE_WAITING + 1].count() > _MOST_WHILE_WAITING:
        return None
    return [row for frame in _affected(items) for row in frame.to_dicts()]


def list_in_background(items: Sequence[Law], *, actor: User) -> Job:
    """A job whose output is a workbook of every bill affected."""
    for item in items:
        access.require(actor, "billing.list_affected_bills", item)
    if actor.is_licensee:
        raise PermissionDenied
    checks.refuse_blockers(item for item in items if not item.is_published)
    return jobs.start(
        _write_list,
        actor=actor,
        jurisdiction=timelines.jurisdiction_of(items[0]),
        title=_("Issued bills affected by %(item)s") % {"item": items[0]},
        model=items[0]._meta.label,
        ids=[item.pk for item in items],
    )


def in_words(*, items: Sequence[Publishable], **_signal: Any) -> Iterator[str]:
    """Which issued bills the items change, for the operator who has just upgraded."""
    by_owner = defaultdict(list)
    for item in items if Bill.objects.exists() else ():
        if isinstance(item, Law):
            by_owner[timelines.jurisdiction_of(item)].append(item)
    for owner, law in by_owner.items():
        count = difference = 0
        numbers: list[str] = []
        for frame in _affected(law):
            count += frame.height
            difference += int(frame["difference"].cast(pl.Int128).sum())
            numbers += frame["number"].head(_MOST_NAMED - len(numbers)).to_list()
        yield f"{owner.code}: {_tally(count, difference, owner)}"
        if numbers:
            yield "  " + " ".join(numbers) + (" …" if count > len(numbers) else "")


def _tally(count: int, difference: int, owner: Jurisdiction) -> str:
    return _("Issued bills that change: %(count)s. Net difference: %(amount)s.") % {
        "count": display.number(count),
        "amount": display.money(difference, owner),
    }


def _affected(items: Sequence[Law]) -> Iterator[pl.DataFrame]:
    for frame in corrections.affected_by(*items):
        yield frame.with_columns(difference=pl.col("new_total") - pl.col("old_total"))


@jobs.register
def _write_list(job: Job, *, model: str, ids: list[int]) -> str:
    items = list(apps.get_model(model).objects.filter(pk__in=ids))
    if not items:
        return _("Someone has just deleted this draft.")
    owner = timelines.jurisdiction_of(items[0])
    amounts = {"old_total": _("Billed"), "new_total": _("Now due"), "difference": _("Difference")}
    columns = [
        Column("number", Kind.IDENTIFIER, label=_("Bill")),
        Column("account", Kind.IDENTIFIER, label=_("Account")),
        Column("start_date", Kind.DATE, label=_("First day")),
        Column("end_date", Kind.DATE, label=_("Last day")),
        *(
            Column(n, Kind.DECIMAL, label=label, decimals=owner.decimals)
            for n, label in amounts.items()
        ),
    ]
    job.result = {"bills": 0, "difference": 0}

    def rows() -> Iterator[pl.DataFrame]:
        for frame in _affected(items):
            job.result["bills"] += frame.height
            job.result["difference"] += frame["difference"].cast(pl.Int128).sum()
            job.report(done=job.result["bills"])
            yield frame.with_columns(
                frames.text_of(frame[name], places=owner.decimals).alias(name) for name in amounts
            )

    with job.output_file("affected-bills.xlsx") as stream:
        files.write_table(stream, format="xlsx", columns=columns, rows=rows(), title=_("Bills"))
    audit.record(
        "billing.affected_bills.exported", actor=job.actor, subject=items[0], after=job.result
    )
    return _tally(job.result["bills"], job.result["difference"], owner)
