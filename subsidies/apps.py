from django.apps import AppConfig
from django.core import checks
from django.utils.translation import gettext_lazy as _


class SubsidiesConfig(AppConfig):
    name = "subsidies"
    verbose_name = _("Subsidies")

    def register_hooks(self) -> None:
        from subsidies.messages import (
            bill_news,  # noqa: F401
            sms,
        )
        from subsidies.registrations import upkeep

        upkeep.connect()
        checks.register(sms.check_settings, "messages")
