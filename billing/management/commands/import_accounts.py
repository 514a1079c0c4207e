from django.utils.translation import gettext_lazy as _

from billing.imports.command import ImportCommand


class Command(ImportCommand):
    help = _("Add and update accounts from a file, all or nothing.")
    kind = "accounts"
