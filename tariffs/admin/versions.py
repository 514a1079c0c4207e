from typing import Any

from django import forms
from django.contrib import admin, messages
from django.http import HttpRequest, HttpResponseBase, HttpResponseRedirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from regulator.core import files
from regulator.core.admin.actions import list_action, row_page
from regulator.core.audit import audit
from regulator.core.display.site import Section
from regulator.core.forms import DateField
from tariffs.admin import fields
from tariffs.admin.base import LawForm, tucked_away
from tariffs.admin.items import say_where_they_end
from tariffs.admin.price_forms import ImportForm, PricesForm, RaiseForm
from tariffs.admin.workflow import PublishableAdmin
from tariffs.drafting import correcting, drafting, sheets
from tariffs.models import Category, Decree, Version

_DRAFTS: dict[str, Any] = {
    "permission": "tariffs.change_version",
    "when": lambda version: version.is_draft,
}
_DAYS = ("start_date", "end_date", "known_through_date")


class VersionForm(LawForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        bands = fields.bands(self.jurisdiction) if self.jurisdiction else []
        fields.offer(self, "export_order", bands, many=True)


class StartForm(forms.Form):
    decree = forms.ModelChoiceField(Decree.objects.order_by("-effective_date"), label=_("Decree"))
    categories = forms.ModelMultipleChoiceField(
        Category.objects.all(),
        label=_("Customer categories"),
        widget=forms.CheckboxSelectMultiple,
        help_text=_("Each gets a draft, copied from its version in force on the first day."),
    )
    start_date = DateField(
        label=_("First day"),
        required=False,
        help_text=_("Left empty, the day from which the decree is in force."),
    )
    end_date = DateField(
        label=_("Last day, if the decree sets one"),
        required=False,
        help_text=_("Left empty, each draft ends where a later published version begins."),
    )
    known_through_date = DateField(
        label=_("Known to hold through (optional)"),
        required=False,
        help_text=_("A bill past this day warns that a later decision may exist."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields.tidy_choices(self)

    def clean(self) -> None:
        if self.errors:
            return
        said = self.cleaned_data
        said["start_date"] = said["start_date"] or said["decree"].effective_date
        if said["end_date"] and said["end_date"] < said["start_date"]:
            self.add_error("end_date", _("The last day is before the first."))
        if any(c.jurisdiction_id != said["decree"].jurisdiction_id for c in said["categories"]):
            self.add_error(
                None, _("The decree and the category belong to different jurisdictions.")
            )


class VersionPages(PublishableAdmin):
    """The buttons that change a draft's figures."""

    figure_pages = ["prices", "raise_prices", "export_prices", "import_prices"]
    batch_pages = [*figure_pages, *PublishableAdmin.batch_pages]
    figure_pages = [*figure_pages, "old_examples"]

    @row_page(_("Edit prices"), **_DRAFTS)
    def prices(self, request: Any, version: Version) -> HttpResponseBase:
        drafts = self.chosen(request, version)
        return self.batch_form(
            request,
            drafts,
            title=_("Edit prices"),
            form=PricesForm.for_drafts(drafts),
            submit=lambda form: _changed(
                drafting.set_figures(
                    drafts, form.changes, citation=form.citation, actor=request.user
                )
            ),
            template="tariffs/admin/prices.html",
        )

    @row_page(_("Raise prices by a percentage"), **_DRAFTS)
    def raise_prices(self, request: Any, version: Version) -> HttpResponseBase:
        drafts = self.chosen(request, version)
        return self.batch_form(
            request,
            drafts,
            title=_("Raise prices by a percentage"),
            form=RaiseForm.for_drafts(drafts),
            submit=lambda form: _changed(
                drafting.raise_prices(drafts, actor=request.user, **form.cleaned_data)
            ),
        )

    @row_page(_("Export prices"), permission="tariffs.view_version")
    def export_prices(self, request: Any, version: Version) -> HttpResponseBase:
        versions = self.chosen(request, version)
        exported = {"versions": [each.key for each in versions]}
        audit.record("law.prices.exported", actor=request.user, subject=version, after=exported)
        subject = version.category.code if len(versions) == 1 else version.decree.code
        return files.download(
            filename=f"{subject}-{version.start_date}.xlsx",
            write=lambda stream: sheets.write_prices(stream, versions),
        )

    @row_page(_("Import prices"), **_DRAFTS)
    def import_prices(self, request: Any, version: Version) -> HttpResponseBase:
        drafts = self.chosen(request, version)

        def submit(form: ImportForm) -> str:
            upload = form.cleaned_data["file"]
            changes, notes = sheets.read_prices(upload, drafts, **form.reading_options)
            count = drafting.set_figures(
                drafts, changes, citation=form.citation, actor=request.user, reason=upload.name
            )
            for note in notes:
                messages.warning(request, note)
            return _changed(count)

        hint = _(
            "Export the prices, change the limits and prices in the sheet, and choose it here."
        )
        return self.batch_form(
            request,
            drafts,
            title=_("Import prices"),
            form=ImportForm.for_drafts(drafts),
            submit=submit,
            context={"confirm": hint},
        )

    @row_page(_("Reprice the old examples"), **_DRAFTS)
    def old_examples(self, request: Any, version: Version) -> HttpResponseBase:
        # A tick names the total that was shown, so it lapses if the draft changes meanwhile.
        offers = {
            f"{each.old.pk}:{each.new.expected}": each
            for each in correcting.repriced_examples(version)
        }

        class KeepForm(forms.Form):
            keep = forms.MultipleChoiceField(
                choices=[(token, token) for token in offers],
                error_messages={"invalid_choice": _("The draft has changed. Check them again.")},
            )

        def submit(form: KeepForm) -> Version:
            chosen = [offers[token].new for token in dict.fromkeys(form.cleaned_data["keep"])]
            correcting.adopt_examples(version, chosen, actor=request.user)
            return version

        return self.batch_form(
            request,
            [version],
            title=_("Reprice the old examples"),
            form=KeepForm,
            submit=submit,
            template="tariffs/admin/old_examples.html",
            context={"offers": offers},
        )


@admin.register(Version)
class VersionAdmin(VersionPages):
    section = Section.LAW
    position = 20
    form = VersionForm
    list_display = ["tariff", "first_day", "decree", "state"]
    list_filter = ["status", "category__jurisdiction", "decree"]
    list_select_related = ["category__jurisdiction", "decree"]
    ordering = ["-start_date", "category", "-pk"]
    search_fields = ["category__code", *(f"category__name_{each}" for each in ("ar", "en", "fr"))]
    change_list_template = "tariffs/admin/version_list.html"
    fieldsets = [
        (None, {"fields": ["category", "decree", *_DAYS]}),
        tucked_away(
            _("Rarely needed"),
            "nets_export",
            "netting_is_assumed",
            "export_order",
            "started_months",
            "is_maximum_price",
            "bears_late_interest",
            "late_interest_article",
            "notes",
        ),
    ]

    @admin.display(description=_("category"), ordering="category")
    def tariff(self, version: Version) -> str:
        return version.category.name

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["category"] if obj else []

    def formfield_for_manytomany(self, db_field: Any, request: Any, **kwargs: Any) -> Any:
        return db_field.formfield(widget=forms.CheckboxSelectMultiple)

    def get_buttons(self, request: HttpRequest, row: Any = None) -> list[dict[str, Any]]:
        buttons = super().get_buttons(request, row)
        if row is None:
            return buttons
        tries = any(request.user.has_perm(f"tariffs.{v}_version") for v in ("change", "publish"))
        if tries and not row.is_published:
            url = reverse("calculator") + f"?draft={row.pk}"
            buttons.append({"label": _("Try in the calculator"), "url": url})
        elif row.is_published and self.has_add_permission(request):
            url = reverse("admin:tariffs_version_start") + f"?categories={row.category_id}"
            buttons.insert(0, {"label": _("Start a new version"), "url": url, "primary": True})
        return buttons

    @list_action(
        _("Start a new version"), permission="tariffs.add_version", form=StartForm, primary=True
    )
    def start(self, request: Any, form: StartForm) -> HttpResponseBase:
        drafts = drafting.start_versions(actor=request.user, **form.cleaned_data)
        messages.success(request, _("Drafts started: %(count)s.") % {"count": len(drafts)})
        if not form.cleaned_data["end_date"]:
            say_where_they_end(request, drafts)
        return HttpResponseRedirect(self.back_to(drafts))


def _changed(count: int) -> str:
    return _("Prices changed: %(count)s.") % {"count": count}
