from typing import Any

from drf_spectacular.utils import extend_schema
from drf_spectacular.views import SpectacularAPIView
from rest_framework.negotiation import DefaultContentNegotiation


class _FormatInQuery(DefaultContentNegotiation):
    def select_renderer(self, request: Any, renderers: Any, format_suffix: Any = None) -> Any:
        return super().select_renderer(request, renderers, request.query_params.get("format"))


@extend_schema(exclude=True)
class SchemaView(SpectacularAPIView):
    """YAML, or JSON when the Accept header or `?format=json` asks for it."""

    authentication_classes = []
    content_negotiation_class = _FormatInQuery
