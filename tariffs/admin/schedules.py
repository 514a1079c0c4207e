"""The lesser parts of a version: hours, seasons, cheaper-of options and worked examples."""

from contextlib import suppress
from typing import Any

from django.contrib import admin
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext_lazy as _

from regulator.core import forms
from regulator.core.errors import Refused
from tariffs.admin import fields
from tariffs.admin.base import CITATION, NAMES, LawForm, tucked_away
from tariffs.admin.parts import PartAdmin
from tariffs.drafting import examples
from tariffs.engine.periods import DAY, add_months
from tariffs.engine.rules import measures_of
from tariffs.engine.usage import DEMAND, EXPORTED, earlier
from tariffs.models import Example, Holiday, Option, Season, Version, Window, recorded
from tariffs.quotes import fact_fields, quotes, wording
from tariffs.quotes.frames import PARAMETER_PREFIX
from tariffs.register import compiling, register

_GIVEN = "given_"


class WindowForm(LawForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        version = self.instance.version
        demand = ("demand", _("Hours in which maximum demand is measured"))
        owner = version.category.jurisdiction
        within = fields.within_bands(owner, DEMAND)
        fields.offer(self, "band", [*fields.bands(owner), demand, *within])
        holidays = Holiday.objects.filter(article__decree__jurisdiction=owner)
        hint = _("On a holiday that some hours name, only those hours apply.")
        fields.offer(self, "holidays", fields.named(holidays), many=True, help_text=hint)
        fields.offer(self, "season", fields.named(version.seasons.all()), empty=_("All year"))
        days = [(str(number + 1), name) for number, name in WEEKDAYS.items()]
        fields.offer(self, "weekdays", days, many=True, separator="")
        for name in ("start_time", "end_time"):
            self.fields[name] = fields.TimeField(label=self.fields[name].label)
        self.fields["end_time"].help_text = _("It may run past midnight. Equal times mean all day.")
        self.fields["licensee"].help_text = _("A licensee with hours of its own uses those alone.")


@admin.register(Window)
class WindowAdmin(PartAdmin):
    form = WindowForm
    fieldsets = [
        (None, {"fields": ["band", "start_time", "end_time"]}),
        (_("Legal basis"), {"fields": CITATION}),
        tucked_away(_("To whom and when it applies"), "weekdays", "holidays", "season", "licensee"),
    ]


class SeasonForm(LawForm):
    code_scope = "version"

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields.offer_months(self, "first_month", "last_month")


@admin.register(Season)
class SeasonAdmin(PartAdmin):
    form = SeasonForm
    suits_riders = True
    fields = [*NAMES, ("first_day", "first_month"), ("last_day", "last_month")]


class OptionForm(LawForm):
    code_scope = "version"

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        measures = fields.measures(self.instance.version.category.jurisdiction)
        fields.offer(self, "measure", measures, empty=_("Open to everyone"))


@admin.register(Option)
class OptionAdmin(PartAdmin):
    form = OptionForm
    fields = [*NAMES, "measure", "at_least"]


class ExampleForm(LawForm):
    """Has a field for each measure and parameter that the version reads, added by its admin."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        version = self.instance.version
        owner = version.category.jurisdiction
        fields.offer(self, "entitlements", fields.named(owner.entitlements.all()), many=True)
        self.fields["expected"].help_text = owner.major_unit
        if not self.instance.pk:
            month = version.start_date, add_months(version.start_date, 1) - DAY
            self.initial.update(dict(zip(("start_date", "end_date"), month, strict=True)))
        self.initial.update({_GIVEN + name: value for name, value in _usage(self.instance).items()})

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        self.instance.usage = " ".join(
            f"{name.removeprefix(_GIVEN)}={recorded.as_code(recorded.as_text(value))}"
            for name, value in data.items()
            if name.startswith(_GIVEN) and value is not None
        )
        if len(self.instance.usage) > (Example._meta.get_field("usage").max_length or 0):
            raise ValidationError(_("These figures have too many digits."))
        return data


@admin.register(Example)
class ExampleAdmin(PartAdmin):
    form = ExampleForm

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        given = list(_given_fields(self.parent(request, obj), obj))
        values = [name for name in given if PARAMETER_PREFIX in name]
        measures = [name for name in given if name not in values]
        main = ["start_date", "end_date", *measures, "entitlements", "expected"]
        others = [tucked_away(_("Parameter values for this example alone"), *values)]
        return [(None, {"fields": main}), *(others if values else [])]

    def get_form(self, request: HttpRequest, obj: Any = None, *args: Any, **kwargs: Any) -> Any:
        form = type("ExampleForm", (ExampleForm,), _given_fields(self.parent(request, obj), obj))
        return super().get_form(request, obj, *args, **kwargs | {"form": form})


def _usage(example: Example | None) -> dict[str, Any]:
    with suppress(Refused):
        text = example.usage if example else ""
        return {**examples.read_usage(text), **examples.read_facts(text)}
    return {}


def _given_fields(version: Version, example: Example | None) -> dict[str, Any]:
    law = register.current()
    compiled = compiling.version(law.versions[version.pk])
    names = [name for charge in compiled.charges for name in measures_of(charge.formula)]
    names += [name for charge in compiled.charges for name in charge.reads]
    names += [earlier(c.formula.measure) for c in compiled.charges if c.formula.ratchet]
    names += [option.measure for option in compiled.options if option.measure]
    names += [EXPORTED] if compiled.nets_export else []
    names += [PARAMETER_PREFIX + name for name in compiled.parameters]
    owner = version.category.jurisdiction_id
    labels = {
        PARAMETER_PREFIX + each.code: each.name
        for each in law.parameters.values()
        if each.jurisdiction_id == owner
    }
    known = law.facts.on_record(owner)
    facts = {
        _GIVEN + recorded.PREFIX + code: fact_fields.field_for(
            known[code], jurisdiction_id=owner, catalogue=law.facts
        )
        for code in compiled.facts
        if code in known
    }
    figures = {
        _GIVEN + name: forms.DecimalField(
            label=labels.get(name) or wording.measure_name(name, register=law),
            help_text="" if name in labels else quotes.measure_unit(name, version.category),
            required=False,
        )
        for name in [*names, *_usage(example)]
        if not name.startswith(recorded.PREFIX)
    }
    return figures | facts
