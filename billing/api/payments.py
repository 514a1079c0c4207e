from typing import Any

import django_filters
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.response import Response

from billing import ledger
from billing.accounts import holders
from billing.api.fields import (
    Day,
    Exact,
    ForAccount,
    Identifier,
    Money,
    OfAccountsFilter,
    Reason,
    code_of,
    valid,
)
from billing.api.life import Destination, with_destination
from billing.ledger import money_back
from billing.models import Payment
from regulator.core import money
from regulator.core.api.proposals import ProposalSerializer
from regulator.core.api.views import ReadOnlyViewSet
from regulator.core.models import Proposal


class PaymentSerializer(serializers.ModelSerializer[Payment]):
    account = serializers.CharField(source="account.number")
    account_id = serializers.IntegerField()
    licensee = code_of("licensee")
    amount = Money(help_text="Negative for a reversal.")
    currency = serializers.CharField(source="licensee.jurisdiction.currency")
    reverses = serializers.IntegerField(source="reverses_id", allow_null=True)

    class Meta:
        model = Payment
        fields = [
            "id", "reference", "account", "account_id", "licensee", "paid_date", "amount",
            "currency", "note", "reverses", "recorded_at",
        ]  # fmt: skip
        validators: list[Any] = []


class NewPaymentSerializer(ForAccount):
    reference = Identifier(help_text="A licensee uses each reference once.")
    paid_date = Day()
    amount = Exact(help_text="In the currency's main unit.")
    note = serializers.CharField(max_length=300, default="", allow_blank=True)
    holder = Identifier(required=False, help_text="A national number, if not that day's holder.")


class PaymentFilter(OfAccountsFilter):
    licensee = django_filters.CharFilter("licensee__code")
    reference = django_filters.CharFilter(method="by_reference", help_text="Without its reversal.")
    paid_from = django_filters.DateFilter("paid_date", "gte")
    paid_until = django_filters.DateFilter("paid_date", "lte")

    def by_reference(self, payments: Any, _name: str, reference: str) -> Any:
        return payments.filter(reference=reference, reverses=None)


class PaymentViewSet(ReadOnlyViewSet):
    """Payments and their reversals."""

    queryset = Payment.objects.prefetch_related("account", "licensee__jurisdiction")
    serializer_class = PaymentSerializer
    filterset_class = PaymentFilter

    @extend_schema(request=NewPaymentSerializer, responses={201: PaymentSerializer})
    def create(self, request: Any) -> Response:
        """Safe to repeat: the same reference, account, date and amount is the same payment."""
        given = valid(NewPaymentSerializer, request)
        decimals = given["account"].licensee.jurisdiction.decimals
        given["amount"] = money.to_minor(given["amount"], decimals=decimals)
        given["holder"] = holders.numbered(given["account"], given.get("holder", ""))
        payment = ledger.record_payment(actor=request.user, now=timezone.now(), **given)
        return Response(PaymentSerializer(payment).data, status=201)

    @extend_schema(request=Reason, responses={201: PaymentSerializer, 202: ProposalSerializer})
    @action(detail=True, methods=["post"], url_path="reverse", url_name="reverse")
    def cancel(self, request: Any, pk: str) -> Response:
        """Cancel it by a linked negative, which is the answer. Above the jurisdiction's limit the
        answer is a proposal instead."""
        payment, given = self.get_object(), valid(Reason, request)
        reversal = money_back.reverse_or_ask(
            payment, actor=request.user, now=timezone.now(), **given
        )
        if isinstance(reversal, Proposal):
            return Response(ProposalSerializer(reversal).data, status=202)
        return Response(PaymentSerializer(reversal).data, status=201)

    @extend_schema(request=Destination, responses={202: ProposalSerializer})
    @action(detail=True, methods=["post"])
    def move(self, request: Any, pk: str) -> Response:
        """Ask that it count for another account or holder. A second person approves."""
        payment, given = self.get_object(), valid(Destination, request)
        given = with_destination(given, licensee_id=payment.licensee_id, user=request.user)
        asked = money_back.ask_to_move(payment, actor=request.user, now=timezone.now(), **given)
        return Response(ProposalSerializer(asked).data, status=202)
