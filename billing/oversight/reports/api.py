import json
from typing import IO, Any

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, Http404
from django.utils import translation
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from billing.oversight.reports import catalogue, evidence, exports
from billing.oversight.reports.forms import report_of, scope_of
from regulator.core import files

_FILTERS = [
    OpenApiParameter("jurisdiction", required=True, description="A jurisdiction's code."),
    OpenApiParameter("licensee", description="A licensee's code."),
    OpenApiParameter("month", description="A month, such as 2022-05, or the first of a range."),
    OpenApiParameter("as_known_on", description="A past day, or a day and a time."),
]
_TO_MONTH = OpenApiParameter("to_month", description="The last month of a range.")
_GOVERNORATE = OpenApiParameter("governorate", description="As on the accounts, or - for none.")
_BY = OpenApiParameter("by", description="Split it by month, licensee, or month,licensee.")


class ReportSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    title = serializers.CharField()
    description = serializers.CharField()
    columns = serializers.ListField(child=serializers.CharField())


class _FormSerializer(serializers.Serializer[Any]):
    format = serializers.ChoiceField(exports.FORMATS, default="csv")
    language = serializers.ChoiceField(
        [code for code, _name in settings.LANGUAGES],
        required=False,
        help_text="Headings and codes in words. Without it they are stable codes.",
    )


class _AnyAccept(DefaultContentNegotiation):
    """The query chooses the file's format, and a refusal is always JSON."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class ReportList(APIView):
    @extend_schema(operation_id="reports_list", responses=ReportSerializer(many=True))
    def get(self, request: Any) -> Response:
        """The reports open to the caller."""
        if not (reports := catalogue.reports(open_to=request.user)):
            raise PermissionDenied
        listed = [
            {
                "name": name,
                "title": str(report.title),
                "description": str(report.description),
                "columns": [field.name for field in report.fields],
            }
            for name, report in reports.items()
        ]
        return Response(listed)


class ReportFile(APIView):
    content_negotiation_class = _AnyAccept

    @extend_schema(
        parameters=[*_FILTERS, _TO_MONTH, _BY, _GOVERNORATE, _FormSerializer],
        responses={(200, "*/*"): OpenApiTypes.BINARY},
    )
    def get(self, request: Any, name: str) -> FileResponse:
        """A report as a file. The Report-Statement header has its filters and control totals."""
        if name not in catalogue.reports():
            raise Http404
        form = _FormSerializer(data=request.query_params)
        form.is_valid(raise_exception=True)
        format, language = form.validated_data["format"], form.validated_data.get("language")
        report = report_of(name, request.query_params, user=request.user)
        statement: dict[str, Any] = {}

        def write(file: IO[bytes]) -> None:
            made = exports.export(report, file, format=format, is_worded=bool(language))
            statement.update(made.statement)

        with translation.override(language or translation.get_language()):
            response = files.download(
                filename=exports.filename(name, report.scope, format=format), write=write
            )
        response["Report-Statement"] = json.dumps(statement)
        return response


class EvidencePack(APIView):
    content_negotiation_class = _AnyAccept

    @extend_schema(parameters=_FILTERS, responses={(200, "application/zip"): OpenApiTypes.BINARY})
    def get(self, request: Request) -> FileResponse:
        """A month's law, usage and bills, from which every total can be reproduced."""
        scope = scope_of(request.query_params, user=request.user)  # type: ignore[arg-type]
        return files.download(
            filename=evidence.filename(scope), write=lambda file: evidence.write(scope, file)
        )
