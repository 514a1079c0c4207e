from dataclasses import fields
from typing import Any

import django_filters
from django.http import FileResponse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from billing import imports
from billing.api.fields import Day, ForFiles, Identifier, valid
from billing.imports import uploads
from billing.models import Import
from regulator.core.api.exact_json import Parser
from regulator.core.api.views import ReadOnlyViewSet
from regulator.core.files import Meanings, limits, sources

_HELP = imports.OPTION_HELP
_CSV: Any = {(200, "text/csv"): OpenApiTypes.BINARY}


def _texts(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(allow_blank=True), **options)


class OutcomeSerializer(serializers.Serializer[Any]):
    sha256 = serializers.CharField()
    rows = serializers.IntegerField()
    added = serializers.IntegerField()
    changed = serializers.IntegerField()
    unchanged = serializers.IntegerField()
    rejected = serializers.IntegerField()
    warned = serializers.IntegerField()
    left_out = serializers.IntegerField(default=0, help_text="Payments that were not received.")
    totals = serializers.DictField(
        default=dict, help_text="rows, sum, smallest, largest, first, last and unit."
    )
    notes = _texts()
    warnings = _texts()
    changes = _texts()

    def get_fields(self) -> dict[str, Any]:
        # A serializer has an attribute of its own with this name.
        return super().get_fields() | {"errors": _texts(help_text="Only the first of them.")}


class ProgressSerializer(serializers.Serializer[Any]):
    done = serializers.IntegerField(default=0)
    total = serializers.IntegerField(default=None, allow_null=True)


class ImportSerializer(serializers.ModelSerializer[Import]):
    kind = serializers.CharField()
    state = serializers.CharField(help_text=", ".join(Import.State.values))
    error = serializers.CharField(allow_blank=True, help_text="Why the whole file was unusable.")
    outcome = OutcomeSerializer(allow_null=True)
    columns = serializers.ListField(
        child=serializers.DictField(),
        allow_null=True,
        help_text="For each column of the file: heading, meaning, unit and samples.",
    )
    progress = ProgressSerializer(source="job.progress", allow_null=True)

    class Meta:
        model = Import
        fields = [
            "id",
            "kind",
            "name",
            "created_at",
            "state",
            "progress",
            "error",
            "outcome",
            "columns",
        ]


class ConfirmationSerializer(serializers.Serializer[Any]):
    skip_invalid = serializers.BooleanField(default=False)
    reason = serializers.CharField(max_length=300, default="", allow_blank=True)


class NewImportSerializer(ConfirmationSerializer):
    kind = serializers.ChoiceField(Import.Kind.choices)
    file = serializers.FileField(use_url=False)
    dry_run = serializers.BooleanField(default=False, help_text="Preview it, to confirm later.")
    again = serializers.BooleanField(default=False)
    licensee = Identifier(required=False, help_text=_HELP["licensee"])
    jurisdiction = Identifier(required=False, help_text=_HELP["jurisdiction"])
    month = serializers.CharField(required=False, max_length=40, help_text=_HELP["month"])
    effective = Day(required=False, help_text=_HELP["effective"])
    replace_overlaps = serializers.BooleanField(default=False, help_text=_HELP["replace_overlaps"])
    mapping = Identifier(required=False, help_text=_HELP["mapping"])
    account = Identifier(required=False, help_text=_HELP["account"])
    minutes = serializers.IntegerField(required=False, help_text=_HELP["minutes"])
    start_day = serializers.IntegerField(required=False, help_text=_HELP["start_day"])
    refuse_missing = serializers.BooleanField(default=False, help_text=_HELP["refuse_missing"])
    decimal = serializers.ChoiceField(["point", "comma"], required=False)
    date_order = serializers.ChoiceField(["dmy", "mdy", "ymd"], required=False)
    stamps = serializers.ChoiceField(["starts", "ends"], required=False, help_text=_HELP["stamps"])
    values = serializers.ChoiceField(
        ["cumulative", "separate"], required=False, help_text=_HELP["values"]
    )
    allow_repeats = serializers.BooleanField(default=False, help_text=_HELP["allow_repeats"])
    expect_total = serializers.CharField(required=False, max_length=60)
    column = _texts(required=False, help_text="HEADING=NAME or HEADING=NAME:UNIT, for each.")
    ignore_column = _texts(required=False, help_text="The headings of columns to leave out.")
    encoding = serializers.CharField(required=False, max_length=40)
    sheet = serializers.CharField(required=False, max_length=100)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        sources.check_size(attrs["file"].size, limit=limits.MAX_UPLOAD_BYTES)
        given = {each.name: attrs.pop(each.name, None) for each in fields(imports.Options)}
        said = Meanings.from_options(
            columns=attrs.pop("column", None), ignored=attrs.pop("ignore_column", None)
        )
        given["columns"] = dict(said.columns)
        for name in _HELP.keys() - {"mapping", *imports.KINDS[attrs["kind"]].takes}:
            if given[name]:
                raise serializers.ValidationError(
                    {name: _("This kind of import has no such option.")}
                )
        given["effective"] = given["effective"] and given["effective"].isoformat()
        return attrs | {"options": imports.Options(**given)}


class ImportFilter(django_filters.FilterSet):
    kind = django_filters.ChoiceFilter(choices=Import.Kind.choices)
    state = django_filters.ChoiceFilter(choices=Import.State.choices)


class ImportViewSet(ReadOnlyViewSet):
    """The files that you have sent. A large one is `working` at first: ask again."""

    queryset = Import.objects.select_related("job")
    serializer_class = ImportSerializer
    filterset_class = ImportFilter
    parser_classes = [MultiPartParser]

    def get_queryset(self) -> Any:
        return super().get_queryset().filter(created_by=self.request.user.pk)

    @extend_schema(request=NewImportSerializer, responses={201: ImportSerializer})
    def create(self, request: Any) -> Response:
        """All or nothing. A refused file is an answer too: see `state`."""
        upload = uploads.submit(actor=request.user, **valid(NewImportSerializer, request))
        return Response(ImportSerializer(upload).data, status=201)

    @extend_schema(request=ConfirmationSerializer)
    @action(detail=True, methods=["post"], parser_classes=[Parser])
    def confirm(self, request: Any, pk: str) -> Response:
        """Import a file that was sent with `dry_run`."""
        upload, given = self.get_object(), valid(ConfirmationSerializer, request)
        return Response(ImportSerializer(uploads.confirm(upload, actor=request.user, **given)).data)

    @extend_schema(responses=_CSV)
    @action(detail=True, content_negotiation_class=ForFiles)
    def rejected(self, request: Request, pk: str) -> FileResponse:
        """The rejected rows as they were sent, each with its cause."""
        return uploads.download(self.get_object(), "rejected")

    @extend_schema(responses=_CSV)
    @action(detail=True, content_negotiation_class=ForFiles)
    def flagged(self, request: Request, pk: str) -> FileResponse:
        """Every warning and every change to what was recorded."""
        return uploads.download(self.get_object(), "flagged")
