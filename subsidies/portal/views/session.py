"""Who the applicant is. Applicants are not users: the session holds their person and no more."""

import time
from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.middleware.csrf import rotate_token
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from billing.models import Person
from regulator.core.db.queries import compiled
from regulator.core.display import dialects
from subsidies.portal.views import interruptions

# Phones are shared, so a session that is left alone does not last.
IDLE_SECONDS = 30 * 60
_REFRESH_SECONDS = 60
_KEY = "applicant"

View = Callable[..., HttpResponseBase]


def begin(request: HttpRequest, person: Person) -> None:
    # A new key, as `cycle_key` gives, but written once, with the response.
    kept = dict(request.session.items())
    request.session.flush()
    request.session.update(kept)
    rotate_token(request)
    request.session[_KEY] = {"person": person.pk, "seen": int(time.time())}


def end(request: HttpRequest) -> None:
    request.session.pop(_KEY, None)


def recall(request: HttpRequest, name: str, default: Any = None) -> Any:
    return request.session.get(_KEY, {}).get(name, default)


def remember(request: HttpRequest, **values: Any) -> None:
    """Kept until this applicant signs out, and never passed on to the next."""
    request.session[_KEY] = request.session[_KEY] | values


def person_of(request: HttpRequest) -> Person | None:
    idle = time.time() - recall(request, "seen", 0)
    if idle > IDLE_SECONDS:
        return None
    if idle > _REFRESH_SECONDS:
        remember(request, seen=int(time.time()))
    return _person.first(recall(request, "person"))


def signed_in(view: View) -> View:
    """Calls `view(request, person, ...)`, which must look up everything through that person."""

    @never_cache
    @wraps(view)
    def checked(request: HttpRequest, **arguments: Any) -> HttpResponseBase:
        if person := person_of(request):
            request.applicant = person  # type: ignore[attr-defined]
            dialects.serve(request, person.jurisdiction)
            return view(request, person, **arguments)
        interruptions.note(request, owner=recall(request, "person"))
        end(request)
        messages.info(request, _("Sign in to go on."))
        return redirect("subsidies:start")

    return checked


@compiled
def _person(pk: int) -> QuerySet[Person]:
    return Person.objects.select_related("jurisdiction").filter(pk=pk)
