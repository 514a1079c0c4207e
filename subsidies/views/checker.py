"""“Am I eligible, and what would I save?” The answers travel in the address; nothing is stored."""

from datetime import date
from typing import Any
from urllib.parse import urlencode

from django.forms import Field
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from billing import eligibility
from billing.eligibility import Assessment
from regulator.core import forms as typed
from regulator.core.errors import Refused
from subsidies import estimates, forms, questions
from subsidies.views.asking import answered, question
from tariffs import rulebooks
from tariffs.conditions import Outcome
from tariffs.models import Category, Programme

_USE = "quantity"


@require_safe
def check(request: HttpRequest, code: str) -> HttpResponse:
    """Goes through the answers given so far, and stops at the first question that lacks one."""
    books = rulebooks.current()
    programme = books.programmes.get(code)
    if programme is None or programme.route != Programme.Route.APPLICATION:
        raise Http404
    today = programme.jurisdiction.today()
    answers: dict[str, Any] = {}
    carried: dict[str, str] = {}
    while True:
        found = eligibility.assess(programme, answers, day=today, books=books)
        category = _category(found, books)
        earlier = urlencode(list(carried.items())[:-1])
        back = f"{request.path}?{earlier}" if carried else reverse("subsidies:start")
        asked = _next_question(found, answers, category)
        if asked is None:
            return _result(request, found, answers, category, today, back)
        name, field = asked
        if name == request.GET.get("skip") or request.GET.get(name) == questions.UNKNOWN:
            answers[name], carried[name] = None, questions.UNKNOWN
            continue
        form = forms.asking(name, field, answered(request, name))
        if not form.is_valid():
            return question(
                request,
                form,
                caption=programme.name,
                carried=carried,
                back=back,
                by_get=True,
                may_skip=True,
            )
        answers[name], carried[name] = form.cleaned_data[name], request.GET[name]


def _next_question(
    found: Assessment, answers: dict[str, Any], category: Category | None
) -> tuple[str, Field] | None:
    """Only what could still change the answer is asked, and then the use."""
    for name in found.missing:
        if name not in answers and found.rules:
            return name, questions.for_visitor(name, found.programme, found.rules)
    if found.outcome == Outcome.INELIGIBLE or _USE in answers or category is None:
        return None
    return _USE, typed.DecimalField(
        label=_("How much do you use in a month?"),
        help_text=_("In %(unit)s, as on your bill.") % {"unit": category.get_unit_display()},
        min_value=0,
        max_value=10**9,
        error_messages={"required": _("Enter an answer.")},
    )


def _category(found: Assessment, books: rulebooks.Rulebooks) -> Category | None:
    named = questions.categories(found.rules) if found.rules else []
    return books.categories.get(str(found.facts.get("meter_category") or next(iter(named), "")))


def _result(
    request: HttpRequest,
    found: Assessment,
    answers: dict[str, Any],
    category: Category | None,
    today: date,
    back: str,
) -> HttpResponse:
    context: dict[str, Any] = {"found": found, "programme": found.programme, "back": back}
    if category and answers.get(_USE) is not None:
        context |= {"category": category, "quantity": answers[_USE]}
        try:
            context["saving"] = estimates.saving(
                found.programme,
                answers,
                category=category.code,
                quantity=answers[_USE],
                today=today,
            )
        except Refused as refusal:
            context["unpriced"] = refusal
    return render(request, "subsidies/checked.html", context)
