from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from regulator.core import approvals, money
from regulator.core.api.views import ModelPermissions, ReadOnlyViewSet
from regulator.core.models import Proposal


class ProposalSerializer(serializers.ModelSerializer[Proposal]):
    jurisdiction = serializers.CharField(source="jurisdiction.code")
    state = serializers.CharField(help_text=", ".join(Proposal.State.values))
    amount = serializers.SerializerMethodField(help_text="In the currency's main unit.")
    proposed_by = serializers.CharField(allow_null=True)
    decided_by = serializers.CharField(allow_null=True)

    class Meta:
        model = Proposal
        fields = [
            "id", "jurisdiction", "action", "subject_type", "subject_id", "amount", "reason",
            "state", "proposed_at", "proposed_by", "decided_at", "decided_by", "decision_reason",
        ]  # fmt: skip

    def get_amount(self, proposal: Proposal) -> str | None:
        if proposal.amount is None:
            return None
        return money.to_text(proposal.amount, decimals=proposal.jurisdiction.decimals)


class ProposalDecisionSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=300, default="", help_text="Needed to reject.")


class _ByAction(ModelPermissions):
    """Who may decide depends on the action, which `approvals` checks."""

    perms_map = ModelPermissions.perms_map | {"POST": ModelPermissions.perms_map["GET"]}


class ProposalViewSet(ReadOnlyViewSet):
    """Requests that need a second person. Nobody decides their own."""

    queryset = Proposal.objects.all()
    serializer_class = ProposalSerializer
    permission_classes = [_ByAction]
    filterset_fields = ["state", "action"]

    def get_queryset(self) -> QuerySet[Proposal]:
        rows = approvals.shown_to(self.request.user)
        return rows.select_related("jurisdiction", "proposed_by", "decided_by")

    @extend_schema(request=ProposalDecisionSerializer)
    @action(detail=True, methods=["post"])
    def approve(self, request: Any, pk: str) -> Response:
        """What was asked is done at once."""
        return self._decided(approvals.approve)

    @extend_schema(request=ProposalDecisionSerializer)
    @action(detail=True, methods=["post"])
    def reject(self, request: Any, pk: str) -> Response:
        """Refuse it, with a reason."""
        return self._decided(approvals.reject)

    @extend_schema(request=ProposalDecisionSerializer)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Any, pk: str) -> Response:
        """Take it back."""
        return self._decided(approvals.withdraw)

    def _decided(self, decide: Any) -> Response:
        proposal, given = self.get_object(), ProposalDecisionSerializer(data=self.request.data)
        given.is_valid(raise_exception=True)
        decide(proposal, actor=self.request.user, now=timezone.now(), **given.validated_data)
        return Response(ProposalSerializer(proposal).data)


router = SimpleRouter()
router.register("proposals", ProposalViewSet)
urlpatterns = router.urls
