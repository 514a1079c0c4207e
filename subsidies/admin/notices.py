from typing import Any

from django.contrib import admin
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing.admin.searching import isolated
from regulator.core.admin.actions import list_action
from subsidies.admin.base import SubsidyAdmin
from subsidies.messages import gateway, notices
from subsidies.models import Notice


@admin.register(Notice)
class NoticeAdmin(SubsidyAdmin):
    position = 60
    list_display = ["person", "message", "created_at", "sent_at", "cause"]
    list_select_related = ["person"]
    list_filter = [("sent_at", admin.EmptyFieldListFilter)]
    fields = ["person", "message", "created_at", "sent_at", "attempts", "cause", "due_at"]
    search_help_text = _("A whole national number.")

    def named(self, term: str) -> Q:
        return Q(person__national_number=term)

    @admin.display(description=_("message"))
    def message(self, row: Notice) -> str:
        return isolated(row.text)

    @admin.display(description=_("last failure"))
    def cause(self, row: Notice) -> str:
        if row.failure == gateway.NO_ADDRESS or not (row.attempts or row.due_at or row.sent_at):
            return str(_("Waiting for a phone or e-mail"))
        return isolated(row.failure)

    @list_action(
        _("Send the failed ones again"),
        permission="subsidies.resend_notice",
        confirm=_(
            "A notice that fails is tried again by itself for three days. This starts afresh."
        ),
    )
    def resend(self, request: Any) -> str:
        failed = self.get_queryset(request).filter(~Q(failure="") | Q(due_at=None))
        count = notices.resend(failed, actor=request.user, now=timezone.now())
        return _("Notices to be sent again: %(count)s.") % {"count": count}
