from datetime import date, datetime
from zoneinfo import ZoneInfo

from regulator.core.models import Jurisdiction


def local_date(moment: datetime, jurisdiction: Jurisdiction) -> date:
    return moment.astimezone(ZoneInfo(jurisdiction.time_zone)).date()
