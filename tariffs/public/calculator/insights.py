"""What else the calculator tells of a bill, each found by pricing it again a little differently."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from regulator.core.errors import Refused
from tariffs import engine
from tariffs.engine.usage import QUANTITY
from tariffs.models import Charge
from tariffs.quotes import quotes
from tariffs.register.register import Register

Measures = Mapping[str, Decimal]
_MOST_USE = 2**34
_STEPS = 256


@dataclass(frozen=True)
class NextBlock:
    """`room` is how much more can be used at the present price."""

    room: Decimal
    line: quotes.QuoteLine


@dataclass
class Insights:
    quote: quotes.Quote
    terms: engine.Terms
    measures: Measures
    offered: Sequence[str]
    register: Register
    law: engine.Law

    @cached_property
    def subsidies(self) -> list[tuple[str, int]]:
        """The total with no subsidy, whose name is empty, then with each that changes it."""
        known = self.register.entitlements
        ticked = [each.entitlement for each in self.terms.holdings]
        others = [code for code in ticked if not known[code].is_subsidy]
        held = tuple(code for code in ticked if known[code].is_subsidy)
        single = ((code,) for code in self.offered if known[code].is_subsidy)
        choices = list(dict.fromkeys([(), held, *single]))
        if len(choices) == 1:
            return []
        rows = [
            (
                replace(self.terms, holdings=tuple(map(engine.Holding, (*others, *codes)))),
                self.measures,
            )
            for codes in choices
        ]
        without, *totals = _totals(rows, self.law)
        shown = [
            (" + ".join(known[code].name for code in codes), total)
            for codes, total in zip(choices[1:], totals, strict=True)
            if total is not None and (total != without or codes == held)
        ]
        return [("", without), *shown] if shown and without is not None else []

    @cached_property
    def next_block(self) -> NextBlock | None:
        """Only where one total fills one set of blocks."""
        blocks = [each for each in self.quote.lines if each.charge.kind == Charge.Kind.BLOCKS]
        if QUANTITY not in self.measures or self.quote.is_sliced or not blocks:
            return None
        charge = blocks[0].charge
        if charge.share or charge.measure != QUANTITY or len(charge.listed_tiers) < 2:
            return None
        try:
            heavy = quotes.quote(
                self.terms, {**self.measures, QUANTITY: 10**7}, register=self.register, law=self.law
            )
        except Refused:
            return None
        own, full = ([e for e in each.lines if e.charge == charge] for each in (self.quote, heavy))
        if len(full) <= len(own):
            return None
        return NextBlock(round(full[len(own) - 1].quantity - own[-1].quantity, 2), full[len(own)])


def most_use_for(
    amount: int, terms: engine.Terms, measures: Measures, *, law: engine.Law
) -> int | None:
    """The most whole units whose bill is no more than this, or None if even none costs more.

    A bill can fall as use rises, so this narrows a grid and does not halve.
    """

    def last_affordable(uses: Sequence[int]) -> int | None:
        totals = _totals([(terms, {**measures, QUANTITY: Decimal(use)}) for use in uses], law)
        found = [u for u, t in zip(uses, totals, strict=True) if t is not None and t <= amount]
        return found[-1] if found else None

    low = last_affordable([*range(_STEPS), *(2**power for power in range(8, 35))])
    if low is None or low == _MOST_USE:
        return None
    span = low if low >= _STEPS else 1
    while span > 1:
        span = -(-span // _STEPS)
        low = last_affordable(range(low, low + span * _STEPS, span)) or low
    return low


def _totals(rows: Sequence[tuple[engine.Terms, Measures]], law: engine.Law) -> list[int | None]:
    bills = engine.price(law, engine.Usage.of(rows)).bills()
    return [each.total if isinstance(each, engine.Bill) else None for each in bills]
