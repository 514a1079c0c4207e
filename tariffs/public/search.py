"""Finding things in the published register, whatever the spelling's marks and letter forms."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from django.db.models import TextChoices
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from regulator.core.models import Jurisdiction
from tariffs.public import matching
from tariffs.public.catalogue import Catalogue
from tariffs.register import succession

_WORDED = ("name", "summary", "authority", "legal_basis", "text")


class Found(TextChoices):
    CATEGORY = "category", _("Tariff")
    PROGRAMME = "programme", _("Subsidy or discount")
    PARAMETER = "parameter", _("Fee or parameter")
    DECREE = "decree", _("Decree")
    ARTICLE = "article", _("Article")
    INTERPRETATION = "interpretation", _("Interpretation")
    TRADE = "trade", _("Trade")


@dataclass(frozen=True)
class Hit:
    kind: Found
    row: Any
    jurisdiction: Jurisdiction
    url: str
    own_words: str
    all_words: str

    @property
    def title(self) -> str:
        return str(self.row)

    @property
    def summary(self) -> str:
        return getattr(self.row, "summary", "")


def search(query: str, *, catalogue: Catalogue) -> list[Hit]:
    """What holds every word, in any language. Matches in a thing's own words come first."""
    words = matching.words_of(query)
    hits = [hit for hit in _index(catalogue) if words and matching.holds(hit.all_words, words)]
    return sorted(hits, key=lambda hit: not matching.holds(hit.own_words, words))


@lru_cache(maxsize=1)
def _index(catalogue: Catalogue) -> list[Hit]:
    owners = {each.pk: each for each in catalogue.jurisdictions.values()}
    index = []
    for kind, row, owner, url, related in _entries(catalogue):
        own = _words(row)
        others = map(_words, dict.fromkeys([owners[owner], *related]))
        index.append(Hit(kind, row, owners[owner], url, own, " ".join([own, *others])))
    return index


def _entries(catalogue: Catalogue) -> Iterator[tuple[Found, Any, int, str, list[Any]]]:
    pages = {
        each.pk: reverse("tariffs:jurisdiction", args=[code])
        for code, each in catalogue.jurisdictions.items()
    }
    for code, category in catalogue.categories.items():
        charges = [c for version in catalogue.versions[code] for c in version.charges.all()]
        url = reverse("tariffs:category", args=[code])
        yield Found.CATEGORY, category, category.jurisdiction_id, url, charges
    for code, programme in catalogue.programmes.items():
        books = (rules.rulebook for rules in catalogue.rulebooks.of(programme))
        conditions = [condition for book in books for condition in book.conditions.all()]
        owner = programme.jurisdiction_id
        yield Found.PROGRAMME, programme, owner, f"{pages[owner]}#programme-{code}", conditions
    for parameter in catalogue.parameters:
        owner = parameter.jurisdiction_id
        yield Found.PARAMETER, parameter, owner, f"{pages[owner]}#parameter-{parameter.code}", []
    for code, decree in catalogue.decrees.items():
        owner, url = decree.jurisdiction_id, reverse("tariffs:decree", args=[code])
        yield Found.DECREE, decree, owner, url, []
        for article in decree.articles.all():
            yield Found.ARTICLE, article, owner, f"{url}#article-{article.pk}", []
            issued = succession.standings(catalogue.interpretations.get(article.pk, []))
            for item in (each for each, standing in issued.items() if standing.prevails):
                yield Found.INTERPRETATION, item, owner, article.public_url, []
    for trade in catalogue.trades:
        owner = trade.jurisdiction_id
        yield Found.TRADE, trade, owner, f"{pages[owner]}trades/?q={trade.code}", []


def _words(row: Any) -> str:
    columns = [f"{name}_{language}" for name in _WORDED for language in ("en", "ar", "fr")]
    return matching.searchable(
        " ".join(getattr(row, name, "") for name in ("code", "number", "reference", *columns))
    )
