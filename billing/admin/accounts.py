from typing import Any

from django.contrib import admin
from django.db import transaction
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing.accounts import accounts, holdings, hooks
from billing.admin import account_life, facts
from billing.admin.account_events import AccountEvents
from billing.admin.account_forms import STANDING, AccountForm, GrantForm, ReadingForm, StandingForm
from billing.admin.searching import IndexedAdmin
from billing.admin.supply_cuts import GroundsForm
from billing.admin.transfers import Transfers
from billing.imports.resources import AccountResource
from billing.metering import readings
from billing.models import Account, SupplyCut
from billing.rulings import findings, supply_cuts
from regulator.core.admin.actions import row_action
from regulator.core.errors import Refused
from tariffs.conditions import rulebooks
from tariffs.models import Condition

_FACTS = [
    (
        _("Supply"),
        {
            "fields": [
                "address",
                "governorate",
                "connected_date",
                "closed_date",
                "bears_late_interest",
            ]
        },
    ),
    (
        _("Meter"),
        {
            "fields": [
                "meter_shared_services",
                "meter_temporary",
                "meter_disconnected",
                "inverter_phases",
                "inverter_amps",
            ]
        },
    ),
    (
        _("For the conditions of the category"),
        {"fields": ["voltage_kv", "load_kw", "stars", "activity", "certified"]},
    ),
]
_LISTS = {
    "reading": _("All readings"),
    "bill": _("All bills"),
    "payment": _("Payments"),
    "oneoffcharge": _("One-off charges"),
    "adjustment": _("Refunds and write-offs"),
    "discount": _("Discounts"),
}


@admin.register(Account)
class AccountAdmin(AccountEvents, Transfers, IndexedAdmin):
    position = 10
    resource_classes = [AccountResource]
    form = AccountForm
    change_form_template = "billing/accounts/account.html"
    list_display = ["number", "name", "category", "licensee", "governorate"]
    list_filter = ["licensee", "category"]
    list_select_related = ()
    in_site_search = True
    search_fields = ["number", "holder__national_number", "name"]
    search_help_text = _("A whole account number or national number, or any words of a name.")

    def search_caption(self, request: HttpRequest, row: Account) -> str:
        return " · ".join(filter(None, [row.name, row.licensee.name]))

    def get_queryset(self, request: HttpRequest) -> Any:
        return super().get_queryset(request).prefetch_related("category", "licensee__jurisdiction")

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        opening = ["holder_number" if name == "holder" else name for name in STANDING]
        return _FACTS if obj else [(None, {"fields": ["licensee", "number", *opening]}), *_FACTS]

    def get_buttons(self, request: HttpRequest, row: Any = None) -> list[dict[str, Any]]:
        buttons = super().get_buttons(request, row)
        if row is None:
            return buttons
        for permission, label, name in (
            ("billing.view_payment", _("Account statement"), "billing:statement"),
            ("billing.issue_run", _("Correct the bills"), "admin:billing_correct"),
        ):
            if request.user.has_perm(permission):
                buttons.append({"label": label, "url": reverse(name, args=[row.pk])})
        return buttons

    def render_change_form(self, request: Any, context: Any, *args: Any, **kwargs: Any) -> Any:
        shown = context.get("original")
        if shown and (account := self.get_object(request, str(shown.pk))):
            context["dated_facts"] = facts.history(account, user=request.user)
            context["story"] = _story(account, request.user)
        return super().render_change_form(request, context, *args, **kwargs)

    def save_model(self, request: Any, obj: Account, form: Any, change: bool) -> None:
        if change:
            # The standing has dates of its own, and may have changed since the form was read.
            obj.save(update_fields=[name for name in form.changed_data if name != "holder_number"])
        else:
            if number := form.cleaned_data["holder_number"]:
                obj.holder = accounts.holder_numbered(number, account=obj, actor=request.user)
            obj.save()
        hooks.after_accounts.announce(obj)

    @row_action(
        _("Record a reading"), permission="billing.add_reading", form=ReadingForm, primary=True
    )
    def read(self, request: Any, account: Account, form: ReadingForm) -> Any:
        return readings.record(account, actor=request.user, **form.keywords)

    @row_action(
        _("Change from a date"),
        permission="billing.change_account",
        form=StandingForm,
        confirm=_(
            "What you alter applies from that day on, and the earlier standing is kept. "
            "Bills already issued for those days will then need correcting."
        ),
    )
    @transaction.atomic
    def restate(self, request: Any, account: Account, form: StandingForm) -> Any:
        changes, given = form.changes, form.cleaned_data
        if number := given["holder_number"]:
            changes["holder"] = accounts.holder_numbered(
                number, account=account, actor=request.user
            )
            if account.holder_id not in (None, changes["holder"].pk):
                changes.setdefault("name", changes["holder"].name)
        if not changes:
            raise Refused(_("Alter at least one of the details."))
        accounts.change_standing(
            account,
            start_date=given["start_date"],
            actor=request.user,
            reason=given["reason"],
            **changes,
        )
        hooks.after_accounts.announce(account)
        return _("The change was recorded.")

    record_facts = facts.action("billing.change_account")

    @row_action(_("Grant an entitlement"), permission="billing.add_holding", form=GrantForm)
    @transaction.atomic
    def grant(self, request: Any, account: Account, form: GrantForm) -> Any:
        holder = accounts.standing_on(account, day=form.cleaned_data["start_date"]).holder
        holdings.grant(account, beneficiary=holder, actor=request.user, **form.cleaned_data)
        hooks.after_accounts.announce(account)
        return _("The change was recorded.")

    @row_action(
        _("Ask to cut supply"),
        permission="billing.add_supplycut",
        form=GroundsForm,
        when=lambda account: supply_cuts.is_provided_for(account.category),
    )
    def cut(self, request: Any, account: Account, form: GroundsForm) -> SupplyCut:
        return supply_cuts.request(
            account, actor=request.user, now=timezone.now(), **form.cleaned_data
        )


def _story(account: Account, user: Any) -> dict[str, Any]:
    today = account.licensee.jurisdiction.today()
    found = findings.findings(Account.objects.filter(pk=account.pk), day=today)
    held = account.holdings.select_related("entitlement").order_by("-start_date")
    return {
        "account": account,
        "today": today,
        "standings": [
            (first, last, each, each.holder and each.holder.number_for(user))
            for first, last, each in accounts.history(account)
        ],
        "holdings": held,
        "life": account_life.life(account, user),
        "cuts": account.supply_cuts.filter(state__in=SupplyCut.OPEN),
        "findings": [
            row
            | {
                "missing": [
                    rulebooks.current().facts.label(name) for name in row["missing"].split()
                ]
            }
            | _remedy(row, account)
            for frame in found
            for row in frame.iter_rows(named=True)
        ],
        "lists": [
            (label, f"{reverse(f'admin:billing_{name}_changelist')}?account={account.pk}")
            for name, label in _LISTS.items()
            if user.has_perm(f"billing.view_{name}")
        ],
    }


def _remedy(finding: dict[str, Any], account: Account) -> dict[str, Any]:
    owner = account.licensee.jurisdiction
    return {
        "article": Condition.objects.get(pk=finding["condition_id"]).article,
        "belongs_in": owner.categories.filter(pk=finding["belongs_in_id"]).first(),
        "stake": findings.stake_in_words(finding["at_stake"], owner),
    }
