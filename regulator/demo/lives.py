"""A move, a new meter, estimates, a closure and money back, each on an account of its own."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any, Literal

from django.utils.translation import gettext_lazy as _
from pydantic import BaseModel, ConfigDict

from billing import ledger
from billing.accounts import holders, moves
from billing.ledger import money_back
from billing.metering import meters, readings
from billing.models import Account, Adjustment, OneOffCharge, Reading
from billing.runs import corrections, rebilling
from regulator.core import approvals, files
from regulator.core.access.access import Role
from regulator.core.audit import audit, fingerprints
from regulator.core.models import Jurisdiction, Proposal
from regulator.demo.logins import Staff
from regulator.demo.world import Clock, Member, World
from tariffs.engine.periods import DAY

Kind = Adjustment.Kind
_PART_WAY = 10 * DAY
_OVERPAID = 2_000
_STORIES = {
    "move": _("changed hands, and the leaver's refund awaits a second person"),
    "exchange": _("had its meter exchanged"),
    "estimates": _("was billed on estimates until its meter was read"),
    "closure": _("was closed part of the way through a month"),
    "misread": _("has two bills waiting to be corrected"),
}


class Life(BaseModel):
    model_config = ConfigDict(extra="forbid")

    event: Literal["move", "exchange", "estimates", "closure", "misread", "waiver"]
    account: Member | None = None
    person: Member | None = None
    reason: str


def read() -> list[Life]:
    return [Life(**each) for each in files.load_yaml(Path(__file__).with_name("lives.yaml"))]


def guide(world: World) -> Iterator[str]:
    for life in read():
        if life.account:
            yield f"  {world.number(life.account)}  {_STORIES[life.event]}"


def play(world: World, *, clock: Clock, staff: Staff) -> None:
    office = _Office(world, clock, staff)
    for life in read():
        getattr(office, life.event)(life.account and world.account(life.account), life)
    for jurisdiction in Jurisdiction.objects.all():
        rebilling.survey(jurisdiction)


class _Office:
    """One method for each event."""

    def __init__(self, world: World, clock: Clock, staff: Staff) -> None:
        self.world, self.clock = world, clock
        self.operator, self.approver = staff[Role.BILLING_OPERATOR], staff[Role.APPROVER]
        self.signed: dict[str, Any] = {"actor": self.operator, "now": clock.now}

    def move(self, account: Account, life: Life) -> None:
        """Told late. The leaver overpays under the newcomer's name, and then awaits a refund."""
        assert life.person
        leaver, newcomer = account.holder_id, self.world.person(life.person)
        first_date = self._since(account, ago=4)[0].start_date + _PART_WAY
        number = newcomer.national_number
        moves.move(account, first_date=first_date, national_number=number, **self._why(life))
        self._correct(account)
        payment = ledger.record_payment(
            account=account,
            amount=max(ledger.balance(account, holder=leaver), 0) + _OVERPAID,
            paid_date=self.clock.today,
            reference=f"DEMO-{account.number}-FINAL",
            **self.signed,
        )
        to: dict[str, Any] = {"to_account": account, "to_holder": leaver}
        self._approve(money_back.ask_to_move(payment, reason=life.reason, **to | self.signed))
        self._ask(Kind.REFUND, account, life, holder=leaver)

    def exchange(self, account: Account, life: Life) -> None:
        first, *later = self._withdrawn(account, life, ago=2)
        assert first.previous is not None
        old = first.quantity // 3
        meters.exchange(
            account,
            day=first.end_date - _PART_WAY // 2,
            old_index=first.previous + old,
            serial=f"DEMO-{account.number}",
            index=Decimal(0),
            **self._why(life),
        )
        index = -old
        for each in (first, *later):
            index += each.quantity
            readings.record(account, end_date=each.end_date, current=index, **self._why(life))
        self._correct(account)

    def estimates(self, account: Account, life: Life) -> None:
        """Two months are billed on low estimates, until the meter is read."""
        true = self._withdrawn(account, life, ago=4)
        for each in true[:2]:
            days: dict[str, Any] = {"start_date": each.start_date, "end_date": each.end_date}
            low = each.quantity // 2
            readings.record(account, quantity=low, is_estimated=True, **days | self._why(life))
        self._correct(account)
        for each in true[2:]:
            readings.record(
                account, end_date=each.end_date, current=each.current, **self._why(life)
            )
        self._correct(account)

    def closure(self, account: Account, life: Life) -> None:
        """The last bill is cut short, and what is left is written off or refunded."""
        last = self._since(account, ago=2)[0]
        for each in self._since(account, ago=2)[1:]:
            readings.withdraw(each, **self._why(life))
        before, account.closed_date = audit.snapshot(account), last.start_date + _PART_WAY
        account.save(update_fields=["closed_date"])
        after = audit.snapshot(account)
        audit.record(
            "billing.account.changed",
            vouches=[fingerprints.of_row(account)],
            subject=account,
            before=before,
            after=after,
            **self._why(life),
        )
        self._correct(account)
        self._approve(
            self._ask(Kind.WRITE_OFF, account, life) or self._ask(Kind.REFUND, account, life)
        )

    def waiver(self, _account: None, life: Life) -> None:
        """For whichever account was charged interest first."""
        charged = OneOffCharge.objects.filter(kind=OneOffCharge.Kind.INTEREST).order_by("pk")
        if charge := charged.first():
            self._approve(self._ask(Kind.WAIVER, charge.account, life))

    def misread(self, account: Account, life: Life) -> None:
        """Left in the rebilling queue."""
        for wrong in self._since(account, ago=4)[:2]:
            readings.replace(wrong, quantity=wrong.quantity * 4 // 5, **self._why(life))

    def _since(self, account: Account, *, ago: int) -> list[Reading]:
        first: date = self.clock.month(ago=ago)
        return list(
            account.readings.filter(replaced_at=None, end_date__gte=first).order_by("end_date")
        )

    def _withdrawn(self, account: Account, life: Life, *, ago: int) -> list[Reading]:
        rows = self._since(account, ago=ago)
        for each in rows:
            readings.withdraw(each, **self._why(life))
        return rows

    def _why(self, life: Life) -> dict[str, Any]:
        return {"actor": self.operator, "reason": life.reason}

    def _correct(self, account: Account) -> None:
        corrections.correct(account, accept_assumed=True, **self.signed)

    def _ask(
        self, kind: str, account: Account, life: Life, holder: int | None = None
    ) -> Proposal | None:
        holder = holders.on(account, self.clock.today) if holder is None else holder
        if not (amount := money_back.most(kind, account, holder=holder, now=self.clock.now)):
            return None
        asked: dict[str, Any] = {"account": account, "holder": holder, "reason": life.reason}
        return money_back.ask(kind, amount=amount, **asked | self.signed)

    def _approve(self, proposal: Proposal | None) -> None:
        if proposal:
            approvals.approve(proposal, actor=self.approver, now=self.clock.now)
