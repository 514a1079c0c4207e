"""Payments on account between two yearly bills: ((F − T)·xi·xc + T·xi + a·E·xc) / n.

They follow from a bill and the factors that staff recorded, so nothing is stored for them. They
are not debts: what is paid stands as a credit until the next yearly bill takes it up.
"""

from dataclasses import dataclass
from datetime import date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import F, Q
from django.utils.translation import gettext as _

from billing.accounts import holders
from billing.bills import snapshots
from billing.ledger import figures, recording
from billing.models import Account, Bill, InstalmentFactors
from regulator.core.access import access
from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction, Licensee, User
from tariffs.engine import Linear
from tariffs.engine.periods import DAY, Period, add_months
from tariffs.models import Category, Charge, ParameterValue
from tariffs.register import register

CONTRIBUTION = "energy_contribution"
MOST_INSTALMENTS = 12
_LARGEST_FACTOR = 10
# Meters are not read on the very anniversary.
_YEARLY_MONTHS = (11, 13)
_FIXED_ROLES = (Charge.Role.FIXED, Charge.Role.DEMAND)


@dataclass(frozen=True)
class Instalments:
    """`billed` (F), `fixed` (T) and each instalment's `amount` are in minor units.

    `contribution` (a) is in main units for each unit used, and comes from `law`.
    """

    bill: Bill
    factors: InstalmentFactors
    billed: int
    fixed: int
    contribution: Decimal
    law: ParameterValue
    amount: int

    @property
    def dates(self) -> list[date]:
        """At even intervals, with the next yearly bill as the last step."""
        first, steps = self.bill.end_date + DAY, self.factors.count + 1
        if 12 % steps == 0:
            return [add_months(first, 12 * step // steps) for step in range(1, steps)]
        days = (add_months(first, 12) - first).days
        return [first + timedelta(days=days * step // steps) for step in range(1, steps)]


def apply_in(jurisdiction: Jurisdiction) -> bool:
    return jurisdiction.parameters.filter(code=CONTRIBUTION).exists()


def of_bill(bill: Bill, *, known_at: datetime | None = None) -> Instalments | None:
    """None unless this is a yearly bill, under a law that has instalments, with factors recorded
    for the year in which they begin."""
    if not _is_yearly(bill):
        return None
    law = register.current()
    jurisdiction, first = bill.licensee.jurisdiction, bill.end_date + DAY
    latest = law.value_on(jurisdiction, CONTRIBUTION, first)
    if not latest:
        return None
    if (factors := _factors(bill.licensee, first.year, known_at)) is None:
        return None
    value = figures.as_known(latest, first, known_at=known_at, register=law)
    is_exempt = any(
        law.entitlements[held.entitlement].is_subsidy and bill.end_date in held.period
        for held in snapshots.terms_of(bill.basis.content).holdings
    )
    contribution = Decimal(0) if is_exempt else value.value
    lines = snapshots.explain(bill, register=law).lines
    billed = sum(line.amount for line in lines if not _is_contribution(line.charge))
    fixed = sum(line.amount for line in lines if line.charge.role in _FIXED_ROLES)
    prices, use = Fraction(factors.price_factor), Fraction(factors.use_factor)
    levied = Fraction(contribution) * Fraction(bill.quantity) * 10**jurisdiction.decimals
    year = (billed - fixed) * prices * use + fixed * prices + levied * use
    amount = figures.rounded(year / factors.count)
    return Instalments(bill, factors, billed, fixed, contribution, value, amount)


def of_account(account: Account, *, today: date) -> Instalments | None:
    """Those of the present holder's last bill, on the factors as they now stand."""
    theirs = holders.bills_of(account, holders.on(account, today))
    bills = theirs.filter(kind=Bill.Kind.BILL, reversal__isnull=True, end_date__lte=today)
    last = bills.select_related("licensee__jurisdiction", "basis").order_by("end_date").last()
    is_closed = last and account.closed_date and account.closed_date <= last.end_date
    return of_bill(last) if last and not is_closed else None


@transaction.atomic
def record_factors(
    *,
    jurisdiction: Jurisdiction,
    licensee: Licensee | None = None,
    year: int,
    count: int,
    price_factor: Decimal,
    use_factor: Decimal,
    actor: User | None,
    now: datetime,
) -> InstalmentFactors:
    """Without a licensee, they serve every licensee that has none of its own."""
    access.require(actor, "billing.add_instalmentfactors", licensee or jurisdiction)
    if actor and actor.is_licensee and licensee is None:
        raise PermissionDenied
    if licensee and licensee.jurisdiction_id != jurisdiction.pk:
        raise Refused(_("%(name)s belongs to another jurisdiction.") % {"name": licensee})
    if not apply_in(jurisdiction):
        raise Refused(_("The law of %(name)s has no instalments.") % {"name": jurisdiction})
    if not 1 <= count <= MOST_INSTALMENTS:
        raise Refused(
            _("There can be from 1 to %(most)s instalments.") % {"most": MOST_INSTALMENTS}
        )
    if not all(0 < factor < _LARGEST_FACTOR for factor in (price_factor, use_factor)):
        raise Refused(_("A factor is a ratio near 1, such as 1.02 for a rise of two in a hundred."))
    factors = InstalmentFactors(
        jurisdiction=jurisdiction,
        licensee=licensee,
        year=year,
        count=count,
        price_factor=price_factor,
        use_factor=use_factor,
    )
    return recording.save(factors, "billing.instalmentfactors.recorded", actor=actor, now=now)


def _is_yearly(bill: Bill) -> bool:
    shortest, longest = _YEARLY_MONTHS
    return (
        bill.kind == Bill.Kind.BILL
        and shortest <= Period.inclusive(bill.start_date, bill.end_date).months <= longest
        and bill.basis.category.service == Category.Service.ELECTRICITY
    )


def _factors(licensee: Licensee, year: int, known_at: datetime | None) -> InstalmentFactors | None:
    rows = InstalmentFactors.objects.filter(
        Q(licensee=licensee) | Q(licensee=None), jurisdiction=licensee.jurisdiction_id, year=year
    )
    if known_at:
        rows = rows.filter(recorded_at__lte=known_at)
    return rows.order_by(F("licensee").asc(nulls_last=True), "-pk").first()


def _is_contribution(charge: Charge) -> bool:
    """Staff may have added the contribution to the tariff, as a levy at that parameter."""
    return any(CONTRIBUTION in Linear.parse(tier.price).parameters for tier in charge.listed_tiers)
