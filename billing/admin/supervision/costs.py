from typing import Any

from django.contrib import admin
from django.http import HttpResponseBase
from django.utils.translation import gettext_lazy as _

from billing.admin.supervision.base import chosen_jurisdiction
from billing.models import CostTarget, SupplyCost
from billing.sector import keeping, recovery
from regulator.core.admin.base import ModelAdmin
from regulator.core.display.site import Section, pages, render_page

_TITLE = _("Price against cost")


@admin.register(SupplyCost)
class SupplyCostAdmin(ModelAdmin):
    list_display = ["category", "year", "cost", "source"]
    list_filter = ["category__jurisdiction", "year"]
    list_select_related = ["category"]


@admin.register(CostTarget)
class CostTargetAdmin(ModelAdmin):
    list_display = ["deadline", "category", "entitlement"]
    list_select_related = ["deadline", "category", "entitlement"]


@pages.register(
    "price-against-cost/",
    name="recovery",
    permission="billing.view_supplycost",
    title=_TITLE,
    section=Section.LAW,
    position=26,
)
def price_against_cost(request: Any) -> HttpResponseBase:
    owner, theirs = chosen_jurisdiction(request)
    keeper = keeping.Keeper(owner)
    context = {
        "title": _TITLE,
        "owner": owner,
        "jurisdictions": theirs,
        "rows": recovery.by_year(keeper),
        "is_behind": keeper.is_behind,
        "targets": recovery.targets_of(owner),
    }
    return render_page(request, "billing/sector/recovery.html", context)
