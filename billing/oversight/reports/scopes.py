"""What a report is asked about, and by whom."""

import re
from dataclasses import dataclass
from datetime import date, datetime, time
from typing import TypeVar
from zoneinfo import ZoneInfo

import polars as pl
from django.core.exceptions import PermissionDenied
from django.db import models
from django.utils.translation import gettext as _

from regulator.core import files
from regulator.core.access.access import require
from regulator.core.errors import Refused, Unusable
from regulator.core.models import Jurisdiction, Licensee, User
from tariffs.engine.periods import Period, add_months
from tariffs.engine.plans import YEARS

Row = TypeVar("Row", bound=models.Model)

SPLITS = ("month", "licensee")
# Asks for the accounts whose governorate is not stated.
NOWHERE = "-"


@dataclass(frozen=True, kw_only=True)
class Scope:
    """Make one with `scope_for`. Months are their first days, and None leaves that end open."""

    jurisdiction: Jurisdiction
    licensee: Licensee | None
    first_month: date | None
    last_month: date | None
    known_at: datetime
    made_at: datetime
    actor: User | None
    shows_national_numbers: bool
    split: tuple[str, ...] = ()
    governorate: str = ""

    @property
    def licensees(self) -> list[Licensee]:
        return [self.licensee] if self.licensee else list(self.jurisdiction.licensees.all())

    @property
    def past(self) -> datetime | None:
        """The moment asked about, unless that is now."""
        return self.known_at if self.known_at < self.made_at else None

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.jurisdiction.time_zone)

    @property
    def period(self) -> Period:
        stop = add_months(self.last_month, 1) if self.last_month else date.max
        return Period(self.first_month or date.min, stop)

    @property
    def day(self) -> date:
        """The day of a report on how things stand: the period's last, unless that is to come."""
        return min(self.period.last, self.known_at.astimezone(self.zone).date())

    def own(self, rows: models.QuerySet[Row]) -> models.QuerySet[Row]:
        """The rows of this jurisdiction and licensee."""
        access = rows.model.access  # type: ignore[attr-defined]
        if self.licensee and access.licensee:
            return rows.filter(**{access.licensee: self.licensee})
        return rows.filter(**{access.jurisdiction: self.jurisdiction})

    def placed(self, rows: pl.DataFrame) -> pl.DataFrame:
        """The rows of this governorate, if one is asked about."""
        if not self.governorate:
            return rows
        wanted = {self.governorate, *([""] if self.governorate == NOWHERE else [])}
        return rows.filter(pl.col("governorate").fill_null("").is_in(wanted))

    def during(self, column: str) -> models.Q:
        """Moments in the period by the jurisdiction's clock, as far as they were known."""
        bounds = {f"{column}__lte": self.known_at}
        if self.first_month:
            bounds[f"{column}__gte"] = datetime.combine(self.first_month, time(), self.zone)
        if self.last_month:
            bounds[f"{column}__lt"] = datetime.combine(self.period.stop, time(), self.zone)
        return models.Q(**bounds)

    def filters(self) -> dict[str, str]:
        """In the spelling of the command, the API and the admin's addresses."""
        optional = {"by": ",".join(self.split), "governorate": self.governorate}
        return {
            "jurisdiction": self.jurisdiction.code,
            "licensee": self.licensee.code if self.licensee else "",
            "month": f"{self.first_month:%Y-%m}" if self.first_month else "",
            "to_month": f"{self.last_month:%Y-%m}" if self.last_month else "",
            "as_known_on": self.known_at.astimezone(self.zone).isoformat(),
        } | {name: value for name, value in optional.items() if value}


def scope_for(
    actor: User | None,
    *,
    jurisdiction: Jurisdiction,
    licensee: str = "",
    month: date | None = None,
    to_month: date | None = None,
    as_known_on: str = "",
    unmask: bool = False,
    by: str = "",
    governorate: str = "",
    now: datetime,
) -> Scope:
    """Raises PermissionDenied or Unusable. `unmask` is for the operator, who has no role."""
    require(actor, "core.view_jurisdiction", jurisdiction)
    last_month = to_month or month
    if any(each and each.year not in YEARS for each in (month, to_month)):
        raise Unusable(_("That is not a plausible month."))
    if month and last_month and last_month < month:
        raise Unusable(_("The last month is before the first."))
    split = set(by.replace(",", " ").split())
    if not split <= set(SPLITS):
        raise Unusable(_("A report can be split by month, by licensee, or by both."))
    return Scope(
        split=tuple(each for each in SPLITS if each in split),
        jurisdiction=jurisdiction,
        licensee=_licensee(actor, jurisdiction, licensee.strip()),
        governorate=governorate.strip(),
        first_month=month,
        last_month=last_month,
        known_at=_moment(as_known_on, ZoneInfo(jurisdiction.time_zone), now),
        made_at=now,
        actor=actor,
        shows_national_numbers=actor.has_perm("billing.change_person") if actor else unmask,
    )


def _licensee(actor: User | None, jurisdiction: Jurisdiction, code: str) -> Licensee | None:
    if actor and actor.is_licensee and not actor.is_superuser:
        if actor.licensee is None or code.lower() not in ("", actor.licensee.code.lower()):
            raise PermissionDenied
        return actor.licensee
    known = {each.code.lower(): each for each in jurisdiction.licensees.all()}
    if code and code.lower() not in known:
        raise Unusable(
            _("There is no licensee “%(code)s” here. The codes are: %(codes)s.")
            % {"code": code, "codes": ", ".join(known)}
        )
    return known.get(code.lower())


def _moment(text: str, zone: ZoneInfo, now: datetime) -> datetime:
    """A day stands for its end. A time with no offset is the jurisdiction's."""
    if not text.strip():
        return now
    try:
        first = files.parse_datetime(text) if ":" in text else None
        day = first.date() if first else files.parse_date(text)
    except Refused as error:
        raise Unusable(f"{_('As known on')} “{text}”: {error}") from error
    if day.year not in YEARS:
        raise Unusable(_("%(day)s is not a plausible date.") % {"day": day})
    if first is None:
        first = datetime.combine(day, time(), zone)
        last = datetime.combine(day, time.max, zone)
    else:
        # The reader drops parts of a second, which a report's own statement gives.
        fraction = re.search(r":\d\d[.,](\d{1,6})", text)
        microsecond = int(fraction[1].ljust(6, "0")) if fraction else 0
        first = last = first.replace(microsecond=microsecond, tzinfo=first.tzinfo or zone)
    if first > now:
        raise Unusable(_("Nothing is known yet about a moment in the future."))
    return min(last, now)
