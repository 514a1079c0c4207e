from typing import Any

from django.contrib import admin
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils.html import format_html_join
from django.utils.translation import gettext_lazy as _

from billing.admin.account_forms import ReadingForm
from billing.admin.ledger_forms import ReasonForm
from billing.admin.ledger_lists import tag
from billing.admin.searching import OfAccountsAdmin, link_to
from billing.admin.transfers import Transfers
from billing.imports.resources import ReadingResource
from billing.metering import readings
from billing.metering.figures import INDICES
from billing.models import Reading
from billing.papers import life
from regulator.core.admin.actions import row_action
from regulator.core.display import display
from tariffs.quotes import wording
from tariffs.register import register

_SELECTIONS = {
    "flagged": (_("With warnings"), ~Q(flags="")),
    "estimated": (_("Estimated"), Q(is_estimated=True)),
    "replaced": (_("Replaced"), Q(replaced_at__isnull=False)),
}


class SelectionFilter(admin.SimpleListFilter):
    title = _("kind")
    parameter_name = "only"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [(code, label) for code, (label, _test) in _SELECTIONS.items()]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Reading]) -> QuerySet[Reading]:
        chosen = _SELECTIONS.get(self.value() or "")
        return queryset.filter(chosen[1]) if chosen else queryset


def _stands(reading: Reading) -> bool:
    return reading.replaced_at is None


@admin.register(Reading)
class ReadingAdmin(Transfers, OfAccountsAdmin):
    """A reading is recorded from its account's page."""

    position = 30
    resource_classes = [ReadingResource]
    list_display = ["period", "account_link", "used", "remarks"]
    list_filter = [SelectionFilter]

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        optional = [
            name
            for name in (*INDICES, "meter", "method", "replaced_at")
            if getattr(obj, name, None) not in (None, "")
        ]
        details = ["details"] if obj and (obj.measures or obj.registers) else []
        return [
            "account_link",
            "start_date",
            "end_date",
            "used",
            *details,
            *optional,
            "remarks",
            "billed",
        ]

    @admin.display(description=_("bills"))
    def billed(self, reading: Reading) -> str:
        near = reading.account.bills.filter(month__gte=reading.end_date.replace(day=1))
        near = near.filter(Q(reading=reading) | Q(sources__isnull=False), reverses=None)
        made = (b for b in near.select_related("licensee") if reading in life.readings_of(b))
        return format_html_join(" · ", "{}", ([link_to(bill)] for bill in made))

    @admin.display(description=_("period"))
    def period(self, reading: Reading) -> str:
        return str(reading)

    @admin.display(description=_("quantity"))
    def used(self, reading: Reading) -> str:
        return display.number(reading.quantity)

    @admin.display(description=_("other measures"))
    def details(self, reading: Reading) -> str:
        law = register.current()
        named = [
            *(
                (wording.measure_name(k, register=law), v)
                for k, v in (reading.measures or {}).items()
            ),
            *(reading.registers or {}).items(),
        ]
        lines = ((name, display.number(value)) for name, value in named)
        return format_html_join("", "<bdi>{}</bdi>: <bdi>{}</bdi><br>", lines)

    @admin.display(description=_("remarks"))
    def remarks(self, reading: Reading) -> str:
        tags = [tag(text, "warn") for text in reading.warnings]
        tags += [tag(_("Estimated"), "info")] * reading.is_estimated
        tags += [] if _stands(reading) else [tag(_("Replaced"))]
        return format_html_join(" ", "{}", ([each] for each in tags))

    @row_action(
        _("Replace"),
        permission="billing.add_reading",
        form=ReadingForm,
        when=_stands,
        primary=True,
        confirm=_("The old reading is kept. If it was billed, the next run corrects its bill."),
    )
    def replace(self, request: Any, reading: Reading, form: ReadingForm) -> Reading:
        return readings.replace(reading, actor=request.user, **form.keywords)

    @row_action(
        _("Withdraw"),
        permission="billing.change_reading",
        form=ReasonForm,
        when=_stands,
        confirm=_("The old reading is kept. If it was billed, the next run corrects its bill."),
    )
    def withdraw(self, request: Any, reading: Reading, form: ReasonForm) -> Reading:
        readings.withdraw(reading, actor=request.user, **form.cleaned_data)
        return reading
