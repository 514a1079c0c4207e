from typing import Any

import django_filters
from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request

from billing import papers
from billing.api.fields import (
    Exact,
    ForFiles,
    IdFilter,
    Money,
    Month,
    MonthFilter,
    OfAccountsFilter,
    code_of,
)
from billing.bills import snapshots
from billing.models import Bill
from regulator.core.api.views import ReadOnlyViewSet
from tariffs.api.quotes import QuoteLineSerializer
from tariffs.register import register


class BillSerializer(serializers.ModelSerializer[Bill]):
    number = serializers.CharField()
    kind = serializers.CharField(help_text="bill or reversal.")
    account = serializers.CharField(source="account.number")
    account_id = serializers.IntegerField()
    licensee = code_of("licensee")
    category = code_of("basis.category")
    reading = serializers.IntegerField(source="reading_id")
    reverses = serializers.IntegerField(source="reverses_id", allow_null=True)
    month = Month()
    quantity = Exact()
    currency = serializers.CharField(source="licensee.jurisdiction.currency")
    total = Money(help_text="Negative for a reversal, as are its quantity, subsidy and lines.")
    subsidy = Money()
    lines = QuoteLineSerializer(many=True, source="wording.lines")
    warnings = serializers.ListField(child=serializers.CharField(), source="wording.warnings")

    class Meta:
        model = Bill
        fields = [
            "id", "number", "kind", "reverses", "account", "account_id", "licensee", "name",
            "category", "reading", "issued_at", "month", "start_date", "end_date", "quantity",
            "currency", "total", "subsidy", "is_vacant", "lines", "warnings",
        ]  # fmt: skip

    def to_representation(self, instance: Any) -> dict[str, Any]:
        instance.wording = snapshots.explain(instance, register=self.context["register"]).as_json()
        return super().to_representation(instance)


class BillFilter(OfAccountsFilter):
    licensee = django_filters.CharFilter("licensee__code")
    month = MonthFilter(help_text="In which the reading ends, as 2022-05.")
    kind = django_filters.ChoiceFilter(choices=Bill.Kind.choices)
    run = IdFilter("chunk__run")
    is_standing = django_filters.BooleanFilter(
        method="by_standing", help_text="Neither reversed nor a reversal."
    )

    def by_standing(self, bills: Any, _name: str, wanted: bool) -> Any:
        return bills.standing() if wanted else bills.exclude(reverses=None, reversal=None)


class BillViewSet(ReadOnlyViewSet):
    """Issued bills and reversals, with their lines in the caller's language."""

    queryset = Bill.objects.prefetch_related("account", "licensee__jurisdiction", "basis__category")
    serializer_class = BillSerializer
    filterset_class = BillFilter

    def get_serializer_context(self) -> dict[str, Any]:
        describing = getattr(self, "swagger_fake_view", False)
        return {
            **super().get_serializer_context(),
            "register": None if describing else register.current(),
        }

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True, content_negotiation_class=ForFiles)
    def pdf(self, request: Request, pk: str) -> HttpResponse:
        """The bill as the customer receives it."""
        return papers.bill_pdf(self.get_object())
