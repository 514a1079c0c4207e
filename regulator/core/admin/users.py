from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.auth import admin as auth_admin
from django.contrib.auth.forms import AdminPasswordChangeForm, AdminUserCreationForm, UserChangeForm
from django.contrib.auth.models import Group
from django.core.exceptions import ValidationError
from django.db import models
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from django_otp.plugins.otp_totp import admin as totp_admin

from regulator.core.access.access import Role
from regulator.core.admin.actions import row_action
from regulator.core.admin.base import AdministratorsOnly, ModelAdmin
from regulator.core.audit import audit
from regulator.core.display.site import Section
from regulator.core.identity import signing_in
from regulator.core.identity.backends import DEMO_PREFIX
from regulator.core.models import User

# Roles get their permissions from the models, and nobody may read another's authenticator key.
admin.site.unregister([Group, totp_admin.TOTPDevice])

_POWERS = ("groups", "jurisdictions", "licensee", "is_active", "is_staff", "is_superuser")
# Django's own words speak of single sign-on and of superusers, and users know neither here.
_WITHOUT_PASSWORD = _("Disable it for another system's user, which needs only an API token.")
_WORDING: dict[str, dict[str, Any]] = {
    "email": {"help_text": _("For a forgotten password, and for an auditor's signed heads.")},
    "is_staff": {"label": _("May open the staff's pages"), "help_text": ""},
    "is_superuser": {
        "label": _("Administrator"),
        "help_text": _("Has every role's powers in every jurisdiction, and manages users."),
    },
}


def _role_name(group: Group) -> str:
    return str(dict(Role.choices).get(group.name, group.name))


class RolesField(forms.ModelMultipleChoiceField[Group]):
    def label_from_instance(self, obj: Group) -> str:
        return _role_name(obj)


class UserForm(UserChangeForm[User]):
    def clean(self) -> dict[str, Any] | None:
        roles = {group.name for group in self.cleaned_data.get("groups", [])}
        has_licensee = bool(self.cleaned_data.get("licensee"))
        if "groups" in self.fields and (Role.LICENSEE in roles) != has_licensee:
            raise ValidationError(_("The licensee role and a licensee go together."))
        if has_licensee and (
            roles - {Role.LICENSEE, Role.COMMITTEE_MEMBER} or self.cleaned_data.get("is_superuser")
        ):
            raise ValidationError(
                _("A licensee's staff can sit on the committee, but hold no other role.")
            )
        return super().clean()


class PasswordForm(AdminPasswordChangeForm):
    usable_password_help_text: Any = _WITHOUT_PASSWORD


class NewUserForm(AdminUserCreationForm[User]):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["usable_password"].help_text = _WITHOUT_PASSWORD

    def clean_username(self) -> str:
        name = super().clean_username()
        if name.startswith(DEMO_PREFIX):
            raise ValidationError(_("Names that start like this are kept for the demo."))
        return name


class UnlockForm(forms.Form):
    forget_authenticator = forms.BooleanField(
        label=_("Also forget the authenticator app, because the phone is lost"), required=False
    )


@admin.register(User)
class UserAdmin(AdministratorsOnly, ModelAdmin, auth_admin.UserAdmin[User]):
    section = Section.ADMINISTRATION
    position = 30
    form = UserForm
    add_form = NewUserForm
    change_password_form = PasswordForm
    list_display = ["username", "first_name", "last_name", "roles", "licensee", "is_active"]
    list_filter = ["is_active", "jurisdictions", "licensee"]
    list_select_related = ["licensee"]
    filter_horizontal = []
    fieldsets = [
        (None, {"fields": ["username", "new_password", "first_name", "last_name", "email"]}),
        (_("What this user may do"), {"fields": _POWERS}),
    ]

    def get_queryset(self, request: HttpRequest) -> models.QuerySet[User]:
        return super().get_queryset(request).prefetch_related("groups")

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        # Nobody changes their own powers, or takes another name to get past the four eyes.
        if obj is None:
            return []
        return ["username", "new_password", *(_POWERS if obj == request.user else ())]

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        """The trail names users, so they are made inactive and never deleted."""
        return False

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        kwargs |= _WORDING.get(db_field.name, {})
        return super().formfield_for_dbfield(db_field, request, **kwargs)

    def formfield_for_manytomany(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if db_field.name == "groups":
            kwargs |= {"form_class": RolesField, "label": _("Roles"), "help_text": ""}
        return db_field.formfield(widget=forms.CheckboxSelectMultiple, **kwargs)

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        obj.is_staff = obj.is_staff or not change
        super().save_model(request, obj, form, change)

    def user_change_password(self, request: Any, id: str, form_url: str = "") -> Any:
        response = super().user_change_password(request, id, form_url)
        if request.method == "POST" and response.status_code == 302:
            user = self.get_object(request, id)
            assert user is not None
            signing_in.forget_wrong_passwords(user)
            audit.record("core.user.password_set", actor=request.user, subject=user)
        return response

    @admin.display(description=_("Password"))
    def new_password(self, user: User) -> str:
        url = reverse("admin:auth_user_password_change", args=[user.pk])
        return format_html('<a href="{}">{}</a>', url, _("Choose a new password"))

    @admin.display(description=_("Roles"))
    def roles(self, user: User) -> str:
        names = [_role_name(group) for group in user.groups.all()]
        return " · ".join([str(_("Administrator")), *names] if user.is_superuser else names)

    @row_action(_("Unlock sign-in"), permission="core.change_user", form=UnlockForm)
    def unlock(self, request: Any, user: User, form: UnlockForm) -> str:
        signing_in.unlock(user=user, actor=request.user, **form.cleaned_data)
        return str(_("This user can sign in again."))
