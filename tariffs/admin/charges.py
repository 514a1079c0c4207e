from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from regulator.core.admin.base import TabularInline
from regulator.core.files.text import westernise
from tariffs.admin import fields
from tariffs.admin.base import CITATION, NAMES, LawForm, tucked_away
from tariffs.admin.parts import PartAdmin
from tariffs.drafting import drafting
from tariffs.models import Charge, Tier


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
        fields.offer(self, "measure", fields.measures(owner), label=_("Billed on"))
        fields.offer(self, "less_measure", fields.measures(owner))
        fields.offer(self, "season", fields.named(version.seasons.all()), empty=_("All year"))
        fields.offer(self, "option", fields.named(version.options.all()))
        for name in ("if_any", "if_all", "unless"):
            fields.offer(self, name, fields.named(owner.entitlements.all()), many=True)
        fields.offer(
            self,
            "base",
            fields.named(others),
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
        self.fields["ceiling"] = fields.FigureField(
            parameters=fields.parameter_names(owner), label=self.fields["ceiling"].label
        )
        self.fields["share"].help_text = _("A number, or a fraction such as 2/3.")
        self.fields["role"].help_text = _("A credit is entered as a positive figure.")

    def clean_share(self) -> str:
        return westernise(self.cleaned_data["share"]).replace("٫", ".").replace(" ", "")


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
        parameters = fields.parameter_names(instance.version.category.jurisdiction)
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
    inlines = [TierInline]
    fieldsets = [
        (None, {"fields": [*NAMES, "kind", "role", "measure", "unit", "per"]}),
        (_("Legal basis"), {"fields": CITATION}),
        tucked_away(
            _("To whom and when it applies"), "if_any", "if_all", "unless", "season", "option"
        ),
        tucked_away(_("How it relates to other lines"), "base", "ceiling", "before", "code"),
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
