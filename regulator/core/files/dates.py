"""Single dates and times, as people and spreadsheets write them."""

import re
from calendar import monthrange
from contextlib import suppress
from datetime import date, datetime, time, timedelta, timezone
from decimal import Decimal
from functools import lru_cache

from django.utils.translation import gettext as _

from regulator.core.errors import Refused
from regulator.core.files.text import fold

_FIRST_YEAR, _LAST_YEAR = 1900, 2999
_LAST_SHORT_YEAR = 68  # As in POSIX: 68 is 2068 and 69 is 1969.
_LONGEST = 80
_SERIAL_EPOCH = date(1899, 12, 30)
_DAY_SECONDS = 86_400

_MONTH_NAMES = (
    "january|januari|jan|janvier|janv|يناير|كانون الثاني|كانون ثاني|جانفي",
    "february|februari|feb|février|févr|fév|فبراير|شباط|فيفري",
    "march|maart|mrt|mar|mars|مارس|آذار",
    "april|apr|avril|avr|أبريل|نيسان|أفريل",
    "may|mei|mai|مايو|أيار|ماي",
    "june|juni|jun|juin|يونيو|يونيه|حزيران|جوان",
    "july|juli|jul|juillet|juil|يوليو|يوليه|يوليوز|تموز|جويلية",
    "august|augustus|aug|août|أغسطس|آب|أوت|غشت",
    "september|sep|sept|septembre|سبتمبر|أيلول|شتنبر",
    "october|oktober|okt|oct|octobre|أكتوبر|تشرين الأول|تشرين أول",
    "november|nov|novembre|نوفمبر|تشرين الثاني|تشرين ثاني|نونبر",
    "december|dec|décembre|ديسمبر|كانون الأول|كانون أول|دجنبر",
)
_MONTHS = {
    fold(name): number
    for number, names in enumerate(_MONTH_NAMES, start=1)
    for name in names.split("|")
}
_WEEKDAY = re.compile(
    fold(
        "^(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?"
        "|(?:lun|mar|mercre|jeu|vendre|same)di|dimanche"
        "|السبت|الأحد|الاثنين|الثلاثاء|الأربعاء|الخميس|الجمعة)[,،.]? "
    )
)
_NAMED = re.compile(rf"(?<![^\W\d])({'|'.join(sorted(_MONTHS, key=len, reverse=True))})(?![^\W\d])")
_FILLER = re.compile(r"(?<=\d)(?:st|nd|rd|th|er)\b|\bof\b|^le\b|م$")
_SEPARATORS = re.compile(r"[ /.,،٫\\-]+")
_CLOCK = (
    r"(?P<hour>\d{1,2})(?::|h(?=\d|$))(?P<minute>\d\d)?(?::(?P<second>\d\d)(?:[.,]\d+)?)?"
    r" ?(?P<half>[ap]\.?m\.?|ص|م)?"
)
_TIME = re.compile(_CLOCK, re.ASCII)
_TRAILING_TIME = re.compile(
    rf"(?:,? |(?<=\d)t){_CLOCK} ?(?P<zone>z|utc|gmt|[+-]\d\d(?::?[0-5]\d)?)?$", re.ASCII
)
_SERIAL = re.compile(r"[1-7]\d{4}(?:[.,]\d+)?", re.ASCII)
_RANGE = re.compile(
    fold(r"(?:from |du |van |من )?(.{6,}?)(?: - | to | au | tot | t/m | إلى |~)(.{6,})")
)
_DAY_FRACTION = re.compile(r"0(?:[.,]\d+)?", re.ASCII)


def readings(text: str) -> dict[str, date]:
    """What the text means under each order of day and month that makes it a date."""
    found = {}
    for order in ("dmy", "mdy"):
        with suppress(Refused):
            found[order] = parse_date(text, date_order=order)
    return found


def parse_date(value: object, *, date_order: str | None = None) -> date:
    """The day as written, whatever time follows it. The day comes first unless told otherwise."""
    return _moment(value, date_order)[0]


def parse_datetime(value: object, *, date_order: str | None = None) -> datetime:
    """The moment, which is aware only if the text gives an offset."""
    day, since_midnight, zone = _moment(value, date_order)
    return datetime.combine(day, time(), zone) + since_midnight


def parse_time(value: object) -> time:
    """The time of day. 24:00 is midnight."""
    text = fold(str(value)[:_LONGEST])
    if _DAY_FRACTION.fullmatch(text):
        since_midnight = _from_days(text)
    elif clock := _TIME.fullmatch(text):
        since_midnight = _from_clock(clock)
    else:
        raise _not_a_time()
    return (datetime.combine(_SERIAL_EPOCH, time()) + since_midnight).time()


def parse_month(value: object) -> date:
    """The first day of a month written as 2022-05, 5/2022, by name, or as its first day."""
    text = fold(str(value))
    for day_text in (f"{text}-01" if text[:4].isdigit() else f"01 {text}", text):
        with suppress(Refused):
            if (day := parse_date(day_text)).day == 1 and str(day.year) in text:
                return day
    raise Refused(_("This is not a month. Write it like 2022-05."))


def parse_period(value: object, *, date_order: str | None = None) -> tuple[date, date]:
    """The first and last day of a month, or of two dates in one cell."""
    text = fold(str(value)[: 2 * _LONGEST])
    if days := _RANGE.fullmatch(text):
        with suppress(Refused):
            first, last = (parse_date(day, date_order=date_order) for day in days.groups())
            return first, last
    text = re.sub(r"^شهر |^(\d{4})(\d\d)$", lambda m: f"{m[1]}-{m[2]}" if m[1] else "", text)
    if (named := _NAMED.search(text)) and (
        year := re.fullmatch(r"\D+(\d\d|\d{4})|(\d{4})\D+", text)
    ):
        first = parse_date(f"1 {named[1]} {year[1] or year[2]}")
    elif _SERIAL.fullmatch(text):
        first = parse_month(parse_date(text))
    else:
        first = parse_month(text)
    return first, first.replace(day=monthrange(first.year, first.month)[1])


def _moment(value: object, order: str | None) -> tuple[date, timedelta, timezone | None]:
    text = str(value)
    if len(text) > _LONGEST:
        raise _not_a_date()
    return _remembered_moment(text, order)


@lru_cache(maxsize=40_000)  # A year of quarter-hours, which every meter in a file repeats.
def _remembered_moment(text: str, order: str | None) -> tuple[date, timedelta, timezone | None]:
    text = fold(text)
    if _SERIAL.fullmatch(text):
        since_epoch = _from_days(text)
        day = _SERIAL_EPOCH + timedelta(days=since_epoch.days)
        return day, timedelta(seconds=since_epoch.seconds), None
    if clock := _TRAILING_TIME.search(text):
        return _day(text[: clock.start()], order), _from_clock(clock), _zone(clock["zone"])
    return _day(text, order), timedelta(), None


def _day(text: str, order: str | None) -> date:
    year, month, day = _year_month_day(_FILLER.sub("", _WEEKDAY.sub("", text)), order)
    if len(year) not in (2, 4) or len(month) > 2 or len(day) > 2:
        raise _not_a_date()
    number = int(year)
    if len(year) == 2:
        number += 2000 if number <= _LAST_SHORT_YEAR else 1900
    if not _FIRST_YEAR <= number <= _LAST_YEAR:
        raise Refused(
            _("The year must be a Gregorian one from %(first)s to %(last)s.")
            % {"first": _FIRST_YEAR, "last": _LAST_YEAR}
        )
    try:
        return date(number, int(month), int(day))
    except ValueError:
        raise Refused(
            _("There is no day %(day)s in month %(month)s of %(year)s.")
            % {"day": int(day), "month": int(month), "year": number}
        ) from None


def _year_month_day(text: str, order: str | None) -> tuple[str, str, str]:
    if len(text) == 8 and text.isascii() and text.isdigit():
        return text[:4], text[4:6], text[6:]
    if named := _NAMED.search(text):
        order = "dmy" if text[: named.start()].strip() else "mdy"
        text = f"{text[: named.start()]} {_MONTHS[named[1]]} {text[named.end() :]}"
    parts = [part for part in _SEPARATORS.split(text) if part]
    if len(parts) != 3 or not all(part.isascii() and part.isdigit() for part in parts):
        raise _not_a_date()
    first, second, third = parts
    if len(first) == 4 or (order == "ymd" and len(third) <= 2):
        return first, second, third
    return (third, first, second) if order == "mdy" else (third, second, first)


def _from_clock(clock: re.Match[str]) -> timedelta:
    hour, minute, second = (int(clock[part] or 0) for part in ("hour", "minute", "second"))
    if clock["half"]:
        if hour > 12:
            raise _not_a_time()
        hour = hour % 12 + (12 if clock["half"][0] in "pم" else 0)
    since_midnight = timedelta(hours=hour, minutes=minute, seconds=second)
    if minute > 59 or second > 59 or since_midnight > timedelta(days=1):
        raise _not_a_time()
    return since_midnight


def _from_days(text: str) -> timedelta:
    return timedelta(seconds=round(Decimal(text.replace(",", ".")) * _DAY_SECONDS))


def _zone(text: str | None) -> timezone | None:
    if not text:
        return None
    digits = text[1:].replace(":", "") if text[0] in "+-" else "00"
    offset = timedelta(hours=int(digits[:2]), minutes=int(digits[2:] or 0))
    if offset >= timedelta(days=1):
        raise _not_a_time()
    return timezone(-offset if text[0] == "-" else offset)


def _not_a_date() -> Refused:
    return Refused(_("This is not a date. Write it like 2022-05-31 or 31/5/2022."))


def _not_a_time() -> Refused:
    return Refused(_("This is not a time of day. Write it like 17:30."))
