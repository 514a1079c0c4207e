"""The usual mistakes of a billing system, each as other terms on which to price the same bill.

A mistake in the tariff itself becomes a made-up category, so the engine needs to know nothing.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property, partial

from billing.oversight.checking.causes import Cause
from tariffs import engine
from tariffs.engine import Holding, Period, Terms
from tariffs.engine.law import Category, Charge, Kind, Per, Version
from tariffs.engine.periods import DAY
from tariffs.models import Charge as ChargeRow
from tariffs.register.register import Register

Role = ChargeRow.Role
Rewrite = Callable[[Charge], Charge | None]


@dataclass(frozen=True, slots=True)
class Guess:
    """`detail` names the version, entitlement, charge or category at fault."""

    terms: Terms
    detail: str = ""


class Mistakes:
    def __init__(self, register: Register) -> None:
        self._register = register
        self.categories = dict(register.law.categories)

    def in_order(self) -> list[tuple[Cause, Callable[[Terms], Iterator[Guess]]]]:
        """The first that fits is reported. The last is the dearest, and the likeliest by chance."""
        return [
            (Cause.TAX_LEFT_OUT, lambda terms: self._left_out(terms, Role.TAX)),
            (Cause.SUBSIDY_LEFT_OUT, self._subsidy_left_out),
            (Cause.CREDIT_LEFT_OUT, lambda terms: self._left_out(terms, Role.CREDIT)),
            # A subsidy that raises the bill can give the same amount, and is the less likely.
            (Cause.TOP_BLOCK, self._top_block),
            # A subsidy and a discount can both bring a small bill down to the minimum.
            (Cause.SUBSIDY_WRONGLY_GIVEN, self._subsidy_given_to_the_unregistered),
            (Cause.CREDIT_WRONGLY_GIVEN, self._credit_wrongly_given),
            (Cause.SUBSIDY_WRONGLY_GIVEN, self._further_subsidy_given),
            (Cause.PREVIOUS_VERSION, self._previous_version),
            (Cause.NO_PRORATION, self._no_proration),
            (Cause.LEVY_LEFT_OUT, lambda terms: self._left_out(terms, Role.LEVY)),
            (Cause.MINIMUM_LEFT_OUT, lambda terms: self._left_out(terms, Role.MINIMUM)),
            (Cause.WRONG_CATEGORY, self._wrong_category),
        ]

    def new_law(self) -> engine.Law:
        """A law that knows the made-up categories, even those yet to be made."""
        return engine.Law(self.categories, self._register.law.entitlements)

    def _subsidy_left_out(self, terms: Terms) -> Iterator[Guess]:
        held = sorted(self._subsidies({each.entitlement for each in terms.holdings}))
        for codes in dict.fromkeys([*((code,) for code in held), tuple(held)] if held else []):
            kept = tuple(each for each in terms.holdings if each.entitlement not in codes)
            yield Guess(replace(terms, holdings=kept), self._names(codes))

    def _subsidy_given_to_the_unregistered(self, terms: Terms) -> Iterator[Guess]:
        if not self._subsidies({each.entitlement for each in terms.holdings}):
            yield from self._subsidy_wrongly_given(terms)

    def _further_subsidy_given(self, terms: Terms) -> Iterator[Guess]:
        if self._subsidies({each.entitlement for each in terms.holdings}):
            yield from self._subsidy_wrongly_given(terms)

    def _subsidy_wrongly_given(self, terms: Terms) -> Iterator[Guess]:
        throughout = {
            each.entitlement
            for each in terms.holdings
            if terms.period.start in each.period and terms.period.last in each.period
        }
        wanted: set[frozenset[str]] = set()
        for charge in self._charges(terms):
            wanted |= {charge.if_all, *(frozenset([c]) for c in charge.if_any | charge.unless)}
        lacking = {tuple(sorted(self._subsidies(set(codes)) - throughout)) for codes in wanted}
        for codes in sorted(lacking - {()}, key=lambda codes: (len(codes), codes)):
            holdings = terms.holdings + tuple(map(Holding, codes))
            yield Guess(replace(terms, holdings=holdings), self._names(codes))

    def _credit_wrongly_given(self, terms: Terms) -> Iterator[Guess]:
        """To someone who does not qualify, or for use outside the block that earns it."""
        for credit in self._charges(terms, Role.CREDIT):
            anyone = replace(
                credit, if_any=frozenset(), if_all=frozenset(), unless=frozenset(), when=()
            )
            forms = [anyone]
            if credit.formula.kind == Kind.BANDED:
                forms += [
                    replace(anyone, tiers=(replace(tier, limit=None),)) for tier in credit.tiers
                ]
            for number, form in enumerate(forms):
                rewritten = self._rewritten(terms, f"{credit.key}/{number}", _swapping(form))
                yield Guess(rewritten, self._register.charges[credit.key].name)

    def _left_out(self, terms: Terms, role: str) -> Iterator[Guess]:
        charges = {charge.formula.code: charge for charge in self._charges(terms, role)}
        for codes in dict.fromkeys([*((code,) for code in charges), tuple(charges)]):
            if codes:
                names = ", ".join(self._register.charges[charges[c].key].name for c in codes)
                yield Guess(self._rewritten(terms, f"less {codes}", _dropping(codes)), names)

    def _previous_version(self, terms: Terms) -> Iterator[Guess]:
        """The version that ran until this one began, or one that it superseded afterwards."""
        category, last = self.categories[terms.category], terms.period.last
        if (current := category.on(last)) is None:
            return
        superseded = [each for each in category.versions if last in each.period]
        earlier = category.on(max(current.period.start, date.min + DAY) - DAY)
        for version in dict.fromkeys([earlier, *reversed(superseded)]):
            if version and version is not current:
                stretched = self._throughout(terms, str(version.key), partial(replace, version))
                row = self._register.versions[version.key]
                yield Guess(stretched, f"{row.decree.name}, {row.start_date}")

    def _no_proration(self, terms: Terms) -> Iterator[Guess]:
        """Limits and amounts used as they stand, or a change inside the period ignored."""
        spans = {charge.formula.per for charge in self._charges(terms)}
        if terms.period.months != 1 or spans - {Per.MONTH, Per.BILL}:
            yield Guess(self._rewritten(terms, "per bill", _per_bill))
            yield Guess(self._rewritten(terms, "blocks per bill", _blocks_per_bill))
        category = self.categories[terms.category]
        ends = [_on_day(category, day) for day in (terms.period.last, terms.period.start)]
        for version, seasons in filter(None, ends) if ends[0] != ends[1] else ():
            yield Guess(
                self._throughout(
                    terms, f"{version.key} {seasons}", partial(_in_season, version, seasons)
                )
            )

    def _top_block(self, terms: Terms) -> Iterator[Guess]:
        if any(charge.formula.kind == Kind.BLOCKS for charge in self._charges(terms)):
            yield Guess(self._rewritten(terms, "block reached", _at_block_reached))
            yield Guess(self._rewritten(terms, "last block", _at_last_block))

    def _wrong_category(self, terms: Terms) -> Iterator[Guess]:
        own = self._register.categories[terms.category]
        plain = replace(terms, earlier_categories=())
        for code, other in self._register.categories.items():
            alike = (other.jurisdiction_id, other.service) == (own.jurisdiction_id, own.service)
            if alike and (code != terms.category or terms.earlier_categories):
                # Without the entitlements that it ignores, many guesses share one plan.
                held = tuple(h for h in terms.holdings if h.entitlement in self._heeded[code])
                yield Guess(replace(plain, category=code, holdings=held), other.name)

    @cached_property
    def _heeded(self) -> dict[str, set[str]]:
        """The entitlements that can bear on each category's bills."""
        return {
            code: {
                entitlement
                for version in category.with_riders
                for charge in version.charges
                for entitlement in charge.if_any | charge.if_all | charge.unless
            }
            for code, category in self._register.law.categories.items()
        }

    def _charges(self, terms: Terms, role: str = "") -> list[Charge]:
        return [
            charge
            for version in self.categories[terms.category].with_riders
            if version.period.overlaps(terms.period)
            for charge in version.charges
            if not role or self._register.charges[charge.key].role == role
        ]

    def _subsidies(self, codes: set[str]) -> set[str]:
        known = self._register.entitlements
        return {code for code in codes if code in known and known[code].is_subsidy}

    def _names(self, entitlements: Sequence[str]) -> str:
        return ", ".join(self._register.entitlements[code].name for code in entitlements)

    def _rewritten(self, terms: Terms, name: str, rewrite: Rewrite) -> Terms:
        def anew(version: Version) -> Version:
            return replace(version, charges=tuple(filter(None, map(rewrite, version.charges))))

        def rewritten(real: Category) -> Category:
            riders = [replace(each, version=anew(each.version)) for each in real.riders]
            return Category(real.jurisdiction, list(map(anew, real.versions)), riders=riders)

        return self._made_up(terms, name, rewritten)

    def _throughout(self, terms: Terms, name: str, version: Callable[[], Version]) -> Terms:
        def only(real: Category) -> Category:
            return replace(real, versions=[replace(version(), period=Period())], awaiting=())

        return self._made_up(terms, f"only {name}", only)

    def _made_up(self, terms: Terms, name: str, altered: Callable[[Category], Category]) -> Terms:
        code = f"{terms.category}: {name}"
        if code not in self.categories:
            self.categories[code] = altered(self.categories[terms.category])
        return replace(terms, category=code)


def _swapping(form: Charge) -> Rewrite:
    return lambda charge: form if charge.key == form.key else charge


def _dropping(codes: Sequence[str]) -> Rewrite:
    return lambda charge: None if charge.formula.code in codes else charge


def _per_bill(charge: Charge) -> Charge:
    if charge.formula.per == Per.DAY:
        return charge
    return replace(charge, formula=replace(charge.formula, per=Per.BILL))


def _blocks_per_bill(charge: Charge) -> Charge:
    return _per_bill(charge) if charge.formula.kind in (Kind.BLOCKS, Kind.VOLUME) else charge


def _at_block_reached(charge: Charge) -> Charge:
    if charge.formula.kind != Kind.BLOCKS:
        return charge
    return replace(charge, formula=replace(charge.formula, kind=Kind.VOLUME))


def _at_last_block(charge: Charge) -> Charge:
    return (
        replace(charge, tiers=charge.tiers[-1:]) if charge.formula.kind == Kind.BLOCKS else charge
    )


def _on_day(category: Category, day: date) -> tuple[Version, tuple[str, ...]] | None:
    if (version := category.on(day)) is None:
        return None
    return version, tuple(each.code for each in version.seasons if day in each)


def _in_season(version: Version, seasons: Sequence[str]) -> Version:
    charges = (replace(c, season="") for c in version.charges if c.season in ("", *seasons))
    return replace(version, charges=tuple(charges))
