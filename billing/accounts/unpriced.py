"""Entitlements that the law grants before anyone has published their figures."""

from collections.abc import Set
from datetime import date

from django.utils.translation import gettext as _

from billing.accounts import holdings
from billing.accounts.accounts import standing_on
from billing.models import Account
from tariffs.conditions import rulebooks
from tariffs.models import Category, Entitlement, Parameter
from tariffs.register import register
from tariffs.register.register import Register


def unvalued(category: Category, *, day: date, law: Register) -> list[Parameter]:
    """The parameters of that day's tariff which have no value."""
    version = law.law.categories[category.code].on(day)
    names = version.parameters if version else ()
    return [
        each
        for each in (law.parameters.values() if names else ())
        if each.jurisdiction_id == category.jurisdiction_id
        and each.code in names
        and not law.value_on(category.jurisdiction, each.code, day)
    ]


def lacking(
    gained: Set[str], category: Category, *, held: Set[str], day: date, law: Register
) -> list[Parameter]:
    """Those of them that an account which has `held` some entitlements needs once it has
    `gained` others, and did not before."""
    version = law.law.categories[category.code].on(day)

    def needed(codes: Set[str]) -> set[str]:
        charges = version.charges if version else ()
        asked = (c for c in charges if c.applies(frozenset(codes), frozenset([c.season])))
        supplied = {law.entitlements[code].parameter for code in codes}
        return {name for charge in asked for name in charge.parameters} - supplied

    names = needed(held | gained) - needed(held)
    return [each for each in unvalued(category, day=day, law=law) if each.code in names]


def in_words(
    gained: Set[str], category: Category, *, held: Set[str], day: date, law: Register
) -> str:
    """Empty unless something is `lacking`, or will be with what an account can get unasked."""

    def names(codes: Set[str]) -> str:
        return _("; ").join(map(str, lacking(gained, category, held=codes, day=day, law=law)))

    if missing := names(held):
        return _(
            "With this entitlement the account cannot be billed until these have a value: "
            "%(names)s."
        ) % {"names": missing}
    for each in rulebooks.current().programmes.values():
        is_unasked = each.defaults_to_highest_use or each.route == each.Route.AUTOMATIC
        if is_unasked and (missing := names(held | {each.entitlement.code})):
            return _(
                "If it also gets “%(other)s”, which needs no application, the account cannot be "
                "billed until these have a value: %(names)s."
            ) % {"other": each.entitlement.name, "names": missing}
    return ""


def warning(entitlement: Entitlement, account: Account, *, day: date) -> str:
    """What someone about to grant it from that day must be told, if anything."""
    law = register.current()
    category = law.categories[standing_on(account, day=day).category.code]
    if not unvalued(category, day=day, law=law):
        return ""
    theirs = holdings.lasting(day).filter(account=account)
    held = set(theirs.values_list("entitlement__code", flat=True)) - {entitlement.code}
    return in_words({entitlement.code}, category, held=held, day=day, law=law)
