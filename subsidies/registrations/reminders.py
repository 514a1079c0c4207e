"""Approvals that expire: their beneficiaries are reminded in time to renew them."""

from datetime import date, datetime, timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from regulator.core import jobs
from regulator.core.display import display
from subsidies.assessment.days import local_date
from subsidies.messages import notices
from subsidies.models import Registration

DAYS_OF_NOTICE = 30


def renewal_date(last_date: date) -> date:
    return last_date - timedelta(DAYS_OF_NOTICE)


@jobs.every(seconds=60 * 60)
def remind_now() -> None:
    remind(now=timezone.now())


def remind(*, now: datetime) -> None:
    """Each registration is reminded of once, however often or by however many this is run."""
    due = Registration.objects.filter(renewal_date__lte=now.date(), reminded_at=None)
    for each in due.select_related("person", "account", "programme__jurisdiction"):
        today = local_date(now, each.programme.jurisdiction)
        if each.renewal_date and each.renewal_date <= today:
            with transaction.atomic():
                if due.filter(pk=each.pk).update(reminded_at=now) and each.is_renewable(today):
                    _tell(each, now)


def _tell(registration: Registration, now: datetime) -> None:
    def news() -> str:
        assert registration.end_date
        return _("The subsidy on account %(account)s ends on %(day)s. Sign in to renew it.") % {
            "account": display.left_to_right(registration.account.number),
            "day": display.day(registration.end_date),
        }

    if registration.person:
        notices.tell(registration.person, news, now=now)
