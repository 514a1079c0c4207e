"""What the lists of bills, payments, charges and discounts share."""

from contextlib import suppress
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from billing.accounts import holders
from billing.admin.ledger_forms import ReasonForm
from billing.admin.searching import OfAccountsAdmin
from billing.ledger import money_back
from billing.models import Bill
from billing.papers import life
from regulator.core import files
from regulator.core.admin.actions import admin_url
from regulator.core.display import display
from regulator.core.display.site import Section
from regulator.core.errors import Refused


class AccountRowsAdmin(OfAccountsAdmin):
    section = Section.BILLING

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).prefetch_related("account__licensee__jurisdiction")

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Any], search_term: str
    ) -> tuple[QuerySet[Any], bool]:
        found, _has_duplicates = super().get_search_results(request, queryset, search_term)
        with suppress(Refused):
            if search_term.strip() and (named := self.named(files.parse_identifier(search_term))):
                found |= queryset.filter(pk__in=named)
        return found, False

    def named(self, term: str) -> list[int]:
        """The ids of the rows that have this as their own number or reference."""
        return []

    def get_buttons(self, request: HttpRequest, row: Any = None) -> list[dict[str, Any]]:
        buttons = super().get_buttons(request, row)
        if row and request.user.has_perm("billing.view_bill"):
            url = reverse("billing:statement", args=[row.account_id])
            is_bill = isinstance(row, Bill)
            holder = holders.of_bill(row) if is_bill else getattr(row, "holder_key", None)
            if holder not in (None, row.account.holder_id or holders.NOBODY):
                url += f"?holder={holder}"
            buttons.append({"label": _("Account statement"), "url": url})
            buttons += _links_of(row, request.user) if is_bill else []
        return buttons


def _links_of(bill: Bill, user: Any) -> list[dict[str, Any]]:
    """To its account, its readings, and the run that issued it or has since corrected it."""
    links: list[tuple[Any, Any]] = [(_("Account"), bill.account)]
    links += [(capfirst(_("reading")), each) for each in life.readings_of(bill)]
    if user.has_perm("billing.view_run"):
        reversal = bill.reversals.first()
        run = (reversal or bill).chunk.run
        is_correction = reversal or bill.reverses_id or run.is_correction
        links.append((_("Correction") if is_correction else _("Bill run"), run))
    return [{"label": label, "url": admin_url(row)} for label, row in links]


class EntriesAdmin(AccountRowsAdmin):
    """Payments, one-off charges and adjustments."""

    @admin.display(description=_("amount"))
    def money(self, entry: Any) -> str:
        return display.money(entry.amount, entry.account.licensee.jurisdiction)

    @admin.display(description=_("state"))
    def standing(self, entry: Any) -> str:
        return correction_tag(entry) or self.get_empty_value_display()

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).prefetch_related("reversals")

    def reversed_by(self, request: Any, entry: Any, form: ReasonForm) -> Any:
        reason = form.cleaned_data["reason"]
        return money_back.reverse_or_ask(
            entry, reason=reason, actor=request.user, now=timezone.now()
        )


def stands(entry: Any) -> bool:
    return not (entry.reverses_id or entry.reversals.all())


def correction_tag(row: Any) -> str:
    if stands(row):
        return ""
    return tag(_("Reversal") if row.reverses_id else _("Reversed"), "warn")


def tag(text: Any, tone: str = "") -> str:
    return format_html('<span class="tag {}">{}</span>', tone, text)
