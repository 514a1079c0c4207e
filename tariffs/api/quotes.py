from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework import serializers
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from regulator.core.errors import Refused
from tariffs import engine
from tariffs.engine.usage import MEASURES
from tariffs.models import Provenance
from tariffs.quotes import usage_files
from tariffs.register import register

_NUMBER = {"oneOf": [{"type": "string"}, {"type": "number"}], "nullable": True}
_DAY = {"type": "string", "format": "date"}
_USAGE = {
    "type": "object",
    "required": ["category", "start", "end"],
    "properties": {
        "ref": {"type": "string", "description": "Comes back in the answer."},
        "category": {"type": "string"},
        "start": _DAY | {"description": "The first day."},
        "end": _DAY | {"description": "The last day, included."},
        "entitlements": {
            "description": "Codes, in a list or separated by spaces.",
            "oneOf": [{"type": "string"}, {"type": "array", "items": {"type": "string"}}],
        },
        "billed_on": _DAY | {"description": "By default, the day after `end`."},
        **dict.fromkeys(MEASURES, _NUMBER),
    },
    "additionalProperties": {"description": "Other time bands, and `param.NAME` for a parameter."},
}
_EXAMPLE = {"category": "CODE", "start": "2022-05-01", "end": "2022-05-31", "quantity": "300"}


class QuoteLineSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    start = serializers.DateField()
    end = serializers.DateField()
    quantity = serializers.CharField()
    unit = serializers.CharField(allow_blank=True)
    rate = serializers.CharField(help_text="In the currency's main unit, never rounded.")
    amount = serializers.CharField()
    provenance = serializers.ChoiceField(Provenance.choices)

    def get_fields(self) -> dict[str, Any]:
        # A serializer has attributes of its own with these names.
        return super().get_fields() | {
            name: serializers.CharField() for name in ("label", "source")
        }


class QuoteSerializer(serializers.Serializer[Any]):
    ref = serializers.CharField(allow_null=True)
    currency = serializers.CharField()
    net = serializers.CharField()
    tax = serializers.CharField()
    total = serializers.CharField()
    lines = QuoteLineSerializer(many=True)
    warnings = serializers.ListField(child=serializers.CharField())


class QuoteView(APIView):
    authentication_classes = []
    permission_classes = [AllowAny]

    @extend_schema(
        summary="Price one usage row",
        request={"application/json": _USAGE},
        responses=QuoteSerializer,
        examples=[OpenApiExample("A month", _EXAMPLE, request_only=True)],
    )
    def post(self, request: Request) -> Response:
        """Answers as the `price` command does, and stores nothing. A refused row is a 400."""
        held = register.current()
        answer = usage_files.price_record(_row(request.data), register=held, law=_served(held))
        return Response(answer, status=400 if "error" in answer else 200)


def _served(held: register.Register) -> engine.Law | None:
    """To the public, the codes of a jurisdiction that is not served do not exist."""
    if not settings.SOLE_JURISDICTION:
        return None
    codes = (code for code, each in held.categories.items() if each.jurisdiction.is_served)
    return engine.Law(
        {code: held.law.categories[code] for code in codes},
        frozenset(code for code, each in held.entitlements.items() if each.jurisdiction.is_served),
    )


def _row(given: Any) -> dict[str, Any]:
    if not isinstance(given, dict):
        raise Refused(_("Send one usage row as a JSON object."))
    row = dict(given)
    held = row.get("entitlements")
    if isinstance(held, list) and all(isinstance(code, str) for code in held):
        row["entitlements"] = " ".join(held)
    if any(isinstance(value, dict | list) for value in row.values()):
        raise Refused(_("Each value of a usage row must be text or a number."))
    return row
