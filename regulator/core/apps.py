from django.apps import AppConfig
from django.contrib.admin import apps as admin_apps
from django.db.backends.signals import connection_created
from django.db.models.signals import post_migrate, post_save, pre_migrate
from django.utils.translation import gettext_lazy as _

from regulator.core.db import guards, keepalive
from regulator.core.startup import registrations


class StaffSiteConfig(admin_apps.SimpleAdminConfig):
    default = False
    default_site = "regulator.core.display.site.StaffSite"

    def ready(self) -> None:
        super().ready()
        registrations.load_unless_postponed()


class CoreConfig(AppConfig):
    name = "regulator.core"
    verbose_name = _("Administration")

    def ready(self) -> None:
        from regulator.core.display import offices
        from regulator.core.identity import role_changes

        role_changes.listen()
        connection_created.connect(keepalive.ask_for)
        post_save.connect(offices.forget, sender=self.get_model("Office"))
        pre_migrate.connect(guards.lift_for_migrations, sender=self)
        post_migrate.connect(guards.restore_after_migrations, sender=self)
