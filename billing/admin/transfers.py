"""Import and Export on a list, through django-import-export's admin mixin.

The library gives the routes, the file's name and the list's filters. Its two views hold a whole
file in memory and save row by row, so ours use the shared reader, the bulk pipeline and jobs.
"""

from datetime import date
from decimal import Decimal
from functools import partial
from typing import Any

from django import forms
from django.apps import apps
from django.contrib import admin
from django.contrib.admin.options import IncorrectLookupParameters
from django.contrib.admin.views.main import SEARCH_VAR
from django.core.exceptions import BadRequest, PermissionDenied
from django.http import Http404, HttpRequest, HttpResponseBase, QueryDict
from django.urls import URLPattern, reverse
from django.utils.translation import gettext_lazy as _
from import_export.admin import ImportExportMixin

from billing import imports
from billing.imports import layouts, resources, uploads
from billing.models import ColumnMapping, Import
from regulator.core import files, jobs
from regulator.core import forms as fields
from regulator.core.access.access import Role
from regulator.core.access.masking import masked
from regulator.core.admin.actions import ActionForm, form_page
from regulator.core.files import labels
from regulator.core.models import Job, Jurisdiction, Licensee

MOST_ROWS_AT_ONCE = 5_000
_FORMATS = {each.get_extension(): each for each in (resources.XLSX(), resources.CSV())}


def _coded(model: Any, label: Any) -> forms.Field:
    return forms.ModelChoiceField(model.objects.all(), label=label, to_field_name="code")


def _choice(label: Any, *values: str) -> forms.Field:
    choices = [
        ("", _("Decide from the file")),
        *((each, labels.of_choice(each)) for each in values),
    ]
    return forms.ChoiceField(label=label, choices=choices)


class OptionsForm(fields.ReadingOptionsForm, ActionForm):
    """How a file of one `kind` is to be understood."""

    kind: str

    jurisdiction = _coded(Jurisdiction, _("Jurisdiction"))
    licensee = _coded(Licensee, _("Licensee"))
    month = fields.MonthField(label=_("Month"))
    effective = fields.DateField(label=_("First day of the change"))
    mapping = _coded(ColumnMapping, _("Column mapping"))
    account = fields.IdentifierField(label=_("Account number"), max_length=40)
    minutes = fields.IntegerField(label=_("Minutes in an interval"))
    start_day = fields.IntegerField(label=_("First day of a billing period"))
    refuse_missing = forms.BooleanField(label=_("Reject incomplete periods"))
    replace_overlaps = forms.BooleanField(label=_("Replace overlapping readings"))
    stamps = _choice(_("What the times mark"), "starts", "ends")
    values = _choice(_("What the figures are"), "separate", "cumulative")
    allow_repeats = forms.BooleanField(label=_("Accept likely duplicates"))
    expect_total = fields.DecimalField(
        label=_("Expected total"),
        required=False,
        help_text=_("Refuse the file unless this is its sum, or its rows if it has no figures."),
    )
    sheet = forms.CharField(label=_("Sheet"), required=False, max_length=100)
    encoding = forms.CharField(
        label=_("Encoding"),
        required=False,
        max_length=40,
        help_text=_("The encoding of a text file, such as cp1256."),
    )
    again = forms.BooleanField(label=_("Apply a file that was imported before."), required=False)
    field_order = ["import_file", "expect_total", *imports.OPTION_HELP]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._takes = {"mapping", *imports.KINDS[self.kind].takes}
        if self.user.is_licensee:
            self._takes -= {"licensee", "jurisdiction"}
        for name, text in imports.OPTION_HELP.items():
            self.fields[name].required = name in imports.KINDS[self.kind].needs
            self.fields[name].help_text = text
            if name not in self._takes:
                del self.fields[name]
        mappings: Any = self.fields["mapping"]
        mappings.queryset = layouts.usable(self.user).filter(kind=self.kind)

    @property
    def options(self) -> imports.Options:
        names = (*self._takes, "expect_total", "sheet", "encoding")
        given = {name: self.cleaned_data[name] for name in names}
        given = {
            name: getattr(value, "code", value) for name, value in given.items() if value != ""
        }
        for name, value in given.items():
            if isinstance(value, date | Decimal):
                given[name] = str(value)
        return imports.Options(**given, **self.reading_options)


class UploadForm(OptionsForm):
    import_file = fields.TableFileField(label=_("File"), help_text=_("CSV, TSV, XLSX, XLS or ODS."))


class ExportForm(forms.Form):
    format = forms.ChoiceField(
        label=_("Format"),
        choices=[(extension, each.get_title()) for extension, each in _FORMATS.items()],
        initial="xlsx",
        widget=forms.RadioSelect,
    )


class Transfers(ImportExportMixin):
    """Goes before the ModelAdmin among the bases, with one of `resources` in `resource_classes`."""

    import_form_class = UploadForm
    import_template_name = "billing/imports/upload.html"
    export_form_class = ExportForm
    export_template_name = "admin/form_page.html"
    # The two links go among the list's other buttons.
    import_export_change_list_template = None

    @property
    def kinds(self) -> tuple[str, ...]:
        return self.resource_classes[0].kinds

    def get_urls(self) -> list[URLPattern]:
        # A preview is confirmed on its own page, which a large file's job also leads to.
        return [url for url in super().get_urls() if url.name != self._route("process_import")]

    def get_buttons(self, request: HttpRequest, row: Any = None) -> list[dict[str, Any]]:
        buttons = super().get_buttons(request, row)
        if row is None:
            buttons += import_buttons(request, *self.kinds)
            if self.has_export_permission(request):
                buttons.append({"label": _("Export"), "url": self._url("export", request.GET)})
        return buttons

    def has_import_permission(self, request: Any) -> bool:
        return request.user.has_perm(imports.KINDS[self.kinds[0]].permission())

    def has_export_permission(self, request: Any) -> bool:
        """Others may look a record up, but not take the whole register away."""
        is_auditor = Role.AUDITOR in request.user.roles and self.has_view_permission(request)
        return is_auditor or self.has_import_permission(request)

    def import_action(self, request: Any, **_options: Any) -> HttpResponseBase:
        if not self.has_import_permission(request):
            raise PermissionDenied
        if (kind := request.GET.get("kind", self.kinds[0])) not in self.kinds:
            raise Http404
        if format := request.GET.get("template"):
            return self._template(kind, format, request.user)

        def preview(form: UploadForm) -> Import:
            file, again = form.cleaned_data["import_file"], form.cleaned_data["again"]
            return uploads.submit(
                kind,
                file,
                actor=request.user,
                options=form.options,
                again=again,
                dry_run=True,
                on_page=True,
            )

        importer = imports.KINDS[kind](actor=request.user, options=imports.Options())
        return form_page(
            request,
            title=importer.title,
            form=type("UploadForm", (self.get_import_form_class(request),), {"kind": kind}),
            submit=preview,
            back=self._url("changelist"),
            template=self.import_template_name,
            context={"opts": self.opts, "kind": kind, "columns": importer.offered()},
        )

    def export_action(self, request: Any) -> HttpResponseBase:
        queryset = self.get_export_queryset(request)

        def export(form: ExportForm) -> HttpResponseBase | Job:
            format = form.cleaned_data["format"]
            name = self.get_export_filename(request, queryset, _FORMATS[format])
            if not queryset.order_by()[MOST_ROWS_AT_ONCE:].exists():
                return files.download(
                    filename=name, write=partial(self.export, request, format=format)
                )
            return jobs.start(
                _export,
                actor=request.user,
                jurisdiction=request.user.jurisdictions.first(),
                title=name,
                model=self.opts.label,
                query=request.GET.urlencode(),
                format=format,
            )

        return form_page(
            request,
            title=_("Export"),
            form=self.get_export_form_class(),
            submit=export,
            back=self._url("changelist", request.GET),
            template=self.export_template_name,
            context={
                "opts": self.opts,
                "confirm": _(
                    "The file has the list as you searched and filtered it, in the columns of its "
                    "import. What was replaced or reversed is left out. The export is logged."
                ),
            },
        )

    def get_export_queryset(self, request: HttpRequest) -> Any:
        if not self.has_export_permission(request):
            raise PermissionDenied
        try:
            return super().get_export_queryset(request)
        except IncorrectLookupParameters as error:
            raise BadRequest from error

    def export(self, request: Any, file: Any, **how: Any) -> None:
        filters = request.GET.dict()
        if SEARCH_VAR in filters:
            filters[SEARCH_VAR] = masked(filters[SEARCH_VAR])  # It may be a national number.
        resource = self.get_export_resource_classes(request)[0](user=request.user)
        resource.write(self.get_export_queryset(request), file, filters=filters, **how)

    def _template(self, kind: str, format: str, user: Any) -> HttpResponseBase:
        if format not in _FORMATS:
            raise Http404
        write = partial(imports.write_template, kind, format=format, actor=user)
        return files.download(filename=f"{kind}.{format}", write=write)

    def _route(self, page: str) -> str:
        return "_".join([*self.get_model_info(), page])

    def _url(self, page: str, query: QueryDict | None = None) -> str:
        return reverse(f"admin:{self._route(page)}", query=query)


@jobs.register
def _export(job: Job, *, model: str, query: str, format: str) -> str:
    request: Any = HttpRequest()
    request.user, request.GET = job.actor, QueryDict(query)
    listing: Any = admin.site.get_model_admin(apps.get_model(model))
    with job.output_file(job.title) as file:
        listing.export(request, file, format=format, progress=lambda done: job.report(done=done))
    return ""


def import_url(kind: str) -> str:
    model_name = imports.KINDS[kind].model._meta.model_name
    return reverse(f"admin:billing_{model_name}_import", query={"kind": kind})


def import_buttons(request: HttpRequest, *kinds: str) -> list[dict[str, Any]]:
    return [
        {"label": imports.KINDS[kind].title, "url": import_url(kind)}
        for kind in kinds
        if request.user.has_perm(imports.KINDS[kind].permission())
    ]
