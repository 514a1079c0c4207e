"""A person's export and erasure, and the retention periods."""

import tempfile
from typing import Any

from django import forms
from django.contrib import admin
from django.http import FileResponse, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing.models import Person
from billing.oversight.privacy import erasure, export, retention
from regulator.core.access.access import visible
from regulator.core.admin.actions import form_page, row_action
from regulator.core.db.personal import Kept
from regulator.core.display.site import Section, pages, render_page
from regulator.core.forms import IntegerField
from regulator.core.models import Jurisdiction, Proposal

_PROPOSE = "core.propose_erasure"
_A_CENTURY = 36_525


class ErasureForm(forms.Form):
    reason = forms.CharField(
        label=_("Reason"),
        help_text=_("Such as the reference of their request. It is kept, so do not name them."),
        max_length=500,
    )


class PeriodsForm(forms.Form):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for kept in Kept:
            self.fields[kept.value] = IntegerField(
                label=kept.label, required=False, min_value=1, max_value=_A_CENTURY
            )
        self.fields["reason"] = forms.CharField(label=_("The rule that sets them"), max_length=500)


class TheirData(admin.ModelAdmin[Person]):
    def has_change_permission(self, request: Any, obj: Person | None = None) -> bool:
        return not (obj and obj.is_erased) and super().has_change_permission(request, obj)

    @row_action(
        _("Export all their data"),
        permission="billing.change_person",
        confirm=_(
            "This makes one file of all that is held on this person, with their documents and "
            "the list of those who have looked at their record. Give it to them alone."
        ),
    )
    def disclose(self, request: Any, person: Person) -> FileResponse:
        file = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
        export.write(file, person, actor=request.user)
        file.seek(0)
        return FileResponse(file, as_attachment=True, filename=f"person-{person.pk}.zip")

    @row_action(
        _("Ask to erase"),
        permission=_PROPOSE,
        form=ErasureForm,
        when=lambda person: not person.is_erased,
        confirm=_(
            "Once a second person approves, their number, name, contact details, facts, messages "
            "and documents are erased for good. Their bills and payments stay, and each bill "
            "keeps the name in which it was issued."
        ),
    )
    def erase(self, request: Any, person: Person, form: ErasureForm) -> Proposal:
        return erasure.propose(person, actor=request.user, now=timezone.now(), **form.cleaned_data)


@pages.register(
    "retention/",
    name="retention",
    permission="core.view_retention",
    title=_("Retention periods"),
    section=Section.ADMINISTRATION,
    position=60,
)
def periods(request: Any) -> HttpResponseBase:
    rows = [
        (each.jurisdiction, [retention.in_words(getattr(each, name)) for name in Kept.values])
        for each in map(retention.periods_of, visible(Jurisdiction.objects.all(), to=request.user))
    ]
    context = {"title": _("Retention periods"), "labels": Kept.labels, "rows": rows}
    return render_page(request, "billing/privacy/retention.html", context)


@pages.register("retention/<int:pk>/", name="set_retention", permission=_PROPOSE)
def set_periods(request: Any, pk: int) -> HttpResponseBase:
    jurisdiction = get_object_or_404(visible(Jurisdiction.objects.all(), to=request.user), pk=pk)
    present = retention.periods_of(jurisdiction)

    class Form(PeriodsForm):
        def __init__(self, *args: Any, **kwargs: Any) -> None:
            initial = {name: getattr(present, name) for name in Kept.values}
            super().__init__(*args, **kwargs | {"initial": initial})

    def submit(form: PeriodsForm) -> Proposal:
        now = timezone.now()
        return retention.SET.propose(jurisdiction, actor=request.user, now=now, **form.cleaned_data)

    confirm = _(
        "Give each period in days, or leave it empty to keep for ever. Once a second person "
        "approves, whatever is older is erased within a day, for good."
    )
    title = f"{_('Set retention periods')}: {jurisdiction}"
    context = {"confirm": confirm, "submit_label": _("Ask for approval")}
    return form_page(request, title=title, form=Form, submit=submit, context=context)
