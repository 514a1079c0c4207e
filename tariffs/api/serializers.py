"""The published register as JSON. Names and texts are in the caller's language."""

from datetime import datetime
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.serializers import (
    CharField,
    DateField,
    ModelSerializer,
    Serializer,
    SerializerMethodField,
)

from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction
from tariffs import models
from tariffs.engine.plans import YEARS
from tariffs.public.search import Found
from tariffs.register import known_on

_CITED = ["citation", "provenance", "secondary_source", "interpretation"]
_DATED = ["key", "start_date", "end_date", "recorded_at"]


def _code(of: str, **options: Any) -> CharField:
    return CharField(source=f"{of}.code", **options)


class _Words(serializers.ListField):
    child = CharField()

    def to_representation(self, data: Any) -> list[str]:
        return data.split()


class _Day(DateField):
    def to_internal_value(self, value: Any) -> Any:
        day = super().to_internal_value(value)
        if day.year not in YEARS[:-1]:
            self.fail("invalid", format="YYYY-MM-DD")
        return day


class ScopeSerializer(Serializer[Any]):
    jurisdiction = CharField(required=False, help_text="A jurisdiction's code.")


class DaySerializer(Serializer[Any]):
    on = _Day(required=False, help_text="By default, today.")


class ClocksSerializer(DaySerializer):
    as_known = CharField(required=False, help_text="Only the law published by this day or moment.")

    def validate_as_known(self, text: str) -> datetime:
        try:
            return known_on.parse_moment(text)
        except Refused as error:
            raise serializers.ValidationError(str(error)) from error


class ScopedClocksSerializer(ScopeSerializer, ClocksSerializer):
    pass


class TwoDaysSerializer(Serializer[Any]):
    first = _Day()
    second = _Day()


class QuerySerializer(Serializer[Any]):
    q = CharField(max_length=200, help_text="Words in any of the three languages.")


class JurisdictionSerializer(ModelSerializer[Jurisdiction]):
    class Meta:
        model = Jurisdiction
        fields = ["code", "name", "currency", "decimals", "major_unit", "minor_unit", "time_zone"]


class OfficialInterpretationSerializer(ModelSerializer[models.Interpretation]):
    class Meta:
        model = models.Interpretation
        fields = [*_DATED, "code", "name", "reference", "text"]


class ArticleSerializer(ModelSerializer[models.Article]):
    interpretations = SerializerMethodField(help_text="The published ones, in the order recorded.")

    class Meta:
        model = models.Article
        fields = ["code", "name", "summary", "text", "interpretations"]

    @extend_schema_field(OfficialInterpretationSerializer(many=True))
    def get_interpretations(self, article: models.Article) -> Any:
        issued = self.root.context["interpretations"].get(article.pk, [])
        return OfficialInterpretationSerializer(issued, many=True).data


class AmendmentSerializer(ModelSerializer[models.Amendment]):
    class Meta:
        model = models.Amendment
        fields = ["effect", "name"]


class DecreeSerializer(ModelSerializer[models.Decree]):
    jurisdiction = _code("jurisdiction")
    amendments = AmendmentSerializer(many=True)
    articles = ArticleSerializer(many=True)

    class Meta:
        model = models.Decree
        fields = [
            "code", "jurisdiction", "name", "number", "authority", "signed_date", "published_date",
            "effective_date", "hijri_date", "legal_basis", "url", "amendments", "articles",
        ]  # fmt: skip


class CitationSerializer(Serializer[Any]):
    decree = _code("decree")
    article = CharField(source="code")
    text = CharField(source="__str__")


class InterpretationSerializer(ModelSerializer[models.Note]):
    """Our reading of a text that is silent or unclear. It is a choice, not the law."""

    class Meta:
        model = models.Note
        fields = ["code", "text"]


class _Cited(ModelSerializer[Any]):
    citation = CitationSerializer(source="article")
    secondary_source = CharField(source="source", allow_blank=True)
    interpretation = InterpretationSerializer(source="note", allow_null=True)


class TierSerializer(ModelSerializer[models.Tier]):
    class Meta:
        model = models.Tier
        fields = ["limit", "price"]


class ChargeClauseSerializer(ModelSerializer[models.ChargeClause]):
    operator = CharField()
    value = _Words()

    class Meta:
        model = models.ChargeClause
        fields = ["fact", "operator", "value", "other_fact"]


class ChargeSerializer(_Cited):
    kind = CharField()
    role = CharField()
    unit = CharField()
    per = CharField()
    threshold = CharField(allow_null=True)
    floor = CharField(allow_null=True)
    base = _Words()
    if_any = _Words()
    if_all = _Words()
    unless = _Words()
    ratchet_share = CharField(allow_null=True)
    when = ChargeClauseSerializer(many=True, source="listed_clauses")
    tiers = TierSerializer(many=True, source="listed_tiers")

    class Meta:
        model = models.Charge
        fields = [
            "code", "name", "kind", "role", "measure", "unit", "per", "tiers", "share", "threshold",
            "floor", "less_measure", "limits_on_total", "base", "ceiling", "if_any", "if_all",
            "unless", "season", "option", "known_through_date", "when", "ratchet_share",
            "ratchet_months", "times", "billed_unit", *_CITED,
        ]  # fmt: skip


class OptionSerializer(ModelSerializer[models.Option]):
    at_least = CharField(allow_null=True)

    class Meta:
        model = models.Option
        fields = ["code", "name", "measure", "at_least"]


class SeasonSerializer(ModelSerializer[models.Season]):
    class Meta:
        model = models.Season
        fields = ["code", "name", "first_month", "first_day", "last_month", "last_day"]


class WindowSerializer(_Cited):
    holidays = _Words()
    licensee = _code("licensee", allow_null=True)

    class Meta:
        model = models.Window
        fields = [
            "band",
            "start_time",
            "end_time",
            "weekdays",
            "holidays",
            "season",
            "licensee",
            *_CITED,
        ]


class VersionSummarySerializer(ModelSerializer[models.Version]):
    decree = _code("decree")

    class Meta:
        model = models.Version
        fields = [*_DATED, "decree", "known_through_date"]


class VersionSerializer(VersionSummarySerializer):
    export_order = _Words()
    charges = ChargeSerializer(many=True)
    options = OptionSerializer(many=True)
    seasons = SeasonSerializer(many=True)
    windows = WindowSerializer(many=True)
    interpretations = InterpretationSerializer(source="notes", many=True)

    class Meta(VersionSummarySerializer.Meta):
        fields = [
            *VersionSummarySerializer.Meta.fields, "started_months", "nets_export", "export_order",
            "is_maximum_price", "bears_late_interest", "charges", "options", "seasons", "windows",
            "interpretations",
        ]  # fmt: skip


class RiderSerializer(VersionSummarySerializer):
    charges = ChargeSerializer(many=True)
    seasons = SeasonSerializer(many=True)

    class Meta:
        model = models.Rider
        fields = [*VersionSummarySerializer.Meta.fields, "code", "name", "charges", "seasons"]


class ConditionSerializer(_Cited):
    class Meta:
        model = models.Condition
        fields = ["code", "text", "needs_document", "is_presumed", "only_for", *_CITED]


class RulebookSerializer(ModelSerializer[models.Rulebook]):
    conditions = ConditionSerializer(many=True)

    class Meta:
        model = models.Rulebook
        fields = [*_DATED, "conditions"]


class _Subject(Serializer[Any]):
    """Takes a mapping whose `row` is the thing itself."""

    code = _code("row")
    jurisdiction = _code("row.jurisdiction")
    name = CharField(source="row.name")


class TariffSummarySerializer(_Subject):
    service = CharField(source="row.service")
    unit = CharField(source="row.unit")
    version = VersionSummarySerializer(allow_null=True)


class SpanSerializer(Serializer[Any]):
    start_date = DateField()
    end_date = DateField(allow_null=True)
    version = VersionSummarySerializer()


class TariffSerializer(TariffSummarySerializer):
    version = VersionSerializer(allow_null=True)
    rulebook = RulebookSerializer(allow_null=True)
    timeline = SpanSerializer(many=True)
    riders = RiderSerializer(many=True)


class OpenProgrammeSerializer(_Subject):
    summary = CharField(source="row.summary", allow_blank=True)
    entitlement = _code("row.entitlement")
    rulebook = RulebookSerializer(allow_null=True)


class ParameterValueSerializer(_Cited):
    value = CharField()

    class Meta:
        model = models.ParameterValue
        fields = [*_DATED, "value", *_CITED]


class ParameterSerializer(_Subject):
    kind = CharField(source="row.kind")
    mean_months = serializers.IntegerField(source="row.mean_months")
    citation = CitationSerializer(source="row.article")
    interpretation = InterpretationSerializer(source="row.note", allow_null=True)
    value = ParameterValueSerializer(allow_null=True)
    history = ParameterValueSerializer(many=True)


class PriceChangeSerializer(Serializer[Any]):
    name = CharField(source="label")
    terms = serializers.ListField(child=CharField())
    first = CharField(allow_null=True)
    second = CharField(allow_null=True)
    differs = serializers.BooleanField()


class CurveSerializer(Serializer[Any]):
    name = CharField()
    entitlements = serializers.ListField(child=CharField())
    measure = CharField()
    totals = serializers.ListField(child=CharField())


class CurvesSerializer(Serializer[Any]):
    quantities = serializers.ListField(child=CharField())
    curves = CurveSerializer(many=True)


class HitSerializer(Serializer[Any]):
    kind = CharField(help_text=", ".join(Found.values))
    code = _code("row")
    jurisdiction = _code("jurisdiction")
    title = CharField()
    url = CharField()
