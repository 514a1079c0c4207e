"""The filters of `display.display`, isolated from the text around them. Always loaded."""

from collections.abc import Callable
from typing import Any

from django import template
from django.utils.html import format_html

from regulator.core.display import display
from regulator.core.models import Jurisdiction

register = template.Library()


def _isolated(write: Callable[..., str], value: Any, *arguments: Any) -> str:
    if value is None or value == "":
        return ""
    return format_html('<bdi class="whole">{}</bdi>', write(value, *arguments))


@register.filter
def money(minor: int | None, jurisdiction: Jurisdiction) -> str:
    return _isolated(display.money, minor, jurisdiction)


@register.filter
def amount(minor: int | None, jurisdiction: Jurisdiction) -> str:
    return _isolated(display.amount, minor, jurisdiction)


@register.filter
def number(value: Any) -> str:
    return _isolated(display.number, value)


@register.filter
def percent(share: Any) -> str:
    return _isolated(display.percent, share)


@register.filter(expects_localtime=True)
def day(value: Any) -> str:
    return _isolated(display.day, value)


@register.filter(expects_localtime=True)
def month(value: Any) -> str:
    return _isolated(display.month, value)


@register.filter(expects_localtime=True)
def moment(value: Any) -> str:
    return identifier(f"{value:%Y-%m-%d %H:%M %Z}") if value else ""


@register.filter
def identifier(value: Any) -> str:
    return "" if value is None else format_html('<bdi dir="ltr">{}</bdi>', str(value))
