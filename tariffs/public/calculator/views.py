from collections.abc import Sequence
from datetime import date

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from regulator.core.access import access
from regulator.core.display import dialects
from regulator.core.errors import Refused
from tariffs.drafting import soundness
from tariffs.engine import Period
from tariffs.engine.periods import add_months
from tariffs.models import Rider, Version
from tariffs.public import catalogue
from tariffs.public.calculator.forms import STARTS, CategoryForm, UsageForm
from tariffs.register import register

_MAY_TRY_DRAFTS = ("tariffs.change_version", "tariffs.publish_version")


@require_safe
def calculator(request: HttpRequest) -> HttpResponse:
    if "draft" in request.GET:
        return _try_draft(request)
    published = catalogue.current()
    if versions := published.versions.get(request.GET.get("category", "")):
        return _usage_page(request, versions, held=published.register)
    form = CategoryForm(
        request.GET if "category" in request.GET else None,
        categories=list(published.categories.values()),
    )
    return render(request, "tariffs/public/calculator_start.html", {"form": form})


def _try_draft(request: HttpRequest) -> HttpResponse:
    held = register.current()
    draft = next((v for v in held.with_riders if str(v.pk) == request.GET["draft"]), None)
    permission = next(filter(request.user.has_perm, _MAY_TRY_DRAFTS), None)
    if draft is None or permission is None:
        raise PermissionDenied
    access.require(request.user, permission, draft)
    if faults := soundness.faults(draft):
        raise Refused(" ".join(faults))
    tried = [draft]
    if isinstance(draft, Rider):
        # On the category asked for, or else the first of its own that has a tariff.
        published = catalogue.current().versions
        codes = [code for code in held.covered_by(draft) if code in published]
        if not codes:
            raise Refused(_("No version of this tariff is published."))
        asked = request.GET.get("category", "")
        tried = published[asked if asked in codes else codes[0]]
    response = _usage_page(request, tried, held=held, draft=draft)
    add_never_cache_headers(response)
    return response


def _usage_page(
    request: HttpRequest,
    versions: Sequence[Version],
    *,
    held: register.Register,
    draft: Version | None = None,
) -> HttpResponse:
    category = versions[0].category
    dialects.serve(request, category.jurisdiction)
    form = UsageForm(
        request.GET if "start" in request.GET else None,
        category=category,
        usual=_usual_month(
            versions,
            today=add_months(draft.start_date, draft.is_rider * 2)
            if draft
            else category.jurisdiction.today(),
        ),
        register=held,
        start_from=_start_from(request),
        law=held.with_drafts(versions=[draft.pk]) if draft else held.law,
    )
    context = {
        "form": form,
        "category": category,
        "draft": draft,
        "keeps_typing": True,
        "by_get": True,
    }
    quote = form.quote if form.is_valid() else None
    if hasattr(request, "chosen_language"):
        # The form came only to keep what was typed, so what is still empty is no mistake.
        for name in [name for name in form.fields if form.has_error(name, "required")]:
            del form.errors[name]
    return render(request, "tariffs/public/calculator.html", context | {"quote": quote})


def _start_from(request: HttpRequest) -> str:
    """As a link asks, or as the answers show."""
    given = request.GET
    named = (way for way, names in STARTS.items() if way == given.get("from") or names[0] in given)
    return next(named, "")


def _usual_month(versions: Sequence[Version], *, today: date) -> Period:
    """Last month, or the nearest month in which the tariff applied."""
    last_month = add_months(today.replace(day=1), -1)
    periods = [span.period for span in catalogue.timeline(versions)]
    period = next((each for each in reversed(periods) if each.start <= last_month), periods[0])
    start = max(min(last_month, period.last.replace(day=1)), period.start)
    return Period(start, min(add_months(start, 1), period.stop))
