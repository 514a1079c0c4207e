from django.utils.translation import gettext_lazy as _

from billing.imports.command import ImportCommand


class Command(ImportCommand):
    help = _("Add and update people from the civil registry's extract, all or nothing.")
    kind = "people"
