from importlib import import_module
from typing import TYPE_CHECKING

from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

if TYPE_CHECKING:
    from regulator.core.files import Meanings

# Each registers an approval, a receiver, a report or some wording as it is imported.
_REGISTERING = (
    "ledger.money_back",
    "oversight.issued_numbers",
    "oversight.privacy.erasure",
    "oversight.privacy.retention",
    "returns.cases",
    "returns.reports",
    "rulings.findings",
    "runs.runs",
    "settlement.reports",
    "settlement.settling",
)


class BillingConfig(AppConfig):
    name = "billing"
    verbose_name = _("Billing")

    def ready(self) -> None:
        from regulator.core.files import meanings

        meanings.finders.append(_saved_mapping)

    def register_hooks(self) -> None:
        from billing import imports
        from billing.imports.intervals import shipped
        from billing.returns.importer import Returns
        from billing.runs import backdating
        from billing.sector import recovery
        from tariffs.register import signals

        signals.prepared.connect(shipped.install)
        signals.prepared.connect(recovery.install_targets)
        imports.KINDS[Returns.kind] = Returns
        for module in _REGISTERING:
            import_module(f"billing.{module}")
        signals.enacted.connect(backdating.in_words)


def _saved_mapping(code: str) -> "Meanings":
    from billing.imports import layouts

    return layouts.by_code(code)
