from typing import Any

import django_filters
from django.db.models import Q
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.response import Response

from billing.api.fields import Day, Exact, ForAccount, Identifier, OfAccountsFilter, Reason, valid
from billing.metering import readings
from billing.models import Reading
from regulator.core.api.views import ReadOnlyViewSet


class ReadingSerializer(serializers.ModelSerializer[Reading]):
    account = serializers.CharField(source="account.number")
    account_id = serializers.IntegerField()
    quantity = Exact(help_text="The total imported.")
    measures = serializers.DictField(child=Exact(), allow_null=True)
    registers = serializers.DictField(child=Exact(), allow_null=True)
    previous = Exact(allow_null=True)
    current = Exact(allow_null=True)
    multiplier = Exact(allow_null=True)
    flags = serializers.SerializerMethodField(help_text=", ".join(Reading.Flag.values))

    class Meta:
        model = Reading
        fields = [
            "id", "account", "account_id", "start_date", "end_date", "quantity", "measures",
            "registers", "previous", "current", "multiplier", "is_estimated", "flags",
            "replaced_at", "meter", "method",
        ]  # fmt: skip

    def get_flags(self, reading: Reading) -> list[str]:
        return reading.flags.split()


class _Figures(serializers.Serializer[Any]):
    quantity = Exact(
        required=False, allow_null=True, help_text="Or give the bands, or the indices."
    )
    measures = serializers.DictField(
        child=Exact(), required=False, allow_null=True, help_text="Time bands, exported, demand…"
    )
    previous = Exact(required=False, allow_null=True)
    current = Exact(required=False, allow_null=True)
    multiplier = Exact(required=False, allow_null=True)
    digits = serializers.IntegerField(required=False, min_value=1, max_value=99)
    is_estimated = serializers.BooleanField(default=False)
    meter = Identifier(required=False, help_text="Its serial number.")


class NewReadingSerializer(ForAccount, _Figures):
    start_date = Day(required=False, help_text="A lone `current` index needs none.")
    end_date = Day()


class ReplacementSerializer(_Figures, Reason):
    start_date = Day(required=False, help_text="By default, as it was.")
    end_date = Day(required=False, help_text="By default, as it was.")


class ReadingFilter(OfAccountsFilter):
    ends_from = django_filters.DateFilter("end_date", "gte")
    ends_until = django_filters.DateFilter("end_date", "lte")
    is_estimated = django_filters.BooleanFilter()
    is_replaced = django_filters.BooleanFilter(method="by_state")
    is_flagged = django_filters.BooleanFilter(method="by_state")

    def by_state(self, rows: Any, name: str, wanted: bool) -> Any:
        ordinary = Q(flags="") if name == "is_flagged" else Q(replaced_at=None)
        return rows.filter(~ordinary if wanted else ordinary)


class ReadingViewSet(ReadOnlyViewSet):
    """Readings, including those that were replaced."""

    queryset = Reading.objects.prefetch_related("account")
    serializer_class = ReadingSerializer
    filterset_class = ReadingFilter

    @extend_schema(request=NewReadingSerializer, responses={201: ReadingSerializer})
    def create(self, request: Any) -> Response:
        """Safe to repeat. Other figures for the same days, or any other overlap, are refused."""
        reading = readings.record(actor=request.user, **valid(NewReadingSerializer, request))
        return Response(ReadingSerializer(reading).data, status=201)

    @extend_schema(request=ReplacementSerializer, responses={201: ReadingSerializer})
    @action(detail=True, methods=["post"])
    def replace(self, request: Any, pk: str) -> Response:
        """Answers with the new reading. The old one is kept."""
        old, given = self.get_object(), valid(ReplacementSerializer, request)
        reading = readings.replace(old, actor=request.user, **given)
        return Response(ReadingSerializer(reading).data, status=201)

    @extend_schema(request=Reason)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Any, pk: str) -> Response:
        """Set it aside with none in its place."""
        readings.withdraw(self.get_object(), actor=request.user, **valid(Reason, request))
        return Response(ReadingSerializer(self.get_object()).data)
