"""Turning a draft into law: prepared by some, submitted, and published by someone else."""

import hashlib
import json
from collections.abc import Sequence
from datetime import datetime

from django.core.exceptions import ObjectDoesNotExist
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from regulator.core.access.access import require
from regulator.core.audit import audit
from regulator.core.errors import Refused
from regulator.core.models import User
from tariffs.drafting import checks, soundness
from tariffs.models import Publishable, Revision, Status
from tariffs.register import register, seals, timelines


def lock_register() -> None:
    """Wait for whoever else is changing the law, and keep them out until the transaction ends.

    One lock serves the whole register: an item rests on rows that many others share.
    """
    if not Revision.objects.select_for_update().filter(pk=1):
        register.touch()


def begin_editing(item: Publishable, *, actor: User | None) -> None:
    """Call inside the transaction that changes a stored item or any of its parts, and first."""
    _hold([item], Status.DRAFT, actor=actor, verb="change")
    if actor:
        item.editors.add(actor)


@transaction.atomic
def submit(items: Sequence[Publishable], *, actor: User, reason: str = "") -> None:
    _hold(items, Status.DRAFT, actor=actor, verb="change")
    checks.refuse_blockers(items)
    for item in items:
        item.editors.add(actor)
        item.submitted_by = actor
    _move(items, Status.SUBMITTED, "submitted", actor=actor, reason=reason)


@transaction.atomic
def send_back(items: Sequence[Publishable], *, actor: User, reason: str) -> None:
    """Make submitted items drafts again. An approver may, and so may an officer."""
    may_publish = all(actor.has_perm(_permission(item, "publish")) for item in items)
    _hold(items, Status.SUBMITTED, actor=actor, verb="publish" if may_publish else "change")
    for item in items:
        item.submitted_by = None
    _move(items, Status.DRAFT, "sent_back", actor=actor, reason=reason)


@transaction.atomic
def publish(
    items: Sequence[Publishable],
    *,
    actor: User,
    seen: str,
    reason: str = "",
    hide_later: bool = False,
) -> None:
    """Publish all the items or none. `seen` is their `review_token` when they were reviewed.

    An item that covers the days of one published to start later is refused without `hide_later`.
    """
    _hold(items, Status.SUBMITTED, actor=actor, verb="publish")
    refuse_own_work(items, actor=actor)
    if seen != review_token(items):
        raise Refused(_("This changed after you opened it. Review it again as it now stands."))
    checks.refuse_blockers(items)
    if hiding := [finding for item in items for finding in checks.hiding(item)]:
        if not hide_later:
            raise Refused("\n".join(f"{each.about}: {each.message}" for each in hiding))
        reason = f"{reason} {_('Later law was replaced on purpose.')}".strip()
    # Read under the lock, so that the order of recording is the order of committing.
    now = timezone.now()
    for item in sorted(items, key=lambda item: (item.start_date, item.pk)):
        enact(item, actor=actor, now=now, reason=reason)
        now = max(timezone.now(), now + datetime.resolution)


def refuse_own_work(items: Sequence[Publishable], *, actor: User) -> None:
    for item in items:
        if item.submitted_by_id == actor.pk or item.editors.filter(pk=actor.pk).exists():
            raise Refused(
                _("You drafted, edited or submitted %(item)s, so someone else must publish it.")
                % {"item": item}
            )


@transaction.atomic
def enact(item: Publishable, *, actor: User | None, now: datetime, reason: str = "") -> None:
    """Publish a version, parameter value or rulebook, and log it. It checks no permission."""
    lock_register()
    if type(item)._default_manager.filter(pk=item.pk, status=Status.PUBLISHED).exists():
        raise Refused(_("%(item)s is already published.") % {"item": item})
    if problems := soundness.faults(item) + soundness.empty_prices(item):
        raise Refused(" ".join(problems))
    enact_sound([item], actor=actor, now=now, reason=reason)


def enact_sound(
    items: Sequence[Publishable], *, actor: User | None, now: datetime, reason: str = ""
) -> None:
    """`enact`, for a caller that holds the register's lock and has checked the items."""
    _move(items, Status.PUBLISHED, "published", actor=actor, reason=reason, now=now)


def review_token(items: Sequence[Publishable]) -> str:
    """Changes with the items, with what they cite and name, and with the law that they replace."""
    content = [
        [seal.digest, seal.cites, [each.pk for each in timelines.published_before(item)]]
        for item, seal in zip(items, seals.seals_of(items), strict=True)
    ]
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def _permission(item: Publishable, verb: str) -> str:
    return f"tariffs.{verb}_{item._meta.model_name}"


def _hold(items: Sequence[Publishable], status: Status, *, actor: User | None, verb: str) -> None:
    """Lock, read the items afresh, and refuse unless each has the status."""
    lock_register()
    for item in items:
        try:
            item.refresh_from_db()
        except ObjectDoesNotExist:
            raise Refused(_("Someone has just deleted this draft.")) from None
        require(actor, _permission(item, verb), item)
        if item.status != status:
            message = {
                Status.DRAFT: _("%(item)s has not been submitted for approval."),
                Status.SUBMITTED: _("%(item)s awaits approval. Send it back to change it."),
                Status.PUBLISHED: _("%(item)s is already published."),
            }[Status(item.status)]
            raise Refused(message % {"item": item})


def _move(
    items: Sequence[Publishable],
    status: Status,
    verb: str,
    *,
    actor: User | None,
    reason: str,
    now: datetime | None = None,
) -> None:
    befores = [audit.snapshot(type(item)._default_manager.get(pk=item.pk)) for item in items]
    for item in items:
        item.status = status
        if now:
            item.recorded_at, item.published_by = now, actor
        item.save()
    for item, before, seal in zip(items, befores, seals.seals_of(items), strict=True):
        audit.record(
            f"law.{item._meta.model_name}.{verb}",
            actor=actor,
            subject=item,
            before=before,
            after=audit.snapshot(item) | ({"cites": seal.cites} if now else {}),
            reason=reason,
            content_digest=seal.digest,
        )
