"""Strings of Django's that staff see and that its Arabic lacks or words poorly.

Nothing imports this. Naming them here puts them in our catalogues, which are consulted first.
"""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext_lazy

WORDS = [
    _("Conflicting form data submitted. Please try again."),
    _("Constraint “%(name)s” is violated."),
    _("Disabled"),
    _("Enabled"),
    _("Log in"),
    _("Password-based authentication"),
    _("Password-based authentication was disabled."),
    _("Set password: %s"),
    _("The {name} “{obj}” was changed successfully."),
    ngettext_lazy("Please submit at least %(num)d form.", "Please submit at least %(num)d forms."),
    ngettext_lazy("Please submit at most %(num)d form.", "Please submit at most %(num)d forms."),
    ngettext_lazy(
        "This password is too short. It must contain at least %d character.",
        "This password is too short. It must contain at least %d characters.",
    ),
]
