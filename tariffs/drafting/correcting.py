"""Mending published law without disturbing what follows it, and carrying its examples over."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.db import transaction
from django.utils.translation import gettext as _

from regulator.core.audit import audit
from regulator.core.errors import Refused
from regulator.core.models import User
from tariffs.drafting import drafting, examples, publishing, soundness
from tariffs.engine import Period
from tariffs.engine.periods import DAY, add_months
from tariffs.models import Example, Publishable, Version
from tariffs.register import register, succession, timelines
from tariffs.register.timelines import Item


@dataclass(frozen=True)
class Repriced:
    """An example of the version before, and its unsaved twin with the total of the draft."""

    old: Example
    new: Example

    @property
    def change_percent(self) -> Decimal | None:
        was = self.old.expected
        return round((self.new.expected - was) * 100 / abs(was), 1) if was else None


@transaction.atomic
def correct(item: Item, *, actor: User) -> list[Item]:
    """A copy of a published item, under its own decree, for each run of days on which it prevails.

    One that prevails on no day is copied for its own days, up to the next that starts after it.
    """
    publishing.lock_register()
    if not item.is_published:
        raise Refused(_("Only what is published can be corrected. A draft is simply edited."))
    spans = succession.standing(item).prevails
    drafts = []
    for days in spans or [item.period]:
        last = None if days.stop == date.max else days.last
        draft = drafting.start_from(
            item, actor=actor, start_date=days.start, end_date=last, is_correction=True
        )
        end_before_next(draft, actor=actor)
        drafts.append(draft)
    return drafts


@transaction.atomic
def end_before_next(draft: Publishable, *, actor: User) -> None:
    """Give a draft the last day that keeps it from hiding what starts after it."""
    publishing.begin_editing(draft, actor=actor)
    drafting.update(draft, {"end_date": succession.safe_end(draft)}, actor, "")


def repriced_examples(draft: Version) -> list[Repriced]:
    """The examples of the version that it replaces, but for those that it has or would refuse."""
    before = timelines.predecessor(draft)
    if before is None or soundness.faults(draft):
        return []
    law, offered = register.current(), []
    present = {_case(each) for each in draft.examples.all()}
    for old in before.examples.all():
        days = _moved_into(draft.period, Period.inclusive(old.start_date, old.end_date))
        new = Example(version=draft, start_date=days.start, end_date=days.last)
        new.usage, new.entitlements = old.usage, old.entitlements
        total = examples.work_out(new, register=law).total
        if total is not None and _case(new) not in present:
            new.expected = total
            present.add(_case(new))
            offered.append(Repriced(old, new))
    return offered


@transaction.atomic
def adopt_examples(draft: Version, chosen: list[Example], *, actor: User) -> None:
    publishing.begin_editing(draft, actor=actor)
    for example in chosen:
        example.save()
        after = audit.snapshot(example)
        audit.record("tariffs.example.added", actor=actor, subject=example, after=after)


def _case(example: Example) -> tuple[object, ...]:
    return example.start_date, example.end_date, example.usage, example.entitlements


def _moved_into(period: Period, days: Period) -> Period:
    """The same days if they fit; else the same season of a later year, or the first months."""
    first = period.start
    to_first = (first.year - days.start.year) * 12 + first.month - days.start.month
    years = (first.year - days.start.year) * 12
    for months in (0, years, years + 12, to_first, to_first + 1):
        moved = Period(add_months(days.start, months), add_months(days.stop, months))
        if moved.start in period and moved.stop - DAY in period:
            return moved
    return Period(first, min(period.stop, first + (days.stop - days.start)))
