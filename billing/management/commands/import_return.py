from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.imports import Outcome, Verdict
from billing.imports.command import ImportCommand
from regulator.core.errors import Refused


class Command(ImportCommand):
    help = gettext_lazy("Check a distributor's bills of one month against the law, and keep them.")
    kind = "returns"

    def conclude(self, outcome: Outcome) -> None:
        super().conclude(outcome)
        if outcome.warned:
            is_kept = outcome.verdict == Verdict.IMPORTED
            raise Refused(
                _("The return is kept, with bills that are wrong or could not be checked.")
                if is_kept
                else _("Some bills are wrong or could not be checked.")
            )
