from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from regulator.core.audit import adoption
from regulator.core.management.base import MizanCommand
from tariffs.lawfiles import bootstrap


class Command(MizanCommand):
    help = gettext_lazy("Migrate, create the roles and load the shipped law. Safe to repeat.")

    def handle(self, *args: Any, **options: Any) -> None:
        bootstrap.migrate()
        delivered = bootstrap.prepare()
        adoption.adopt()
        for name, loaded in delivered.items():
            for note in loaded.notes:
                self.note(f"{name}: {note}")
        for line in bootstrap.consequences(delivered):
            self.note(line)
        if options["verbosity"]:
            self.note(_("Ready. Law files loaded: %(count)s.") % {"count": len(delivered)})
