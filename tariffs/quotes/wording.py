"""The engine's refusals and notices, in the reader's language."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from difflib import get_close_matches
from fractions import Fraction
from typing import Any

from django.utils.translation import get_language_bidi, gettext_lazy
from django.utils.translation import gettext as _

from tariffs.engine import Cause, Notice, Refusal, Remark
from tariffs.engine.results import exact
from tariffs.models import Category, Charge, Cited, Entitlement, Provenance
from tariffs.quotes import category_names
from tariffs.register import compiling
from tariffs.register.register import Register

_CAUSES = {
    Cause.UNKNOWN_CATEGORY: gettext_lazy("There is no category “%(category)s”."),
    Cause.UNKNOWN_ENTITLEMENT: gettext_lazy("There is no entitlement “%(entitlement)s”."),
    Cause.BACKWARDS_PERIOD: gettext_lazy(
        "The period ends (%(last)s) before it starts (%(first)s)."
    ),
    Cause.PERIOD_TOO_LONG: gettext_lazy(
        "The period has %(days)s days; one bill can cover at most %(limit)s."
    ),
    Cause.DATE_OUT_OF_RANGE: gettext_lazy("%(day)s is not a plausible date."),
    Cause.NO_VERSION: gettext_lazy("No version of the tariff %(category)s is in force on %(day)s."),
    Cause.NO_CHARGE: gettext_lazy(
        "No charge of the tariff %(category)s applies to this customer on %(day)s."
    ),
    Cause.MISSING_PRICES: gettext_lazy(
        "The tariff %(category)s for %(day)s is a draft with missing prices: %(charges)s."
    ),
    Cause.MISSING_PARAMETER: gettext_lazy("The parameter %(parameter)s has no value on %(day)s."),
    Cause.MISSING_MONTHS: gettext_lazy(
        "The mean of the parameter %(parameter)s needs values for these months: %(months)s."
    ),
    Cause.MISSING_MEASURE: gettext_lazy("This tariff needs a value for: %(measures)s."),
    Cause.MISSING_POWER_FACTOR: gettext_lazy(
        "This tariff needs the power factor (power_factor) or the reactive energy (kvarh)."
    ),
    Cause.LIMITS_OUT_OF_ORDER: gettext_lazy(
        "With these parameter values a limit is negative or out of order in: %(charges)s."
    ),
    Cause.NEGATIVE_MEASURE: gettext_lazy("%(measure)s is %(value)s, and cannot be negative."),
    Cause.POWER_FACTOR_ABOVE_ONE: gettext_lazy("%(measure)s is %(value)s, and cannot be above 1."),
    Cause.OVERLAPPING_BANDS: gettext_lazy(
        "These time bands overlap, so they give no total: %(measures)s."
    ),
    Cause.BAND_NOT_PRICED: gettext_lazy(
        "This tariff has no price for the time band %(measure)s, so that use would go unbilled."
    ),
    Cause.BANDS_DISAGREE: gettext_lazy(
        "The total (quantity) is not the sum of the time bands: %(measures)s."
    ),
    Cause.EXPORTS_DISAGREE: gettext_lazy("%(measure)s is more than all the energy exported."),
    Cause.ENERGY_NOT_PRICED: gettext_lazy(
        "No charge prices this customer's consumption on some of these days, so it would go "
        "unbilled."
    ),
    Cause.ENERGY_AS_DEMAND: gettext_lazy(
        "A demand charge is on a time band's consumption, not its demand: %(charges)s. The "
        "tariff must be corrected."
    ),
    Cause.MISSING_FACT: gettext_lazy(
        "This bill depends on the fact %(fact)s, which has no value on %(day)s and no default."
    ),
    Cause.UNKNOWN_FACT_VALUE: gettext_lazy("“%(value)s” is not a value of the fact %(fact)s."),
    Cause.NOT_ABOVE_ZERO: gettext_lazy(
        "A multiplier or a rounding step is not above zero in: %(charges)s."
    ),
    Cause.TOO_LARGE: gettext_lazy("The amount is too large to be a real bill."),
}
_MEASURES = {
    "quantity": gettext_lazy("Consumption"),
    "day": gettext_lazy("Daytime consumption"),
    "night": gettext_lazy("Night-time consumption"),
    "peak": gettext_lazy("Peak consumption"),
    "full": gettext_lazy("Full-hours consumption"),
    "off_peak": gettext_lazy("Off-peak consumption"),
    "exported": gettext_lazy("Energy exported"),
    "demand": gettext_lazy("Maximum demand"),
    "capacity": gettext_lazy("Contracted capacity"),
    "exempt_capacity": gettext_lazy("Exempt capacity"),
    "kvarh": gettext_lazy("Reactive energy"),
    "power_factor": gettext_lazy("Power factor"),
    "unbanded": gettext_lazy("Consumption on days without time bands"),
    "earlier_demand": gettext_lazy("Highest demand of earlier months"),
    "inverter_kw": gettext_lazy("Inverter capacity"),
}
_HOURS = {
    "day": gettext_lazy("daytime"),
    "night": gettext_lazy("night-time"),
    "peak": gettext_lazy("peak hours"),
    "full": gettext_lazy("full hours"),
    "off_peak": gettext_lazy("off-peak hours"),
}


def isolated(value: object) -> str:
    """A date, number or code that keeps its order inside right-to-left text."""
    return f"\u2066{value}\u2069" if get_language_bidi() else str(value)


def measure_name(measure: str, *, register: Register) -> str:
    if measure in _MEASURES:
        return str(_MEASURES[measure])
    whole, _dot, within = measure.partition(".")
    if within and whole in _MEASURES:
        band = _HOURS.get(within) or measure_name(within, register=register)
        return f"{_MEASURES[whole]} ({band})"
    return next((band.name for band in register.bands if band.code == measure), measure)


def figure_name(name: str, charge: Charge) -> str:
    """The fact or measure that a name in one of a charge's figures means. Empty for a parameter."""
    names = compiling.Names(charge.version)
    if name in names.parameters:
        return ""
    return str(names.facts[name].label if name in names.facts else _MEASURES.get(name, name))


def refusal_as_json(refusal: Refusal) -> dict[str, Any]:
    """For keeping a refusal, to be worded later in whatever language is then wanted."""
    return {"cause": refusal.cause.value} | {k: _plain(v) for k, v in refusal.details.items()}


def refusal_text(refusal: Refusal | Mapping[str, Any], *, register: Register) -> str:
    details = refusal_as_json(refusal) if isinstance(refusal, Refusal) else refusal
    worded = {name: _detail(name, value, register) for name, value in details.items()}
    text = _CAUSES[Cause(details["cause"])] % worded
    known: dict[str, tuple[object, Mapping[str, Category | Entitlement]]] = {
        Cause.UNKNOWN_CATEGORY: (details.get("category"), register.categories),
        Cause.UNKNOWN_ENTITLEMENT: (details.get("entitlement"), register.entitlements),
    }
    typed, rows = known.get(details["cause"], ("", {}))
    codes = [code for code, each in rows.items() if each.jurisdiction.is_served]
    if details["cause"] == Cause.UNKNOWN_CATEGORY and not get_close_matches(
        str(typed)[:100], codes, cutoff=0.8
    ):
        served = (each for each in category_names.published(register) if each.code in codes)
        return text + category_names.hint(str(typed), served)
    if close := get_close_matches(str(typed)[:100], codes, n=1, cutoff=0.8):
        text += " " + _("Did you mean %(code)s?") % {"code": isolated(close[0])}
    return text


def warnings(notices: Sequence[Notice], *, register: Register) -> list[str]:
    """A bill's notices in words. Charges that rest on the same source share one sentence."""
    alike: dict[tuple[str, str], list[Charge]] = {}
    others = []
    for notice in notices:
        if notice.remark == Remark.CHARGE_NOT_FROM_TEXT:
            charge = register.charges[int(notice.subject)]
            alike.setdefault((charge.provenance, charge.source), []).append(charge)
        else:
            others.append(notice_text(notice, register=register))
    shared = (_not_from_text(_listed(c.name for c in group), group[0]) for group in alike.values())
    return list(dict.fromkeys([*shared, *others]))


def notice_text(notice: Notice, *, register: Register) -> str:
    match notice.remark:
        case Remark.CHARGE_NOT_FROM_TEXT:
            charge = register.charges[int(notice.subject)]
            return _not_from_text(charge.name, charge)
        case Remark.VALUE_NOT_FROM_TEXT:
            value = register.values[int(notice.subject)]
            # The months of a mean share one warning.
            figure = "" if value.parameter.mean_months else f" = {isolated(value.value)}"
            return _not_from_text(value.parameter.name + figure, value)
        case Remark.MEAN_NOT_FROM_TEXT:
            parameter = register.parameters[int(notice.subject)]
            rounding = _("Rounding of the mean of %(name)s") % {"name": isolated(parameter.code)}
            return _not_from_text(rounding, parameter)
        case Remark.PAST_KNOWN_DATE:
            return _(
                "This tariff is known to hold only through %(day)s; a later decision may exist."
            ) % {"day": isolated(notice.subject)}
        case Remark.PARAMETER_GIVEN:
            return _(
                "The value of %(name)s was given for this bill, not taken from the register."
            ) % {"name": isolated(notice.subject)}
        case Remark.EXPORT_IGNORED:
            return _("This tariff gives nothing for exported energy.")
        case Remark.NETTING_ASSUMED:
            return _("Taking exports off consumption is assumed: the legal text is silent on it.")
        case Remark.SUBSIDY_UNKNOWN:
            return _("The subsidy is shown as zero: the ordinary tariff could not be priced.")


def _not_from_text(what: str, row: Cited) -> str:
    if row.provenance == Provenance.ASSUMED:
        return _("%(what)s: assumed, because the legal text does not give it.") % {"what": what}
    return _("%(what)s: from a secondary source (%(source)s), not the legal text.") % {
        "what": what,
        "source": row.source or _("unnamed"),
    }


def _plain(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_plain(each) for each in value]
    if isinstance(value, Fraction):
        return f"{exact(value):f}"
    return value.isoformat() if isinstance(value, date) else value


def _listed(texts: Iterable[str]) -> str:
    return _(", ").join(dict.fromkeys(texts))


def _detail(name: str, value: Any, register: Register) -> str:
    match name:
        case "measure":
            return f"{measure_name(value, register=register)} ({isolated(value)})"
        case "fact":
            fact = register.facts.on_record().get(value)
            return f"{fact.label} ({isolated(value)})" if fact else isolated(value)
        case "measures":
            return _listed(_detail("measure", each, register) for each in value)
        case "charges":
            return _listed(register.charges[key].name for key in value if key in register.charges)
        case "months":
            return _listed(isolated(month[:7]) for month in value)
    return isolated(value)
