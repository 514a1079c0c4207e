"""Moves, meters, money back and the rebilling queue."""

from typing import Any

import django_filters
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.response import Response

from billing.accounts import holders
from billing.api.fields import (
    Exact,
    ForAccount,
    Identifier,
    Money,
    Month,
    OfAccountsFilter,
    Reason,
    valid,
)
from billing.api.runs import InJurisdiction, RunSerializer
from billing.ledger import money_back
from billing.models import Account, Adjustment, Rebill
from billing.runs import rebilling, runs
from regulator.core import money
from regulator.core.access import access
from regulator.core.api.proposals import ProposalSerializer
from regulator.core.api.views import ModelPermissions, ReadOnlyViewSet
from regulator.core.models import Jurisdiction

A_HOLDER = "A holder's national number. By default, the present holder."


class OwnMoney(Money):
    """In the currency of the row's account."""

    def get_attribute(self, instance: Any) -> str:
        decimals = instance.account.licensee.jurisdiction.decimals
        return money.to_text(getattr(instance, str(self.source)), decimals=decimals)


class Destination(Reason):
    to_account = Identifier(required=False, help_text="The number of one of the same licensee's.")
    to_holder = Identifier(required=False, help_text=A_HOLDER)


def with_destination(given: dict[str, Any], *, licensee_id: int, user: Any) -> dict[str, Any]:
    """The keywords that `money_back` takes."""
    if "to_account" not in given:
        return given
    account = money_back.account_numbered(given["to_account"], licensee_id=licensee_id, actor=user)
    holder = holders.numbered(account, given.get("to_holder", ""))
    return given | {"to_account": account, "to_holder": holder}


class AdjustmentSerializer(serializers.ModelSerializer[Adjustment]):
    account = serializers.CharField(source="account.number")
    account_id = serializers.IntegerField()
    kind = serializers.CharField(help_text=", ".join(Adjustment.Kind.values))
    amount = OwnMoney(help_text="What it adds to the debt.")
    reverses = serializers.IntegerField(source="reverses_id", allow_null=True)
    proposal = serializers.IntegerField(source="proposal_id", allow_null=True)

    class Meta:
        model = Adjustment
        fields = [
            "id", "account", "account_id", "kind", "adjusted_date", "amount", "note", "proposal",
            "reverses", "recorded_at",
        ]  # fmt: skip
        validators: list[Any] = []


class NewAdjustmentSerializer(ForAccount, Destination):
    kind = serializers.CharField(help_text=", ".join(money_back.LABELS))
    amount = Exact(help_text="Positive, in the currency's main unit.")
    holder = Identifier(required=False, help_text=A_HOLDER)


class AdjustmentFilter(OfAccountsFilter):
    kind = django_filters.CharFilter()


class AdjustmentViewSet(ReadOnlyViewSet):
    """Refunds, write-offs, waived interest and credits moved."""

    queryset = Adjustment.objects.prefetch_related("account__licensee__jurisdiction")
    serializer_class = AdjustmentSerializer
    filterset_class = AdjustmentFilter

    @extend_schema(request=NewAdjustmentSerializer, responses={202: ProposalSerializer})
    def create(self, request: Any) -> Response:
        """Ask for one. It is made when a second person approves the proposal."""
        given = valid(NewAdjustmentSerializer, request)
        account: Account = given["account"]
        decimals = account.licensee.jurisdiction.decimals
        given["amount"] = money.to_minor(given["amount"], decimals=decimals)
        given["holder"] = holders.numbered(account, given.get("holder", ""))
        given = with_destination(given, licensee_id=account.licensee_id, user=request.user)
        proposal = money_back.ask(actor=request.user, now=timezone.now(), **given)
        return Response(ProposalSerializer(proposal).data, status=202)


class RebillSerializer(serializers.ModelSerializer[Rebill]):
    account = serializers.CharField(source="account.number")
    account_id = serializers.IntegerField()
    month = Month()
    old_total = OwnMoney()
    new_total = OwnMoney()
    refusal = serializers.SerializerMethodField(
        help_text="Why a bill of the month can no longer be priced. The figures leave it out."
    )

    class Meta:
        model = Rebill
        fields = [
            "account", "account_id", "month", "bills", "old_total", "new_total", "causes",
            "refusal",
        ]  # fmt: skip
        validators: list[Any] = []

    def get_refusal(self, row: Rebill) -> str:
        return rebilling.why_unpriced(row)


class _CorrectsByRunning(ModelPermissions):
    perms_map = ModelPermissions.perms_map | {"POST": ["billing.add_run"]}


class RebillViewSet(ReadOnlyViewSet):
    """Each account's months whose issued bills have become wrong."""

    queryset = Rebill.objects.prefetch_related("account__licensee__jurisdiction")
    serializer_class = RebillSerializer
    filterset_class = OfAccountsFilter
    permission_classes = [_CorrectsByRunning]

    def list(self, request: Any, *args: Any, **kwargs: Any) -> Response:
        """After a wide change of law it fills in the background, so ask again."""
        for jurisdiction in access.visible(Jurisdiction.objects.all(), to=request.user):
            rebilling.refresh(jurisdiction, actor=None)
        return super().list(request, *args, **kwargs)

    @extend_schema(request=InJurisdiction, responses={202: RunSerializer})
    @action(detail=False, methods=["post"])
    def correct(self, request: Any) -> Response:
        """Draft one run that corrects them all. Review and issue it as any other."""
        given = valid(InJurisdiction, request)
        run = rebilling.start(actor=request.user, now=timezone.now(), **given)
        runs.advance_in_background(run, actor=request.user)
        run.refresh_from_db()
        return Response(RunSerializer(run).data, status=202)
