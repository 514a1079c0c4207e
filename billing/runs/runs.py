"""A month's run: drafted, reviewed, approved and issued, a chunk of accounts at a time."""

import hashlib
from collections.abc import Callable
from dataclasses import replace
from datetime import date, datetime
from functools import partial

from django.conf import settings
from django.db import transaction
from django.dispatch import Signal
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.accounts import follow_ups
from billing.models import Chunk, Run
from billing.runs import controls, inputs, sharing
from billing.runs.chunks import work as work
from billing.runs.summaries import Summary
from regulator.core import approvals, jobs
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.errors import Refused
from regulator.core.models import Job, Jurisdiction, Proposal, User
from tariffs.engine import Notice, Remark
from tariffs.quotes import wording
from tariffs.register import register

Progress = Callable[[int, int], None]
# Sent with the `run` each time that its draft is ready for review.
drafted = Signal()
_WORK: dict[str, tuple[str, ...]] = {
    Run.State.DRAFTING: (Chunk.State.PENDING,),
    Run.State.ISSUING: (Chunk.State.PENDING, Chunk.State.DRAFTED),
}


class AssumedFigures(Refused):
    """Some bills use a figure that the law does not give, and nobody has accepted that."""


def bill_month(
    *,
    jurisdiction: Jurisdiction,
    month: date,
    actor: User | None,
    now: datetime | None = None,
    issue: bool = False,
    accept_assumed: bool = False,
    hold_flagged: bool = False,
    progress: Progress | None = None,
) -> Run:
    """Draft the month, and with `issue` issue it, in this process. Raises AssumedFigures, leaving
    the draft for review. `now` dates the documents, and defaults to the time of each."""
    begin = partial(
        start, jurisdiction=jurisdiction, month=month, actor=actor, hold_flagged=hold_flagged
    )
    run = begin(now=now or timezone.now())
    if run.state == Run.State.ISSUING:
        # Finish what was interrupted; what has changed since then needs a run of its own.
        advance(run, now=now, progress=progress)
        run = begin(now=now or timezone.now())
    carry_out(
        run, actor=actor, now=now, issue=issue, accept_assumed=accept_assumed, progress=progress
    )
    return run


def carry_out(
    run: Run,
    *,
    actor: User | None,
    now: datetime | None = None,
    issue: bool = False,
    accept_assumed: bool = False,
    progress: Progress | None = None,
) -> None:
    """`bill_month`, for a run that has been started. Also raises controls.AwaitsApproval."""
    if issue and accept_assumed and not controls.are_set(run):
        _approve_unseen(run, actor=actor)
    advance(run, now=now, progress=progress)
    while issue and run.state != Run.State.ISSUED:
        with transaction.atomic():
            is_draft = _locked(run).state == Run.State.DRAFT
            asked = approve(run, actor=actor, accept_assumed=accept_assumed) if is_draft else None
        if asked:
            waits = _("Nothing was issued: request %(number)s awaits a second person.")
            raise controls.AwaitsApproval(f"{waits % {'number': asked.pk}} {asked.reason}")
        advance(run, now=now, progress=progress)


@transaction.atomic
def start(
    *,
    jurisdiction: Jurisdiction,
    month: date,
    actor: User | None,
    now: datetime,
    rebilling: bool = False,
    hold_flagged: bool = False,
) -> Run:
    """The month's open run, or a new one. A finished draft is set to be computed afresh. With
    `rebilling`, it is the run that corrects the queue's accounts from that month on. Once
    told to `hold_flagged`, a run keeps its doubtful bills back: see `screening`."""
    access.require(actor, "billing.add_run", jurisdiction)
    Jurisdiction.objects.select_for_update(no_key=True).get(pk=jurisdiction.pk)
    still_open = Run.objects.select_for_update(no_key=True).exclude(state=Run.State.ISSUED)
    month = month.replace(day=1)
    run, _created = still_open.get_or_create(
        jurisdiction=jurisdiction,
        account=None,
        is_rebilling=rebilling,
        **{} if rebilling else {"month": month},
        defaults={"month": month, "created_at": now, "created_by": actor},
    )
    if run.state == Run.State.ISSUING:
        return run
    if hold_flagged and not run.holds_flagged:
        # Whatever was drafted before this did not hold them.
        run.holds_flagged, run.state = True, Run.State.DRAFT
    if run.state == Run.State.DRAFT:
        run.chunks.exclude(state=Chunk.State.ISSUED).update(state=Chunk.State.PENDING)
        run.state, run.month = Run.State.DRAFTING, min(month, run.month)
        run.save()
    known = set(run.chunks.values_list("first_account", flat=True))
    Chunk.objects.bulk_create(
        Chunk(run=run, first_account=first, last_account=last)
        for first, last in inputs.account_ranges(jurisdiction)
        if first not in known
    )
    audit.record("billing.run.started", actor=actor, subject=run, after={"month": run.month})
    return run


@transaction.atomic
def approve(
    run: Run, *, actor: User | None, accept_assumed: bool = False, reviewed: str = ""
) -> Proposal | None:
    """Clear the draft for issue, if it still has the `fingerprint` that was `reviewed`. `advance`
    then issues it. Where that needs a second person, it returns the request made to them."""
    access.require(actor, "billing.issue_run", run)
    _check_unchanged(run, reviewed)
    return clear_for_issue(run, actor=actor, accept_assumed=accept_assumed)


def _check_unchanged(run: Run, reviewed: str) -> None:
    if _locked(run).state != Run.State.DRAFT:
        raise Refused(_("Only a run that is awaiting review can be issued."))
    if reviewed and reviewed != fingerprint(run):
        raise Refused(_("The draft has changed since you opened it. Review it again."))


@transaction.atomic
def _approve_unseen(run: Run, *, actor: User | None) -> None:
    """With no review and no acceptance to wait for, a chunk need be computed only once."""
    access.require(actor, "billing.issue_run", run)
    if _locked(run).state == Run.State.DRAFTING:
        run.state, run.issued_by = Run.State.ISSUING, actor
        run.save()
        after = {"assumed_figures_accepted": "any"}
        audit.record("billing.run.approved", actor=actor, subject=run, after=after)


def clear_for_issue(run: Run, *, actor: User | None, accept_assumed: bool) -> Proposal | None:
    """`approve`, for a caller that has made its own checks and holds the run."""
    assumed = assumptions(Summary.from_json([run.summary]))
    if assumed and not accept_assumed:
        raise AssumedFigures(
            _("Nothing was issued: these bills use assumed figures, which must be accepted first.")
            + "".join(f" {text}" for text in assumed)
        )
    if not (grounds := controls.grounds(run)):
        _clear(run, actor=actor, assumed=assumed)
        return None
    _withdraw_requests(run, unless=fingerprint(run))
    # A chairman's decision also corrects bills, and the caller has checked who is asking.
    return replace(ISSUE, proposer="billing.view_bill").propose(
        run,
        actor=actor,
        now=timezone.now(),
        reason=grounds,
        amount=Summary.from_json([run.summary]).total,
        reviewed=fingerprint(run),
        assumed=assumed,
    )


@approvals.register(
    "billing.run",
    label=gettext_lazy("Issue a bill run"),
    proposer="billing.issue_run",
    approver="billing.approve_adjustment",
    facts=controls.facts,
)
def ISSUE(proposal: Proposal, run: Run) -> None:
    _check_unchanged(run, proposal.arguments["reviewed"])
    _clear(run, actor=proposal.proposed_by, assumed=proposal.arguments["assumed"])
    if run.account_id:
        advance(run)
    else:
        advance_in_background(run, actor=proposal.decided_by)


def _withdraw_requests(run: Run, *, unless: str = "") -> None:
    for proposal in ISSUE.waiting(run):
        if proposal.arguments["reviewed"] != unless:
            approvals.withdraw(proposal, actor=None, now=timezone.now())


def _clear(run: Run, *, actor: User | None, assumed: list[str]) -> None:
    run.state, run.issued_by = Run.State.ISSUING, actor
    run.save()
    accepted = {"assumed_figures_accepted": assumed} if assumed else {}
    audit.record("billing.run.approved", actor=actor, subject=run, after=accepted)


@transaction.atomic
def discard(run: Run, *, actor: User | None) -> None:
    access.require(actor, "billing.add_run", run)
    set_aside(run, actor=actor)


def set_aside(run: Run, *, actor: User | None) -> None:
    """`discard`, for a caller that has made its own checks and is in a transaction."""
    begun = run.chunks.filter(state=Chunk.State.ISSUED)
    if _locked(run).state != Run.State.DRAFT or begun.exists():
        raise Refused(_("Only a draft from which nothing has been issued can be discarded."))
    _withdraw_requests(run)
    pk, month = run.pk, run.month
    run.delete()
    run.pk = pk
    audit.record("billing.run.discarded", actor=actor, subject=run, before={"month": month})


def fingerprint(run: Run) -> str:
    digests = run.chunks.order_by("first_account").values_list("draft_digest", flat=True)
    return hashlib.sha256("".join(digests).encode()).hexdigest()


def progress_of(run: Run) -> tuple[int, int]:
    """The chunks done in the present stage, and all of them."""
    states = list(run.chunks.values_list("state", flat=True))
    return sum(state not in _WORK.get(run.state, ()) for state in states), len(states)


def assumptions(summary: Summary) -> list[str]:
    notices = [Notice(Remark(remark), subject) for remark, subject in summary.assumptions]
    law = register.current()
    return list(dict.fromkeys(wording.notice_text(notice, register=law) for notice in notices))


def advance(
    run: Run,
    *,
    now: datetime | None = None,
    progress: Progress | None = None,
    reads_ahead: bool = True,
) -> None:
    """Draft or issue the run's chunks, as its state says, until it needs a person or is done.
    Unless it `reads_ahead`, it leaves the machine's other cores to other workers."""
    # An account that has just been imported may not have its automatic entitlements yet.
    follow_ups.catch_up()
    run.refresh_from_db()
    while run.state in _WORK:
        waiting = run.chunks.filter(state__in=_WORK[run.state], run__state=run.state)
        for _chunk in sharing.work_through(waiting, now=now, reads_ahead=reads_ahead):
            if progress:
                progress(*progress_of(run))
        _settle(run, now or timezone.now())


def advance_in_background(run: Run, *, actor: User | None) -> Job:
    """Share the work among the workers, and return one of the jobs, for its progress."""
    title = _("Bill run %(run)s") % {"run": run}
    lanes = max(1, min(settings.JOB_LANES, run.chunks.count()))
    started = [
        jobs.start(
            _advance_job, actor=actor, jurisdiction=run.jurisdiction, title=title, run=run.pk
        )
        for _lane in range(lanes)
    ]
    return started[0]


@jobs.register
def _advance_job(job: Job, *, run: int) -> str:
    row = Run.objects.filter(pk=run).first()
    if row is None:
        raise Refused(_("The run has been discarded."))
    advance(row, progress=lambda done, total: job.report(done=done, total=total), reads_ahead=False)
    job.link = row.get_absolute_url()
    return str(row.get_state_display())


@transaction.atomic
def _settle(run: Run, now: datetime) -> None:
    """Move the run on, if no chunk is left to do."""
    state = _locked(run).state
    if state not in _WORK or run.chunks.filter(state__in=_WORK[state]).exists():
        return
    summary = Summary.from_json(run.chunks.values_list("summary", flat=True))
    changed = run.chunks.filter(state=Chunk.State.CHANGED).update(state=Chunk.State.DRAFTED)
    run.summary = summary.as_json()
    if state == Run.State.DRAFTING or changed:
        run.state = Run.State.DRAFT
        run.save()
        drafted.send(sender=Run, run=run)
        return
    assumed = assumptions(summary)
    run.state, run.issued_at, run.accepts_assumed = Run.State.ISSUED, now, bool(assumed)
    run.save()
    after = {"month": run.month, "total": summary.total, **summary.counts}
    after |= {"assumed_figures_accepted": assumed} if assumed else {}
    audit.record("billing.run.issued", actor=run.issued_by, subject=run, after=after)


def _locked(run: Run) -> Run:
    run.refresh_from_db(from_queryset=Run.objects.select_for_update(no_key=True))
    return run
