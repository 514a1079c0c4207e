"""The bases of every admin page: limited to what the user may see, and audited."""

import re
from functools import reduce
from operator import or_
from typing import Any

from django.contrib import admin, messages
from django.contrib.admin.widgets import AdminTextareaWidget
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, models, transaction
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from regulator.core import forms
from regulator.core.access.access import visible
from regulator.core.admin import changes, links
from regulator.core.admin.buttons import WithButtons
from regulator.core.admin.paging import CappedPaginator
from regulator.core.admin.scoping import limit_choices
from regulator.core.db import searching
from regulator.core.db.fields import ExactField
from regulator.core.display.site import Section, render_page
from regulator.core.errors import Refused
from regulator.core.models import AuditEntry

_HISTORY_LENGTH = 200
_WHOLE_NUMBER = {"form_class": forms.IntegerField, "widget": forms.IntegerField.widget}


class _Scoped(admin.options.BaseModelAdmin[Any]):
    formfield_overrides = {
        ExactField: {"form_class": forms.DecimalField},
        models.DateField: {"form_class": forms.DateField},
        models.IntegerField: _WHOLE_NUMBER,
        models.BigIntegerField: _WHOLE_NUMBER,
        models.TextField: {"widget": AdminTextareaWidget(attrs={"rows": 3, "dir": "auto"})},
    }

    def get_queryset(self, request: HttpRequest) -> models.QuerySet[Any]:
        return visible(super().get_queryset(request), to=request.user)


def _for_request(form: Any, request: HttpRequest, *, shows_refusal: bool = False) -> Any:
    class RequestForm(form):
        def __init__(self, *args: Any, **kwargs: Any) -> None:
            super().__init__(*args, **kwargs)
            limit_choices(self, to=request.user)

        def full_clean(self) -> None:
            super().full_clean()
            if shows_refusal and (refusal := getattr(request, "refusal", "")):
                self.add_error(None, refusal)

    return RequestForm


class ModelAdmin(_Scoped, WithButtons):
    """`section` and `position` place it in the menu; without a section it is only linked to."""

    section: Section | None = None
    position = 50
    menu_title: StrOrPromise = ""

    in_site_search = False
    list_per_page = 50
    show_full_result_count = False
    show_facets = admin.ShowFacets.NEVER

    def get_paginator(
        self, request: HttpRequest, queryset: Any, per_page: int, *_: Any, **__: Any
    ) -> Any:
        page = request.GET.get("p") or request.GET.get("page", "")
        number = int(page) if page.isdecimal() and len(page) < 7 else 1
        if not queryset.ordered:
            queryset = queryset.order_by("-pk")
        return CappedPaginator(queryset, per_page, page=max(number, 1))

    def get_search_results(self, request: HttpRequest, queryset: Any, search_term: str) -> Any:
        """Also what differs only in spelling. For small tables: see `db.searching` for the rest."""
        found, repeats = super().get_search_results(request, queryset, search_term)
        plain = [f for f in self.get_search_fields(request) if re.fullmatch(r"\w+(?<!exact)", f)]
        if not (plain and (patterns := searching.patterns(search_term))):
            return found, repeats
        for pattern in patterns:
            anywhere = [(f"{field}__iregex", pattern) for field in plain]
            queryset = queryset.filter(reduce(or_, map(models.Q, anywhere)))
        return found | queryset, repeats

    def search_caption(self, request: HttpRequest, row: Any) -> str:
        """What tells the row apart among the results of the site's search."""
        return ""

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        fieldsets = super().get_fieldsets(request, obj)
        if obj is None or self.has_change_permission(request, obj):
            return fieldsets
        return links.only_to_open_pages(fieldsets, self, request)

    def get_form(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        return _for_request(super().get_form(request, *args, **kwargs), request, shows_refusal=True)

    def get_changelist_form(self, request: HttpRequest, **kwargs: Any) -> Any:
        return _for_request(super().get_changelist_form(request, **kwargs), request)

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        try:
            return super().changeform_view(request, *args, **kwargs)
        except (Refused, IntegrityError) as error:
            if request.method != "POST":
                raise
            # All was rolled back. A second pass shows the form as typed, with the cause.
            request.refusal = _explain(error)  # type: ignore[attr-defined]
            return super().changeform_view(request, *args, **kwargs)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return _or_back(super().changelist_view, request, extra_context)

    def delete_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return _or_back(super().delete_view, request, *args, **kwargs)

    def save_form(self, request: HttpRequest, form: Any, change: bool) -> Any:
        form.state_before = changes.stored_state(form.instance)
        return super().save_form(request, form, change)

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        edited = [(form.instance, form.state_before)]
        for formset in formsets:
            doomed = formset.deleted_forms
            changes.record_deleting(request, [f.instance for f in doomed if f.instance.pk])
            edited += [
                (inline.instance, changes.stored_state(inline.instance))
                for inline in formset.forms
                if inline.has_changed() and inline not in doomed
            ]
        super().save_related(request, form, formsets, change)
        for row, before in edited:
            changes.record_saved(request, row, before=before)

    @transaction.atomic
    def delete_model(self, request: HttpRequest, obj: models.Model) -> None:
        changes.record_deleting(request, [obj])
        super().delete_model(request, obj)

    @transaction.atomic
    def delete_queryset(self, request: HttpRequest, queryset: models.QuerySet[Any]) -> None:
        for row in queryset:
            self.delete_model(request, row)

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> Any:
        row = self.get_object(request, object_id)
        if row is None:
            raise Http404
        if not self.has_view_or_change_permission(request, row):
            raise PermissionDenied
        entries = AuditEntry.objects.filter(
            subject_type=self.opts.label_lower, subject_id=str(row.pk)
        ).order_by("-sequence")[:_HISTORY_LENGTH]
        context = {"title": _("History"), "opts": self.opts, "original": row, "entries": entries}
        return render_page(request, "admin/history.html", context)

    def _leave_to_the_trail(self, *args: Any, **kwargs: Any) -> Any:
        """Django's own log would be a second, unchained record of the same things."""

    log_addition = log_change = log_deletions = _leave_to_the_trail


def _explain(error: Exception) -> str:
    if isinstance(error, Refused):
        return str(error)
    return _("Nothing was saved: this would alter a final record, or clash with another record.")


def _or_back(view: Any, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
    try:
        return view(request, *args, **kwargs)
    except (Refused, IntegrityError) as error:
        if request.method != "POST":
            raise
        messages.error(request, _explain(error))
        return HttpResponseRedirect(request.get_full_path())


class _Inline(_Scoped, admin.options.InlineModelAdmin[Any, Any]):
    extra = 0

    def get_formset(self, request: HttpRequest, obj: Any = None, **kwargs: Any) -> Any:
        formset = super().get_formset(request, obj, **kwargs)
        formset.form = _for_request(formset.form, request)
        return formset


class TabularInline(_Inline, admin.TabularInline[Any, Any]):
    pass


class StackedInline(_Inline, admin.StackedInline[Any, Any]):
    pass


class ReadOnly:
    """Rows that change only through their buttons, or not at all."""

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


class AdministratorsOnly(admin.ModelAdmin[Any]):
    """For what could be used to gain powers: no permission short of a superuser's will do."""

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return request.user.is_superuser

    has_add_permission = has_change_permission = has_view_permission


class ReadOnlyAdmin(ReadOnly, ModelAdmin):
    pass
