from typing import Any

from django import forms
from django.contrib import admin
from django.db import transaction
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from regulator.core.admin.actions import row_action
from regulator.core.display.site import Section
from regulator.core.forms import day_field
from tariffs.admin.base import NAMES, name
from tariffs.admin.items import say_where_they_end
from tariffs.admin.workflow import PublishableAdmin
from tariffs.drafting import correcting, drafting
from tariffs.models import Interpretation

_TEXTS = ("text_ar", "text_en", "text_fr")


class ReplaceForm(forms.Form):
    start_date = day_field(_("First day"))


@admin.register(Interpretation)
class InterpretationAdmin(PublishableAdmin):
    section = Section.LAW
    position = 50
    list_display = [name, "kind", "article", "first_day", "state"]
    list_filter = ["status", "kind"]
    list_select_related = ["article__decree"]
    ordering = ["-start_date", "-pk"]
    search_fields = ["reference", *NAMES, *_TEXTS]
    fields = ["article", "kind", *NAMES, "reference", "start_date", "end_date", *_TEXTS]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["article"] if obj else []

    @row_action(
        _("Replace it from a date"),
        permission="tariffs.add_interpretation",
        form=ReplaceForm,
        when=lambda item: item.is_published,
        primary=True,
    )
    @transaction.atomic
    def replace(self, request: Any, item: Interpretation, form: ReplaceForm) -> Interpretation:
        draft = drafting.start_from(item, actor=request.user, **form.cleaned_data)
        correcting.end_before_next(draft, actor=request.user)
        say_where_they_end(request, [draft])
        return draft
