from typing import Any

import django_filters
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing.api.fields import Exact, Identifier, Money, Month, MonthFilter, code_of, valid
from billing.metering import estimates
from billing.models import Run, RunItem
from billing.runs import estimating, reviews, runs
from regulator.core.access import access
from regulator.core.api.views import ReadOnlyViewSet
from regulator.core.models import Jurisdiction


class RunSerializer(serializers.ModelSerializer[Run]):
    jurisdiction = code_of("jurisdiction")
    month = Month()
    state = serializers.CharField(help_text=", ".join(Run.State.values))
    account_id = serializers.IntegerField(allow_null=True, help_text="If it corrects one account.")

    class Meta:
        model = Run
        fields = [
            "id", "jurisdiction", "month", "account_id", "state", "created_at", "issued_at",
            "accepts_assumed", "is_rebilling",
        ]  # fmt: skip
        validators: list[Any] = []


class InJurisdiction(serializers.Serializer[Any]):
    jurisdiction = Identifier()

    def validate_jurisdiction(self, code: str) -> Jurisdiction:
        ours = access.visible(Jurisdiction.objects.all(), to=self.context["request"].user)
        if found := ours.filter(code=code.upper()).first():
            return found
        raise serializers.ValidationError(
            _("There is no jurisdiction “%(code)s”.") % {"code": code}
        )


class NewRunSerializer(InJurisdiction):
    month = Month()


class EstimateSerializer(serializers.Serializer[Any]):
    method = serializers.ChoiceField([method.value for method in estimates.METHODS])


class CorrectedMonthSerializer(serializers.Serializer[Any]):
    month = Month()
    bills = serializers.IntegerField(help_text="Those reversed.")
    old_total = Money()
    new_total = Money()


class IssueSerializer(serializers.Serializer[Any]):
    accept_assumed = serializers.BooleanField(default=False, help_text="Acceptance is logged.")
    reviewed = serializers.CharField(
        default="", help_text="The review's `fingerprint`: refuses a draft that has changed since."
    )


class CategoryTotalSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    bills = serializers.IntegerField()
    total = Money()
    subsidy = Money()
    month_total = Money()
    last_month = Money()
    change = Exact(allow_null=True, help_text="Per cent.")


class LineTotalSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    amount = Money()


class ReviewSerializer(serializers.Serializer[Any]):
    state = serializers.CharField()
    chunks = serializers.IntegerField()
    chunks_done = serializers.IntegerField()
    fingerprint = serializers.CharField()
    currency = serializers.CharField()
    counts = serializers.DictField(child=serializers.IntegerField())
    overall = CategoryTotalSerializer()
    categories = CategoryTotalSerializer(many=True)
    lines = LineTotalSerializer(many=True)
    months = CorrectedMonthSerializer(many=True)
    assumptions = serializers.ListField(child=serializers.CharField())


class RunItemSerializer(serializers.ModelSerializer[RunItem]):
    account = serializers.CharField(source="account.number")
    account_id = serializers.IntegerField()
    kind = serializers.CharField(help_text=", ".join(RunItem.Kind.values))
    old_total = Money(allow_null=True)
    new_total = Money(allow_null=True)
    cause = serializers.CharField()

    class Meta:
        model = RunItem
        fields = ["account", "account_id", "kind", "end_date", "old_total", "new_total", "cause"]


class RunFilter(django_filters.FilterSet):
    jurisdiction = django_filters.CharFilter("jurisdiction__code")
    month = MonthFilter()
    state = django_filters.ChoiceFilter(choices=Run.State.choices)


class RunViewSet(ReadOnlyViewSet):
    """Bill runs. The work goes on in the background: ask again until the state changes."""

    queryset = Run.objects.select_related("jurisdiction")
    serializer_class = RunSerializer
    filterset_class = RunFilter

    @extend_schema(request=NewRunSerializer, responses={202: RunSerializer})
    def create(self, request: Any) -> Response:
        """Draft a month, resume its run, or draft its corrections."""
        given = valid(NewRunSerializer, request)
        return self._advanced(runs.start(actor=request.user, now=timezone.now(), **given))

    @extend_schema(responses=ReviewSerializer)
    @action(detail=True, filterset_class=None)
    def review(self, request: Request, pk: str) -> Response:
        """Progress, and once drafted the totals by category and line."""
        run = self.get_object()
        review, (done, total) = reviews.review(run), runs.progress_of(run)
        shown = vars(review) | {
            "state": run.state,
            "chunks": total,
            "chunks_done": done,
            "fingerprint": runs.fingerprint(run),
            "currency": run.jurisdiction.currency,
            "lines": [{"name": name, "amount": amount} for name, amount in review.lines],
        }
        return Response(ReviewSerializer(shown, context={"jurisdiction": run.jurisdiction}).data)

    @extend_schema(responses=RunItemSerializer(many=True))
    @action(detail=True, filterset_class=None)
    def items(self, request: Request, pk: str) -> Response:
        """The accounts that were refused, corrected or have no reading."""
        run = self.get_object()
        page: Any = self.paginate_queryset(
            RunItem.objects.filter(chunk__run=run).prefetch_related("account")
        )
        for item, cause in reviews.with_causes(page):
            item.cause = cause  # type: ignore[attr-defined]
        shown = RunItemSerializer(page, many=True, context={"jurisdiction": run.jurisdiction})
        return self.get_paginated_response(shown.data)

    @extend_schema(request=IssueSerializer, responses={202: RunSerializer})
    @action(detail=True, methods=["post"])
    def issue(self, request: Any, pk: str) -> Response:
        """Issue a draft. Issued bills never change. Where it needs a second person, it stays a
        draft until they approve its proposal."""
        run = self.get_object()
        if runs.approve(run, actor=request.user, **valid(IssueSerializer, request)):
            return Response(RunSerializer(run).data, status=202)
        return self._advanced(run)

    @extend_schema(request=EstimateSerializer, responses={202: RunSerializer})
    @action(detail=True, methods=["post"])
    def estimate(self, request: Any, pk: str) -> Response:
        """Estimate the month's missing readings, and draft it again."""
        run = self.get_object()
        estimating.start(run, actor=request.user, **valid(EstimateSerializer, request))
        return Response(RunSerializer(run).data, status=202)

    def _advanced(self, run: Run) -> Response:
        runs.advance_in_background(run, actor=self.request.user)  # type: ignore[arg-type]
        run.refresh_from_db()
        return Response(RunSerializer(run).data, status=202)
