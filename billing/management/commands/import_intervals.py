from django.utils.translation import gettext_lazy as _

from billing.imports.command import ImportCommand


class Command(ImportCommand):
    help = _("Turn interval data into readings, all or nothing.")
    kind = "intervals"
