"""“Am I eligible, and what would I save?” The answers travel in the address; nothing is stored."""

from contextlib import suppress
from datetime import date
from typing import Any
from urllib.parse import urlencode

from django.forms import Field
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe

from billing.accounts import eligibility
from billing.accounts.eligibility import Assessment
from regulator.core.display import dialects
from regulator.core.errors import Refused
from subsidies.assessment.estimates import Estimate
from subsidies.portal import forms, questions
from subsidies.portal.interview import next_fact
from subsidies.portal.views.asking import answered, question
from tariffs.conditions import rulebooks
from tariffs.models import Programme


class _Interview:
    """The answers in the address, taken in the order in which they were asked for."""

    def __init__(self, request: HttpRequest, programme: Programme) -> None:
        self.request, self.programme = request, programme
        self.answers: dict[str, Any] = {}
        self._carried: dict[str, str] = {}

    @property
    def back(self) -> str:
        earlier = urlencode(list(self._carried.items())[:-1])
        return f"{self.request.path}?{earlier}" if self._carried else reverse("subsidies:start")

    def ask(self, name: str, field: Field) -> HttpResponse | None:
        """Take the answer, or else give the page that asks for it."""
        query = self.request.GET
        if name == query.get("skip") or query.get(name) == questions.UNKNOWN:
            self.answers[name], self._carried[name] = None, questions.UNKNOWN
            return None
        form = forms.asking(name, field, answered(self.request, name))
        if form.is_valid():
            self.answers[name], self._carried[name] = form.cleaned_data[name], query[name]
            return None
        return question(
            self.request,
            form,
            caption=self.programme.name,
            carried=self._carried,
            back=self.back,
            by_get=True,
            may_skip=True,
        )


@require_safe
def check(request: HttpRequest, code: str) -> HttpResponse:
    """Asks only for facts that could still change the answer, and then for what the bill needs."""
    books = rulebooks.current()
    programme = books.programmes.get(code)
    if programme is None or programme.route != Programme.Route.APPLICATION:
        raise Http404
    if not programme.jurisdiction.is_served:
        raise Http404
    dialects.serve(request, programme.jurisdiction)
    today = programme.jurisdiction.today()
    interview = _Interview(request, programme)
    while True:
        found = eligibility.assess(programme, interview.answers, day=today, books=books)
        fact = next_fact(found.rules, interview.answers) if found.rules else None
        if fact is None or found.rules is None:
            break
        if page := interview.ask(fact, questions.for_visitor(fact, programme, found.rules, books)):
            return page

    context: dict[str, Any] = {"found": found, "programme": programme}
    if estimate := _estimate(found, books, today):
        measures = estimate.measures()
        for name in measures:
            if page := interview.ask(name, questions.for_measure(name, estimate)):
                return page
        context |= _priced(estimate, {name: interview.answers[name] for name in measures})
    return render(request, "subsidies/portal/checked.html", context | {"back": interview.back})


def _estimate(found: Assessment, books: rulebooks.Rulebooks, today: date) -> Estimate | None:
    if found.reasons or found.rules is None:
        return None
    code = found.facts.get("meter_category") or next(iter(questions.categories(found.rules)), "")
    category = books.categories.get(str(code))
    return (
        Estimate(found.programme, found.facts, category=category, today=today) if category else None
    )


def _priced(estimate: Estimate, measures: dict[str, Any]) -> dict[str, Any]:
    if None in measures.values():
        return {}
    if measures:
        with suppress(Refused):
            given = [(*questions.measure_words(n, estimate), v) for n, v in measures.items()]
            return {"saving": estimate.saving(measures), "measures": given}
    return {"is_unpriced": True}
