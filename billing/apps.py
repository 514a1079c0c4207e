from importlib import import_module

from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class BillingConfig(AppConfig):
    name = "billing"
    verbose_name = _("Billing")

    def ready(self) -> None:
        from billing import imports
        from billing.imports import layouts
        from billing.imports.intervals import shipped
        from billing.returns.importer import Returns
        from billing.runs import backdating
        from billing.sector import recovery
        from regulator.core.files import meanings
        from tariffs.lawfiles import bootstrap

        meanings.finders.append(layouts.by_code)
        bootstrap.prepared.connect(shipped.install)
        bootstrap.prepared.connect(recovery.install_targets)
        imports.KINDS[Returns.kind] = Returns
        for room in ("returns", "settlement"):
            import_module(f"billing.{room}.reports")
        bootstrap.enacted.connect(backdating.in_words)
