"""Staff's facts on the page of an account or a person: their history, and a form to date more."""

from typing import Any

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from billing.accounts import facts, hooks
from billing.accounts.holdings import BEGINNING
from billing.models import Account, Person
from regulator.core.access.access import visible
from regulator.core.admin.actions import ActionForm, row_action
from regulator.core.errors import Refused
from regulator.core.forms import DateField
from tariffs.drafting import clauses
from tariffs.models import DefinedFact
from tariffs.models.recorded import PREFIX, Recorded, as_text
from tariffs.quotes import fact_fields
from tariffs.register import register


def _shown(row: Account | Person, user: Any) -> dict[str, Recorded]:
    """A fact that only drafts use would give them away to a licensee."""
    defined = facts.defined_for(row)
    if not (defined and user and user.is_licensee):
        return defined
    seen = set(visible(DefinedFact.objects.all(), to=user).values_list("pk", flat=True))
    return {code: fact for code, fact in defined.items() if fact.row.pk in seen}


class FactsForm(ActionForm):
    start_date = DateField(label=_("First day"))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        owner, catalogue = facts.jurisdiction_id_of(self.row), register.current().facts
        for code, fact in _shown(self.row, self.user).items():
            self.fields[PREFIX + code] = fact_fields.field_for(
                fact, jurisdiction_id=owner, catalogue=catalogue
            )

    @property
    def values(self) -> dict[str, str]:
        return {
            name.removeprefix(PREFIX): as_text(value)
            for name, value in self.cleaned_data.items()
            if name.startswith(PREFIX) and value is not None
        }


def action(permission: str) -> Any:
    """The button, for the admin of accounts or of people."""

    @row_action(
        _("Record facts from a date"),
        permission=permission,
        form=FactsForm,
        when=lambda row: bool(facts.defined_for(row)),
        confirm=_(
            "What you alter applies from that day on, and the earlier standing is kept. "
            "Bills already issued for those days will then need correcting."
        ),
    )
    @transaction.atomic
    def record_facts(_admin: Any, request: Any, row: Account | Person, form: FactsForm) -> Any:
        if not form.values:
            raise Refused(_("Alter at least one of the details."))
        day = form.cleaned_data["start_date"]
        for code, value in form.values.items():
            facts.record(row, code=code, value=value, start_date=day, actor=request.user)
        (hooks.after_accounts if isinstance(row, Account) else hooks.after_people).announce(row)
        return _("The change was recorded.")

    return record_facts


def history(row: Account | Person, *, user: Any = None) -> list[dict[str, Any]]:
    """For `billing/accounts/facts.html`."""
    if not (defined := _shown(row, user)):
        return []
    law, owner = register.current(), facts.jurisdiction_id_of(row)
    held = list(row.facts.order_by("-start_date"))
    return [
        {
            "label": fact.label,
            "default": fact.default and clauses.value_in_words(code, fact.default, owner, law),
            "values": [
                (
                    each.start_date if each.start_date > BEGINNING else None,
                    each.value and clauses.value_in_words(code, each.value, owner, law),
                )
                for each in held
                if each.fact_id == fact.row.pk
            ],
        }
        for code, fact in defined.items()
    ]
