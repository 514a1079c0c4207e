"""What the billing API's serializers and filters share."""

from decimal import Decimal
from typing import Any

import django_filters
from django import forms
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import negotiation, serializers

from billing.models import Account
from regulator.core import files, money
from regulator.core.access import access
from regulator.core.decimals import plain
from regulator.core.errors import Refused
from regulator.core.forms import MonthField
from regulator.core.models import Jurisdiction


class _Parsed(serializers.Field[Any, Any, Any, Any]):
    """Read as a cell of a file would be."""

    def parse(self, value: object) -> Any:
        raise NotImplementedError

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, bool | list | dict):
            raise serializers.ValidationError(_("Give a single value."))
        try:
            return self.parse(data)
        except Refused as error:
            raise serializers.ValidationError(str(error)) from error

    def to_representation(self, value: Any) -> str:
        return plain(value) if isinstance(value, Decimal) else str(value)


@extend_schema_field({"type": "string", "format": "decimal"})
class Exact(_Parsed):
    def parse(self, value: object) -> Decimal:
        return files.parse_decimal(value, decimal="point")


@extend_schema_field({"type": "string", "format": "date"})
class Day(_Parsed):
    def parse(self, value: object) -> Any:
        # Only the ISO form, so that no program's day and month are ever swapped.
        return files.parse_date(serializers.DateField().to_internal_value(str(value)))


@extend_schema_field({"type": "string"})
class Identifier(_Parsed):
    def parse(self, value: object) -> str:
        return files.parse_identifier(value)


@extend_schema_field({"type": "string", "example": "2022-05"})
class Month(_Parsed):
    def parse(self, value: object) -> Any:
        return files.parse_month(value)

    def to_representation(self, value: Any) -> str:
        return f"{value:%Y-%m}"


@extend_schema_field({"type": "string", "format": "decimal"})
class Money(serializers.Field[Any, Any, Any, Any]):
    """Minor units, with the decimals of the context's `jurisdiction`, or else of the row's."""

    def __init__(self, **options: Any) -> None:
        super().__init__(read_only=True, **options)

    def get_attribute(self, instance: Any) -> str | None:
        minor = super().get_attribute(instance)
        owner: Jurisdiction = self.context.get("jurisdiction") or instance.licensee.jurisdiction
        return None if minor is None else money.to_text(minor, decimals=owner.decimals)

    def to_representation(self, value: str) -> str:
        return value


def code_of(relation: str, **options: Any) -> serializers.CharField:
    return serializers.CharField(source=f"{relation}.code", read_only=True, **options)


def valid(kind: type[serializers.Serializer[Any]], request: Any) -> dict[str, Any]:
    """The request's body. An unknown key is refused, since it may be a misspelt figure."""
    given = kind(data=request.data, context={"request": request})
    given.is_valid(raise_exception=True)
    if unknown := set(request.data) - set(given.fields):
        raise serializers.ValidationError(dict.fromkeys(unknown, _("There is no such field.")))
    return dict(given.validated_data)


class ForFiles(negotiation.DefaultContentNegotiation):
    """A download has one type, whatever the caller accepts. Its refusals are JSON."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class Reason(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=300, help_text="For the audit trail.")


class ForAccount(serializers.Serializer[Any]):
    """Once valid, `account` is the row."""

    account = Identifier(help_text="The account's number.")
    licensee = Identifier(required=False, help_text="Its code, if several use that number.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        accounts = access.visible(Account.objects.all(), to=self.context["request"].user)
        if code := attrs.pop("licensee", None):
            accounts = accounts.filter(licensee__code=code)
        found = list(accounts.filter(number=attrs["account"]))
        if not found:
            raise serializers.ValidationError({"account": _("There is no such account.")})
        if len(found) > 1:
            raise serializers.ValidationError({"licensee": _("Several licensees use this number.")})
        return attrs | {"account": found[0]}


class IdFilter(django_filters.NumberFilter):
    field_class = forms.IntegerField

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, min_value=0, max_value=2**63 - 1, **options)


@extend_schema_field({"type": "string", "example": "2022-05"})
class MonthFilter(django_filters.Filter):
    field_class = MonthField


class OfAccountsFilter(django_filters.FilterSet):
    account = django_filters.CharFilter(method="by_number", help_text="The account's number.")
    licensee = django_filters.CharFilter("account__licensee__code")
    after_id = IdFilter("pk", "gt", help_text="For fetching only what is new.")

    def by_number(self, rows: Any, _name: str, number: str) -> Any:
        # Looked up first, so that the database starts from the account and not from the page.
        ids = Account.objects.filter(number=number).values_list("pk", flat=True)
        return rows.filter(account__in=list(ids))
