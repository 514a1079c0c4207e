"""Which days are holidays."""

from collections.abc import Collection
from datetime import date, timedelta

from tariffs.models import Holiday
from tariffs.register.register import Register


def days(
    codes: Collection[str], jurisdiction_id: int, *, register: Register
) -> dict[tuple[str, date], Holiday]:
    """The published holidays with these codes, by code and day, less those since cancelled."""
    found = {
        (each.code, each.start_date + timedelta(number)): each
        for each in register.holidays
        if each.code in codes and each.article.decree.jurisdiction_id == jurisdiction_id
        for number in range(each.period.days if each.end_date else 1)
    }
    return {key: holiday for key, holiday in found.items() if not holiday.is_cancelled}
