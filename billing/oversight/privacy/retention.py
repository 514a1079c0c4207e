"""Setting retention periods, with a second person, and erasing what has outlived them."""

from collections import Counter
from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import islice
from typing import Any

from django.db import models, transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.oversight.privacy import stored_files
from billing.oversight.privacy.wiping import wiping
from regulator.core import approvals, jobs
from regulator.core.audit import audit
from regulator.core.db import personal
from regulator.core.db.personal import Kept
from regulator.core.models import Jurisdiction, Proposal, Retention

_LOT = 500
_ACTION = "billing.retention.applied"


def periods_of(jurisdiction: Jurisdiction) -> Retention:
    stored = Retention.objects.filter(jurisdiction=jurisdiction).first()
    return stored or Retention(jurisdiction=jurisdiction)


def in_words(days: int | None) -> str:
    return _("For ever") if days is None else _("Days: %(count)s") % {"count": days}


def _facts(proposal: Proposal, _jurisdiction: Jurisdiction) -> Iterator[tuple[str, object]]:
    return ((str(kept.label), in_words(proposal.arguments.get(kept.value))) for kept in Kept)


@approvals.register(
    "billing.retention",
    label=gettext_lazy("Set retention periods"),
    proposer="core.propose_erasure",
    approver="core.approve_erasure",
    facts=_facts,
)
def SET(proposal: Proposal, jurisdiction: Jurisdiction) -> None:
    days = {name: proposal.arguments.get(name) for name in Kept.values}
    Retention.objects.update_or_create(jurisdiction=jurisdiction, defaults=days)


@jobs.every(seconds=24 * 60 * 60)
def apply_daily() -> None:
    apply(now=timezone.now())


def apply(*, now: datetime) -> Counter[str]:
    """Returns the rows that were dealt with, by model. Safe to interrupt, and to repeat."""
    counts: Counter[str] = Counter()
    every = list(Retention.objects.select_related("jurisdiction"))
    for periods in every:
        for kept in Kept:
            if (days := getattr(periods, kept.value)) is not None:
                counts += _sweep(periods, kept, until=now - timedelta(days=days))
    longest = [each.files_days for each in every if each.files_days is not None]
    if longest:
        # These belong to no one jurisdiction.
        counts += _discard_files(None, until=now - timedelta(days=max(longest)))
    return counts


def _sweep(periods: Retention, kept: Kept, *, until: datetime) -> Counter[str]:
    jurisdiction = periods.jurisdiction
    if kept == Kept.FILES:
        return _discard_files(jurisdiction, until=until)
    counts: Counter[str] = Counter()
    since = periods.swept.get(kept.value)
    for model, declared in personal.declared():
        if declared.expires and declared.expires[0] == kept:
            ids = _expired(model, declared, jurisdiction, since=since, until=until)
            while lot := list(islice(ids, _LOT)):
                counts += _wipe(model._base_manager.filter(pk__in=lot), jurisdiction)
    if since is None or datetime.fromisoformat(since) < until:
        periods.swept[kept.value] = until.isoformat()
        periods.save(update_fields=["swept"])
    return counts


def _expired(
    model: type[models.Model],
    declared: Any,
    jurisdiction: Jurisdiction,
    *,
    since: str | None,
    until: datetime,
) -> Iterator[int]:
    for person, moment in zip(declared.to, declared.expires[1], strict=True):
        due = Q((f"{person}__jurisdiction", jurisdiction), (f"{moment}__lte", until))
        rows = model._base_manager.filter(due, Q((f"{moment}__gt", since)) if since else Q())
        yield from list(rows.order_by("pk").values_list("pk", flat=True))


def _wipe(rows: QuerySet[Any], jurisdiction: Jurisdiction) -> Counter[str]:
    with wiping(actor=audit.SYSTEM) as wiper:
        wiper.wipe(rows)
        audit.record(
            _ACTION,
            actor=audit.SYSTEM,
            jurisdiction=jurisdiction,
            after={"rows": wiper.counts},
            vouches=wiper.vouches,
        )
    return wiper.counts


@transaction.atomic
def _discard_files(jurisdiction: Jurisdiction | None, *, until: datetime) -> Counter[str]:
    counts: Counter[str] = Counter()
    for row in stored_files.older(jurisdiction, than=until):
        stored_files.discard(row)
        counts[row._meta.label_lower] += 1
    if counts:
        audit.record(_ACTION, actor=audit.SYSTEM, jurisdiction=jurisdiction, after={"rows": counts})
    return counts
