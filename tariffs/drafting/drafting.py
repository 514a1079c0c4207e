"""Making and changing drafts in bulk: copies of the law in force, new prices, series of values."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from math import inf
from typing import Any, TypeVar

from django.db import models, transaction
from django.utils.translation import gettext as _

from regulator.core.access.access import require
from regulator.core.audit import audit
from regulator.core.errors import Refused
from regulator.core.models import User
from tariffs.drafting import figures, publishing
from tariffs.engine import Period
from tariffs.engine.periods import DAY, add_months
from tariffs.models import (
    Article,
    Category,
    Charge,
    Decree,
    Parameter,
    ParameterValue,
    Provenance,
    Publishable,
    Rider,
    Rulebook,
    Status,
    Tier,
    Version,
)
from tariffs.models.base import new_key
from tariffs.register import seals, succession, timelines

Row = TypeVar("Row", bound=models.Model)
Item = TypeVar("Item", bound=Publishable)
_BILLING_ORDER = ["fixed", "demand", "energy", "penalty", "credit", "minimum", "levy", "tax"]


@dataclass(frozen=True)
class Citation:
    """Where new figures come from. With no `provenance`, each charge keeps its own."""

    article: Article
    provenance: str = ""
    source: str = ""

    @property
    def fields(self) -> dict[str, Any]:
        origin = {"provenance": self.provenance, "source": self.source} if self.provenance else {}
        return {"article": self.article, **origin}


@transaction.atomic
def start_from(item: Item, *, actor: User, is_correction: bool = False, **changes: Any) -> Item:
    """A new draft with the item's content. `changes` give at least its `start_date`.

    What is true only of the old days stays behind: worked examples and known-through dates. A
    correction is of those same days, and keeps the dates.
    """
    require(actor, f"tariffs.add_{item._meta.model_name}", item)
    publishing.lock_register()
    workflow = dict.fromkeys(["submitted_by", "published_by", "recorded_at", "end_date"])
    forgotten = {} if is_correction else {"known_through_date": None}
    dated = forgotten if hasattr(item, "known_through_date") else {}
    draft = _copy(item, **{**workflow, **dated, **changes}, key=new_key(), status=Status.DRAFT)
    # Copying someone's draft does not make it another's work.
    draft.editors.add(*([] if item.is_published else item.editors.all()))
    if isinstance(item, Version) and isinstance(draft, Version):
        draft.notes.set(item.notes.all())
        if isinstance(item, Rider) and isinstance(draft, Rider):
            draft.categories.set(item.categories.all())
        for charge in item.charges.all():
            copy = _copy(charge, version=draft, **forgotten)
            for piece in (*charge.tiers.all(), *charge.when.all()):
                _copy(piece, charge=copy)
        for part in (*item.options.all(), *item.seasons.all(), *item.windows.all()):
            _copy(part, version=draft)
    elif isinstance(item, Rulebook):
        for condition in item.conditions.all():
            twin = _copy(condition, rulebook=draft)
            for clause in condition.clauses.all():
                _copy(clause, condition=twin)
    _added(draft, actor, copy_of=item.key)
    return draft


@transaction.atomic
def start_versions(
    categories: Sequence[Category], *, actor: User, decree: Decree, **days: date | None
) -> list[Version]:
    """For each category a copy of the version that it would replace, or else an empty draft.

    With no `end_date`, each ends where the next published version of its category begins.
    """
    publishing.lock_register()
    drafts = []
    for category in categories:
        require(actor, "tariffs.add_version", category)
        draft = Version(category=category, decree=decree, **days)
        draft.end_date = draft.end_date or succession.safe_end(draft)
        if in_force := timelines.predecessor(draft):
            own = days | {"end_date": draft.end_date}
            draft = start_from(in_force, actor=actor, decree=decree, is_correction=False, **own)
        else:
            draft.save()
            _added(draft, actor)
        drafts.append(draft)
    return drafts


def arrange(charge: Charge, *, before: Charge | None, actor: User) -> None:
    """Put a saved charge's blocks in order of their limits, and itself ahead of another charge.

    A charge with no place yet follows the last one whose role is usually billed no later.
    """
    tiers = sorted(charge.tiers.all(), key=lambda tier: (not tier.limit, tier.position or inf))
    if all(figures.as_number(tier.limit) is not None for tier in tiers if tier.limit):
        tiers.sort(key=lambda tier: (not tier.limit, figures.as_number(tier.limit) or 0))
    charges = list(charge.version.charges.exclude(pk=charge.pk))
    if before:
        place = charges.index(before)
    elif charge.kind == Charge.Kind.ROUNDING and not charge.position:
        place = len(charges)
    elif charge.position:
        place = sum(other.position < charge.position for other in charges)
    else:
        sooner = _BILLING_ORDER[: _BILLING_ORDER.index(charge.role) + 1]
        place = max((n + 1 for n, other in enumerate(charges) if other.role in sooner), default=0)
    charges.insert(place, charge)
    for rows in (tiers or [charge.tiers.create(position=1)], charges):
        for position, row in enumerate(rows, start=1):
            update(row, {"position": position}, actor, "")


@transaction.atomic
def set_figures(
    versions: Sequence[Version],
    changes: Mapping[int, Mapping[str, str]],
    *,
    citation: Citation,
    actor: User,
    reason: str = "",
) -> int:
    """`changes` gives, by tier id, its `price`, its `limit` or both. Returns how many differed.

    Each charge with a figure that differs takes the citation, but keeps an article that is
    already of its version's decree.
    """
    count = 0
    for version in versions:
        publishing.begin_editing(version, actor=actor)
        if citation.article.decree.jurisdiction_id != version.category.jurisdiction_id:
            raise Refused(_("The decree belongs to another jurisdiction."))
        for charge in version.charges.prefetch_related("tiers"):
            changed = [
                update(tier, _differing(tier, changes.get(tier.pk, {})), actor, reason)
                for tier in charge.tiers.all()
            ]
            if any(changed):
                is_current = charge.article.decree_id == version.decree_id
                kept = {"article": charge.article} if is_current else {}
                update(charge, citation.fields | kept, actor, reason)
            count += sum(changed)
    return count


@transaction.atomic
def raise_prices(
    versions: Sequence[Version],
    *,
    percent: Decimal,
    roles: Collection[str],
    article: Article,
    actor: User,
    decimals: int | None = None,
) -> int:
    """Of the charges in these roles. Percentages and limits stay as they are."""
    publishing.lock_register()
    charges = Charge.objects.filter(version__in=versions, role__in=roles).prefetch_related("tiers")
    changes = {
        tier.pk: {"price": figures.raised(tier.price, percent=percent, decimals=decimals)}
        for charge in charges
        if not figures.is_percentage(charge)
        for tier in charge.tiers.all()
    }
    citation = Citation(article)
    return set_figures(versions, changes, citation=citation, actor=actor, reason=f"{percent:+f}%")


@transaction.atomic
def enter_series(
    parameter: Parameter, months: Mapping[date, Decimal], *, citation: Citation, actor: User
) -> list[ParameterValue]:
    """A draft for each month, given by its first day, unless it already has that value."""
    require(actor, "tariffs.add_parametervalue", parameter)
    publishing.lock_register()
    stored = list(parameter.values.order_by("recorded_at", "pk"))
    in_force = timelines.stretches([each for each in stored if each.is_published])
    drafts = []
    for month, value in sorted(months.items()):
        days = Period(month, add_months(month, 1))
        own = {"value": value, "provenance": Provenance.TEXT, **citation.fields}
        pending = [each for each in stored if not each.is_published and each.period == days]
        if pending and pending[-1].is_submitted and pending[-1].value == value:
            continue
        if pending:
            publishing.begin_editing(pending[-1], actor=actor)
            update(pending[-1], own, actor, "")
            drafts.append(pending[-1])
        elif not any(v and (p, v.start_date, v.value) == (days, month, value) for p, v in in_force):
            draft = parameter.values.create(start_date=month, end_date=days.stop - DAY, **own)
            _added(draft, actor)
            drafts.append(draft)
    return drafts


def _added(draft: Publishable, actor: User, **facts: str) -> None:
    draft.editors.add(actor)
    audit.record(
        f"{draft._meta.label_lower}.added",
        actor=actor,
        subject=draft,
        after=audit.snapshot(draft) | facts,
        content_digest=seals.digest_of(draft),
    )


def _copy(row: Row, **changes: Any) -> Row:
    kept = [f for f in row._meta.concrete_fields if not f.primary_key and f.name not in changes]
    columns = {field.attname: field.value_from_object(row) for field in kept}
    return type(row)._default_manager.create(**columns, **changes)


def _differing(tier: Tier, given: Mapping[str, str]) -> dict[str, str]:
    return {k: v for k, v in given.items() if not figures.are_equal(getattr(tier, k), v)}


def update(row: models.Model, changes: Mapping[str, Any], actor: User, reason: str) -> bool:
    before = audit.snapshot(row)
    for name, value in changes.items():
        setattr(row, name, value)
    if (after := audit.snapshot(row)) == before:
        return False
    row.save()
    action = f"{row._meta.label_lower}.changed"
    audit.record(action, actor=actor, subject=row, before=before, after=after, reason=reason)
    return True
