"""What every page of the register shares: one lock, made-up codes, and fields that are final."""

from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.admin.widgets import RelatedFieldWidgetWrapper
from django.db import models, transaction
from django.http import HttpRequest, HttpResponse
from django.utils.text import slugify
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from regulator.core.admin.base import ModelAdmin
from regulator.core.admin.languages import WordedForm, jurisdiction_of
from regulator.core.models import Jurisdiction
from tariffs.admin import fields
from tariffs.drafting import publishing
from tariffs.models import Provenance
from tariffs.register import guards

NAMES = ("name_ar", "name_en", "name_fr")
CITATION = ("article", "provenance", "source", "note")
_LONGEST_MADE_CODE = 36


@admin.display(description=_("name"))
def name(row: Any) -> str:
    return row.name


def tucked_away(title: StrOrPromise, *names: str) -> Any:
    """A group of fields that stays folded until it is wanted, or has an error."""
    return title, {"fields": names, "classes": ["collapse"]}


class LawForm(WordedForm):
    """Keeps every choice in the row's jurisdiction, and makes a code from its English wording."""

    code_from = "name_en"
    code_separator = "-"
    # The parent within which a code must be unique, if it need not be so everywhere.
    code_scope = ""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.jurisdiction = jurisdiction_of(self.instance)
        fields.tidy_choices(self, within=self.jurisdiction)
        if code := self.fields.get("code"):
            code.required = False
            code.widget.attrs["dir"] = "ltr"
            code.help_text = _("Files name it by this code. Leave it empty to have one made.")

    def clean(self) -> dict[str, Any]:
        super().clean()
        data = self.cleaned_data
        chosen = [row for row in data.values() if isinstance(row, models.Model)]
        owners = {row if isinstance(row, Jurisdiction) else jurisdiction_of(row) for row in chosen}
        if len(owners - {None}) > 1:
            raise forms.ValidationError(_("These choices belong to different jurisdictions."))
        if data.get("provenance") == Provenance.SECONDARY and not data.get("source"):
            self.add_error("source", _("Name the secondary source."))
        if "code" in self.fields and not data.get("code") and "code" not in self.errors:
            data["code"] = self.instance.code = self._free_code()
        elif "code" not in self.fields and getattr(self.instance, "code", None) == "":
            self.instance.code = self._free_code()
        return data

    def taken_codes(self) -> set[str]:
        rows = type(self.instance)._default_manager.exclude(pk=self.instance.pk)
        if self.code_scope:
            scope = self.cleaned_data.get(self.code_scope)
            scope = scope or getattr(self.instance, self.code_scope, None)
            rows = rows.filter(**{self.code_scope: scope}) if scope and scope.pk else rows.none()
        return set(rows.values_list("code", flat=True))

    def _free_code(self) -> str:
        said, french = self.cleaned_data, self.code_from.replace("_en", "_fr")
        stem = slugify(said.get(self.code_from) or said.get(french, ""))[:_LONGEST_MADE_CODE].strip(
            "-_"
        )
        if not stem[:1].isalpha():
            stem = f"{self.instance._meta.model_name}-{stem}"[:_LONGEST_MADE_CODE].strip("-")
        taken = self.taken_codes()
        codes = (f"{stem}-{number}" if number > 1 else stem for number in range(1, len(taken) + 2))
        spelt = (code.replace("-", self.code_separator) for code in codes)
        return next(code for code in spelt if code not in taken)


class LawAdmin(ModelAdmin):
    form = LawForm
    change_form_template = "tariffs/admin/change_form.html"
    actions: Any = None

    class Media:
        css = {"all": ["tariffs/workspace.css"]}

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return _taking_turns(super().changeform_view, request, *args, **kwargs)

    def delete_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return _taking_turns(super().delete_view, request, *args, **kwargs)

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        field = super().formfield_for_dbfield(db_field, request, **kwargs)
        if field and isinstance(widget := field.widget, RelatedFieldWidgetWrapper):
            # Of the icons beside a list, only adding is of use: most of what it lists is final.
            widget.can_change_related = widget.can_delete_related = widget.can_view_related = False
            widget.can_add_related &= db_field.related_model is not Jurisdiction
        return field

    def get_changeform_initial_data(self, request: Any) -> dict[str, Any]:
        own = request.user.jurisdiction_ids
        only = {"jurisdiction": own[0]} if len(own) == 1 else {}
        return only | super().get_changeform_initial_data(request)

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        fixed = [*super().get_readonly_fields(request, obj), *settled(obj)]
        # Whatever names the row by its code looks for it in its own jurisdiction.
        return [*fixed, "jurisdiction"] if hasattr(obj, "jurisdiction_id") else fixed

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return super().has_delete_permission(request, obj) and not settled(obj)

    def render_change_form(self, request: HttpRequest, context: Any, *args: Any, **kw: Any) -> Any:
        context["is_settled"] = bool(settled(context.get("original")))
        return super().render_change_form(request, context, *args, **kw)


def settled(row: Any) -> list[str]:
    """The row's final fields, asked of the database once a page."""
    if row is None:
        return []
    if not hasattr(row, "_settled_fields"):
        row._settled_fields = guards.settled_fields(row)
    return row._settled_fields


def _taking_turns(view: Any, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
    """A change reads, checks and writes while nothing else is being submitted or published."""
    if request.method != "POST":
        return view(request, *args, **kwargs)
    with transaction.atomic():
        publishing.lock_register()
        return view(request, *args, **kwargs)
