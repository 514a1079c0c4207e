from functools import partial
from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponseBase
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from billing import imports
from billing.imports import uploads
from billing.models import ColumnMapping, Import
from regulator.core import files
from regulator.core import forms as fields
from regulator.core.admin.actions import ActionForm, form_page, row_action, row_page
from regulator.core.admin.base import ReadOnlyAdmin
from regulator.core.models import Jurisdiction, Licensee
from regulator.core.site import Section, pages, render_page

_SECONDS_BETWEEN_REFRESHES = 2


def import_buttons(request: HttpRequest, *kinds: str) -> list[dict[str, Any]]:
    return [
        {"label": importer.title, "url": reverse("admin:billing_upload", args=[kind])}
        for kind, importer in imports.KINDS.items()
        if kind in kinds and request.user.has_perm(importer.permission())
    ]


def _coded(model: Any, label: Any) -> forms.Field:
    return forms.ModelChoiceField(model.objects.all(), label=label, to_field_name="code")


class UploadForm(fields.ReadingOptionsForm, ActionForm):
    kind: str

    file = fields.TableFileField(label=_("File"), help_text=_("CSV, TSV, XLSX, XLS or ODS."))
    jurisdiction = _coded(Jurisdiction, _("Jurisdiction"))
    licensee = _coded(Licensee, _("Licensee"))
    effective = fields.DateField(label=_("First day of the change"))
    mapping = _coded(ColumnMapping, _("Column mapping"))
    account = fields.IdentifierField(label=_("Account number"), max_length=40)
    minutes = fields.IntegerField(label=_("Minutes in an interval"))
    start_day = fields.IntegerField(label=_("First day of a billing period"))
    refuse_missing = forms.BooleanField(label=_("Reject incomplete periods"))
    replace_overlaps = forms.BooleanField(label=_("Replace overlapping readings"))
    again = forms.BooleanField(label=_("Apply a file that was imported before."), required=False)
    field_order = ["file", *imports.OPTION_HELP]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._takes = set(imports.KINDS[self.kind].takes)
        if self.user.is_licensee:
            self._takes -= {"licensee", "jurisdiction"}
        for name, text in imports.OPTION_HELP.items():
            self.fields[name].required, self.fields[name].help_text = False, text
            if name not in self._takes:
                del self.fields[name]

    @property
    def options(self) -> imports.Options:
        given = {name: self.cleaned_data[name] for name in self._takes}
        given = {
            name: getattr(value, "code", value) for name, value in given.items() if value != ""
        }
        if given.get("effective"):
            given["effective"] = given["effective"].isoformat()
        return imports.Options(**given, **self.reading_options)


class ConfirmForm(ActionForm):
    skip_invalid = forms.BooleanField(
        label=_("Import the good rows and leave out the rejected ones")
    )
    reason = forms.CharField(label=_("Reason"), max_length=300, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.row.outcome["rejected"]:
            del self.fields["skip_invalid"]


def _permitted(request: HttpRequest, kind: str) -> None:
    if kind not in imports.KINDS:
        raise Http404
    if not request.user.has_perm(imports.KINDS[kind].permission()):
        raise PermissionDenied


@pages.register(
    "billing/upload/<slug:kind>/", name="billing_upload", permission="billing.add_import"
)
def upload(request: Any, kind: str) -> HttpResponseBase:
    _permitted(request, kind)

    def preview(form: UploadForm) -> Import:
        file, again = form.cleaned_data["file"], form.cleaned_data["again"]
        return uploads.submit(
            kind, file, actor=request.user, options=form.options, again=again, dry_run=True
        )

    columns = imports.KINDS[kind](actor=request.user, options=imports.Options()).columns()
    return form_page(
        request,
        title=imports.KINDS[kind].title,
        form=type("UploadForm", (UploadForm,), {"kind": kind}),
        submit=preview,
        back=reverse("admin:billing_import_changelist"),
        template="billing/imports/upload.html",
        context={"opts": Import._meta, "kind": kind, "columns": columns},
    )


@pages.register(
    "billing/upload/<slug:kind>.<slug:format>",
    name="billing_template",
    permission="billing.add_import",
)
def template(request: HttpRequest, kind: str, format: str) -> HttpResponseBase:
    _permitted(request, kind)
    if format not in ("csv", "xlsx"):
        raise Http404
    write = partial(imports.write_template, kind, format=format)
    return files.download(filename=f"{kind}.{format}", write=write)


def _is_previewed(upload: Import) -> bool:
    return upload.state == Import.State.PREVIEWED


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

    @row_page(_("Download the rejected rows"), permission="billing.add_import")
    def rejected(self, request: HttpRequest, row: Import) -> HttpResponseBase:
        return uploads.download(row, "rejected")

    @row_page(_("Download all warnings and changes"), permission="billing.add_import")
    def flagged(self, request: HttpRequest, row: Import) -> HttpResponseBase:
        return uploads.download(row, "flagged")
