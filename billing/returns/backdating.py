"""Whether the register's word on a return's accounts, for the days billed, has changed.

A nation's accounts change every minute, so a change counts only if it reaches a bill's days and
touches something that prices it.
"""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any

import polars as pl
from django.db.models import Exists, OuterRef

from billing.accounts import facts
from billing.columns.batches import among
from billing.models import Account, EntitlementChange, PastStanding, Return
from billing.models.verdicts import Cause
from regulator.core.models import FormerRow
from tariffs.engine.periods import DAY, add_months
from tariffs.models.recorded import LICENSEE, RELEASED, Of, Recorded
from tariffs.register import register

Row = dict[str, Any]
# A row as it was and as it is, by its id. None is a row that is not there.
Changes = dict[int, tuple[Row | None, Row | None]]

_PRICED_BY = ("category_id", "capacity", "exempt_capacity", "inverter_kw")


def has_reached(filing: Return, *, since: datetime) -> bool:
    tests = (_an_entitlement, _an_unknown_account, _a_standing, _a_fact)
    return any(test(filing, since) for test in tests)


def _an_entitlement(filing: Return, since: datetime) -> bool:
    billed = filing.bills.filter(account=OuterRef("account"), end_date__gte=OuterRef("since_date"))
    changes = EntitlementChange.objects.filter(
        licensee=filing.licensee_id,
        recorded_at__gt=since,
        since_date__lt=add_months(filing.month, 1),
    )
    return changes.filter(Exists(billed)).exists()


def _an_unknown_account(filing: Return, _since: datetime) -> bool:
    known = Account.objects.filter(licensee=filing.licensee_id, number=OuterRef("number"))
    return filing.bills.filter(Exists(known), is_wrong=True, cause=Cause.UNKNOWN_ACCOUNT).exists()


def _a_standing(filing: Return, since: datetime) -> bool:
    """The holder matters only to a law that asks about people."""
    terms = [*_PRICED_BY, *(["holder_id"] if _asked_about(filing, Of.PERSON) else [])]
    dated = ["account_id", "end_date", *terms]
    accounts = _changes(Account, terms, since, with_new=False)
    past = _changes(PastStanding, dated, since)
    touched = {*accounts, *(row["account_id"] for row in _sides(past))}
    if not (bills := _days_billed(filing, touched)):
        return False
    ids = _among(account for account, _start, _end in bills)
    present = {row["id"]: row for row in Account.objects.filter(pk__in=ids).values("id", *terms)}
    kept = PastStanding.objects.filter(account__in=ids).values("id", *dated)
    unchanged = [row for row in kept if row["id"] not in past]

    def timelines(side: int) -> dict[int, dict[date, list[Any]]]:
        """Each account's terms, by the last day on which they hold."""
        found: dict[int, dict[date, list[Any]]] = defaultdict(dict)
        for row in filter(None, [*unchanged, *(pair[side] for pair in past.values())]):
            found[row["account_id"]][row["end_date"]] = [row[name] for name in terms]
        for pk, row in present.items():
            latest = (accounts[pk][side] if pk in accounts else None) or row
            found[pk][date.max] = [latest[name] for name in terms]
        return found

    then, now = timelines(0), timelines(1)
    return any(_differ(then[pk], now[pk], start, end) for pk, start, end in bills)


def _differ(then: dict[date, Any], now: dict[date, Any], start: date, end: date) -> bool:
    def on(timeline: dict[date, Any], day: date) -> Any:
        return timeline[min(last for last in timeline if last >= day)]

    days = {start, *(last + DAY for last in (*then, *now) if start <= last < end)}
    return any(on(then, day) != on(now, day) for day in days)


def _a_fact(filing: Return, since: datetime) -> bool:
    for of in (Of.ACCOUNT, Of.PERSON):
        changed = list(_changed_facts(_asked_about(filing, of), of, since))
        first_days: dict[int, date] = {}
        for account, day in changed if of == Of.ACCOUNT else _held_by(changed):
            first_days[account] = min(day, first_days.get(account, day))
        if any(end >= first_days[pk] for pk, _start, end in _days_billed(filing, first_days)):
            return True
    return False


def _asked_about(filing: Return, of: str) -> list[Recorded]:
    law, owner = register.current(), filing.licensee.jurisdiction_id
    local = (code for code, each in law.categories.items() if each.jurisdiction_id == owner)
    used = {name for code in local for name in law.facts_used.get(code, ())}
    return [f for code, f in law.facts.on_record(owner).items() if code in used and f.of == of]


def _changed_facts(asked: list[Recorded], of: str, since: datetime) -> Iterator[tuple[int, date]]:
    """Whose, and from which day. A fact that is a column of the record holds for all time."""
    model, held, key = facts.TABLES[of]
    if columns := [f.code for f in asked if f.code in RELEASED and f.code != LICENSEE]:
        yield from ((pk, date.min) for pk in _changes(model, columns, since, with_new=False))
    if defined := {fact.row.pk for fact in asked if fact.row}:
        for row in _sides(_changes(held, [key, "fact_id", "start_date", "value"], since)):
            if row["fact_id"] in defined:
                yield row[key], row["start_date"]


def _held_by(people: list[tuple[int, date]]) -> Iterator[tuple[int, date]]:
    first_days = dict(sorted(people, reverse=True))
    for model, key in ((Account, "id"), (PastStanding, "account_id")) if people else ():
        held = model._base_manager.filter(holder__in=_among(first_days))
        yield from ((pk, first_days[holder]) for pk, holder in held.values_list(key, "holder"))


def _changes(model: Any, columns: Sequence[str], since: datetime, with_new: bool = True) -> Changes:
    """The rows in which one of these columns is not as it then was."""
    fields = {name: model._meta.get_field(name) for name in columns}
    former = FormerRow.objects.filter(source=model._meta.db_table, replaced_at__gt=since)
    then: dict[int, Row | None] = {}
    for pk, content in former.order_by("pk").values_list("row_id", "content").iterator():
        if pk not in then:
            stood = json.loads(content, parse_float=Decimal)
            then[pk] = {name: field.to_python(stood.get(name)) for name, field in fields.items()}
    if with_new:
        new = model._base_manager.filter(entered_at__gt=since)
        then |= dict.fromkeys(new.values_list("pk", flat=True))
    if not then:
        return {}
    rows = model._base_manager.filter(pk__in=_among(then)).values("pk", *columns)
    now = {row.pop("pk"): row for row in rows}
    return {pk: (row, now.get(pk)) for pk, row in then.items() if row != now.get(pk)}


def _sides(changes: Changes) -> Iterator[Row]:
    return (row for pair in changes.values() for row in pair if row)


def _days_billed(filing: Return, accounts: Iterable[int]) -> list[tuple[int, date, date]]:
    if not (ids := list(accounts)):
        return []
    bills: Any = filing.bills.filter(account__in=_among(ids))
    return list(bills.values_list("account", "start_date", "end_date"))


def _among(ids: Iterable[int]) -> Any:
    return among(pl.Series(list(ids), dtype=pl.Int64))
