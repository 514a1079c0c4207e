"""The public register, read-only. It is small, so its lists come whole."""

from collections.abc import Iterable
from datetime import date
from functools import cached_property
from typing import Any

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.decorators import action
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import ViewSet

from tariffs.api import serializers as shapes
from tariffs.public import catalogue, curves, price_lists
from tariffs.public.catalogue import Catalogue, in_force, known
from tariffs.public.search import search
from tariffs.public.views import found

_CODE = OpenApiParameter("code", str, OpenApiParameter.PATH)
Query = dict[str, Any]


class _Public(ViewSet):
    authentication_classes = []
    permission_classes = [AllowAny]
    lookup_field = "code"

    @cached_property
    def published(self) -> Catalogue:
        return catalogue.current()

    def query(self, shape: Any) -> Query:
        given = shape(data=self.request.query_params)
        given.is_valid(raise_exception=True)
        return given.validated_data

    def within(self, rows: Iterable[Any], query: Query) -> list[Any]:
        if code := query.get("jurisdiction"):
            owner = found(self.published.jurisdictions, code.upper())
            return [row for row in rows if row.jurisdiction_id == owner.pk]
        return list(rows)

    def rulebook(self, subject: Any, query: Query) -> Any:
        at = query.get("as_known")
        rules = self.published.rulebooks.on(subject, _day(subject, query), known_at=at)
        return rules.rulebook if rules else None


class JurisdictionViewSet(_Public):
    @extend_schema(responses=shapes.JurisdictionSerializer(many=True))
    def list(self, request: Request) -> Response:
        """The jurisdictions that have published law."""
        rows = [*self.published.jurisdictions.values()]
        return Response(shapes.JurisdictionSerializer(rows, many=True).data)


class DecreeViewSet(_Public):
    @extend_schema(
        parameters=[shapes.ScopeSerializer], responses=shapes.DecreeSerializer(many=True)
    )
    def list(self, request: Request) -> Response:
        """The decrees on which published law rests."""
        rows = self.within(self.published.decrees.values(), self.query(shapes.ScopeSerializer))
        return Response(shapes.DecreeSerializer(rows, many=True, context=self._beside).data)

    @extend_schema(parameters=[_CODE], responses=shapes.DecreeSerializer)
    def retrieve(self, request: Request, code: str) -> Response:
        """One decree, with its articles."""
        row = found(self.published.decrees, code)
        return Response(shapes.DecreeSerializer(row, context=self._beside).data)

    @property
    def _beside(self) -> dict[str, Any]:
        return {"interpretations": self.published.interpretations}


class TariffViewSet(_Public):
    @extend_schema(
        parameters=[shapes.ScopedClocksSerializer],
        responses=shapes.TariffSummarySerializer(many=True),
    )
    def list(self, request: Request) -> Response:
        """Each customer category, with the version in force on the day, if any."""
        query = self.query(shapes.ScopedClocksSerializer)
        rows = self.within(self.published.categories.values(), query)
        tariffs = [self._tariff(row, query) for row in rows]
        return Response(shapes.TariffSummarySerializer(tariffs, many=True).data)

    @extend_schema(parameters=[_CODE, shapes.ClocksSerializer], responses=shapes.TariffSerializer)
    def retrieve(self, request: Request, code: str) -> Response:
        """A category's charges and conditions on the day, and its timeline."""
        row, query = found(self.published.categories, code), self.query(shapes.ClocksSerializer)
        versions = known(self.published.versions[code], query.get("as_known"))
        more = {"rulebook": self.rulebook(row, query), "timeline": catalogue.timeline(versions)}
        more["riders"] = self.published.riders_on(
            code, _day(row, query), known_at=query.get("as_known")
        )
        return Response(shapes.TariffSerializer(self._tariff(row, query) | more).data)

    @extend_schema(
        parameters=[_CODE, shapes.TwoDaysSerializer],
        responses=shapes.PriceChangeSerializer(many=True),
    )
    @action(detail=True)
    def compare(self, request: Request, code: str) -> Response:
        """A category's prices on two days, in words."""
        found(self.published.categories, code)
        query = self.query(shapes.TwoDaysSerializer)
        sides = (
            price_lists.on(code, query[n], catalogue=self.published) for n in ("first", "second")
        )
        return Response(shapes.PriceChangeSerializer(price_lists.compare(*sides), many=True).data)

    @extend_schema(parameters=[_CODE, shapes.DaySerializer], responses=shapes.CurvesSerializer)
    @action(detail=True)
    def curves(self, request: Request, code: str) -> Response:
        """A month's bill against use, before demand, capacity, reactive energy and riders."""
        day = _day(found(self.published.categories, code), self.query(shapes.DaySerializer))
        drawn: dict[str, Any] = {"quantities": [], "curves": []}
        if prices := price_lists.on(code, day, catalogue=self.published):
            held = self.published.register
            used = curves.quantities([prices])
            drawn = {"quantities": used, "curves": curves.lines(prices, used, register=held)}
        return Response(shapes.CurvesSerializer(drawn).data)

    def _tariff(self, row: Any, query: Query) -> dict[str, Any]:
        versions = known(self.published.versions[row.code], query.get("as_known"))
        return {"row": row, "version": in_force(versions, _day(row, query))}


class ProgrammeViewSet(_Public):
    @extend_schema(
        parameters=[shapes.ScopedClocksSerializer],
        responses=shapes.OpenProgrammeSerializer(many=True),
    )
    def list(self, request: Request) -> Response:
        """Subsidies and discounts, with their conditions. One with no rulebook is closed."""
        query = self.query(shapes.ScopedClocksSerializer)
        rows = self.within(self.published.programmes.values(), query)
        programmes = [{"row": row, "rulebook": self.rulebook(row, query)} for row in rows]
        return Response(shapes.OpenProgrammeSerializer(programmes, many=True).data)


class ParameterViewSet(_Public):
    @extend_schema(
        parameters=[shapes.ScopedClocksSerializer], responses=shapes.ParameterSerializer(many=True)
    )
    def list(self, request: Request) -> Response:
        """Fees and parameters, each with its value on the day and all its values as recorded."""
        query = self.query(shapes.ScopedClocksSerializer)
        parameters = []
        for row in self.within(self.published.parameters, query):
            values = known(self.published.values[row.pk], query.get("as_known"))
            value = in_force(values, _day(row, query))
            parameters.append({"row": row, "value": value, "history": values})
        return Response(shapes.ParameterSerializer(parameters, many=True).data)


class SearchViewSet(_Public):
    @extend_schema(parameters=[shapes.QuerySerializer], responses=shapes.HitSerializer(many=True))
    def list(self, request: Request) -> Response:
        """Search the register. Case, accents, Arabic vowel marks and alef forms do not count."""
        hits = search(self.query(shapes.QuerySerializer)["q"], catalogue=self.published)
        return Response(shapes.HitSerializer(hits, many=True).data)


def _day(row: Any, query: Query) -> date:
    return query.get("on") or row.jurisdiction.today()
