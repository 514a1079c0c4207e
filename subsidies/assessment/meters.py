"""A tenant's proof that a meter is theirs to register: details from its latest bill."""

import re
from decimal import Decimal

from django.utils.translation import gettext as _

from billing.models import Account, Bill, Person
from regulator.core import money
from regulator.core.errors import Refused
from regulator.core.identity import throttle

TRIES_A_PERSON = 6
TRIES_A_METER = 12
_DAY = 24 * 60 * 60


def prove(person: Person, *, number: str, bill_number: str, total: Decimal) -> Account:
    """Raises Refused in the same words whichever detail is wrong, or throttle.TooMany."""
    throttle.check("meters.person", person.pk, limit=TRIES_A_PERSON, seconds=_DAY)
    meter = f"{person.jurisdiction_id} {number.upper()}"
    throttle.check("meters.meter", meter, limit=TRIES_A_METER, seconds=_DAY)
    # One query, whether or not there is such an account.
    bills = (
        Bill.objects.standing()
        .filter(account__number__in={number, number.upper()})
        .filter(account__licensee__jurisdiction=person.jurisdiction_id)
        .order_by("end_date", "pk")
        .values_list("account_id", "sequence", "total")
    )
    latest = {account: (sequence, minor) for account, sequence, minor in bills}
    # The licensee and year that come before it are awkward to type, and are no secret.
    typed = re.search(r"\d+\Z", bill_number)
    for account, (sequence, minor) in latest.items():
        amount = money.to_decimal(abs(minor), decimals=person.jurisdiction.decimals)
        if typed and (int(typed[0]), abs(total)) == (sequence, amount):
            return Account.objects.get(pk=account)
    raise Refused(
        _("These details do not match the latest bill of any meter. Check all three against it.")
    )
