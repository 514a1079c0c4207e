from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpResponse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from regulator.core.admin.actions import list_action, row_action
from regulator.core.admin.base import AdministratorsOnly, ReadOnlyAdmin
from regulator.core.display.site import Section, render_page
from regulator.core.forms import IntegerField
from regulator.core.identity import tokens
from regulator.core.models import ApiToken, User


class TokenForm(forms.Form):
    user = forms.ModelChoiceField(
        User.objects.filter(is_active=True).order_by("username"),
        label=_("User"),
        help_text=_("The token can do all that this user can, and no more."),
    )
    name = forms.CharField(label=_("What it is for"), max_length=100)
    days = IntegerField(
        label=_("Days until it expires"),
        initial=tokens.USUAL_DAYS,
        min_value=1,
        max_value=tokens.MAX_DAYS,
    )


def _is_valid(token: ApiToken) -> bool:
    return token.expires_at > timezone.now()


@admin.register(ApiToken)
class ApiTokenAdmin(ReadOnlyAdmin, AdministratorsOnly):
    section = Section.ADMINISTRATION
    position = 40
    list_display = fields = ("name", "user", "created_at", "expires_at", "is_valid")
    list_select_related = ["user"]
    search_fields = ["name", "user__username"]

    @admin.display(description=_("valid"), boolean=True)
    def is_valid(self, token: ApiToken) -> bool:
        return _is_valid(token)

    @list_action(_("Issue a token"), permission="core.add_apitoken", form=TokenForm, primary=True)
    def issue(self, request: Any, form: TokenForm) -> HttpResponse:
        secret = tokens.issue(actor=request.user, **form.cleaned_data)
        context = {"title": _("The new token"), "opts": self.opts, "secret": secret}
        return render_page(request, "admin/new_token.html", context)

    @row_action(
        _("Revoke"),
        permission="core.delete_apitoken",
        when=_is_valid,
        confirm=_("Programs that use this token will be refused from now on."),
    )
    def revoke(self, request: Any, token: ApiToken) -> str:
        tokens.revoke(token=token, actor=request.user)
        return str(_("The token is revoked."))
