"""The imports, by name. That of returns is added from above, when the app is ready."""

from typing import IO, Any

from django.utils.translation import gettext_lazy as _

from billing.imports import pipeline
from billing.imports.accounts import Accounts
from billing.imports.base import Importer, Options
from billing.imports.intervals.importer import Intervals
from billing.imports.outcome import Outcome
from billing.imports.payments import Payments
from billing.imports.people import People
from billing.imports.readings import Readings
from regulator.core import files
from regulator.core.models import User

KINDS: dict[str, type[Importer]] = {
    each.kind: each for each in (Accounts, People, Readings, Intervals, Payments)
}
OPTION_HELP = {
    "licensee": _("The licensee whose file this is."),
    "jurisdiction": _("The jurisdiction of every row."),
    "month": _("The month in which its bills end, such as 2022-05."),
    "effective": _(
        "The day from which a changed category, holder, name or capacity applies. "
        "Without it, the day after the last one billed."
    ),
    "replace_overlaps": _("Replace the readings that these overlap, as when dates were wrong."),
    "mapping": _("The column mapping, for a file in a distributor's own layout."),
    "account": _("The account's number, for a file of one meter."),
    "minutes": _("The length of an interval, where the file does not show it."),
    "start_day": _("The day of the month on which billing periods begin, if not the first."),
    "refuse_missing": _("Reject a period that has missing intervals."),
    "stamps": _("Whether a lone time is an interval's start or its end, if the file hides it."),
    "values": _("Whether the figures are a running index, if the file leaves it in doubt."),
    "allow_repeats": _("Record a payment although one like it, with no reference, is recorded."),
}


def import_file(
    kind: str,
    source: files.Source,
    *,
    actor: User | None,
    options: Options | None = None,
    **how: Any,
) -> Outcome:
    """`how` takes the keywords of `pipeline.run`."""
    return pipeline.run(KINDS[kind](actor=actor, options=options or Options()), source, **how)


def write_template(kind: str, stream: IO[bytes], *, format: str, actor: User | None = None) -> None:
    importer = KINDS[kind](actor=actor, options=Options())
    files.write_table(stream, format=format, columns=importer.offered(), rows=[], title=kind)
