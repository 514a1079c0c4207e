from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class BillingConfig(AppConfig):
    name = "billing"
    verbose_name = _("Billing")

    def ready(self) -> None:
        from billing.imports import layouts
        from billing.imports.intervals import shipped
        from billing.runs import backdating
        from regulator.core.files import meanings
        from tariffs.lawfiles import bootstrap

        meanings.finders.append(layouts.by_code)
        bootstrap.prepared.connect(shipped.install)
        bootstrap.enacted.connect(backdating.in_words)
