"""What a bill's paper says besides its lines, all as it was on the day of issue.

It is read for many bills at once, so that printing one costs no query of its own.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any, TypeVar

from django.db.models import QuerySet

from billing.accounts import holders
from billing.ledger import entries
from billing.ledger.entries import Source
from billing.ledger.interest import InterestLaw
from billing.ledger.recording import local_date
from billing.models import Account, Bill, Reading
from billing.models.payment_terms import PaymentTerms
from regulator.core.audit.history import Past
from regulator.core.errors import Refused
from regulator.core.models import Office
from tariffs.engine.periods import add_months
from tariffs.register import register

Entry = dict[str, Any]
Item = TypeVar("Item")

_YEARS_BACK = 6
_LANGUAGES = ("ar", "en", "fr")


@dataclass(frozen=True)
class Balance:
    """`previous` is what the holder's last bill asked for. `paid` and `other` came since."""

    previous: int
    paid: int
    other: int
    due: int


@dataclass(frozen=True)
class Circumstances:
    """`interest_date` is when the law lets interest begin, counted from the day of delivery."""

    holder: int
    address: str
    balance: Balance
    due_date: date
    delivered_date: date
    interest_date: date | None
    instructions: str
    office: Office | None
    earlier_readings: list[Reading]
    same_days: list[Bill]
    is_first: bool = False
    is_final: bool = False


def whole(bills: QuerySet[Bill]) -> list[Bill]:
    """With all that their papers read from them."""
    rows = bills.select_related("account", "reading")
    return list(rows.prefetch_related("licensee__jurisdiction", "basis__category"))


class Batch:
    """For some bills of one jurisdiction, from `whole`."""

    def __init__(self, bills: Sequence[Bill]) -> None:
        self._jurisdiction = jurisdiction = bills[0].licensee.jurisdiction
        ids = {each.account_id for each in bills}
        accounts = Account.objects.filter(pk__in=ids)
        listed = entries.read(accounts, jurisdiction=jurisdiction).to_dicts()
        self._entries = _grouped((each["account_id"], each) for each in listed)
        stays = holders.read(accounts).to_dicts()
        self._stays = _grouped((each["account_id"], each) for each in stays)
        first = min(each.start_date for each in bills)
        is_yearly = any((each.end_date - each.start_date).days > 150 for each in bills)
        since = add_months(first, -12 * (_YEARS_BACK if is_yearly else 1))
        readings = Reading.objects.filter(account__in=ids, end_date__gte=since).only(
            "account", "start_date", "end_date", "quantity", "entered_at", "replaced_at"
        )
        self._readings = _grouped((each.account_id, each) for each in readings)
        documents = Bill.objects.filter(account__in=ids, end_date__gte=first).order_by("pk")
        documents = documents.defer("lines").prefetch_related("licensee")
        self._documents = _grouped((each.account_id, each) for each in documents)
        self._accounts = Past(
            [b.account for b in bills], columns=("address", "bears_late_interest")
        )
        terms = PaymentTerms.objects.filter(licensee__in={each.licensee_id for each in bills})
        self._terms = {each.licensee_id: each for each in terms}
        self._past_terms = Past(
            self._terms.values(), columns=("days_to_pay", *_worded("instructions"))
        )
        self._office = list(Office.objects.filter(jurisdiction=jurisdiction))
        self._past_office = Past(self._office, columns=("helpline", *_worded("name")))
        self._versions = register.current().versions
        self._law = InterestLaw(jurisdiction)

    def of(self, bill: Bill) -> Circumstances:
        # History that is loaded late bears the day of issue that it really had.
        moment = max(bill.issued_at, bill.reading.entered_at)
        account = self._accounts.at(bill.account, moment) or bill.account
        terms = self._terms.get(bill.licensee_id)
        terms = (terms and self._past_terms.at(terms, moment)) or PaymentTerms()
        listed = self._entries[bill.account_id]
        own = next(e for e in listed if (e["source"], e["id"]) == (Source.BILL, bill.pk))
        issued_date = local_date(bill.issued_at, self._jurisdiction)
        lawful_date = self._lawful_due_date(bill, account, issued_date)
        stays = [s for s in self._stays[bill.account_id] if s["holder"] == own["holder"]]
        # Its own holder's, even if a move was later backdated to before its days.
        moved_in = _last_arrival(stays, bill) or _last_arrival(self._stays[bill.account_id], bill)
        theirs = {
            e["id"] for e in listed if (e["source"], e["holder"]) == (Source.BILL, own["holder"])
        }
        return Circumstances(
            is_first=any(stay["first"] == bill.start_date for stay in stays[:1]),
            is_final=bill.end_date in (bill.account.closed_date, *(stay["last"] for stay in stays)),
            holder=own["holder"],
            address=account.address,
            balance=_balance(own, [each for each in listed if each["holder"] == own["holder"]]),
            due_date=lawful_date or issued_date + timedelta(terms.days_to_pay),
            delivered_date=own["delivered_date"],
            interest_date=self._lawful_due_date(bill, account, own["delivered_date"]),
            instructions=terms.instructions,
            office=next((self._past_office.at(each, moment) for each in self._office), None),
            earlier_readings=[
                each
                for each in self._readings[bill.account_id]
                if each.start_date >= (moved_in or date.min)
                and each.entered_at <= moment
                and (each.replaced_at is None or each.replaced_at > bill.issued_at)
            ],
            same_days=[
                each
                for each in self._documents[bill.account_id]
                if each.start_date <= bill.end_date
                and each.end_date >= bill.start_date
                and each.pk in theirs
            ],
        )

    def _lawful_due_date(self, bill: Bill, account: Account, delivered_date: date) -> date | None:
        versions = (self._versions[key] for key in bill.basis.content["versions"])
        if not (account.bears_late_interest or any(v.bears_late_interest for v in versions)):
            return None
        with suppress(Refused):
            if self._law.exists:
                return self._law.due_date(delivered_date)
        return None


def _last_arrival(stays: list[Entry], bill: Bill) -> date | None:
    return max((each["first"] for each in stays if each["first"] <= bill.end_date), default=None)


def _balance(own: Entry, listed: list[Entry]) -> Balance:
    # A leaver's later bills are reversed with none in their place, and the final one counts that.
    together = [
        e for e in listed if (e["source"], e["recorded_at"]) == (Source.BILL, own["recorded_at"])
    ]
    if not own["reverses_id"]:
        last = max(each["end_date"] for each in together if not each["reverses_id"])
        listed = [
            e | {"end_date": min(e["end_date"], last)} if e in together else e for e in listed
        ]
    before = [
        each for each in sorted(listed, key=_as_recorded) if _as_recorded(each) < _as_recorded(own)
    ]
    bills = [
        at for at, e in enumerate(before) if e["source"] == Source.BILL and not e["reverses_id"]
    ]
    cut = bills[-1] + 1 if bills else 0
    previous, since = sum(each["amount"] for each in before[:cut]), before[cut:]
    paid = sum(each["amount"] for each in since if each["source"] == Source.PAYMENT)
    other = sum(each["amount"] for each in since) - paid
    return Balance(previous, paid, other, previous + paid + other + own["amount"])


def _as_recorded(entry: Entry) -> tuple[Any, ...]:
    """Documents that one run issues together go by period, each reversal before its new bill."""
    is_bill = entry["source"] == Source.BILL
    period = entry["end_date"] if is_bill else date.min
    return entry["recorded_at"], period, is_bill and not entry["reverses_id"], entry["id"]


def _worded(field: str) -> list[str]:
    return [f"{field}_{language}" for language in _LANGUAGES]


def _grouped(pairs: Iterable[tuple[int, Item]]) -> dict[int, list[Item]]:
    groups = defaultdict(list)
    for key, item in pairs:
        groups[key].append(item)
    return groups
