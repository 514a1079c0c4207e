"""Joining up rows that are all, or nearly all, of their tables.

Prefetching names every key in its query and builds a queryset for every row. Reading the other
table whole costs a fraction of that.
"""

from collections.abc import Collection, Iterable, Mapping

from django.db import models

from regulator.core.db.prefetching import list_all
from tariffs.models import Article, Charge, Cited, Decree, Note


def link(rows: Iterable[models.Model], name: str, targets: Mapping[int, models.Model]) -> None:
    """Give each row what its foreign key points to. One not among these is fetched when read."""
    column = f"{name}_id"
    for row in rows:
        if target := targets.get(getattr(row, column)):
            setattr(row, name, target)


def list_parts(charges: Collection[Charge]) -> None:
    """Fetch their `listed_tiers` and `listed_clauses`."""
    list_all(charges, "tiers", "when")
    for charge in charges:
        for tier in charge.listed_tiers:
            tier.charge = charge


def cite(rows: Collection[Cited], decrees: Mapping[int, Decree]) -> None:
    """Fetch their notes, and their articles with the decrees."""
    articles = Article.objects.in_bulk()
    link(articles.values(), "decree", decrees)
    link(rows, "article", articles)
    link(rows, "note", Note.objects.in_bulk())
