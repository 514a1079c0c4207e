from typing import Any

from django.contrib import admin
from django.db import transaction
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from billing.accounts import holdings, hooks
from billing.admin.account_forms import EndForm
from billing.admin.searching import OfAccountsAdmin
from billing.models import Holding
from regulator.core.admin.actions import row_action


@admin.register(Holding)
class HoldingAdmin(OfAccountsAdmin):
    """Entitlements are granted from an account's page."""

    position = 40
    list_display = ["entitlement", "account_link", "start_date", "end_date"]
    list_filter = ["entitlement"]

    def get_queryset(self, request: HttpRequest) -> Any:
        return super().get_queryset(request).prefetch_related("entitlement")

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        named = ["beneficiary"] if request.user.has_perm("billing.view_person") else []
        return [*self.list_display, *named, *(["value"] if obj and obj.value is not None else [])]

    @row_action(
        _("End the entitlement"),
        permission="billing.change_holding",
        form=EndForm,
        confirm=_("Bills already issued for later days will then need correcting."),
    )
    @transaction.atomic
    def end(self, request: Any, holding: Holding, form: EndForm) -> Any:
        holdings.end(
            holding.account,
            entitlement=holding.entitlement,
            beneficiary=holding.beneficiary,
            actor=request.user,
            **form.cleaned_data,
        )
        hooks.after_accounts.announce(holding.account)
        return holding.account
