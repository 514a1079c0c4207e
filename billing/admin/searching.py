"""Lists of national tables: every search and order is one that an index answers."""

from typing import Any

from django.contrib import admin
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from regulator.core import files
from regulator.core.admin.actions import admin_url
from regulator.core.admin.base import ModelAdmin, ReadOnly
from regulator.core.db import searching
from regulator.core.display.site import Section
from regulator.core.errors import Refused

_MOST_FOUND = 500


class IndexedAdmin(ModelAdmin):
    """`search_fields` are matched whole, except `name`, which is matched by its words."""

    section: Section | None = Section.ACCOUNTS
    sortable_by = ()
    actions = None

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Any], search_term: str
    ) -> tuple[QuerySet[Any], bool]:
        if not search_term.strip():
            return queryset, False
        return queryset.filter(pk__in=self.found(queryset, search_term, limit=_MOST_FOUND)), False

    def found(self, rows: QuerySet[Any], term: str, *, limit: int) -> list[int]:
        try:
            number = files.parse_identifier(term)
        except Refused:
            number = ""
        # Asked apart and unordered, or the database would read the table in the list's order.
        ids = rows.order_by().prefetch_related(None).values_list("pk", flat=True)
        found: list[int] = []
        for field in self.search_fields:
            if field == "name":
                found += searching.named(rows, term, limit=limit)
            elif number:
                found += ids.filter(Q((f"{field}__in", searching.spellings_of(number))))[:limit]
        return found


class OfAccountsAdmin(ReadOnly, IndexedAdmin):
    """Rows that belong to an account, and change only through their buttons."""

    search_fields = ["account__number"]
    search_help_text = _("A whole account number.")
    list_select_related = ()

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        # Joined in, the accounts would be read for all the rows rather than for one page of them.
        return super().get_queryset(request).prefetch_related("account")

    def get_list_display(self, request: HttpRequest) -> Any:
        return _as_allowed(super().get_list_display(request), request)

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return _as_allowed(super().get_fields(request, obj), request)

    @admin.display(description=_("account"))
    def account_link(self, row: Any) -> str:
        return link_to(row.account)


def _as_allowed(columns: Any, request: HttpRequest) -> Any:
    """An approver reads what awaits them, but opens no account."""
    if request.user.has_perm("billing.view_account"):
        return columns
    return ["account" if each == "account_link" else each for each in columns]


def isolated(text: object) -> str:
    return format_html("<bdi>{}</bdi>", text)


def link_to(row: Any) -> str:
    return format_html('<a href="{}"><bdi>{}</bdi></a>', admin_url(row), row)
