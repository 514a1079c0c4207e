from argparse import ArgumentParser
from datetime import date
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from regulator.core import files
from regulator.core.errors import Refused, Unusable
from regulator.core.files import limits
from regulator.core.management.base import MizanCommand
from tariffs.engine.plans import YEARS
from tariffs.lawfiles import urdb


class Command(MizanCommand):
    help = gettext_lazy("Write tariffs of the Utility Rate Database as a law file.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "file", metavar="FILE", help=_("A JSON reply of the database, or a ZIP of them.")
        )
        parser.add_argument(
            "--start", metavar="DATE", help=_("Make every tariff apply from this day, with no end.")
        )
        parser.add_argument(
            "--time-zone", metavar="ZONE", help=_("The zone in which the tariffs' hours are told.")
        )
        self.add_output_arguments(parser, formats=())

    def handle(self, *args: Any, **options: Any) -> None:
        converted = urdb.convert(
            options["file"], start=_day(options["start"]), time_zone=options["time_zone"] or ""
        )
        for label, cause in converted.left_out:
            self.note(_("%(label)s is left out. %(cause)s") % {"label": label, "cause": cause})
        if not converted.versions and not converted.left_out:
            raise Unusable(_("The file has no tariff that can be converted."))
        if not converted.versions:
            raise Refused(_("The file has no tariff that can be converted."))
        for text, count in converted.readings.items():
            self.note(f"{_('Our reading, in tariffs: %(count)s.') % {'count': count}} {text}")
        if converted.bands and not options["time_zone"]:
            note = _("Hours are told in %(zone)s. --time-zone sets another zone.")
            self.note(note % {"zone": converted.zone})
        content = converted.as_yaml().encode()
        if len(content) > limits.MAX_YAML_BYTES:
            raise Unusable(_("These tariffs would not fit in one law file. Convert them in parts."))
        with self.open_output(options) as stream:
            stream.write(content)
        counts = {"done": len(converted.versions), "left": len(converted.left_out)}
        summary = _("Tariffs converted: %(done)s. Left out: %(left)s.") % counts
        if converted.left_out:
            raise Refused(summary)
        self.note(summary)


def _day(text: object) -> date | None:
    try:
        day = files.parse_date(str(text)) if text else None
    except Refused as error:
        raise Unusable(f"--start: {error}") from error
    if day and day.year not in YEARS:
        raise Unusable("--start: " + _("Write a real date as year-month-day, as in 2022-04-01."))
    return day
