"""Choosing a new password through a link sent by e-mail. The second step still follows."""

from contextlib import suppress
from functools import partial
from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import views
from django.contrib.auth.tokens import default_token_generator
from django.core.mail import send_mail
from django.db import transaction
from django.db.models import Q
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.urls import path, reverse, reverse_lazy
from django.utils import translation
from django.utils.http import urlsafe_base64_encode
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache

from regulator.core.admin.actions import form_page
from regulator.core.audit import audit
from regulator.core.identity import known_browsers, signing_in, throttle
from regulator.core.identity.backends import may_sign_in
from regulator.core.jobs.couriers import Courier
from regulator.core.models import User

_HOUR = 60 * 60
# A link outlives the hour, so whoever asks in another's name only sends them working links.
_LINKS_AN_HOUR = 3
_REQUESTS_FROM_ONE_ADDRESS = 30
_courier = Courier("password links", threads=1, backlog=100)


class ForgottenForm(forms.Form):
    name = forms.CharField(
        label=_("Your user name or e-mail address"),
        max_length=254,
        widget=forms.TextInput({"autocomplete": "username", "dir": "ltr", "autofocus": True}),
    )


@never_cache
def forgotten(request: HttpRequest) -> HttpResponseBase:
    def submit(form: ForgottenForm) -> str:
        address = throttle.address_of(request)
        throttle.check("reset-address", address, limit=_REQUESTS_FROM_ONE_ADDRESS, seconds=_HOUR)
        site = settings.PUBLIC_URL or request.build_absolute_uri("/").rstrip("/")
        # Only the courier looks the name up, so the page cannot tell who has an account.
        name, language = form.cleaned_data["name"], translation.get_language()
        _courier.run(partial(_send_links, name, site, language))
        return str(
            _(
                "If that user has an e-mail address here, we have sent a link to it. "
                "If nothing comes, ask your administrator."
            )
        )

    return form_page(
        request,
        title=_("Forgotten password"),
        form=ForgottenForm,
        submit=submit,
        back=reverse("admin:login"),
        template="admin/signed_out_form.html",
        context={"submit_label": _("Send me a link")},
    )


def _send_links(name: str, site: str, language: str | None) -> None:
    users = User.objects.filter(Q(username=name) | Q(email__iexact=name), is_staff=True)
    for user in users.exclude(email=""):
        if settings.DEMO or not (may_sign_in(user) and user.has_usable_password()):
            continue
        who = urlsafe_base64_encode(str(user.pk).encode())
        link = reverse("new_password", args=[who, default_token_generator.make_token(user)])
        text = _(
            "Someone asked for a new password for the user %(name)s. If it was you, open this "
            "link within two hours. If not, you need do nothing."
        )
        with suppress(throttle.TooMany), translation.override(language):
            throttle.check("reset", user.pk, limit=_LINKS_AN_HOUR, seconds=_HOUR)
            body = f"{text % {'name': user.get_username()}}\n\n{site}{link}\n"
            send_mail(str(_("Choose a new password")), body, None, [user.email])


class NewPassword(views.PasswordResetConfirmView):
    template_name = "admin/new_password.html"
    success_url = reverse_lazy("admin:login")
    extra_context = {"site_title": _("Mizan"), "title": _("Choose a new password")}

    @transaction.atomic
    def form_valid(self, form: Any) -> HttpResponse:
        response = super().form_valid(form)
        signing_in.forget_wrong_passwords(form.user)
        known_browsers.remember(response, form.user)
        audit.record("core.user.password_reset", actor=form.user, subject=form.user)
        messages.success(self.request, _("Your password is changed. Sign in with it."))
        return response


urlpatterns = [
    # The admin's sign-in page links to a route of this name.
    path("forgotten-password/", forgotten, name="admin_password_reset"),
    path("new-password/<uidb64>/<token>/", NewPassword.as_view(), name="new_password"),
]
