"""Entitlements that the law grants before anyone has published their figures."""

from datetime import date

from django.utils.translation import gettext as _

from billing.accounts.accounts import standing_on
from billing.models import Account
from tariffs.models import Category, Entitlement, Parameter
from tariffs.register import register
from tariffs.register.register import Register


def lacking(
    entitlement: Entitlement, category: Category, *, day: date, law: Register
) -> list[Parameter]:
    """The parameters with no value that day which a bill needs only if it holds the entitlement."""
    version = law.law.categories[category.code].on(day)
    needed, anyway = set[str](), {entitlement.parameter}
    charges = version.charges if version else ()
    # Where a charge asks for two, it is brought by the one that has no effect alone.
    held = {entitlement.code}.union(*(c.if_any | c.if_all for c in charges if len(c.if_all) < 2))
    for charge in charges:
        is_asked = entitlement.code in charge.if_any | charge.if_all
        if is_asked and not charge.if_all <= held:
            continue
        (needed if is_asked else anyway).update(charge.parameters)
    names = needed - anyway
    return [
        each
        for each in (law.parameters.values() if names else ())
        if each.jurisdiction_id == category.jurisdiction_id
        and each.code in names
        and not law.value_on(category.jurisdiction, each.code, day)
    ]


def in_words(parameters: list[Parameter]) -> str:
    """Empty if there are none."""
    message = _(
        "With this entitlement the account cannot be billed until these have a value: %(names)s."
    )
    return message % {"names": _("; ").join(map(str, parameters))} if parameters else ""


def warning(entitlement: Entitlement, account: Account, *, day: date) -> str:
    """What someone about to grant it from that day must be told, if anything."""
    law = register.current()
    category = law.categories[standing_on(account, day=day).category.code]
    return in_words(lacking(entitlement, category, day=day, law=law))
