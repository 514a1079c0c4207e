from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _

from regulator.core import files
from regulator.core.admin.actions import admin_url
from regulator.core.admin.base import ReadOnlyAdmin
from regulator.core.audit import subjects, trail
from regulator.core.display.site import Section, render_page
from regulator.core.errors import Refused
from regulator.core.models import AuditEntry


class AreaFilter(admin.SimpleListFilter):
    title = _("subject")
    parameter_name = "area"
    _PREFIXES = {
        "law": (_("Law"), ("law.", "tariffs.")),
        "billing": (_("Accounts and billing"), ("billing.",)),
        "subsidies": (_("Subsidies"), ("subsidies.",)),
        "audit": (_("Exports and checks"), ("report.", "audit.")),
        "administration": (_("Administration"), ("core.",)),
    }

    def lookups(self, request: HttpRequest, model_admin: Any) -> Iterable[tuple[str, Any]]:
        return [(name, label) for name, (label, _prefixes) in self._PREFIXES.items()]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        _label, prefixes = self._PREFIXES.get(self.value() or "", ("", ()))
        return queryset.filter(Q(*(("action__startswith", p) for p in prefixes), _connector=Q.OR))


@admin.register(AuditEntry)
class AuditEntryAdmin(ReadOnlyAdmin):
    section = Section.AUDIT
    position = 30
    list_display = ["sequence", "recorded_at", "who", "what", "record", "reason"]
    list_display_links = ["sequence", "what"]
    list_filter = [AreaFilter, "jurisdiction", "recorded_at"]
    search_fields = ["actor__exact", "action__exact", "digest__exact"]
    search_help_text = _(
        "A user name, an action code, an account's or a bill's number, or a digest."
    )
    ordering = ["-sequence"]
    sortable_by = ["sequence"]
    change_list_template = "admin/trail/list.html"

    def get_queryset(self, request: Any) -> QuerySet[AuditEntry]:
        """Every auditor sees what concerns the whole installation, such as a new superuser."""
        return super().get_queryset(request) | AuditEntry.objects.filter(jurisdiction=None)

    @admin.display(description=_("who"))
    def who(self, entry: AuditEntry) -> str:
        return trail.who(entry.actor)

    @admin.display(description=_("what"))
    def what(self, entry: AuditEntry) -> str:
        return trail.what(entry.action)

    @admin.display(description=_("record"))
    def record(self, entry: AuditEntry) -> str:
        return getattr(entry, "named", None) or subjects.names([entry])[entry.sequence]

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Any], search_term: str
    ) -> tuple[QuerySet[Any], bool]:
        found, _has_duplicates = super().get_search_results(request, queryset, search_term)
        with suppress(Refused):
            if search_term.strip():
                found |= queryset.filter(subjects.numbered(files.parse_identifier(search_term)))
        return found, False

    def get_changelist_instance(self, request: HttpRequest) -> Any:
        listed = super().get_changelist_instance(request)
        names = subjects.names(listed.result_list)
        for entry in listed.result_list:
            entry.named = names[entry.sequence]
        return listed

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"head": trail.head(), "title": _("Audit trail")})

    def change_view(self, request: Any, object_id: str, *_args: Any, **_more: Any) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        entry = self.get_object(request, object_id)
        if entry is None:
            raise Http404
        masks = not request.user.has_perm("billing.change_person")
        context = {
            "title": self.what(entry),
            "opts": self.opts,
            "entry": entry,
            "who": self.who(entry),
            "record": self.record(entry).strip(),
            "record_url": self._record_url(request, entry),
            "comparisons": list(trail.compared(entry, masks=masks)),
        }
        return render_page(request, "admin/trail/entry.html", context)

    def _record_url(self, request: HttpRequest, entry: AuditEntry) -> str:
        model = trail.model_named(entry.subject_type)
        if model is None or not self.admin_site.is_registered(model):
            return ""
        its_admin = self.admin_site.get_model_admin(model)
        row = its_admin.get_object(request, entry.subject_id)
        return admin_url(row) if row and its_admin.has_view_permission(request, row) else ""
