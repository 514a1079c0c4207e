from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from regulator.core import forms as fields
from regulator.core.display import display
from regulator.core.errors import Refused
from tariffs import engine
from tariffs.engine.usage import KVARH, POWER_FACTOR, QUANTITY, ZERO_WHEN_ABSENT, family
from tariffs.models import Category, recorded
from tariffs.public import plain_words
from tariffs.public.calculator.insights import Insights, most_use_for
from tariffs.public.calculator.needs import Needs, needs_of
from tariffs.quotes import fact_fields, frames, quotes, wording
from tariffs.register.register import Register

# Besides the consumption itself, what a visitor may start from.
STARTS = {"readings": ("previous", "current"), "amount": ("amount",)}
_HINTS = {
    POWER_FACTOR: _("Between 0 and 1. If you do not know it, give the reactive energy."),
    KVARH: _("Needed only if you do not give the power factor."),
}


class CategoryForm(forms.Form):
    def __init__(self, data: QueryDict | None, *, categories: list[Category]) -> None:
        super().__init__(data)
        groups: dict[str, list[tuple[str, str]]] = {}
        for each in categories:
            groups.setdefault(each.jurisdiction.name, []).append((each.code, each.name))
        self.fields["category"] = forms.ChoiceField(
            label=_("Which tariff are you on?"),
            choices=[("", _("Choose a tariff")), *groups.items()],
            error_messages=dict.fromkeys(("required", "invalid_choice"), _("Choose a tariff")),
        )


class UsageForm(forms.Form):
    """Asks for what the category needs over the dates and entitlements given so far."""

    start = fields.DateField(label=_("First day"))
    end = fields.DateField(label=_("Last day"))

    def __init__(
        self,
        data: QueryDict | None,
        *,
        category: Category,
        usual: engine.Period,
        register: Register,
        law: engine.Law,
        start_from: str = "",
    ) -> None:
        super().__init__(data, initial={"start": usual.start, "end": usual.last})
        self.category, self.register, self.law = category, register, law
        self.quote: quotes.Quote | None = None
        self.start_from, self.has_other_starts = start_from, False
        self.insights: Insights | None = None
        self.use_found: Decimal | None = None
        self._refusal: engine.Refusal | None = None
        self._rare: list[str] = []
        ticked = [c for c in data.getlist("entitlements") if c in law.entitlements] if data else []
        for period in (self._typed_period(), usual):
            try:
                if period:
                    terms = engine.Terms(category.code, period, tuple(map(engine.Holding, ticked)))
                    self._ask(needs_of(terms, law=law))
                    break
            except engine.Refusal as refusal:
                self._refusal = self._refusal or refusal

    @property
    def usual_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in ("start", "end", *self._rare)]

    @property
    def rare_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self._rare]

    @property
    def rare_fields_are_used(self) -> bool:
        return any(field.value() for field in self.rare_fields)

    def clean(self) -> None:
        given = self.cleaned_data
        if self._refusal and "start" in given and "end" in given:
            self._refuse(None, wording.refusal_text(self._refusal, register=self.register))
        if self.errors:
            return
        held = " ".join(given.get("entitlements", ()))
        row = given | {"category": self.category.code, "entitlements": held}
        names = frames.measure_names(self.register)
        measures = {name: given[name] for name in names if given.get(name) is not None}
        terms = frames.terms_of(row, register=self.register)
        if self.start_from and self.has_other_starts:
            self.use_found = measures[QUANTITY] = self._use(terms, measures)
        try:
            self.quote = quotes.quote(terms, measures, register=self.register, law=self.law)
        except Refused as error:
            details: Mapping[str, Any] = getattr(error.__cause__, "details", {})
            at_fault = details.get("measure") or recorded.PREFIX + details.get("fact", "")
            self._refuse(at_fault if at_fault in self.fields else None, str(error))
            return
        offered = [code for code, _name in getattr(self.fields.get("entitlements"), "choices", ())]
        self.insights = Insights(self.quote, terms, measures, offered, self.register, self.law)

    def _refuse(self, field: str | None, message: str) -> None:
        self.add_error(field, plain_words.without_codes(message, register=self.register))

    def _use(self, terms: engine.Terms, measures: dict[str, Decimal]) -> Decimal:
        given = self.cleaned_data
        if self.start_from == "readings":
            if given["current"] < given["previous"]:
                raise forms.ValidationError({"current": _("This is below the previous reading.")})
            return given["current"] - given["previous"]
        minor = int(given["amount"].scaleb(self.category.jurisdiction.decimals))
        if (use := most_use_for(minor, terms, measures, law=self.law)) is None:
            raise forms.ValidationError(
                {"amount": _("No bill on this tariff comes to this amount.")}
            )
        return Decimal(use)

    def _ask_instead_of_use(self) -> None:
        currency = {"currency": display.currency(self.category.jurisdiction)}
        words: dict[str, tuple[Any, Any]] = {
            "previous": (_("Previous meter reading"), ""),
            "current": (_("Present meter reading"), ""),
            "amount": (
                _("Amount (%(currency)s)") % currency,
                _("We find the most that you could use for it."),
            ),
        }
        del self.fields[QUANTITY]
        for name in STARTS[self.start_from]:
            label, hint = words[name]
            self.fields[name] = fields.DecimalField(label=label, help_text=hint, min_value=0)
        self.order_fields(["start", "end", *STARTS[self.start_from]])

    def _typed_period(self) -> engine.Period | None:
        try:
            first, last = (self.fields[n].clean(self.data.get(n)) for n in ("start", "end"))
        except forms.ValidationError:
            return None
        return engine.Period.inclusive(first, last)

    def _ask(self, needs: Needs) -> None:
        for name in (*needs.measures, *needs.optional):
            label = capfirst(wording.measure_name(name, register=self.register))
            unit = quotes.measure_unit(name, self.category)
            is_required = name in needs.measures
            self.fields[name] = fields.DecimalField(
                label=f"{label} ({unit})" if unit else label,
                required=is_required,
                min_value=0,
                help_text="" if is_required else _HINTS.get(name, ""),
            )
        self.has_other_starts = QUANTITY in needs.measures
        if self.start_from and self.has_other_starts:
            self._ask_instead_of_use()
        self._rare = [name for name in needs.optional if family(name) in ZERO_WHEN_ABSENT]
        owner, catalogue = self.category.jurisdiction_id, self.register.facts
        for fact in map(catalogue.on_record(owner).__getitem__, needs.facts):
            self.fields[recorded.PREFIX + fact.code] = fact_fields.field_for(
                fact, jurisdiction_id=owner, catalogue=catalogue, initial=fact.default or None
            )
        if needs.entitlements:
            held = (e for e in self.register.entitlements.values() if e.code in needs.entitlements)
            self.fields["entitlements"] = forms.MultipleChoiceField(
                label=_("Tick any that the account has"),
                required=False,
                choices=[(e.code, e.name) for e in sorted(held, key=lambda e: not e.is_subsidy)],
                widget=forms.CheckboxSelectMultiple,
            )
            self._forget_other_entitlements(needs)
        for parameter in self.register.parameters.values():
            is_local = parameter.jurisdiction_id == self.category.jurisdiction_id
            if is_local and parameter.code in needs.parameters:
                hint = str(_("The register has no value for these dates."))
                if parameter.mean_months:
                    hint = _("The mean of the %(count)s months before the bill is made.") % {
                        "count": parameter.mean_months
                    }
                self.fields[frames.PARAMETER_PREFIX + parameter.code] = fields.DecimalField(
                    label=parameter.name, help_text=hint
                )

    def _forget_other_entitlements(self, needs: Needs) -> None:
        """One that was ticked for other dates has no effect now, and is no mistake."""
        if isinstance(self.data, QueryDict):
            kept = [c for c in self.data.getlist("entitlements") if c in needs.entitlements]
            self.data = self.data.copy()
            self.data.setlist("entitlements", kept)
