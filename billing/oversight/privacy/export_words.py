"""How a person's export heads its columns, and which of them hold money."""

from collections.abc import Iterable
from typing import Any

from django.utils.functional import Promise
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

# Stored in minor units.
MONEY = frozenset(
    {"amount", "total", "subsidy", "old_total", "new_total", "usual", "at_stake"}
    | {"billed", "lawful", "refund", "claim", "claimed", "due", "payable"}
)

# Fields that no page shows have no name of their own. These mean something to the person.
_HEADINGS = {
    "entered_at": _("recorded at"),
    "recorded_at": _("recorded at"),
    "account": _("account"),
    "application": _("application"),
    "grievance": _("grievance"),
    "bill": _("bill"),
    "entitlement": _("entitlement"),
    "category": _("category"),
    "file": _("file"),
    "kind": _("kind"),
    "national_number": _("national number"),
    "start_date": _("first day"),
    "end_date": _("last day"),
    "expires_at": _("expires at"),
    "measures": _("other measures"),
}


def headings(fields: Iterable[Any]) -> dict[str, str]:
    """In the reader's language. A column with no words, such as an id, is left to the JSON."""
    worded = {
        each.name: each.verbose_name
        if isinstance(each.verbose_name, Promise)
        else _HEADINGS.get(each.name)
        for each in fields
    }
    return {name: capfirst(str(words)) for name, words in worded.items() if words}
