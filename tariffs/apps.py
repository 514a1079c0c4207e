from django.apps import AppConfig
from django.db.models import Model
from django.db.models.signals import m2m_changed, post_delete, post_save
from django.utils.translation import gettext_lazy as _


class TariffsConfig(AppConfig):
    name = "tariffs"
    verbose_name = _("Law and tariffs")

    def ready(self) -> None:
        from regulator.core.models import Jurisdiction, Licensee
        from tariffs.models import Revision, Rider, Version, riders
        from tariffs.register import guards, register

        guards.attach()
        law: list[type[Model]] = [each for each in self.get_models() if each is not Revision]
        law += [Jurisdiction, Licensee]
        for model in law:
            post_save.connect(register.touch, sender=model)
            post_delete.connect(register.touch, sender=model)
        m2m_changed.connect(register.touch, sender=Version.notes.through)
        for receiver in (riders.categories_changed, register.touch):
            m2m_changed.connect(receiver, sender=Rider.categories.through)
