"""Who makes the law, and in which texts."""

from pydantic import Field

from regulator.core import models as core
from tariffs import models
from tariffs.lawfiles.entries import Day, Entry, Text, Words
from tariffs.lawfiles.schema.common import Dated, Named, Owned


class Jurisdiction(Named):
    table = core.Jurisdiction
    currency: str
    decimals: int
    major_unit: Text = Text()
    minor_unit: Text = Text()
    time_zone: str
    languages: Words = []


class Licensee(Owned, Named):
    table = core.Licensee
    is_default: bool = False


class Note(Owned):
    table = models.Note
    code: str
    text: Text


class Article(Named):
    table = models.Article
    summary: Text = Text()
    text: Text = Text()


class Amendment(Entry):
    table = models.Amendment
    effect: str
    name: Text
    target: str | None = None


class Decree(Owned, Named):
    table = models.Decree
    number: str = ""
    authority: Text
    signed_date: Day | None = Field(None, alias="signed")
    published_date: Day | None = Field(None, alias="published")
    effective_date: Day = Field(alias="effective")
    hijri_date: str = ""
    legal_basis: Text = Text()
    url: str = ""
    amendments: list[Amendment] = []
    articles: list[Article] = []


class Deadline(Owned, Named):
    table = models.Deadline
    article: str
    day: int
    month: int
    year: int | None = None
    categories: Words = []
    met_date: Day | None = Field(None, alias="met")


class Interpretation(Dated):
    table = models.Interpretation
    code: str
    name: Text
    article: str
    kind: str = "interpretation"
    reference: str = ""
    text: Text
