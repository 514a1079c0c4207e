"""An account's standing through time: its category, holder, name and meter levels."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from billing.models import Account, PastStanding, Person, Standing
from regulator.core.audit import audit, fingerprints
from regulator.core.db import turns
from regulator.core.db.queries import compiled
from regulator.core.errors import Refused
from regulator.core.models import User
from tariffs.engine.periods import DAY

DATED = ("category_id", "holder_id", "name", "capacity", "exempt_capacity", "inverter_kw")

# Each standing with its last day, in order. The present one ends on `date.max`.
Timeline = Sequence[tuple[date, Mapping[str, Any]]]


def history(account: Account) -> list[tuple[date | None, date | None, Standing]]:
    """Each standing with its first and last day, the latest first. None is open."""
    past = list(account.past.select_related("category", "holder").order_by("-end_date"))
    lasts = [each.end_date for each in past]
    firsts = [*(last + DAY for last in lasts), None]
    return list(zip(firsts, [None, *lasts], [account, *past], strict=True))


def holder_numbered(number: str, *, account: Account, actor: User | None) -> Person:
    """The person with this national number, added bare if the registry lacks them."""
    person, is_new = Person.objects.get_or_create(
        national_number=number, jurisdiction=account.licensee.jurisdiction
    )
    if is_new:
        audit.record(
            "billing.person.added", actor=actor, subject=person, after=audit.snapshot(person)
        )
    return person


def standing_on(account: Account, *, day: date) -> Standing:
    return _past_standing.first(account, day) or account


@compiled
def _past_standing(account: Account, day: date) -> QuerySet[PastStanding]:
    return PastStanding.objects.filter(account=account, end_date__gte=day).order_by("end_date")[:1]


@transaction.atomic
def change_standing(
    account: Account,
    *,
    start_date: date | None,
    actor: User | str | None,
    reason: str = "",
    **changes: Any,
) -> None:
    """Give the named fields (`category=`, `holder=`...) new values on every day from `start_date`.

    With no date they have always had them. The other fields keep their own history.
    """
    wanted = _as_columns(account, changes)
    lock_account(account.pk)
    stored = Account.objects.select_for_update(no_key=True).get(pk=account.pk)
    past = stored.past.order_by("end_date")
    before = [*((each.end_date, _dated(each)) for each in past), (date.max, _dated(stored))]
    after = restated(before, changes=wanted, start_date=start_date)
    if after == before:
        return
    *earlier, (_never, present) = after
    past.delete()
    PastStanding.objects.bulk_create(
        PastStanding(account=stored, end_date=last, **values) for last, values in earlier
    )
    Account.objects.filter(pk=account.pk).update(**present)
    account.refresh_from_db()
    audit.record(
        "billing.account.restated",
        actor=actor,
        subject=account,
        before=_for_the_trail(before),
        after=_for_the_trail(after),
        reason=reason,
        vouches=[fingerprints.of_row(account)],
    )


def restated(
    timeline: Timeline, *, changes: Mapping[str, Any], start_date: date | None
) -> Timeline:
    """The timeline with the changes made from that day on, and equal neighbours joined."""
    eve = start_date - DAY if start_date and start_date > date.min else date.min
    pieces: list[tuple[date, Mapping[str, Any]]] = []
    previous = date.min
    for last, values in timeline:
        if previous < eve < last:
            pieces.append((eve, values))
        pieces.append((last, {**values, **changes} if last > eve else values))
        previous = last
    following = [*(values for _last, values in pieces[1:]), None]
    return [piece for piece, then in zip(pieces, following, strict=True) if piece[1] != then]


def _as_columns(account: Account, changes: Mapping[str, Any]) -> dict[str, Any]:
    if unknown := changes.keys() - {column.removesuffix("_id") for column in DATED}:
        raise TypeError(f"Not part of a standing: {', '.join(sorted(unknown))}")
    columns = {}
    for name, value in changes.items():
        if f"{name}_id" not in DATED:
            columns[name] = Account._meta.get_field(name).to_python(value)  # type: ignore[union-attr]
            continue
        if value and value.jurisdiction_id != account.licensee.jurisdiction_id:
            raise Refused(_("%(name)s belongs to another jurisdiction.") % {"name": value})
        columns[f"{name}_id"] = value.pk if value else None
    return columns


def _dated(standing: Standing) -> dict[str, Any]:
    return {column: getattr(standing, column) for column in DATED}


def _for_the_trail(timeline: Timeline) -> dict[str, Any]:
    *earlier, (_never, present) = timeline
    return {**present, "past": [{"end_date": last, **values} for last, values in earlier]}


def lock_account(pk: int) -> None:
    if not lock_accounts([pk]):
        raise Account.DoesNotExist


def lock_accounts(ids: Collection[int]) -> list[int]:
    """Until the transaction ends. It holds up no import or bill run, and waits for neither."""
    return turns.take(Account, ids)
