"""Shows, beside law that reaches back, the issued bills that it affects."""

from collections.abc import Sequence
from typing import Any

from django.contrib import admin
from django.http import Http404, HttpResponseBase
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from billing.runs import backdating
from regulator.core.display.site import pages
from tariffs.admin.items import consequence
from tariffs.drafting import soundness
from tariffs.models import Interpretation, ParameterValue, Rulebook, Version
from tariffs.register import timelines

_PERMISSION = "billing.list_affected_bills"
_MODELS = {"version": Version, "parametervalue": ParameterValue}
_SHOWN = 20


@consequence
def affected_bills(request: Any, items: Sequence[Any]) -> str | None:
    if isinstance(items[0], Rulebook | Interpretation) or not request.user.has_perm(_PERMISSION):
        return None
    # A licensee's staff may not see the others' bills, and unsound law cannot be priced.
    if request.user.is_licensee or not backdating.reaches_back(items):
        return None
    if any(soundness.faults(item) or soundness.empty_prices(item) for item in items):
        return None
    bills = backdating.affected_now(items)
    url = reverse("admin:affected_bills", args=[items[0]._meta.model_name, items[0].pk])
    context = {
        "jurisdiction": timelines.jurisdiction_of(items[0]),
        "is_published": items[0].is_published,
        "is_counted": bills is not None,
        "count": len(bills or []),
        "difference": sum(bill["difference"] or 0 for bill in bills or []),
        "bills": (bills or [])[:_SHOWN],
        "url": f"{url}?with={','.join(str(item.pk) for item in items[1:])}",
    }
    return render_to_string("billing/runs/affected_bills.html", context)


@pages.register(
    "affected-bills/<str:kind>/<int:pk>/", name="affected_bills", permission=_PERMISSION
)
def list_affected_bills(request: Any, kind: str, pk: int) -> HttpResponseBase:
    law: Any = admin.site.get_model_admin(_MODELS[kind]) if kind in _MODELS else None
    item = law and law.get_object(request, str(pk))
    if item is None:
        raise Http404
    items = law.chosen(request, item)
    return law.batch_form(
        request,
        items,
        title=_("List the affected bills"),
        submit=lambda _form: backdating.list_in_background(items, actor=request.user),
        context={
            "confirm": _(
                "Every issued bill that it could touch is priced again. Nothing is changed."
            )
        },
    )
