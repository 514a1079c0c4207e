"""Made-up programmes and conditions."""

from datetime import date

from django.utils import timezone

from regulator.core.models import Jurisdiction
from tariffs.drafting import publishing
from tariffs.models import Article, Decree, Entitlement, Programme, Rulebook

NAMES = {"name_en": "Made up", "name_ar": "مختلق"}


def made_up_programme():
    land = Jurisdiction.objects.create(
        code="ZZ", currency="ZZZ", decimals=2, time_zone="UTC", **NAMES
    )
    decree = Decree.objects.create(
        jurisdiction=land, code="zz", effective_date=date(2020, 1, 1), **NAMES
    )
    Article.objects.create(decree=decree, code="1", **NAMES)
    grant = Entitlement.objects.create(jurisdiction=land, code="relief", **NAMES)
    return Programme.objects.create(jurisdiction=land, code="relief", entitlement=grant, **NAMES)


def draft(programme, conditions, *, start=date(2020, 1, 1), end=None):
    """`conditions` maps codes to alternatives: "wives above 1 & status is a b | wives below @x"."""
    article = Article.objects.filter(decree__jurisdiction=programme.jurisdiction).first()
    rulebook = Rulebook.objects.create(
        programme=programme, article=article, start_date=start, end_date=end
    )
    for code, text in conditions.items():
        condition = rulebook.conditions.create(
            code=code, article=article, text_en=code, text_ar=code, needs_document=text is None
        )
        for number, alternative in enumerate(text.split(" | ") if text else (), start=1):
            for clause in alternative.split(" & "):
                fact, operator, value = clause.split(" ", 2)
                against = {"other_fact": value[1:]} if value[:1] == "@" else {"value": value}
                condition.clauses.create(
                    alternative=number, fact=fact, operator=operator, **against
                )
    return rulebook


def published(programme, conditions, **dates):
    rulebook = draft(programme, conditions, **dates)
    publishing.enact(rulebook, actor=None, now=timezone.now())
    return rulebook
