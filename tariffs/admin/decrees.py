from pathlib import PurePath
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.files.uploadedfile import UploadedFile
from django.db import models
from django.http import FileResponse, Http404, HttpRequest, HttpResponseBase, HttpResponseRedirect
from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from regulator.core import files
from regulator.core.admin.actions import admin_url, row_action, row_page
from regulator.core.admin.base import TabularInline
from regulator.core.display import display
from regulator.core.display.site import Section
from regulator.core.forms import ReadingOptionsForm, TableFileField
from tariffs.admin.base import NAMES, LawAdmin, LawForm, name, settled, tucked_away
from tariffs.drafting import article_texts
from tariffs.models import Amendment, Article, Decree, Note
from tariffs.register import gazettes


def _in_each_language(field: str) -> list[str]:
    return [f"{field}_{language}" for language in ("ar", "en", "fr")]


class DecreeForm(LawForm):
    class Meta:
        widgets = {"gazette": forms.FileInput(attrs={"accept": ",".join(gazettes.SIGNATURES)})}
        help_texts = {
            "name_ar": _("The short name by which bills cite it."),
            "gazette": _("A PDF, PNG or JPEG file."),
        }

    def clean_gazette(self) -> Any:
        upload = self.cleaned_data["gazette"]
        if isinstance(upload, UploadedFile):
            gazettes.validate_gazette(upload)
        return upload


class ArticleForm(LawForm):
    code_scope = "decree"

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for field in self.fields.keys() & _in_each_language("text"):
            self.fields[field].widget.attrs["rows"] = 10


class TextsForm(ReadingOptionsForm):
    file = TableFileField(label=_("File"))
    field_order = ["file"]


class NewArticles(forms.BaseInlineFormSet[Article, Decree, Any]):
    def clean(self) -> None:
        codes = [form.instance.code for form in self.forms if form.instance.code]
        if len(set(codes)) < len(codes):
            raise forms.ValidationError(_("Two articles have the same name."))


class NewArticleInline(TabularInline):
    """Stored articles have pages of their own, since some of them may be final."""

    model = Article
    form = ArticleForm
    formset = NewArticles
    fields = NAMES
    extra = 2
    can_delete = False
    verbose_name_plural = _("new articles, named as a lawyer would cite them")

    def get_queryset(self, request: HttpRequest) -> models.QuerySet[Article]:
        return Article.objects.none()

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_add_permission(request, obj)


class AmendmentInline(TabularInline):
    model = Amendment
    form = LawForm
    fk_name = "decree"
    fields = ["effect", *NAMES, "target"]
    extra = 1
    classes = ["collapse"]

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return super().has_add_permission(request, obj) and not settled(obj)

    has_change_permission = has_delete_permission = has_add_permission


@admin.register(Decree)
class DecreeAdmin(LawAdmin):
    section = Section.LAW
    position = 10
    form = DecreeForm
    inlines = [NewArticleInline, AmendmentInline]
    list_display = [name, "number", "in_force", "jurisdiction", "has_gazette"]
    list_filter = ["jurisdiction"]
    list_select_related = ["jurisdiction"]
    ordering = ["-effective_date"]
    search_fields = ["code", "number", *NAMES]
    in_site_search = True
    readonly_fields = ["its_articles"]

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        scheme = {"assume_scheme": "https"} if db_field.name == "url" else {}
        return super().formfield_for_dbfield(db_field, request, **kwargs, **scheme)

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        can_attach = self.has_change_permission(request, obj) and "gazette" not in settled(obj)
        main = ["jurisdiction", *NAMES, "number", *_in_each_language("authority")]
        dates = ["signed_date", "published_date", "effective_date", "hijri_date"]
        more = [*_in_each_language("legal_basis"), "url", "code"]
        return [
            (
                None,
                {
                    "fields": [
                        *main,
                        *dates,
                        *["gazette"] * can_attach,
                        *["its_articles"] * bool(obj),
                    ]
                },
            ),
            tucked_away(_("Legal basis and references"), *more),
        ]

    @admin.display(description=_("in force from"), ordering="effective_date")
    def in_force(self, decree: Decree) -> str:
        return display.day(decree.effective_date)

    @admin.display(description=_("gazette"))
    def has_gazette(self, decree: Decree) -> Any:
        return _("Attached") if decree.gazette else None

    @admin.display(description=_("articles"))
    def its_articles(self, decree: Decree) -> str:
        links = ((admin_url(article), article.name) for article in decree.articles.all())
        return format_html(
            "{}", format_html_join(format_html("<br>{}", ""), '<a href="{}">{}</a>', links)
        )

    def get_buttons(self, request: HttpRequest, row: Any = None) -> list[dict[str, Any]]:
        buttons = super().get_buttons(request, row)
        if row is None:
            return buttons
        if request.user.has_perm("tariffs.add_version"):
            url = reverse("admin:tariffs_version_start") + f"?decree={row.pk}"
            buttons.append({"label": _("Draft its tariffs"), "url": url, "primary": True})
        url = reverse("admin:tariffs_version_changelist") + f"?decree__id__exact={row.pk}"
        return [*buttons, {"label": _("Its tariff versions"), "url": url}]

    def response_post_save_add(self, request: HttpRequest, obj: Decree) -> HttpResponseRedirect:
        return HttpResponseRedirect(admin_url(obj))

    @row_page(_("Export the articles' words"), permission="tariffs.change_article")
    def export_texts(self, request: HttpRequest, decree: Decree) -> HttpResponseBase:
        return files.download(
            filename=f"{decree.code}-articles.xlsx",
            write=lambda stream: article_texts.write(stream, decree),
        )

    @row_action(
        _("Import the articles' words"),
        permission="tariffs.change_article",
        form=TextsForm,
        confirm=_(
            "A spreadsheet with the column “article” and any of “text_ar”, “text_en” and "
            "“text_fr”, as the export gives it. An empty cell leaves that text as it is."
        ),
    )
    def import_texts(self, request: Any, decree: Decree, form: TextsForm) -> str:
        count, notes = article_texts.read(
            form.cleaned_data["file"], decree, actor=request.user, **form.reading_options
        )
        for note in notes:
            messages.warning(request, note)
        return _("Articles changed: %(count)s.") % {"count": count}

    @row_page(
        _("Download the gazette"), permission="tariffs.view_decree", when=lambda d: bool(d.gazette)
    )
    def download(self, request: HttpRequest, decree: Decree) -> FileResponse:
        try:
            stream = decree.gazette.open("rb")
        except FileNotFoundError:
            raise Http404 from None
        filename = decree.code + PurePath(decree.gazette.name or "").suffix.lower()
        return FileResponse(stream, as_attachment=True, filename=filename)


@admin.register(Article)
class ArticleAdmin(LawAdmin):
    form = ArticleForm
    list_display = [name, "decree"]
    list_filter = ["decree"]
    list_select_related = ["decree"]
    search_fields = ["code", *NAMES, *_in_each_language("summary"), *_in_each_language("text")]
    fields = ["decree", *NAMES, *_in_each_language("summary"), *_in_each_language("text"), "code"]

    def get_buttons(self, request: HttpRequest, row: Any = None) -> list[dict[str, Any]]:
        if row is None or not request.user.has_perm("tariffs.add_interpretation"):
            return []
        url = reverse("admin:tariffs_interpretation_add") + f"?article={row.pk}"
        return [{"label": _("Draft an interpretation"), "url": url}]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return [*super().get_readonly_fields(request, obj), *["decree"] * bool(obj)]


class NoteForm(LawForm):
    code_from = "text_en"


@admin.register(Note)
class NoteAdmin(LawAdmin):
    section = Section.DEFINITIONS
    position = 75
    form = NoteForm
    list_display = ["opening", "jurisdiction"]
    list_filter = ["jurisdiction"]
    list_select_related = ["jurisdiction"]
    search_fields = ["code", *_in_each_language("text")]
    fields = ["jurisdiction", *_in_each_language("text"), "code"]

    @admin.display(description=_("interpretation note"))
    def opening(self, note: Note) -> str:
        return Truncator(note.text).chars(140)
