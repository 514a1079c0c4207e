"""Returns, cases, statements and the feed, for a distributor's own systems."""

from typing import Any

import django_filters
from django.shortcuts import get_object_or_404
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.response import Response
from rest_framework.views import APIView

from billing.accounts import feed
from billing.api.fields import Identifier, code_of, valid
from billing.models import Case, Return
from billing.returns import cases
from regulator.core import money
from regulator.core.access import access
from regulator.core.api.views import ReadOnlyViewSet
from regulator.core.models import Licensee

_LARGEST_PAGE = 10_000


class _WithAmounts(serializers.ModelSerializer[Any]):
    """`amounts` are sent as text with the currency's decimals."""

    licensee = code_of("licensee")
    currency = serializers.CharField(source="licensee.jurisdiction.currency")
    amounts = serializers.SerializerMethodField()

    def minor_units(self, row: Any) -> dict[str, int]:
        raise NotImplementedError

    def get_amounts(self, row: Any) -> dict[str, str]:
        decimals = row.licensee.jurisdiction.decimals
        return {k: money.to_text(n, decimals=decimals) for k, n in self.minor_units(row).items()}


class ReturnSerializer(_WithAmounts):
    month = serializers.DateField(format="%Y-%m")
    bills = serializers.IntegerField(source="summary.bills", default=0)
    wrong = serializers.IntegerField(source="summary.wrong", default=0)

    class Meta:
        model = Return
        fields = [
            "id", "licensee", "month", "revision", "received_at", "superseded_at", "sha256",
            "bills", "wrong", "currency", "amounts",
        ]  # fmt: skip
        validators: list[Any] = []

    def minor_units(self, row: Return) -> dict[str, int]:
        names = ("billed", "refund", "claimed", "due", "payable")
        return {name: (row.summary or {}).get(name, 0) for name in names}


class CaseNoteSerializer(serializers.Serializer[Any]):
    text = serializers.CharField(max_length=4000)
    is_reply = serializers.BooleanField(read_only=True)
    recorded_at = serializers.DateTimeField(read_only=True)


class SupervisionCaseSerializer(_WithAmounts):
    cause = serializers.CharField()
    bills = serializers.IntegerField()
    notes = CaseNoteSerializer(many=True)

    class Meta:
        model = Case
        fields = [
            "id", "licensee", "cause", "opened_at", "due_date", "answered_at", "closed_at",
            "bills", "currency", "amounts", "notes",
        ]  # fmt: skip
        validators: list[Any] = []

    def minor_units(self, row: Case) -> dict[str, int]:
        names = ("overcharged", "undercharged", "unchecked", "refunded", "recovered", "outstanding")
        return {name: getattr(cases.standing_of(row), name) for name in names}


class ByLicensee(django_filters.FilterSet):
    licensee = django_filters.CharFilter("licensee__code")


class ReturnViewSet(ReadOnlyViewSet):
    """Monthly returns. Send one to `imports/`, with the kind `returns` and its `month`."""

    queryset = Return.objects.select_related("licensee__jurisdiction")
    serializer_class = ReturnSerializer
    filterset_class = ByLicensee


class CaseViewSet(ReadOnlyViewSet):
    """Wrong bills, by licensee and cause. The report `wrong-bills` lists the bills."""

    queryset = Case.objects.select_related("licensee__jurisdiction").prefetch_related("notes")
    serializer_class = SupervisionCaseSerializer
    filterset_class = ByLicensee

    def get_queryset(self) -> Any:
        return cases.with_sums(super().get_queryset())

    def get_permissions(self) -> Any:
        return APIView().get_permissions() if self.action == "notes" else super().get_permissions()

    @extend_schema(request=CaseNoteSerializer)
    @action(detail=True, methods=["post"])
    def notes(self, request: Any, pk: str) -> Response:
        """The licensee's reply, or the regulator's message to it."""
        access.require(request.user, "billing.view_case")
        given = valid(CaseNoteSerializer, request)
        cases.write(self.get_object(), **given, actor=request.user, now=timezone.now())
        return Response(SupervisionCaseSerializer(self.get_object()).data)


class FeedQuery(serializers.Serializer[Any]):
    licensee = Identifier(required=False, help_text="Its code. A licensee's own is implied.")
    after = serializers.IntegerField(default=0, min_value=0, help_text="The last cursor applied.")
    limit = serializers.IntegerField(default=1000, min_value=1, max_value=_LARGEST_PAGE)


class EntitlementChangeSerializer(serializers.Serializer[Any]):
    cursor = serializers.IntegerField()
    change = serializers.CharField(help_text="granted, changed or removed")
    holding = serializers.IntegerField(help_text="A change replaces the last with this number.")
    account = serializers.CharField()
    entitlement = serializers.CharField()
    start = serializers.DateField()
    end = serializers.DateField(allow_null=True)
    value = serializers.CharField(allow_null=True)


class FeedSerializer(serializers.Serializer[Any]):
    cursor = serializers.IntegerField(help_text="Give it as `after` next time.")
    more = serializers.BooleanField()
    results = EntitlementChangeSerializer(many=True)


class Feed(APIView):
    @extend_schema(parameters=[FeedQuery], responses=FeedSerializer)
    def get(self, request: Any) -> Response:
        """Every change of entitlement on a licensee's accounts since a cursor, oldest first."""
        access.require(request.user, feed.PERMISSION)
        query = FeedQuery(data=request.query_params)
        query.is_valid(raise_exception=True)
        given, own = query.validated_data, request.user.licensee
        if not (code := given.pop("licensee", own and own.code)):
            raise serializers.ValidationError({"licensee": query.error_messages["required"]})
        theirs = access.visible(Licensee.objects.all(), to=request.user)
        licensee = get_object_or_404(theirs, code__iexact=code)
        page = feed.page(licensee, **given, actor=request.user, now=timezone.now())
        return Response(FeedSerializer(page).data)
