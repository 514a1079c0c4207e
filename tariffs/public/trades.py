"""Which tariff a trade pays."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from regulator.core.files.text import fold
from regulator.core.models import Jurisdiction
from tariffs.conditions.trades import Listing, Trades
from tariffs.models import FactValue
from tariffs.public import catalogue, matching
from tariffs.public.catalogue import Catalogue, in_force
from tariffs.public.forms import DayForm
from tariffs.public.views import found


class TradeForm(DayForm):
    q = forms.CharField(label=_("Trade or kind of premises"), required=False, max_length=200)
    field_order = ["q", "on"]


@dataclass(frozen=True)
class Answer:
    trade: FactValue
    listings: list[Listing]


def answers(owner: Jurisdiction, query: str, *, day: date, published: Catalogue) -> list[Answer]:
    """The trades with that code, or else with every word in their names in some language.

    One that only another day's law names has no listings.
    """
    trades = Trades(published.rulebooks, owner.pk, day)
    rows = [each for each in published.trades if each.jurisdiction_id == owner.pk]
    words = matching.words_of(query)
    exact = [each for each in rows if each.code == fold(query).strip()]
    alike = [each for each in rows if matching.holds(_words(each), words)]
    # The shortest name that holds the words is the plainest case of the trade.
    alike.sort(key=lambda each: (len(each.name) * bool(words), fold(each.name)))
    return [
        Answer(
            trade,
            [
                listing
                for listing in trades.naming(trade.code)
                if in_force(published.versions.get(listing.category.code, []), day)
            ],
        )
        for trade in dict.fromkeys([*exact, *alike])
    ]


def _words(trade: FactValue) -> str:
    return matching.searchable(f"{trade.code} {trade.name_en} {trade.name_ar} {trade.name_fr}")


@require_safe
def trades(request: HttpRequest, code: str) -> HttpResponse:
    published = catalogue.current()
    owner = found(published.jurisdictions, code)
    form = TradeForm(request.GET, on=owner.today())
    context: dict[str, Any] = {"form": form, "jurisdiction": owner}
    if form.is_valid():
        day, query = form.cleaned_data["on"], form.cleaned_data["q"]
        listed = answers(owner, query, day=day, published=published)
        context |= {"day": day, "query": query, "answers": listed}
    return render(request, "tariffs/public/trades.html", context)
