"""A day's tariffs as one schedule, fit for the gazette: published law only."""

from datetime import date
from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _

from regulator.core.display import display, pdf
from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction
from tariffs.models import Cited, Parameter, Provenance, Version
from tariffs.public import price_lists
from tariffs.public.catalogue import Catalogue, in_force
from tariffs.public.price_lists import PriceList


def as_pdf(jurisdiction: Jurisdiction, day: date, *, catalogue: Catalogue) -> bytes:
    """Raises Refused if no tariff is in force on that day."""
    own = [code for code, each in catalogue.categories.items() if each.jurisdiction == jurisdiction]
    lists = list(filter(None, (price_lists.on(code, day, catalogue=catalogue) for code in own)))
    if not lists:
        raise Refused(_("No tariff is in force on %(day)s.") % {"day": display.day(day)})
    law = catalogue.register.law
    riders = dict.fromkeys(
        rider.version.key
        for each in lists
        for rider in law.categories[each.version.category.code].riders_on(day)
        if rider.covers
    )
    lists += [PriceList(catalogue.register.riders[pk], day, catalogue=catalogue) for pk in riders]
    data = {
        "title": _("Schedule of tariffs"),
        "subtitle": f"{jurisdiction} · " + _("Tariffs on %(day)s") % {"day": display.day(day)},
        "header": [_("Item"), _("Price"), _("Source")],
        "site": settings.PUBLIC_URL,
        "parts": [
            *(_part(each, catalogue) for each in lists),
            *_fees(jurisdiction, day, catalogue),
        ],
    }
    return pdf.render("tariffs/public/schedule.typ", data, jurisdiction=jurisdiction)


def _part(prices: PriceList, catalogue: Catalogue) -> dict[str, Any]:
    version = prices.version
    rows = [
        [price.label, " ".join(item.terms) if not place else "", price.text, *source]
        for item in prices.items
        for source in [_source(item.charge, *item.doubtful_values)]
        for place, price in enumerate(item.prices)
    ]
    rows += [
        [name, "", display.left_to_right(f"{w.start_time:%H:%M}–{w.end_time:%H:%M}"), *_source(w)]
        for name, w in prices.windows
    ]
    title = getattr(version, "name", "") if version.is_rider else version.category.name
    return {"title": title, "notes": _notes(prices, version, catalogue), "rows": rows}


def _notes(prices: PriceList, version: Version, catalogue: Catalogue) -> list[str]:
    notes = [f"{version.decree.name} · {display.day(version.start_date)}"]
    if version.is_rider:
        covered = catalogue.register.covered_by(version)
        names = (each.name for code, each in catalogue.categories.items() if code in covered)
        notes.append(_(", ").join(names))
    rules = [
        (version.is_maximum_price, _("These are maximum prices: billing less is lawful.")),
        (version.started_months, _("A started month counts whole.")),
        (version.nets_export, _("Energy exported to the grid comes off consumption.")),
        (version.bears_late_interest, _("Late payment bears interest.")),
    ]
    notes += [text for holds, text in rules if holds]
    if options := list(prices.options):
        notes.append(f"{_('The cheapest of these options is billed:')} {'; '.join(options)}")
    if version.known_through_date and version.known_through_date < prices.day:
        text = _("This tariff is known to hold only through %(day)s; a later decision may exist.")
        notes.append(text % {"day": display.day(version.known_through_date)})
    return notes


def _fees(jurisdiction: Jurisdiction, day: date, catalogue: Catalogue) -> list[dict[str, Any]]:
    rows = [
        [each.name, "", f"{display.number(value.value)} {jurisdiction.major_unit}", *_source(value)]
        for each in catalogue.parameters
        if (each.jurisdiction_id, each.kind) == (jurisdiction.pk, Parameter.Kind.FEE)
        and (value := in_force(catalogue.values[each.pk], day))
    ]
    return [{"title": _("Fees"), "notes": [], "rows": rows}] if rows else []


def _source(cited: Cited, *others: Cited) -> tuple[str, str]:
    """Its words and page. A figure that is not the text's own is never passed off as such."""
    doubts = (
        c.get_provenance_display() for c in (cited, *others) if c.provenance != Provenance.TEXT
    )
    return " · ".join([str(cited.article), *dict.fromkeys(doubts)]), cited.article.public_url
