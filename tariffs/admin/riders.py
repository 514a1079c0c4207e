"""A tax or fee for many categories: one form makes it, and it is then drafted as a version is."""

from functools import cached_property
from typing import Any

from django import forms
from django.contrib import admin
from django.db import transaction
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from regulator.core.admin import changes
from regulator.core.admin.actions import ActionForm, Button, row_action
from regulator.core.display.site import Section
from regulator.core.forms import DateField, DecimalField
from tariffs.admin import fields
from tariffs.admin.base import NAMES, LawForm, tucked_away
from tariffs.admin.items import say_where_they_end
from tariffs.admin.versions import VersionPages
from tariffs.drafting import clauses, correcting, drafting
from tariffs.models import Article, Charge, Decree, Provenance, Rider

_FIRST_KINDS = [
    (Charge.Kind.PERCENTAGE.value, _("A percentage of the bill")),
    (Charge.Kind.FIXED.value, _("An amount a month, in the currency's main unit")),
    (Charge.Kind.PER_UNIT.value, _("A price for each unit used, in the currency's main unit")),
    (Charge.Kind.ROUNDING.value, _("Rounding the bill to a multiple of this amount")),
]
_FIRST_ROLES = (Charge.Role.TAX, Charge.Role.LEVY, Charge.Role.FIXED, Charge.Role.CREDIT)
# These work through a category's own sheet of prices, or its examples.
_NOT_FOR_RIDERS = ("raise_prices", "export_prices", "import_prices", "old_examples")
_SCOPE = (_("To whom it applies"), {"fields": ["service"]})
_LISTED = tucked_away(_("Only some categories"), "categories")


class RiderForm(LawForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if "service" in self.fields:
            fields.offer(
                self,
                "service",
                Rider._meta.get_field("service").flatchoices,
                empty=_("Every category of the jurisdiction"),
                label=_("Service"),
            )

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        listed = data.get("categories") or ()
        if listed and data.get("service"):
            self.add_error("categories", _("Give either categories or a service, not both."))
        source = data.get("decree") or (data.get("article") and data["article"].decree)
        owner = self.jurisdiction.pk if self.jurisdiction else source and source.jurisdiction_id
        if owner and any(each.jurisdiction_id != owner for each in listed):
            self.add_error(None, _("These choices belong to different jurisdictions."))
        return data


class NewRiderForm(RiderForm):
    """With its first charge. Others are added, and this one refined, on the draft's page."""

    article = forms.ModelChoiceField(Article.objects.all(), label=_("Article"))
    provenance = forms.ChoiceField(label=_("Provenance"), choices=Provenance)
    source = forms.CharField(label=_("Secondary source, if any"), required=False, max_length=300)
    role = forms.ChoiceField(
        label=_("What it is"), choices=[(role.value, role.label) for role in _FIRST_ROLES]
    )
    kind = forms.ChoiceField(label=_("How it is worked out"), choices=_FIRST_KINDS)
    price = DecimalField(label=_("Percentage or amount"), min_value=0, max_digits=24)

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if article := data.get("article"):
            self.instance.decree = article.decree
            if first := article.decree.jurisdiction.categories.first():
                self.instance.category = first
        return data

    def add_first_charge(self) -> list[Any]:
        rider, said = self.instance, self.cleaned_data
        given = (*NAMES, "article", "provenance", "source", "role", "kind")
        charge = rider.charges.create(
            position=1, code=rider.code[:40], **{name: said[name] for name in given}
        )
        return [charge, charge.tiers.create(position=1, price=f"{said['price']:f}")]


class FollowForm(ActionForm):
    decree = forms.ModelChoiceField(Decree.objects.order_by("-effective_date"), label=_("Decree"))
    start_date = DateField(label=_("First day"))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields.tidy_choices(self, within=self.row.jurisdiction)


@admin.register(Rider)
class RiderAdmin(VersionPages):
    section = Section.LAW
    position = 25
    form = RiderForm
    list_display = ["rider", "scope", "first_day", "decree", "state"]
    list_filter = ["status", "category__jurisdiction"]
    list_select_related = ["category__jurisdiction", "decree"]
    ordering = ["-start_date", "-pk"]
    search_fields = ["code", *NAMES]
    figure_pages = ["prices"]
    batch_pages = [page for page in VersionPages.batch_pages if page not in _NOT_FOR_RIDERS]

    @cached_property
    def _buttons(self) -> dict[str, Button]:
        return {k: v for k, v in super()._buttons.items() if k not in _NOT_FOR_RIDERS}

    @admin.display(description=_("name"))
    def rider(self, rider: Rider) -> str:
        return rider.name

    @admin.display(description=_("To whom it applies"))
    def scope(self, rider: Rider) -> str:
        return clauses.scope_of(rider)

    def get_queryset(self, request: HttpRequest) -> Any:
        return super().get_queryset(request).prefetch_related("categories")

    def get_form(self, request: HttpRequest, obj: Any = None, *args: Any, **kwargs: Any) -> Any:
        form = RiderForm if obj else NewRiderForm
        return super().get_form(request, obj, *args, **kwargs | {"form": form})

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        days = ["start_date", "end_date"]
        rare = tucked_away(_("Rarely needed"), "code", "known_through_date")
        if obj:
            return [(None, {"fields": [*NAMES, "decree", *days]}), _SCOPE, _LISTED, rare]
        basis = (_("Legal basis"), {"fields": ["article", "provenance", "source"]})
        first = (None, {"fields": [*NAMES, "role", "kind", "price", *days]})
        return [first, basis, _SCOPE, _LISTED, rare]

    def formfield_for_manytomany(self, db_field: Any, request: Any, **kwargs: Any) -> Any:
        return db_field.formfield(widget=forms.CheckboxSelectMultiple)

    def save_related(self, request: Any, form: Any, formsets: Any, change: bool) -> None:
        form.instance.settle_category()
        super().save_related(request, form, formsets, change)
        for row in [] if change else form.add_first_charge():
            changes.record_saved(request, row, before={})

    def get_buttons(self, request: HttpRequest, row: Any = None) -> list[dict[str, Any]]:
        buttons = super().get_buttons(request, row)
        tries = any(request.user.has_perm(f"tariffs.{v}_rider") for v in ("change", "publish"))
        if row is not None and tries and not row.is_published:
            url = reverse("calculator") + f"?draft={row.pk}"
            buttons.append({"label": _("Try in the calculator"), "url": url})
        return buttons

    @row_action(
        _("Change it from a date"),
        permission="tariffs.add_rider",
        form=FollowForm,
        when=lambda rider: rider.is_published,
        primary=True,
        confirm=_("This starts a copy as a draft. To end a rider, give the copy a price of zero."),
    )
    @transaction.atomic
    def follow(self, request: Any, rider: Rider, form: FollowForm) -> Rider:
        draft = drafting.start_from(rider, actor=request.user, **form.cleaned_data)
        correcting.end_before_next(draft, actor=request.user)
        say_where_they_end(request, [draft])
        return draft
