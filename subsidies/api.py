from typing import Any

from django.urls import path
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from billing.accounts import eligibility
from regulator.core import files
from regulator.core.errors import Refused
from regulator.core.files import Kind
from tariffs.conditions.conditions import Outcome

_JSON_TYPES = {
    Kind.YES_NO: ["boolean", "string"],
    Kind.INTEGER: ["integer", "string"],
    Kind.DECIMAL: ["number", "string"],
}


def _property(column: files.Column) -> dict[str, Any]:
    kinds = [{"type": name} for name in _JSON_TYPES.get(column.kind, ["string"])]
    return {"title": column.name, "oneOf": kinds}


_FACTS = {
    "type": "object",
    "required": [column.name for column in eligibility.COLUMNS if column.required],
    "properties": {column.name: _property(column) for column in eligibility.COLUMNS},
}


class ReasonSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    text = serializers.CharField()
    source = serializers.CharField(allow_blank=True)  # type: ignore[assignment]


class EligibilitySerializer(serializers.Serializer[Any]):
    ref = serializers.CharField(allow_blank=True)
    decision = serializers.ChoiceField(Outcome.values)
    reasons = ReasonSerializer(many=True)
    missing = serializers.ListField(child=serializers.CharField())
    awaited = ReasonSerializer(many=True)
    warnings = serializers.ListField(child=serializers.CharField(), required=False)


class EligibilityView(APIView):
    """Decide one row of facts, as `check_eligibility` does. A fact that is left out is unknown.

    It needs no login: it reads no one's record and stores nothing.
    """

    authentication_classes = []
    permission_classes = [AllowAny]

    @extend_schema(request={"application/json": _FACTS}, responses=EligibilitySerializer)
    def post(self, request: Request) -> Response:
        if not isinstance(request.data, dict) or any(
            isinstance(value, dict | list) for value in request.data.values()
        ):
            raise Refused(_("Send one row of facts, as a JSON object of plain values."))
        row = files.read_record(request.data, columns=eligibility.columns())
        answer = eligibility.Desk(is_public=True).answer(row)
        if row.notes:
            answer["warnings"] = row.notes
        return Response(answer, status=400 if "error" in answer else 200)


urlpatterns = [path("eligibility/", EligibilityView.as_view(), name="eligibility")]
