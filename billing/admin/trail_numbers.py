"""Teaches the audit trail accounts' and bills' numbers."""

from typing import Any

from django.contrib import admin
from django.db.models import ManyToOneRel, Q

from billing.models import Account, Bill, Delivery, Reading, Run
from billing.oversight.issued_numbers import ISSUED
from regulator.core.audit import subjects
from regulator.core.models import Proposal

_MOST_ROWS = 500


def of_accounts(number: str) -> Q:
    """The account, whatever belongs to it, requests about those, and the issue of its bills."""
    if not (ids := list(Account.objects.filter(number=number).values_list("pk", flat=True))):
        return Q(pk__in=[])
    found = subjects.about(Account, ids)
    for link in Account._meta.get_fields(include_hidden=True):
        if isinstance(link, ManyToOneRel) and _is_audited(link):
            rows = link.related_model._base_manager.filter(**{f"{link.field.name}__in": ids})
            latest = rows.order_by("-pk").values_list("pk", flat=True)[:_MOST_ROWS]
            found |= subjects.about(link.related_model, latest)
    requests = Proposal.objects.filter(found).values_list("pk", flat=True)
    return (
        found | subjects.about(Proposal, requests) | _issuing(Bill.objects.filter(account__in=ids))
    )


def of_bills(number: str) -> Q:
    """The bill's reading, run and deliveries, and the issue of its reversal."""
    listed: Any = admin.site.get_model_admin(Bill)
    if not (ids := listed.named(number)):
        return Q(pk__in=[])
    bills = Bill.objects.filter(pk__in=ids)
    deliveries = Delivery.objects.filter(bill__in=ids).values_list("pk", flat=True)
    return (
        subjects.about(Bill, ids)
        | subjects.about(Reading, bills.values_list("reading", flat=True))
        | subjects.about(Run, bills.values_list("chunk__run", flat=True)) & ~Q(action=ISSUED)
        | subjects.about(Delivery, deliveries)
        | _issuing(bills)
        | _issuing(Bill.objects.filter(reverses__in=ids))
    )


def _is_audited(link: Any) -> bool:
    """Rows that staff see, and that an index finds by their account."""
    model = link.related_model
    return hasattr(model, "access") and model._meta.model_name not in ("bill", "runitem", "rebill")


def _issuing(bills: Any) -> Q:
    chunks = list(bills.order_by("-pk").values_list("chunk", "chunk__run")[:_MOST_ROWS])
    runs = subjects.about(Run, {run for _chunk, run in chunks})
    return runs & Q(action=ISSUED, after__chunk__in=list({chunk for chunk, _run in chunks}))


subjects.finders += [of_accounts, of_bills]
