from typing import Any

from rest_framework import serializers

from billing.api.fields import Money
from billing.models import Adjustment, Bill, Payment


class _Entry(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="record.pk")
    record = serializers.SerializerMethodField(help_text="bill, payment, charge or adjustment.")
    reference = serializers.SerializerMethodField(help_text="Empty for a charge.")
    amount = Money()

    def get_record(self, entry: Any) -> str:
        names = {Bill: "bill", Payment: "payment", Adjustment: "adjustment"}
        return names.get(type(entry.record), "charge")

    def get_reference(self, entry: Any) -> str:
        return str(entry.record) if isinstance(entry.record, Bill | Payment) else ""


class StatementLineSerializer(_Entry):
    date = serializers.DateField()
    reverses = serializers.IntegerField(source="record.reverses_id", allow_null=True)
    balance = Money()


class UnpaidSerializer(_Entry):
    delivered_date = serializers.DateField()
    unpaid = Money()


class StatementSerializer(serializers.Serializer[Any]):
    account = serializers.CharField(source="account.number")
    currency = serializers.CharField(source="account.licensee.jurisdiction.currency")
    start_date = serializers.DateField(allow_null=True)
    end_date = serializers.DateField()
    opening = Money()
    lines = StatementLineSerializer(many=True)
    balance = Money()
    interest = Money(help_text="Accrued, and not yet in the balance.")
    owed = Money()
    unpaid = UnpaidSerializer(many=True)
