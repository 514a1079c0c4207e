"""To whom and on what a charge or rider applies, in words, for staff and the public alike."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from regulator.core.display import display
from tariffs.drafting import figures
from tariffs.engine.usage import is_level
from tariffs.models import Charge, ChargeClause, Rider
from tariffs.quotes import quotes, wording
from tariffs.register import compiling
from tariffs.register.register import Register


def scope_of(rider: Rider) -> str:
    if listed := rider.categories.all():
        return _("For: %(names)s.") % {"names": _(", ").join(each.name for each in listed)}
    if rider.service:
        return _("For every category of: %(service)s.") % {"service": rider.get_service_display()}
    return _("For every category.")


def terms_of(charge: Charge, register: Register) -> Iterator[str]:
    """Its clauses, ratchet and multiplier."""
    if said := [_clause(each, charge, register) for each in charge.listed_clauses]:
        yield _("Only when: %(clauses)s.") % {"clauses": _("; ").join(said)}
    if charge.ratchet_share:
        yield _(
            "At least %(percent)s%% of the highest demand is billed. Months looked back: "
            "%(months)s."
        ) % {
            "percent": display.number((charge.ratchet_share * 100).normalize() + 0),
            "months": charge.ratchet_months,
        }
    if charge.times:
        yield _("The metered quantity is multiplied by %(figure)s.") % {
            "figure": figures.in_words(charge.times)
        }


def base_of(charge: Charge, register: Register) -> str:
    """The names of the lines and blocks on which it is computed. A rider's are any version's."""
    above = list(charge.version.charges.all())
    if rider := register.riders.get(charge.version_id):
        covered = set(register.covered_by(rider))
        theirs = (v for v in register.with_riders if v.is_rider or v.category.code in covered)
        above += [each for v in theirs if v.is_published for each in v.charges.all()]
    names = []
    for code, _dot, block in (name.partition(".") for name in charge.base.split()):
        found = [each.name for each in above if each.code == code] or [code]
        for name in found[:1] if rider else found:
            words = {"name": name, "number": block}
            names.append(_("%(name)s, block %(number)s") % words if block else name)
    return (_("; ") if "." in charge.base else _(", ")).join(dict.fromkeys(names))


def fact_in_words(code: str, value: str, jurisdiction_id: int, register: Register) -> str:
    label = register.facts.label(code, jurisdiction_id)
    words = {"label": label, "value": value_in_words(code, value, jurisdiction_id, register)}
    return _("%(label)s: %(value)s") % words


def value_in_words(code: str, value: str, jurisdiction_id: int, register: Register) -> str:
    names = {"yes": _("yes"), "no": _("no")} | register.facts.answers(code, jurisdiction_id)
    return names.get(value) or display.left_to_right(value)


def _clause(clause: ChargeClause, charge: Charge, register: Register) -> str:
    category, operator = charge.version.category, clause.get_operator_display()
    owner, names = category.jurisdiction_id, compiling.Names(charge.version)
    values = names.clause(clause).values
    said = _(", ").join(value_in_words(clause.fact, each, owner, register) for each in values)
    if names.is_measure(clause.fact):
        per = "" if is_level(clause.fact) else f" {charge.get_per_display()}"
        measure = wording.measure_name(clause.fact, register=register)
        return f"{measure} {operator} {said} {quotes.measure_unit(clause.fact, category)}{per}"
    other = clause.other_fact and register.facts.label(clause.other_fact, owner)
    return f"{register.facts.label(clause.fact, owner)} {operator} {other or said}"
