from django.utils.translation import gettext_lazy as _

from billing.imports.command import ImportCommand


class Command(ImportCommand):
    help = _("Record and correct readings from a file, all or nothing.")
    kind = "readings"
