"""Coming back to a page, with what was typed on it, after signing in or changing language."""

import time
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from billing.models import Person

# The name of the buttons in languages.html.
SWITCH = "_language"
_KEY = "interrupted"
_KEPT_SECONDS = 30 * 60
_MOST_FIELDS, _LONGEST = 20, 8000


def note(request: HttpRequest, *, owner: int | None) -> None:
    """`owner` is the person whose session has ended, if it is still known."""
    if request.path == reverse("subsidies:home"):
        return
    request.session[_KEY] = {
        "path": request.get_full_path(),
        "typed": _typed(request),
        "had_files": bool(request.FILES),
        "owner": owner,
        "at": int(time.time()),
    }


def way_back(request: HttpRequest, person: Person) -> str:
    """Where to go on signing in. Phones are shared, so someone else is not taken there."""
    kept = request.session.get(_KEY)
    if kept and kept["owner"] in (None, person.pk) and time.time() - kept["at"] < _KEPT_SECONDS:
        return str(kept["path"])
    forget(request)
    return reverse("subsidies:home")


def forget(request: HttpRequest) -> None:
    request.session.pop(_KEY, None)


def restore(request: HttpRequest, form: forms.BaseForm) -> bool:
    """Fill a blank form with what was typed into it. Says whether there was anything."""
    if form.is_bound:
        return False
    typed = _typed(request)
    if not typed and hasattr(request, "applicant"):
        kept = request.session.get(_KEY)
        if kept and kept["path"] == request.get_full_path():
            forget(request)
            typed = kept["typed"]
            if kept["had_files"]:
                messages.warning(request, _("Your documents were not sent. Choose them again."))
            elif any(typed.get(field.name) for field in form.visible_fields()):
                messages.info(request, _("We kept what you had typed. It has not been sent yet."))
    form.initial = {**form.initial, **{name: typed[name] for name in form.fields if name in typed}}
    return bool(typed)


def _typed(request: HttpRequest) -> dict[str, Any]:
    names = [name for name in request.POST if name not in ("csrfmiddlewaretoken", SWITCH)]
    return {n[:60]: str(request.POST[n])[:_LONGEST] for n in names[:_MOST_FIELDS]}
