"""What the applicants' side adds to a person's page."""

from typing import Any

from django.contrib import admin
from django.utils.translation import gettext_lazy as _

from billing.admin import people
from billing.models import Person
from regulator.core.admin.actions import row_action
from subsidies.messages import codes

admin.site.unregister(Person)


@admin.register(Person)
class PersonAdmin(people.PersonAdmin):
    @row_action(
        _("Unlock sign-in"),
        permission="billing.change_person",
        when=lambda person: not person.is_erased,
        confirm=_("This gives back all the sign-in codes that were asked for with this number."),
    )
    def unlock(self, request: Any, person: Person) -> str:
        codes.unlock(person, actor=request.user)
        return str(_("This person can ask for a code again."))
