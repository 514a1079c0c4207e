from typing import Any

from django import forms
from django.core.files.storage import default_storage
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from regulator.core.display import dialects, offices, verifying
from regulator.core.identity import throttle

# A post office or a bank confirms many documents; nobody mistypes so many.
MISSES_AN_HOUR = 60


class ReferenceForm(forms.Form):
    ref = forms.CharField(
        label=_("Reference"),
        help_text=_("It is printed beside the square code."),
        max_length=80,
        widget=forms.TextInput({"dir": "ltr", "autocomplete": "off", "spellcheck": "false"}),
        error_messages={"required": _("Enter an answer.")},
    )


@require_safe
def page(request: HttpRequest, name: str) -> HttpResponse:
    known = list(offices.current().values())
    if len(known) == 1:
        dialects.serve(request, known[0].jurisdiction)
    return render(request, f"about/{name}.html", {"offices": known})


@require_safe
@never_cache
def verify(request: HttpRequest) -> HttpResponse:
    form = ReferenceForm(request.GET if "ref" in request.GET else None)
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        limit = {"limit": MISSES_AN_HOUR, "seconds": 60 * 60}
        address = throttle.address_of(request)
        throttle.check("verify", address, hits=0, **limit)
        if found := verifying.confirm(form.cleaned_data["ref"]):
            dialects.serve(request, found.jurisdiction)
            context["found"] = found
        else:
            throttle.check("verify", address, **limit)
            form.add_error("ref", _("No document of ours has this reference. Check each digit."))
    return render(request, "about/verify.html", context)


@require_safe
def logo(request: HttpRequest, name: str) -> FileResponse:
    stored = f"logos/{name}.png"
    if not default_storage.exists(stored):
        raise Http404
    kept = {"Cache-Control": "public, max-age=31536000, immutable"}
    return FileResponse(default_storage.open(stored), content_type="image/png", headers=kept)
