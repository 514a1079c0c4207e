"""Django links each related row on a read-only page, even for a user who may not open it."""

from typing import Any

from django.contrib import admin
from django.db import models
from django.http import HttpRequest


def only_to_open_pages(fieldsets: Any, page: admin.ModelAdmin[Any], request: HttpRequest) -> Any:
    site = page.admin_site
    closed = {
        field.name: _as_text(field)
        for field in page.opts.fields
        if isinstance(field, models.ForeignKey)
        and site.is_registered(field.related_model)
        and not site.get_model_admin(field.related_model).has_view_permission(request)
    }

    def shown(line: Any) -> Any:
        return tuple(map(shown, line)) if isinstance(line, list | tuple) else closed.get(line, line)

    return [(title, options | {"fields": shown(options["fields"])}) for title, options in fieldsets]


def _as_text(field: Any) -> Any:
    @admin.display(description=field.verbose_name)
    def text(row: models.Model) -> str:
        return str(getattr(row, field.name) or "-")

    text.__name__ = field.name
    return text
