from typing import Any

import django_filters
from django.db.models import Prefetch
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing import ledger
from billing.accounts import holders, moves
from billing.api.fields import Day, Exact, Identifier, IdFilter, Reason, code_of, valid
from billing.api.statements import StatementSerializer
from billing.ledger.recording import check_date
from billing.metering import meters
from billing.models import Account, Holding, PastStanding
from regulator.core.access import access
from regulator.core.api.views import ReadOnlyViewSet
from regulator.core.db.fields import ExactField
from regulator.core.errors import Refused

_STANDING = ["category", "holder", "name", "capacity", "exempt_capacity", "inverter_kw"]


class _Standing(serializers.ModelSerializer[Any]):
    category = code_of("category")
    holder = serializers.SerializerMethodField(help_text="The national number, masked for most.")

    def build_standard_field(self, field_name: str, model_field: Any) -> Any:
        if isinstance(model_field, ExactField):
            return Exact, {"allow_null": True}
        return super().build_standard_field(field_name, model_field)

    def get_holder(self, standing: Any) -> str | None:
        holder = standing.holder
        return holder and holder.number_for(self.context["request"].user).strip("\u2066\u2069")


class PastStandingSerializer(_Standing):
    class Meta:
        model = PastStanding
        fields = ["end_date", *_STANDING]


class HoldingSerializer(serializers.ModelSerializer[Holding]):
    entitlement = code_of("entitlement")
    value = Exact(allow_null=True)

    class Meta:
        model = Holding
        fields = ["entitlement", "start_date", "end_date", "value"]


class AccountSerializer(_Standing):
    licensee = code_of("licensee")
    past = PastStandingSerializer(many=True, help_text="Earlier standings, the oldest first.")
    entitlements = HoldingSerializer(source="holdings", many=True)

    class Meta:
        model = Account
        fields = [
            "id", "number", "licensee", *_STANDING, "address",
            "governorate", "connected_date", "closed_date",
            "inverter_phases", "inverter_amps", "voltage_kv", "load_kw", "stars", "activity",
            "certified", "meter_shared_services", "meter_temporary", "meter_disconnected",
            "bears_late_interest", "past", "entitlements",
        ]  # fmt: skip


class AccountFilter(django_filters.FilterSet):
    number = django_filters.CharFilter()
    licensee = django_filters.CharFilter("licensee__code")
    jurisdiction = django_filters.CharFilter("licensee__jurisdiction__code")
    category = django_filters.CharFilter("category__code")
    entitlement = django_filters.CharFilter(method="by_entitlement", help_text="Held at any time.")
    after_id = IdFilter("pk", "gt", help_text="For fetching only what is new.")

    def by_entitlement(self, accounts: Any, _name: str, code: str) -> Any:
        return accounts.filter(
            pk__in=Holding.objects.filter(entitlement__code=code).values("account")
        )


class StatementDays(serializers.Serializer[Any]):
    start = Day(required=False, help_text="Earlier entries are summed into `opening`.")
    end = Day(required=False, help_text="By default, today.")
    holder = Identifier(required=False, help_text="A national number. By default, that day's.")


class MoveSerializer(Reason):
    first_date = Day(help_text="The new holder's first day.")
    national_number = Identifier(required=False, help_text="None if nobody takes it over.")
    name = serializers.CharField(max_length=200, default="")

    def validate_national_number(self, number: str) -> str:
        return serializers.CharField(max_length=40).run_validation(number)


class ExchangeSerializer(Reason):
    day = Day(help_text="The old meter counts through this day.")
    old_index = Exact(required=False, help_text="The old meter's last.")
    old_serial = Identifier(required=False, help_text="If the account has several meters.")
    serial = Identifier()
    index = Exact(help_text="The new meter's opening index.")
    multiplier = Exact(required=False)


class MeterSerializer(serializers.Serializer[Any]):
    serial = serializers.CharField()
    first_date = serializers.DateField()
    last_date = serializers.DateField(allow_null=True, help_text="None while it is in place.")
    first_index = Exact(allow_null=True)
    last_index = Exact(allow_null=True)


class AccountViewSet(ReadOnlyViewSet):
    """Accounts, with their earlier standings and entitlements. Imports add and change them."""

    queryset = Account.objects.prefetch_related(
        "licensee",
        "category",
        "holder",
        Prefetch(
            "past", PastStanding.objects.select_related("category", "holder").order_by("end_date")
        ),
        Prefetch("holdings", Holding.objects.select_related("entitlement").order_by("start_date")),
    )
    serializer_class = AccountSerializer
    filterset_class = AccountFilter

    @extend_schema(parameters=[StatementDays], responses=StatementSerializer)
    @action(detail=True, filterset_class=None)
    def statement(self, request: Request, pk: str) -> Response:
        """Bills, charges and payments with a running balance. What is owed is positive."""
        access.require(request.user, "billing.view_payment")
        account, days = self.get_object(), StatementDays(data=request.query_params)
        days.is_valid(raise_exception=True)
        jurisdiction = account.licensee.jurisdiction
        start, end = (
            days.validated_data.get("start"),
            days.validated_data.get("end", jurisdiction.today()),
        )
        check_date(end, jurisdiction=jurisdiction, now=timezone.now())
        if start and start > end:
            raise Refused(_("The last day is before the first."))
        holder = holders.numbered(account, days.validated_data.get("holder", ""))
        drawn = ledger.statement(account, today=end, since=start, holder=holder)
        return Response(StatementSerializer(drawn, context={"jurisdiction": jurisdiction}).data)

    @extend_schema(request=MoveSerializer)
    @action(detail=True, methods=["post"], filterset_class=None)
    def move(self, request: Any, pk: str) -> Response:
        """Hand it over to a new holder. Given again with another day, it corrects the day."""
        moves.move(self.get_object(), actor=request.user, **valid(MoveSerializer, request))
        return Response(self.get_serializer(self.get_object()).data)

    @extend_schema(responses=MeterSerializer(many=True))
    @action(detail=True, filterset_class=None, pagination_class=None)
    def meters(self, request: Request, pk: str) -> Response:
        """Its meters, the latest first."""
        return Response(MeterSerializer(meters.history(self.get_object()), many=True).data)

    @extend_schema(request=ExchangeSerializer, responses={201: MeterSerializer})
    @action(detail=True, methods=["post"], filterset_class=None)
    def exchange(self, request: Any, pk: str) -> Response:
        """Fit a meter, in place of the old one if there was one."""
        account = self.get_object()
        meters.exchange(account, actor=request.user, **valid(ExchangeSerializer, request))
        return Response(MeterSerializer(meters.history(account)[0]).data, status=201)
