"""django-import-export's resources and formats, for accounts, people, readings and payments.

A resource takes its fields from its import, so an export can be edited and imported again. Rows are
streamed to the shared writers, where the library would gather them all in memory.
"""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, ClassVar

from django.db.models import F, QuerySet
from import_export import fields, resources
from import_export.formats import base_formats

from billing import imports
from billing.metering.figures import INDICES
from billing.models import Payment, Reading
from regulator.core import files, money
from regulator.core.access.masking import masked
from regulator.core.audit import audit
from regulator.core.db.paging import lots
from regulator.core.models import User


class Format(base_formats.Format):
    def get_title(self) -> str:
        return type(self).__name__

    def get_extension(self) -> str:
        return self.get_title().lower()


class XLSX(Format):
    pass


class CSV(Format):
    pass


class Field(fields.Field):
    def export(self, instance: Any, **_options: Any) -> Any:
        """Not rendered as text: the writers give numbers and dates their form."""
        return self.get_value(instance)


class Resource(resources.Resource):
    """`kinds` are the list's imports, of which the first gives the fields. `attributes` says where
    a column is found, if not under its own name after `prefix`, and None leaves it out."""

    kinds: ClassVar[tuple[str, ...]]
    attributes: ClassVar[dict[str, str | None]]
    prefix: ClassVar[str] = ""
    related: ClassVar[tuple[str, ...]]
    national_number: ClassVar[str] = ""
    confidential: ClassVar[tuple[str, ...]] = ()

    def __init__(self, *, user: User) -> None:
        super().__init__()
        self.user = user
        self.is_unmasked = user.has_perm("billing.change_person")
        self.importer = imports.KINDS[self.kinds[0]](actor=user, options=imports.Options())
        self.columns: list[files.Column] = []
        for column in self.importer.offered():
            attribute = self.attributes.get(column.name, self.prefix + column.name)
            if attribute and (self.is_unmasked or column.name not in self.confidential):
                self._add(column, Field(attribute, column.name))

    def _add(self, column: files.Column, field: Field) -> None:
        if column.name == self.national_number and not self.is_unmasked:
            # Under a heading that the import does not know, so that it replaces no true number.
            column = replace(column, name=f"masked_{column.name}")
            field.dehydrate_method = lambda row: masked(field.get_value(row))
        self.fields[column.name] = field
        self.columns.append(column)

    def write(
        self,
        queryset: QuerySet[Any],
        file: Any,
        *,
        format: str,
        filters: dict[str, Any],
        progress: Callable[[int], object] = lambda _done: None,
    ) -> None:
        """Fill a file that can be read back, and log it in each jurisdiction that it covers."""
        counts: Counter[int] = Counter()
        owner = F(queryset.model.access.jurisdiction)
        wanted = self.filter_export(queryset).prefetch_related(None).prefetch_related(*self.related)

        def rows() -> Iterator[list[Any]]:
            exported = list(self.fields.values())
            for lot in lots(wanted.annotate(owner=owner)):
                counts.update(row.owner for row in lot)
                yield from ([self.export_field(field, row) for field in exported] for row in lot)
                progress(counts.total())

        title = queryset.model._meta.verbose_name_plural
        files.write_table(file, format=format, columns=self.columns, rows=rows(), title=title)
        file.seek(0)
        digest = hashlib.file_digest(file, "sha256").hexdigest()
        unmasked = self.is_unmasked and bool(self.national_number)
        for jurisdiction_id, count in counts.items():
            audit.record(
                "billing.list.exported",
                actor=self.user,
                jurisdiction=self.importer.scope.jurisdictions[jurisdiction_id],
                after={
                    "kind": self.kinds[0],
                    "filters": filters,
                    "rows": count,
                    "unmasked": unmasked,
                },
                content_digest=digest,
            )


class AccountResource(Resource):
    kinds = ("accounts",)
    related = ("category", "licensee", "holder")
    national_number = "holder"
    attributes = {
        "account": "number",
        "category": "category__code",
        "licensee": "licensee__code",
        "holder": "holder__national_number",
        "connected": "connected_date",
        "closed": "closed_date",
        # An import would take these as held since the connection, whatever their real dates.
        "entitlements": None,
        "effective": None,
    }


class PersonResource(Resource):
    kinds = ("people",)
    related = ("jurisdiction",)
    national_number = "national_number"
    confidential = ("phone", "email", "family_number")
    attributes = {"jurisdiction": "jurisdiction__code"}


class ReadingResource(Resource):
    kinds = ("readings", "intervals")
    related = ("account__licensee",)
    prefix = "measures__"
    attributes = {
        "account": "account__number",
        "start": "start_date",
        "end": "end_date",
        "estimated": "is_estimated",
        "licensee": "account__licensee__code",
        "digits": None,
        **{name: name for name in ("quantity", *INDICES, "meter")},
    }

    def filter_export(self, queryset: QuerySet[Reading], **_options: Any) -> QuerySet[Reading]:
        return queryset.filter(replaced_at=None)


class PaymentResource(Resource):
    kinds = ("payments",)
    related = ("account", "licensee__jurisdiction")
    attributes = {
        "account": "account__number",
        "date": "paid_date",
        "currency": "licensee__jurisdiction__currency",
        "licensee": "licensee__code",
        "holder": None,
        "bill": None,
    }

    def filter_export(self, queryset: QuerySet[Payment], **_options: Any) -> QuerySet[Payment]:
        return queryset.filter(reverses=None, reversal=None)

    def dehydrate_amount(self, payment: Payment) -> str:
        return money.to_text(payment.amount, decimals=payment.licensee.jurisdiction.decimals)
