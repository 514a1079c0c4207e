"""Money is a whole number of minor units everywhere but on its way in and out."""

from decimal import Decimal

from django.utils.translation import gettext as _

from regulator.core.errors import Refused


def to_decimal(minor: int, *, decimals: int) -> Decimal:
    """2755 minor units as Decimal('2.755'), at any size: no arithmetic context is involved."""
    return Decimal(f"{minor}E-{decimals}")


def to_text(minor: int, *, decimals: int) -> str:
    return f"{to_decimal(minor, decimals=decimals):f}"


def to_minor(amount: Decimal, *, decimals: int) -> int:
    """The amount in minor units. One finer than the currency is refused, never rounded."""
    numerator, denominator = amount.as_integer_ratio()
    minor, remainder = divmod(numerator * 10**decimals, denominator)
    if remainder:
        raise Refused(
            _("%(amount)s has more than the currency's %(decimals)s decimals.")
            % {"amount": amount, "decimals": decimals}
        )
    return minor
