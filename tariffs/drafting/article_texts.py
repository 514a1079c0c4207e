"""A decree's articles in their own words, to and from a spreadsheet."""

from typing import IO, Any

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from regulator.core import files
from regulator.core.access.access import require
from regulator.core.audit import audit
from regulator.core.errors import Refused
from regulator.core.files import Column, Kind
from regulator.core.files.text import fold
from regulator.core.models import User
from tariffs.drafting import publishing, sheets
from tariffs.models import Article, Decree

_TEXTS = {
    "text_ar": gettext_lazy("Arabic text"),
    "text_en": gettext_lazy("English text"),
    "text_fr": gettext_lazy("French text"),
}
_COLUMNS = [
    Column("article", Kind.TEXT, required=True, label=gettext_lazy("Article")),
    Column("name", label=gettext_lazy("Name")),
    *(Column(name, label=label) for name, label in _TEXTS.items()),
]


def write(stream: IO[bytes], decree: Decree) -> None:
    """A row for each article, ready to be filled in."""
    rows = (
        [each.code, each.name, *(getattr(each, name) for name in _TEXTS)]
        for each in decree.articles.all()
    )
    files.write_xlsx(stream, sheets=[files.Sheet(_("Articles"), _COLUMNS, rows)])


@transaction.atomic
def read(
    source: files.Source, decree: Decree, *, actor: User, **options: Any
) -> tuple[int, list[str]]:
    """Store every row's words or none. An empty cell leaves that language as it is.

    Returns how many articles changed, and the reader's notes.
    """
    require(actor, "tariffs.change_article", decree)
    publishing.lock_register()
    articles = list(decree.articles.all())
    named = {
        fold(name): each
        for each in articles
        for name in (each.name_ar, each.name_en, each.name_fr)
        if name
    } | {fold(each.code): each for each in articles}

    def entry(row: files.Row) -> tuple[Article, dict[str, str]]:
        if (article := named.get(fold(row["article"]))) is None:
            raise Refused(_("This decree has no article “%(name)s”.") % {"name": row["article"]})
        return article, {name: row[name] for name in _TEXTS if row[name]}

    given, notes = sheets.read_entries(source, _COLUMNS, entry, options)
    if not any(given.values()):
        raise Refused(_("The file has no text under text_ar, text_en or text_fr."))
    return sum(_store(article, texts, actor) for article, texts in given.items()), notes


def _store(article: Article, texts: dict[str, str], actor: User) -> bool:
    before = audit.snapshot(article)
    for name, text in texts.items():
        setattr(article, name, text)
    if (after := audit.snapshot(article)) != before:
        article.save(update_fields=list(texts))
        audit.record("law.article.worded", actor=actor, subject=article, before=before, after=after)
    return after != before
