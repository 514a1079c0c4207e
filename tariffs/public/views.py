from collections.abc import Mapping, Sequence
from datetime import date
from itertools import starmap
from pathlib import PurePath
from typing import Any, TypeVar

from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from regulator.core.display import charts, dialects, display
from regulator.core.errors import Refused
from regulator.core.identity import throttle
from tariffs.conditions import trades
from tariffs.drafting import soundness
from tariffs.models import Category, Decree, Parameter, Programme, Rulebook
from tariffs.public import catalogue, curves, means, news, price_lists, schedules
from tariffs.public.catalogue import Catalogue, in_force
from tariffs.public.forms import DayForm, SearchForm, TwoDaysForm
from tariffs.public.search import search
from tariffs.register import provisions, succession

Row = TypeVar("Row")

_SCHEDULES_AN_HOUR = 60


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    context = {"jurisdictions": catalogue.current().jurisdictions.values()}
    return render(request, "tariffs/public/home.html", context)


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    published, form = catalogue.current(), SearchForm(request.GET)
    query = form.cleaned_data.get("q", "")
    groups = [
        (owner, [each for each in published.categories.values() if each.jurisdiction == owner])
        for owner in published.jurisdictions.values()
    ]
    context = {"form": form, "groups": groups, "query": query}
    hits = search(query, catalogue=published) if query else []
    return render(request, "tariffs/public/index.html", context | {"hits": hits})


@require_safe
def jurisdiction(request: HttpRequest, code: str) -> HttpResponse:
    published = catalogue.current()
    owner = found(published.jurisdictions, code)
    dialects.serve(request, owner)
    form = DayForm(request.GET, on=owner.today())
    context: dict[str, Any] = {"form": form, "jurisdiction": owner}
    if day := form.cleaned_data.get("on"):
        context |= {
            "day": day,
            "news": news.of_jurisdiction(owner, day, catalogue=published),
            "tariffs": [
                (each, in_force(published.versions[each.code], day))
                for each in published.categories.values()
                if each.jurisdiction == owner
            ],
            "programmes": [
                (each, _rulebook(each, day, published))
                for each in published.programmes.values()
                if each.jurisdiction == owner
            ],
            "parameters": [
                means.on(each, day, catalogue=published)
                for each in published.parameters
                if each.jurisdiction_id == owner.pk
            ],
            "has_trades": any(each.jurisdiction_id == owner.pk for each in published.trades),
            "decrees": [each for each in published.decrees.values() if each.jurisdiction == owner],
        }
    return render(request, "tariffs/public/jurisdiction.html", context)


@require_safe
def schedule(request: HttpRequest, code: str) -> HttpResponse:
    published = catalogue.current()
    owner = found(published.jurisdictions, code)
    if not (day := DayForm(request.GET, on=owner.today()).cleaned_data.get("on")):
        raise Http404
    throttle.check(
        "schedules", throttle.address_of(request), limit=_SCHEDULES_AN_HOUR, seconds=3600
    )
    try:
        content = schedules.as_pdf(owner, day, catalogue=published)
    except Refused as refusal:
        raise Http404 from refusal
    disposition = content_disposition_header(False, f"tariffs-{owner.code}-{day}.pdf")
    return HttpResponse(content, "application/pdf", headers={"Content-Disposition": disposition})


@require_safe
def category(request: HttpRequest, code: str) -> HttpResponse:
    published = catalogue.current()
    row, versions = found(published.categories, code), published.versions[code]
    dialects.serve(request, row.jurisdiction)
    spans = catalogue.timeline(versions)
    form = DayForm(request.GET, on=_nearest_day(spans, today=row.jurisdiction.today()))
    context: dict[str, Any] = {
        "form": form,
        "category": row,
        "timeline": spans[::-1],
        "superseded": [each for each in versions if all(each != s.version for s in spans)],
    }
    if day := form.cleaned_data.get("on"):
        prices = price_lists.on(code, day, catalogue=published)
        context |= {"day": day, "prices": prices, "rulebook": _rulebook(row, day, published)}
        context["news"] = news.of_category(code, day, catalogue=published)
        context |= _chart(row, [(prices, day)], published)
        used = [each for each, _value in prices.parameters] if prices else []
        context["parameters"] = [means.on(each, day, catalogue=published) for each in used]
        context["rules"] = _rules(prices, published) if prices else []
        context["trades"] = _trades(row, day, published)
    return render(request, "tariffs/public/category.html", context)


@require_safe
def comparison(request: HttpRequest, code: str) -> HttpResponse:
    published = catalogue.current()
    row, spans = found(published.categories, code), catalogue.timeline(published.versions[code])
    dialects.serve(request, row.jurisdiction)
    latest = _nearest_day(spans, today=row.jurisdiction.today())
    form = TwoDaysForm(request.GET, first=spans[0].start_date, second=latest)
    context: dict[str, Any] = {"form": form, "category": row}
    if form.is_valid():
        days = [form.cleaned_data["first"], form.cleaned_data["second"]]
        sides = [(price_lists.on(code, day, catalogue=published), day) for day in days]
        changes = price_lists.compare(sides[0][0], sides[1][0])
        context |= {"sides": sides, "changes": changes} | _chart(row, sides, published)
        context["differs"] = any(change.differs for change in changes)
    return render(request, "tariffs/public/comparison.html", context)


@require_safe
def decree(request: HttpRequest, code: str) -> HttpResponse:
    published = catalogue.current()
    row = found(published.decrees, code)
    dialects.serve(request, row.jurisdiction)
    public = {each.pk: each for each in published.decrees.values()}
    standings = succession.standings(v for each in published.versions.values() for v in each)
    context = {
        "decree": row,
        "amendments": [(each, public.get(each.target_id or 0)) for each in row.amendments.all()],
        "articles": [(each, _interpretations(each.pk, published)) for each in row.articles.all()],
        "awaits_prices": _awaits_prices(row, published),
        "amended_by": [
            other
            for other in public.values()
            if any(each.target_id == row.pk for each in other.amendments.all())
        ],
        "versions": [
            (version, [catalogue.Span(days, version) for days in standing.prevails])
            for version, standing in standings.items()
            if version.decree_id == row.pk
        ],
    }
    return render(request, "tariffs/public/decree.html", context)


@require_safe
def gazette(request: HttpRequest, code: str) -> FileResponse:
    attached = found(catalogue.current().decrees, code).gazette
    if not attached.name or not attached.storage.exists(attached.name):
        raise Http404
    name = code + PurePath(attached.name).suffix
    return FileResponse(attached.storage.open(attached.name), as_attachment=True, filename=name)


def found(rows: Mapping[str, Row], code: str) -> Row:
    if code not in rows:
        raise Http404
    return rows[code]


def _nearest_day(spans: Sequence[catalogue.Span], *, today: date) -> date:
    """Today, or else the last day on which the tariff applied, or else its first."""
    begun = [span.period for span in spans if span.start_date <= today]
    return min(today, begun[-1].last) if begun else spans[0].start_date


def _rulebook(subject: Programme | Category, day: date, published: Catalogue) -> Rulebook | None:
    rules = published.rulebooks.on(subject, day)
    return rules.rulebook if rules else None


def _rules(prices: price_lists.PriceList, published: Catalogue) -> list[Any]:
    """Those in force, less the general limits on time bands that the tariff does not have."""
    version = prices.version
    priced = {charge.measure for charge in version.charges.all()}
    ruling = (
        means.on(each, prices.day, catalogue=published)
        for each in provisions.of_category(
            version.category, *Parameter.Rule, register=published.register
        )
        if each.categories or not each.bands or priced.intersection(each.bands.split())
    )
    return [(parameter, value, mean) for parameter, value, mean in ruling if value]


def _trades(row: Category, day: date, published: Catalogue) -> list[tuple[str, str]]:
    rules = published.rulebooks.on(row, day)
    names = published.rulebooks.names(trades.ACTIVITY, jurisdiction_id=row.jurisdiction_id)
    lists = trades.lists_in(rules) if rules else ()
    return [(code, names.get(code, code)) for _condition, codes in lists for code in codes]


def _interpretations(article_id: int, published: Catalogue) -> list[catalogue.Span]:
    """Each with the days on which it prevails, the latest first."""
    standings = succession.standings(published.interpretations.get(article_id, []))
    spans: list[Any] = [(days, item) for item, own in standings.items() for days in own.prevails]
    return sorted(starmap(catalogue.Span, spans), key=lambda span: span.start_date, reverse=True)


def _awaits_prices(row: Decree, published: Catalogue) -> bool:
    """Whether it has come into force, and none of its tariffs could yet be given its figures."""
    own = [each for each in published.register.versions.values() if each.decree_id == row.pk]
    begun = row.effective_date <= row.jurisdiction.today()
    return begun and bool(own) and all(soundness.unpriced(each) for each in own)


def _chart(
    row: Category, sides: Sequence[tuple[price_lists.PriceList | None, date]], published: Catalogue
) -> dict[str, str]:
    drawn = [(prices, day) for prices, day in sides if prices]
    if not drawn:
        return {}
    used = curves.quantities([prices for prices, _day in drawn])
    series = [
        charts.Series(f"{display.day(day)}: {c.name}" if len(sides) > 1 else c.name, c.totals)
        for prices, day in drawn
        for c in curves.lines(prices, used, register=published.register)
    ]
    if not series:
        return {}
    unit, x_unit = display.currency(row.jurisdiction), row.get_unit_display()
    title = _("A month's bill against use")
    riders = dict.fromkeys(
        r.name for _prices, day in drawn for r in published.riders_on(row.code, day)
    )
    return {
        "chart": charts.line_chart(title=title, x=used, series=series, unit=unit, x_unit=x_unit),
        "uncharted": _(", ").join(riders),
    }
