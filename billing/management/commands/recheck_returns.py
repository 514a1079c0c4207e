from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.models import Return
from billing.returns import doubts, rechecking
from regulator.core.errors import Refused
from regulator.core.management.base import MizanCommand


class Command(MizanCommand):
    help = gettext_lazy("Check again the returns that a backdated change may have made wrong.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        self.add_jurisdiction_argument(parser)
        self.add_month_argument(parser, required=False)
        parser.add_argument("--all", action="store_true", help=_("Even those not in doubt."))

    def handle(self, *args: Any, **options: Any) -> None:
        standing = Return.objects.standing().filter(
            licensee__jurisdiction=self.jurisdiction(options)
        )
        asked = standing.filter(month=options["month"]) if options["month"] else standing
        # Each is fetched afresh, since checking one month can supersede a later one.
        for licensee, month in list(asked.order_by("month").values_list("licensee", "month")):
            filing = standing.get(licensee=licensee, month=month)
            if options["all"] or doubts.is_in_doubt(filing):
                outcome = rechecking.check_again(filing, actor=None)
                if outcome.errors:
                    raise Refused("\n".join([str(filing), *outcome.errors]))
                self.stdout.write(f"{filing}: {rechecking.result_of(outcome)}")
