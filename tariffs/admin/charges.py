from collections.abc import Iterable
from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from regulator.core.admin.base import StackedInline, TabularInline
from regulator.core.files import Kind
from regulator.core.files.text import westernise
from tariffs.admin import fields
from tariffs.admin.base import CITATION, NAMES, LawForm, tucked_away
from tariffs.admin.clauses import ClauseForm
from tariffs.admin.parts import PartAdmin
from tariffs.drafting import drafting
from tariffs.engine.usage import DEMAND, EXPORTED
from tariffs.models import Charge, ChargeClause, Tier
from tariffs.models.facts import Fact
from tariffs.register import register

_LONGEST_LINE_NAME = 80


class ChargeForm(LawForm):
    code_scope = "version"

    before = forms.ModelChoiceField(
        Charge.objects.all(),
        label=_("Move ahead of"),
        required=False,
        empty_label=_("Its usual place"),
        help_text=_("A percentage or a minimum is computed on the lines above it."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        charge, version = self.instance, self.instance.version
        owner = version.category.jurisdiction
        charges = version.charges.all()
        others = charges.exclude(pk=charge.pk)
        if not charge.pk:
            charge.position = 0
            like = others.filter(role=Charge.Role.ENERGY).first()
            self.initial.update(
                {
                    "kind": Charge.Kind.PER_UNIT,
                    "unit": like.unit if like else charge.unit,
                }
            )
        self.fields["before"].queryset = others  # type: ignore[attr-defined]
        units = [(Charge.Unit.MAJOR, owner.major_unit), (Charge.Unit.MINOR, owner.minor_unit)]
        fields.offer(self, "unit", units, help_text=_("As the text gives them."))
        measures = [*fields.measures(owner), *fields.within_bands(owner, DEMAND, EXPORTED)]
        fields.offer(self, "measure", measures, label=_("Billed on"))
        fields.offer(self, "less_measure", measures)
        fields.offer(self, "billed_unit", fields.units(owner))
        fields.offer(self, "season", fields.named(version.seasons.all()), empty=_("All year"))
        fields.offer(self, "option", fields.named(version.options.all()))
        for name in ("if_any", "if_all", "unless"):
            fields.offer(self, name, fields.named(owner.entitlements.all()), many=True)
        fields.offer(
            self,
            "base",
            _lines(charge, others),
            many=True,
            help_text=_(
                "For a percentage, a penalty or a minimum. None means all the lines above."
            ),
        )
        fields.offer(
            self,
            "code",
            fields.named(charges),
            label=_("Counts as the line"),
            empty=_("A line of its own"),
            help_text=_("Reports add up the charges that count as one line."),
        )
        for name in ("ceiling", "times"):
            typed = self.fields[name]
            self.fields[name] = fields.FigureField(
                parameters=fields.figure_names(owner), label=typed.label, help_text=typed.help_text
            )
        self.fields["share"].help_text = _("A number, or a fraction such as 2/3.")
        self.fields["role"].help_text = _("A credit is entered as a positive figure.")

    def clean_share(self) -> str:
        return westernise(self.cleaned_data["share"]).replace("٫", ".").replace(" ", "")


def _lines(charge: Charge, others: Iterable[Charge]) -> fields.Choices:
    """The lines that can come before it, each followed by its blocks if it has several."""
    law = register.current()
    rows = list(others)
    if rider := law.riders.get(charge.version_id):
        covered = law.covered_by(rider)
        theirs = [v for v in law.versions.values() if v.category.code in covered]
        theirs += [
            r for r in law.riders.values() if r.code != rider.code and r.covers(rider.category)
        ]
        rows = [*(each for version in theirs for each in version.charges.all()), *rows]
    blocks = {row.code: 0 for row in rows}
    for row in rows:
        blocks[row.code] = max(blocks[row.code], len(law.charges.get(row.pk, row).listed_tiers))
    found = []
    for code, names in fields.named(rows):
        name = Truncator(names).chars(_LONGEST_LINE_NAME)
        found.append((code, name))
        for number in range(1, blocks[code] + 1) if blocks[code] > 1 else ():
            label = _("%(name)s, block %(number)s") % {"name": name, "number": number}
            found.append((f"{code}.{number}", label))
    return found


class WhenFormSet(forms.BaseInlineFormSet[ChargeClause, Charge, Any]):
    def __init__(self, *, instance: Charge, **kwargs: Any) -> None:
        owner = instance.version.category.jurisdiction
        measures = {code: Fact(code, Kind.DECIMAL, name) for code, name in fields.measures(owner)}
        known = {**register.current().facts.on_record(owner.pk), **measures}
        given = {"known": known, "jurisdiction_id": owner.pk}
        super().__init__(instance=instance, form_kwargs=given, **kwargs)


class WhenInline(StackedInline):
    model = ChargeClause
    form = ClauseForm
    formset = WhenFormSet
    fields = [("fact", "operator"), "answers", ("value", "other_fact")]
    extra = 1
    classes = ["collapse"]
    verbose_name_plural = _("only when all these clauses hold")


class TierForm(forms.ModelForm[Tier]):
    def __init__(self, *args: Any, parameters: dict[str, str], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.instance.position = self.instance.position or 0
        for name in ("limit", "price"):
            label = self.fields[name].label
            self.fields[name] = fields.FigureField(parameters=parameters, label=label)
            self.fields[name].widget.attrs["aria-label"] = label


class TierFormSet(forms.BaseInlineFormSet[Tier, Charge, Any]):
    def __init__(self, *, instance: Charge, **kwargs: Any) -> None:
        parameters = fields.figure_names(instance.version.category.jurisdiction)
        super().__init__(instance=instance, form_kwargs={"parameters": parameters}, **kwargs)


class TierInline(TabularInline):
    model = Tier
    form = TierForm
    formset = TierFormSet
    fields = ["limit", "price"]
    template = "tariffs/admin/tiers.html"

    def get_extra(self, request: HttpRequest, obj: Any = None, **kwargs: Any) -> int:
        return 2 if obj else 4


@admin.register(Charge)
class ChargeAdmin(PartAdmin):
    form = ChargeForm
    suits_riders = True
    inlines = [TierInline, WhenInline]
    fieldsets = [
        (None, {"fields": [*NAMES, "kind", "role", "measure", "unit", "per"]}),
        (_("Legal basis"), {"fields": CITATION}),
        tucked_away(
            _("To whom and when it applies"), "if_any", "if_all", "unless", "season", "option"
        ),
        tucked_away(_("How it relates to other lines"), "base", "ceiling", "before", "code"),
        tucked_away(_("Ratchet on demand"), "ratchet_share", "ratchet_months"),
        tucked_away(_("Converting the measure"), "times", "billed_unit"),
        tucked_away(
            _("Rarely needed"),
            "threshold",
            "floor",
            "share",
            "less_measure",
            "limits_on_total",
            "known_through_date",
        ),
    ]

    def save_related(self, request: Any, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        drafting.arrange(form.instance, before=form.cleaned_data["before"], actor=request.user)
