"""An account's meters through time, and exchanging one for another."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.db import transaction
from django.utils.translation import gettext as _

from billing.accounts.accounts import lock_account
from billing.metering import figures, readings
from billing.models import Account, Meter
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.models import User
from tariffs.engine.periods import DAY


@dataclass
class Service:
    """One meter's time on an account. `last_date` is empty while it is in place."""

    serial: str
    first_date: date
    read_date: date
    first_index: Decimal | None
    last_index: Decimal | None
    last_date: date | None = None


def history(account: Account) -> list[Service]:
    """The latest first. Readings that name no meter count as one unnamed meter."""
    opened = account.meters.values_list("start_date", "serial", "index")
    standing = account.readings.filter(replaced_at=None)
    spans = [
        *((first, first - DAY, serial, index, index) for first, serial, index in opened),
        *standing.values_list("start_date", "end_date", "meter", "previous", "current"),
    ]
    services: dict[str, Service] = {}
    for first, last, serial, previous, current in sorted(spans, key=lambda span: span[:2]):
        service = services.setdefault(serial, Service(serial, first, last, previous, current))
        service.read_date = last
        service.last_index = service.last_index if current is None else current
    for service in services.values():
        successors = (each for each in services.values() if each is not service)
        if any(each.first_date >= service.read_date >= service.first_date for each in successors):
            service.last_date = service.read_date
    return sorted(services.values(), key=lambda service: service.first_date, reverse=True)


@transaction.atomic
def exchange(
    account: Account,
    *,
    day: date,
    serial: str,
    index: Decimal,
    multiplier: Decimal | None = None,
    old_index: Decimal | None = None,
    old_serial: str = "",
    actor: User | None,
    reason: str = "",
) -> Meter:
    """The old meter counts through `day`, at whose end the new one stood at `index`."""
    access.require(actor, "billing.add_reading", account)
    if not 0 < len(serial) <= figures.LONGEST_SERIAL:
        raise Refused(_("Give the new meter's serial number."))
    limit = 10**figures.FLOW_DIGITS
    if not 0 <= index < limit or not (multiplier is None or 0 < multiplier < limit):
        raise Refused(_("The index or the multiplier is not plausible."))
    if day > account.licensee.jurisdiction.today():
        raise Refused(_("%(day)s is in the future.") % {"day": display.day(day)})
    lock_account(account.pk)
    if any(each.serial == serial for each in history(account)):
        raise Refused(_("The account already has a meter with this serial number."))
    if old_index is not None:
        given = {"end_date": day, "current": old_index, "meter": old_serial}
        last = readings.record(account, actor=actor, reason=reason, **given)  # type: ignore[arg-type]
        # The old meter was no longer there to count what was estimated for it.
        guessed = account.readings.filter(
            replaced_at=None, is_estimated=True, start_date__gt=day, meter__in=["", last.meter]
        )
        for estimate in guessed.order_by("-end_date"):
            readings.withdraw(estimate, actor=actor, reason=reason)
    later = account.readings.filter(replaced_at=None, end_date__gt=day, meter__in=["", old_serial])
    if clash := later.order_by("end_date").first():
        raise Refused(
            _("The account already has a reading for %(period)s. Replace it if it is wrong.")
            % {"period": clash}
        )
    meter = account.meters.create(
        serial=serial, start_date=day + DAY, index=index, multiplier=multiplier
    )
    after = audit.snapshot(meter)
    audit.record("billing.meter.fitted", actor=actor, subject=meter, after=after, reason=reason)
    return meter
