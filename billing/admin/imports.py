"""The files that a user has sent: each one's preview, confirmation and outcome."""

from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponseBase
from django.utils.translation import gettext_lazy as _

from billing import imports
from billing.admin.previews import CorrectionForm
from billing.admin.transfers import import_buttons, import_url
from billing.imports import uploads
from billing.models import Import
from regulator.core.admin.actions import ActionForm, row_action, row_page
from regulator.core.admin.base import ReadOnlyAdmin
from regulator.core.admin.scoping import limit_choices
from regulator.core.display.site import Section, render_page
from regulator.core.files import labels

_SECONDS_BETWEEN_REFRESHES = 2


class ConfirmForm(ActionForm):
    skip_invalid = forms.BooleanField(
        label=_("Import the good rows and leave out the rejected ones")
    )
    reason = forms.CharField(label=_("Reason"), max_length=300, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.row.outcome["rejected"]:
            del self.fields["skip_invalid"]


def _is_previewed(upload: Import) -> bool:
    return upload.state == Import.State.PREVIEWED


def _is_unimported(upload: Import) -> bool:
    return upload.state in (Import.State.PREVIEWED, Import.State.REFUSED)


def _in_words(upload: Import, outcome: imports.Outcome | None) -> dict[str, Any]:
    """The file's columns and its first rows, with names in place of our codes."""
    importer = imports.KINDS[upload.kind](actor=upload.created_by, options=imports.Options())
    names, coded = labels.COLUMNS | importer.labels(), importer.coded()
    headings, *rows = outcome.sample if outcome and outcome.sample else [[]]
    return {
        "columns": [each | {"label": names.get(each["meaning"])} for each in upload.columns or ()],
        "sample_headings": [names.get(name, name) for name in headings],
        "sample_rows": [
            [coded.get(name, {}).get(cell, cell) for name, cell in zip(headings, row, strict=True)]
            for row in rows
        ],
    }


@admin.register(Import)
class ImportAdmin(ReadOnlyAdmin):
    section, position = Section.ACCOUNTS, 50
    list_display = ["name", "kind", "state", "created_at"]
    list_filter = ["kind", "state"]

    def get_queryset(self, request: Any) -> Any:
        return Import.objects.filter(created_by=request.user).defer("outcome")

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return request.user.has_perm("billing.add_import")

    def get_buttons(self, request: HttpRequest, row: Any = None) -> list[dict[str, Any]]:
        return super().get_buttons(request, row) if row else import_buttons(request, *imports.KINDS)

    def change_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> Any:
        if not self.has_view_permission(request):
            raise PermissionDenied
        if (row := self.get_object(request, object_id)) is None:
            raise Http404
        outcome = imports.Outcome(**row.outcome) if row.outcome else None
        context = {"title": row.name, "opts": self.opts, "upload": row, "outcome": outcome}
        context["import_url"] = import_url(row.kind)
        context |= _in_words(row, outcome)
        if _is_unimported(row):
            correction = CorrectionForm(row=row, user=request.user)
            limit_choices(correction, to=request.user)
            context |= {"correction": correction, "columns": correction.columns}
        if _is_previewed(row) and outcome and (outcome.added or outcome.changed):
            context["form"] = ConfirmForm(row=row)
        if row.state == Import.State.WORKING and row.job:
            context["progress"] = row.job.progress()
        response = render_page(request, "billing/imports/outcome.html", context)
        if row.state == Import.State.WORKING:
            response["Refresh"] = _SECONDS_BETWEEN_REFRESHES
        return response

    @row_action(_("Import"), permission="billing.add_import", form=ConfirmForm, when=_is_previewed)
    def confirm(self, request: Any, row: Import, form: ConfirmForm) -> Import:
        return uploads.confirm(row, actor=request.user, **form.cleaned_data)

    @row_action(
        _("Correct the columns"),
        permission="billing.add_import",
        form=CorrectionForm,
        when=_is_unimported,
        template="billing/imports/correct.html",
    )
    def correct(self, request: Any, row: Import, form: CorrectionForm) -> Import:
        return form.preview_again()

    @row_page(_("Download the rejected rows"), permission="billing.add_import")
    def rejected(self, request: HttpRequest, row: Import) -> HttpResponseBase:
        return uploads.download(row, "rejected")

    @row_page(_("Download all warnings and changes"), permission="billing.add_import")
    def flagged(self, request: HttpRequest, row: Import) -> HttpResponseBase:
        return uploads.download(row, "flagged")
