from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils.translation import gettext_lazy as _

from regulator.core.access.access import visible
from regulator.core.admin.actions import admin_url
from regulator.core.display import display
from regulator.core.display.site import Section
from tariffs.admin import fields
from tariffs.admin.base import NAMES, LawAdmin, LawForm, name
from tariffs.drafting import deadlines
from tariffs.drafting.deadlines import Round, State
from tariffs.models import Deadline
from tariffs.register import register

_DUE_SOON = timedelta(days=60)
_TONES = {State.DUE: "", State.MET: "good", State.MET_LATE: "warn", State.OVERDUE: "bad"}


class DeadlineForm(LawForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields.offer_months(self, "month")
        fields.offer_categories(self, "categories")

    def clean(self) -> dict[str, Any]:
        said = super().clean()
        if (met := said.get("met_date")) and (said.get("categories") or not said.get("year")):
            self.add_error("met_date", self.fields["met_date"].help_text)
        elif met and "article" in said and met > said["article"].jurisdiction.today():
            self.add_error("met_date", _("That day has not come yet."))
        return said


@admin.register(Deadline)
class DeadlineAdmin(LawAdmin):
    section = Section.DEFINITIONS
    position = 80
    form = DeadlineForm
    list_display = [name, "article", "day", "month", "year"]
    list_select_related = ["article__decree"]
    search_fields = ["code", *NAMES]
    readonly_fields = ["record"]

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        # Its categories can be listed only once its jurisdiction is known.
        own = [*NAMES, "article", "day", "month", "year"]
        return ["record", *own, "categories", "met_date", "code"] if obj else [*own, "code"]

    @admin.display(description=_("met or missed"))
    def record(self, deadline: Deadline) -> str:
        today = deadline.article.jurisdiction.today()
        rounds = deadlines.rounds(deadline, register=register.current(), today=today)
        rows = [(each, _TONES[each.state]) for each in reversed(rounds)]
        return render_to_string("tariffs/admin/rounds.html", {"rounds": rows})


def entries(user: Any) -> Iterator[dict[str, Any]]:
    """For the home page: how each deadline stands, but for those long since met."""
    law = register.current()
    for deadline in visible(
        Deadline.objects.select_related("article__decree__jurisdiction"), to=user
    ):
        today = deadline.article.jurisdiction.today()
        every = deadlines.rounds(deadline, register=law, today=today)
        now = deadlines.pressing(every, today=today)
        if now.met_date and max(now.met_date, now.due_date) < today - _DUE_SOON:
            continue
        is_soon = now.state == State.DUE and now.due_date - today <= _DUE_SOON
        yield {
            "title": deadline.name,
            "url": admin_url(deadline),
            "detail": " · ".join(_details(deadline, now, every)),
            "due": now.due_date,
            "tag": display.day(now.due_date) if now.state == State.DUE else now.state.label,
            "tone": "warn" if is_soon else _TONES[now.state],
        }


def _details(deadline: Deadline, now: Round, every: list[Round]) -> Iterator[str]:
    yield str(deadline.article)
    if now.state != State.DUE:
        yield _("Due on %(day)s") % {"day": display.day(now.due_date)}
    if now.waiting:
        yield _("Not yet published: %(names)s") % {"names": _("; ").join(map(str, now.waiting))}
    if missed := [e.due_date.year + 1 for e in every if e.state == State.OVERDUE and e is not now]:
        yield _("Also lacking for: %(years)s") % {"years": _(", ").join(map(str, missed))}
