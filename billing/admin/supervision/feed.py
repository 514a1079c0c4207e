from typing import Any

from django import forms
from django.http import HttpResponseBase
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing.accounts import feed
from regulator.core import files
from regulator.core.access.access import visible
from regulator.core.admin.actions import form_page
from regulator.core.display.site import Section, pages
from regulator.core.forms import IntegerField
from regulator.core.models import Licensee

_TITLE = _("Changes of entitlement")


class FeedForm(forms.Form):
    licensee = forms.ModelChoiceField(Licensee.objects.all(), label=_("Licensee"), empty_label=None)
    after = IntegerField(
        label=_("After the cursor"),
        initial=0,
        help_text=_("The cursor of the last change that was applied, or 0 for them all."),
    )
    format = forms.ChoiceField(label=_("Format"), choices=[("csv", _("CSV")), ("xlsx", _("Excel"))])


@pages.register(
    "entitlement-changes/",
    name="feed",
    permission=feed.PERMISSION,
    title=_TITLE,
    section=Section.SUPERVISION,
    position=40,
)
def changes(request: Any) -> HttpResponseBase:
    def submit(form: FeedForm) -> HttpResponseBase:
        given = form.cleaned_data
        return files.download(
            filename=f"changes-{given['licensee'].code}-{given['after']}.{given['format']}",
            write=lambda file: feed.write(
                stream=file, **given, actor=request.user, now=timezone.now()
            ),
        )

    licensees = visible(Licensee.objects.all(), to=request.user)
    context = {"readers": map(feed.progress, licensees), "submit_label": _("Download")}
    template = "billing/returns/feed.html"
    return form_page(
        request, title=_TITLE, form=FeedForm, submit=submit, template=template, context=context
    )
