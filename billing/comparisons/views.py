from collections.abc import Sequence
from typing import Any

from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from billing.comparisons import comparing, offers, reading, writing
from billing.comparisons.forms import MeterForm, PlaceForm
from billing.models import ColumnMapping
from regulator.core import files
from regulator.core.errors import Refused
from regulator.core.files import limits, sources
from regulator.core.identity import throttle
from tariffs.conditions.conditions import Outcome
from tariffs.engine import Period
from tariffs.engine.results import exact
from tariffs.engine.usage import QUANTITY
from tariffs.models import Category
from tariffs.public import catalogue
from tariffs.quotes import wording

# A stranger's file is priced while they wait: three years of quarter hours, with two registers.
_MOST_INTERVALS = 220_000
_MOST_BYTES = 32 * limits.MIB
_FILES_AN_HOUR = 30
_MOST_LISTED = 30


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def compare_tariffs(request: HttpRequest) -> HttpResponseBase:
    published = catalogue.current()
    metered = [c for c in published.categories.values() if comparing.is_metered_by_interval(c)]
    categories = [c for c in metered if c.jurisdiction.code == request.GET.get("jurisdiction")]
    if not categories:
        places = list(dict.fromkeys(each.jurisdiction for each in metered))
        place = PlaceForm(request.GET if "jurisdiction" in request.GET else None, places=places)
        return render(request, "billing/comparisons/start.html", {"form": place})
    given = (request.POST, request.FILES) if request.method == "POST" else ()
    form = MeterForm(*given, categories=categories, published=published)
    context = {"form": form, "jurisdiction": categories[0].jurisdiction}
    if form.is_valid():
        throttle.check(
            "meter-files", throttle.address_of(request), limit=_FILES_AN_HOUR, seconds=3600
        )
        try:
            meter = _read(form, categories[0], published)
        except Refused as refusal:
            for line in str(refusal).splitlines():
                form.add_error("file", line)
        else:
            held, wants_file = published.register, "download" in request.POST
            months = comparing.compare(
                meter, categories, customer=form.customer, register=held, law=held.law,
                itemised=wants_file,
            )  # fmt: skip
            if wants_file:
                return files.download(
                    filename="tariffs.xlsx",
                    write=lambda stream: writing.write(
                        months, stream, format="xlsx", register=held
                    ),
                )
            found = offers.of(months, meter=meter, facts=form.facts, rulebooks=published.rulebooks)
            context |= _results(meter, found, published)
    return render(request, "billing/comparisons/compare.html", context)


def _read(form: MeterForm, category: Category, published: catalogue.Catalogue) -> reading.Meter:
    sources.check_size(form.cleaned_data["file"].size, limit=_MOST_BYTES)
    return reading.read(
        form.cleaned_data["file"],
        category=category,
        options=form.options,
        register=published.register,
        mappings=ColumnMapping.objects.filter(licensee=None, created_by=None),
        most_intervals=_MOST_INTERVALS,
    )


def _results(
    meter: reading.Meter, found: Sequence[offers.Offer], published: catalogue.Catalogue
) -> dict[str, Any]:
    def listed(outcome: Outcome) -> dict[str, Any]:
        own = [each for each in found if each.outcome == outcome and not each.error]
        rows = [(each, _warnings(each, published)) for each in own[:_MOST_LISTED]]
        return {"rows": rows, "more": len(own) - len(rows)}

    closed = [each for each in found if each.outcome == Outcome.INELIGIBLE]
    unpriced = [each for each in found if each.error and each.outcome != Outcome.INELIGIBLE]
    first, *others = meter.months
    return {
        "meter": meter,
        "period": Period(first.period.start, meter.months[-1].period.stop),
        "used": exact(sum((each.totals[QUANTITY] for each in others), first.totals[QUANTITY])),
        "has_gaps": any(each.missing_minutes > 0 for each in meter.months),
        "open": listed(Outcome.ELIGIBLE),
        "doubtful": listed(Outcome.REVIEW),
        "closed": closed[:_MOST_LISTED],
        "unpriced": unpriced[:_MOST_LISTED],
    }


def _warnings(offer: offers.Offer, published: catalogue.Catalogue) -> list[str]:
    notices = dict.fromkeys(n for each in offer.months if each.bill for n in each.bill.notices)
    measured = dict.fromkeys(text for each in offer.months for text in each.measured.warnings)
    return [*measured, *wording.warnings(list(notices), register=published.register)]
