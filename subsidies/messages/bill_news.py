"""Telling customers of a new bill. It counts as delivered once the message has gone."""

from datetime import datetime

from django.conf import settings
from django.db.models import OuterRef, Subquery
from django.utils.translation import gettext as _

from billing.models import Bill, Person
from billing.papers import printing
from billing.papers.circumstances import Circumstances
from regulator.core.display import dialects, display, offices
from subsidies.messages import gateway
from subsidies.models import Application, Notice


@printing.notifiers.append
def tell(sheets: printing.Sheets, now: datetime) -> int:
    """They wait for `notices.send_due`, so that a million of them hold up nothing else."""
    told = Notice.objects.filter(bill__in=[bill.pk for bill, _around in sheets])
    already = set(told.values_list("bill", flat=True))
    used = Application.objects.filter(person=OuterRef("pk")).order_by("-pk").values("language")
    holders = Person.objects.filter(pk__in={around.holder for _bill, around in sheets})
    people = holders.select_related("jurisdiction").annotate(language=Subquery(used[:1])).in_bulk()
    notices = []
    for bill, around in sheets:
        person = people.get(around.holder)
        if bill.pk in already or person is None or not gateway.can_reach(person):
            continue
        with dialects.of(
            person.jurisdiction, person.language or offices.language(person.jurisdiction)
        ):
            subject, text = _("Your new bill"), _news(bill, around)
        notices.append(
            Notice(
                person=person,
                bill=bill,
                subject=subject,
                text=text,
                created_at=now,
                due_at=None if settings.DEMO else now,
            )
        )
    return len(Notice.objects.bulk_create(notices, ignore_conflicts=True))


def _news(bill: Bill, around: Circumstances) -> str:
    details = {
        "licensee": bill.licensee.name,
        "account": display.left_to_right(bill.account.number),
        "month": display.month(bill.month),
        "total": display.money(bill.total, bill.licensee.jurisdiction),
        "due": display.money(around.balance.due, bill.licensee.jurisdiction),
        "day": display.day(around.due_date),
    }
    news = _("%(licensee)s: the bill of account %(account)s for %(month)s is %(total)s.") % details
    if around.balance.due <= 0:
        return f"{news} " + _("There is nothing to pay.")
    return f"{news} " + _("Amount due: %(due)s, by %(day)s.") % details
