"""The moment of "as known on", as people give it."""

from argparse import ArgumentParser
from collections.abc import Mapping
from datetime import UTC, datetime, time
from typing import Any

from django.utils.translation import gettext as _

from regulator.core import files
from regulator.core.errors import Refused, Unusable
from regulator.core.files.problems import shown


def parse_moment(text: str) -> datetime:
    """A day alone means its end. With no offset, the time is UTC. Raises Refused."""
    if ":" not in text:
        return datetime.combine(files.parse_date(text), time.max, UTC)
    moment = files.parse_datetime(text)
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def add_as_known_argument(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--as-known",
        metavar="MOMENT",
        help=_("Use only the law published by this day or moment (UTC), such as 2022-09-01."),
    )


def as_known_option(options: Mapping[str, Any]) -> datetime | None:
    if not (text := str(options["as_known"] or "")):
        return None
    try:
        return parse_moment(text)
    except Refused as error:
        raise Unusable(f"--as-known “{shown(text)}”: {error}") from error
