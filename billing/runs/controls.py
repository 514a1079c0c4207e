"""Which runs a jurisdiction does not let one person issue, and what the second person is told."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from billing.models import Bill, Controls, Run
from billing.runs.summaries import CORRECTED_AMOUNT, Summary
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.models import Proposal


class AwaitsApproval(Refused):
    """The run stays a draft until a second person approves the request that has been made."""


def are_set(run: Run) -> bool:
    controls = Controls.of(run.jurisdiction)
    return controls.approves_runs or controls.correction_limit is not None


def grounds(run: Run) -> str:
    """Why the draft needs a second person. Empty if it does not."""
    controls, counts = Controls.of(run.jurisdiction), Summary.from_json([run.summary]).counts
    if controls.is_above_limit(counts[CORRECTED_AMOUNT]):
        return _("It corrects %(amount)s, and one person may correct only %(limit)s.") % {
            "amount": display.money(counts[CORRECTED_AMOUNT], run.jurisdiction),
            "limit": display.money(controls.correction_limit or 0, run.jurisdiction),
        }
    if controls.approves_runs and (counts[Bill.Kind.BILL] or counts[Bill.Kind.REVERSAL]):
        return _("In this jurisdiction, issuing any run needs a second person.")
    return ""


def facts(proposal: Proposal, run: Run) -> Iterator[tuple[str, str]]:
    counts = Summary.from_json([run.summary]).counts
    if run.account:
        yield _("Account"), run.account.number
    yield _("Bills"), display.number(counts[Bill.Kind.BILL])
    yield _("Reversals"), display.number(counts[Bill.Kind.REVERSAL])
    if proposal.arguments["assumed"]:
        yield _("Assumed figures"), " ".join(proposal.arguments["assumed"])
