"""The code from an authenticator app, which staff give after their password."""

from base64 import b32encode
from collections.abc import Callable
from typing import Any

import segno
from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import SESSION_KEY
from django.contrib.auth.decorators import login_required
from django.contrib.auth.views import redirect_to_login
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django_otp.plugins.otp_totp.models import TOTPDevice

from regulator.core.audit import audit
from regulator.core.forms import IdentifierField
from regulator.core.identity import recovery, throttle

_DEVICE = "second_step_device"
_IS_MOVING = "second_step_moving"
_PASSWORD_TRIES = 5


def require_second_step(
    get_response: Callable[[HttpRequest], HttpResponseBase],
) -> Callable[[HttpRequest], HttpResponseBase]:
    """Guards the whole site, since a session also opens bills, documents and the API."""

    def middleware(request: Any) -> HttpResponseBase:
        if (
            settings.REQUIRE_TOTP
            and SESSION_KEY in request.session
            and request.user.is_authenticated
            and not _has_passed(request)
            and request.path not in (reverse("second_step"), reverse("admin:logout"))
        ):
            return redirect_to_login(request.get_full_path(), "second_step")
        return get_response(request)

    return middleware


def _has_passed(request: Any) -> bool:
    device_id = request.session.get(_DEVICE)
    return TOTPDevice.objects.filter(pk=device_id, user=request.user, confirmed=True).exists()


class CodeForm(forms.Form):
    code = IdentifierField(
        label=_("The six-digit code that your authenticator app shows"),
        widget=forms.TextInput(
            {
                "autocomplete": "one-time-code",
                "dir": "ltr",
                "autofocus": True,
            }
        ),
    )


@never_cache
@login_required
@transaction.atomic
def second_step(request: Any) -> HttpResponse:
    # Locked, so that one code cannot be used by two requests at once.
    devices = TOTPDevice.objects.select_for_update().filter(user=request.user)
    if request.session.get(_IS_MOVING) and _has_passed(request):
        devices = devices.filter(confirmed=False)
    device = devices.order_by("-confirmed", "pk").first() or TOTPDevice.objects.create(
        user=request.user, name="authenticator", confirmed=False
    )
    form = CodeForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        typed = form.cleaned_data["code"].replace(" ", "")
        if device.confirmed and recovery.use(request.user, typed):
            messages.warning(request, _("That recovery code is now used up."))
            _let_in(request, device)
            return redirect("recovery_codes")
        if device.verify_token(typed):
            return _let_in(request, device)
        form.add_error("code", _("That code is wrong or already used. Wait for the next one."))
    context: dict[str, Any] = {"form": form, "title": _("Confirm that it is you")}
    if not device.confirmed:
        context |= {
            "title": _("Set up your authenticator app"),
            "picture": segno.make(device.config_url).svg_data_uri(scale=4),
            "key": b32encode(device.bin_key).decode(),
        }
    return render(request, "admin/second_step.html", context | {"site_title": _("Mizan")})


def _let_in(request: Any, device: TOTPDevice) -> HttpResponse:
    request.session.cycle_key()
    request.session[_DEVICE] = device.pk
    request.session.pop(_IS_MOVING, None)
    wanted = request.GET.get("next", "")
    is_ours = wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, None)
    onward = wanted if is_ours else reverse("admin:index")
    if device.confirmed:
        return redirect(onward)
    TOTPDevice.objects.filter(user=request.user).exclude(pk=device.pk).delete()
    device.confirmed = True
    device.save(update_fields=["confirmed"])
    audit.record("core.user.enrolled", actor=request.user, subject=request.user)
    return _recovery_page(request, codes=recovery.renew(request.user), next=onward)


class PasswordForm(forms.Form):
    password = forms.CharField(
        label=_("Password"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )


@never_cache
@login_required
def recovery_codes(request: Any) -> HttpResponse:
    """Asks for the password again, since a desk that was left signed in would otherwise do."""
    if not _has_passed(request):
        return redirect_to_login(request.path, "second_step")
    form = PasswordForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        tries = throttle.Allowance("password-again", request.user.pk, _PASSWORD_TRIES, 15 * 60)
        throttle.spend(tries)
        if request.user.check_password(form.cleaned_data["password"]):
            tries.restore()
            if "move" not in request.POST:
                codes = recovery.renew(request.user)
                return _recovery_page(request, codes=codes, next=reverse("admin:index"))
            # The old phone works until the new one has given a code.
            TOTPDevice.objects.filter(user=request.user, confirmed=False).delete()
            request.session[_IS_MOVING] = True
            return redirect("second_step")
        form.add_error("password", _("That is not your password."))
    return _recovery_page(request, form=form, left=recovery.left(request.user))


def _recovery_page(request: HttpRequest, **context: Any) -> HttpResponse:
    context |= {"title": _("Recovery codes"), "site_title": _("Mizan")}
    return render(request, "admin/recovery_codes.html", context)
