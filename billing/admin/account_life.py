"""What an account's page tells first: what is owed, what to do next, and what has happened."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from typing import Any
from urllib.parse import urlencode

from django.db.models import Exists, OuterRef, Q
from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from billing.accounts import holders
from billing.ledger.balances import balances
from billing.ledger.recording import local_date
from billing.metering import meters
from billing.models import Account, Adjustment, Bill, Payment, Reading, RunItem
from billing.papers import layout, statements
from billing.runs import corrections, rebilling
from regulator.core import approvals, money
from regulator.core.admin.actions import admin_url
from regulator.core.display import display
from regulator.core.models import Proposal
from tariffs.engine.periods import DAY, add_months

_EVENTS_SHOWN = 40
_MONTHS_UNREAD = 2
_DATED = {"category": "category_id", "name": "name", "capacity": "capacity"}
_DATED |= {name: name for name in ("exempt_capacity", "inverter_kw")}


@dataclass(frozen=True)
class Event:
    """`amount` is what it adds to the debt. `tags` pairs each text with its tone."""

    date: date
    title: str
    detail: str = ""
    url: str = ""
    amount: int | None = None
    tags: list[tuple[str, str]] = field(default_factory=list)


@dataclass(frozen=True)
class Step:
    """Something that needs doing, and the button for those with the permission."""

    text: str
    label: str
    url: str
    permission: str


def life(account: Account, user: Any) -> dict[str, Any]:
    today = account.licensee.jurisdiction.today()
    stays, owed = holders.stays(account), balances(account)
    present = holders.stay_on(account, today)
    others = {stay.holder: stay for stay in stays if stay.holder != present.holder}
    statement = reverse("billing:statement", args=[account.pk])
    events = [*_readings(account), *_money(account, stays), *_changes(account, stays)]
    events = sorted(events, key=lambda event: event.date)[::-1]
    return {
        "balance": owed.get(present.holder, 0),
        "owed": abs(owed.get(present.holder, 0)),
        "present": present,
        "others": [
            (stay, owed.get(key, 0), f"{statement}?holder={key}")
            for key, stay in reversed(others.items())
        ],
        "meters": [each for each in meters.history(account) if each.serial or each.last_index],
        "steps": [
            (step, user.has_perm(step.permission))
            for step in _steps(account, owed, present, user, today)
        ],
        "events": events[:_EVENTS_SHOWN],
    }


def _steps(
    account: Account, owed: dict[int, int], present: holders.Stay, user: Any, today: date
) -> Iterator[Step]:
    """The most pressing first."""
    jurisdiction = account.licensee.jurisdiction
    waiting = list(_waiting(account, user))
    for proposal in waiting:
        text = _("%(what)s: awaiting a second person.") % {"what": approvals.label_of(proposal)}
        yield Step(text, _("Open it"), admin_url(proposal), "core.view_proposal")
    items, url = corrections.preview(account), reverse("admin:billing_correct", args=[account.pk])
    if refused := {i.end_date for i in items if i.kind == RunItem.Kind.REFUSED}:
        text = rebilling.unpriced_in_words(len(refused))
        yield Step(text, _("Open it"), url, "billing.issue_run")
    if wrong := [i for i in items if i.kind == RunItem.Kind.CORRECTED]:
        text = _("Months whose bills have become wrong: %(count)s. Net difference: %(amount)s.")
        amount = display.money(sum(item.difference for item in wrong), jurisdiction)
        words = text % {"count": len(wrong), "amount": amount}
        yield Step(words, _("Correct the bills"), url, "billing.issue_run")
    yield from _about_readings(account, today)
    for holder, balance in sorted(owed.items(), key=lambda each: each[0] != present.holder):
        amount = display.money(abs(balance), jurisdiction)
        is_gone = holder != present.holder or (account.closed_date or date.max) < today
        if balance > 0:
            text = _("An earlier holder still owes %(amount)s.")
            text = _("%(amount)s is unpaid.") if holder == present.holder else text
            known = {"number": account.number, "licensee": account.licensee_id, "holder": holder}
            url = f"{reverse('admin:billing_payment_record')}?{urlencode(known)}"
            yield Step(text % {"amount": amount}, _("Record a payment"), url, "billing.add_payment")
        elif balance < 0 and is_gone and not waiting:
            text = _("A holder who has left is owed %(amount)s.") % {"amount": amount}
            sum_due = money.to_text(-balance, decimals=jurisdiction.decimals)
            query = urlencode({"kind": Adjustment.Kind.REFUND, "holder": holder, "amount": sum_due})
            url = f"{admin_url(account, 'money_back')}?{query}"
            yield Step(text, _("Refund"), url, "billing.add_adjustment")


def _waiting(account: Account, user: Any) -> Iterator[Proposal]:
    about = Q(subject_type="billing.account", subject_id=str(account.pk))
    for name in ("payments", "charges", "adjustments"):
        rows = getattr(account, name)
        ids = [str(pk) for pk in rows.values_list("pk", flat=True)]
        about |= Q(subject_type=rows.model._meta.label_lower, subject_id__in=ids)
    yield from approvals.shown_to(user).filter(about, state=Proposal.State.WAITING).order_by("pk")


def _about_readings(account: Account, today: date) -> Iterator[Step]:
    standing = account.readings.filter(replaced_at=None).order_by("end_date")
    same_month = Q(month__year=OuterRef("end_date__year"), month__month=OuterRef("end_date__month"))
    same_days = Q(start_date__lte=OuterRef("end_date"), end_date__gte=OuterRef("start_date"))
    bills = Bill.objects.filter(same_days | same_month & Q(sources__isnull=False), account=account)
    outside = Q(start_date__gt=account.closed_date or date.max)
    outside |= Q(end_date__lt=account.connected_date or date.min)
    billable = standing.exclude(outside, quantity=0, measures__isnull=True)
    if unbilled := billable.filter(~Exists(bills)).first():
        month = unbilled.end_date
        query = {"jurisdiction": account.licensee.jurisdiction_id, "month": f"{month:%Y-%m}"}
        text = _("A reading of %(month)s has not been billed.") % {"month": display.month(month)}
        url = f"{reverse('admin:billing_run_start')}?{urlencode(query)}"
        yield Step(text, _("Run a month"), url, "billing.add_run")
    last, text = standing.last(), ""
    until = min(account.closed_date or date.max, add_months(today, -_MONTHS_UNREAD))
    if last is None:
        text = _("The meter has never been read.")
    elif last.is_estimated:
        text = _("The last reading is an estimate. An actual index will put it right.")
    elif last.end_date < until:
        text = _("There is no reading after %(day)s.") % {"day": display.day(last.end_date)}
    if text:
        yield Step(text, _("Record a reading"), admin_url(account, "read"), "billing.add_reading")


def _readings(account: Account) -> Iterator[Event]:
    unit = account.category.get_unit_display()
    for reading in reversed(account.readings.order_by("-end_date", "-pk")[:_EVENTS_SHOWN]):
        tags = [(warning, "warn") for warning in reading.warnings]
        tags += [(_("Estimated"), "info")] * reading.is_estimated
        details = [layout.days(reading.start_date, reading.end_date)]
        details += [display.left_to_right(reading.meter)] * bool(reading.meter)
        if reading.method and reading.method != Reading.Method.INDEX:
            details.append(reading.get_method_display())
        yield Event(
            reading.end_date,
            f"{capfirst(_('reading'))}: {layout.measured(reading.quantity, unit)}",
            " · ".join(details),
            admin_url(reading),
            tags=[(_("Replaced"), "")] if reading.replaced_at else tags,
        )


def _money(account: Account, stays: list[holders.Stay]) -> Iterator[Event]:
    jurisdiction = account.licensee.jurisdiction
    record: Any
    for rows, day in (
        (account.bills.select_related("licensee"), "issued_at"),
        (account.charges.select_related("fee__parameter", "fee__article__decree"), "charged_date"),
        (account.payments.all(), "paid_date"),
        (account.adjustments.all(), "adjusted_date"),
    ):
        latest = rows.prefetch_related("reversals").order_by(f"-{day}", "-pk")[:_EVENTS_SHOWN]
        for record in reversed(latest):
            name, reference, details = statements.describe(record)
            if isinstance(record, Bill):
                when, amount = local_date(record.issued_at, jurisdiction), record.total
                details += [record.name] * (len(stays) > 1)
            else:
                sign = -1 if isinstance(record, Payment) else 1
                when, amount = getattr(record, day), sign * record.amount
            yield Event(
                when,
                f"{name} {display.left_to_right(reference)}" if reference else name,
                " · ".join(filter(None, details)),
                admin_url(record),
                amount,
                [(_("Reversed"), "")] * bool(record.reversals.all()),
            )


def _changes(account: Account, stays: list[holders.Stay]) -> Iterator[Event]:
    if account.connected_date:
        yield Event(account.connected_date, _("Connected"))
    if account.closed_date:
        yield Event(account.closed_date, _("Account closed"))
    for stay in stays[1:]:
        yield Event(stay.first_date, _("New holder"), stay.name)
    past = list(account.past.order_by("end_date"))
    for before, after in zip(past, [*past[1:], account], strict=False):
        changed = [name for name, at in _DATED.items() if getattr(before, at) != getattr(after, at)]
        if any(stay.last_date == before.end_date for stay in stays):
            changed = [name for name in changed if name != "name"]
        if labels := [str(getattr(Account, name).field.verbose_name) for name in changed]:
            yield Event(
                before.end_date + DAY, _("Changed: %(record)s") % {"record": layout.listed(labels)}
            )
    for meter in meters.history(account)[:-1]:
        yield Event(meter.first_date, _("New meter"), display.left_to_right(meter.serial))
    for held in account.holdings.select_related("entitlement"):
        name, url = held.entitlement.name, admin_url(held)
        if held.start_date.year > 1900:
            yield Event(held.start_date, _("Entitlement granted"), name, url)
        if held.end_date:
            yield Event(held.end_date, _("Entitlement ended"), name, url)
