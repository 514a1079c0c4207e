"""Keeps the choices of forms and filters within what the user may see."""

from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.admin.widgets import ForeignKeyRawIdWidget
from django.contrib.auth.models import Group
from django.core.exceptions import ValidationError
from django.http import HttpRequest

from regulator.core.access.access import visible


def limit_choices(form: forms.BaseForm, *, to: Any) -> None:
    for field in form.fields.values():
        if not isinstance(field, forms.ModelChoiceField) or field.queryset is None:
            continue
        if field.queryset.model is not Group:
            field.queryset = visible(field.queryset, to=to)
        if isinstance(field.widget, ForeignKeyRawIdWidget):
            field.widget = _VisibleRawId(field.widget, field)


class _VisibleRawId(ForeignKeyRawIdWidget):
    """The stock widget would name any row whose number is typed into it."""

    def __init__(self, stock: ForeignKeyRawIdWidget, field: forms.ModelChoiceField[Any]) -> None:
        self.__dict__.update(stock.__dict__)
        self.field = field

    def label_and_url_for_value(self, value: Any) -> tuple[str, str]:
        try:
            self.field.to_python(value)
        except ValidationError:
            return "", ""
        return super().label_and_url_for_value(value)


class VisibleRelatedFilter(admin.RelatedFieldListFilter):
    def field_choices(self, field: Any, request: HttpRequest, model_admin: Any) -> list[Any]:
        rows = visible(field.related_model._default_manager.all(), to=request.user)
        if ordering := self.field_admin_ordering(field, request, model_admin):
            rows = rows.order_by(*ordering)
        return [(row.pk, str(row)) for row in rows]

    def has_output(self) -> bool:
        # The admin ignores a filter that it does not show, even when the address asks for it.
        return bool(self.used_parameters) or super().has_output()


admin.FieldListFilter.register(
    lambda field: bool(field.remote_field), VisibleRelatedFilter, take_priority=True
)
