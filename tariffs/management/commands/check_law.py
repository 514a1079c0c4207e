from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from regulator.core import files
from regulator.core.errors import Refused, Unusable
from regulator.core.management.base import MizanCommand
from regulator.core.models import Jurisdiction
from tariffs.drafting import checks
from tariffs.register import register


class Command(MizanCommand):
    help = gettext_lazy(
        "Find gaps, overlaps, missing values, and each point where a bill falls or jumps."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        self.add_jurisdiction_argument(parser, required=False)
        self.add_output_arguments(parser, formats=("text", "json"))

    def handle(self, **options: Any) -> None:
        everywhere = not options["jurisdiction"]
        chosen = Jurisdiction.objects.all() if everywhere else [self.jurisdiction(options)]
        if not chosen:
            raise Unusable(_("The database is not set up. Run the bootstrap command first."))
        law = register.current()
        found = [
            finding
            for each in chosen
            for finding in checks.of_register(each, register=law, today=each.today())
        ]
        found.sort(key=lambda finding: finding.rank)
        with self.open_output(options) as stream:
            if options["format"] == "json":
                files.write_json(stream, items=(finding.as_json() for finding in found))
            else:
                stream.write(_as_text(found).encode())
        blocking = [finding for finding in found if finding.blocks]
        self.note(
            _("Findings: %(count)s. Of those, blocking publication: %(blocking)s.")
            % {"count": len(found), "blocking": len(blocking)}
        )
        # An unfinished draft is not a wrong record.
        if any(finding.is_in_published_law for finding in blocking):
            raise Refused(_("Published law has faults that would have blocked its publication."))


def _as_text(found: list[checks.Finding]) -> str:
    """Each item once, in the place of its worst finding."""
    by_item: dict[object, list[checks.Finding]] = {}
    for finding in found:
        by_item.setdefault(finding.about, []).append(finding)
    lines = []
    for findings in by_item.values():
        facts = findings[0].as_json()
        subject = facts.get("category") or facts.get("programme") or facts["parameter"]
        heading = [facts["jurisdiction"], subject, facts.get("start"), facts.get("status")]
        lines.append(" ".join(str(part) for part in heading if part))
        lines += [f"  {each.severity.label} [{each.code}] {each.message}" for each in findings]
    return "".join(f"{line}\n" for line in lines)
