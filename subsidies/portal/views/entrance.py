"""The first page, and signing in and out."""

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from regulator.core.db.searching import ungrouped
from regulator.core.display import dialects
from regulator.core.identity import throttle
from subsidies.applications import applications
from subsidies.assessment import national_numbers
from subsidies.messages import codes
from subsidies.portal import forms
from subsidies.portal.views import interruptions, session
from subsidies.portal.views.asking import posted, question, refusals_on
from subsidies.registrations import grants
from tariffs.conditions import rulebooks

_PENDING = "applicant_code"


@require_safe
@never_cache
def start(request: HttpRequest) -> HttpResponse:
    books = rulebooks.current()
    offers = [
        (each, applications.on_offer(each, today=each.today(), books=books))
        for each in books.jurisdictions.values()
        if each.is_served
    ]
    context = {"offers": offers, "person": session.person_of(request)}
    return render(request, "subsidies/portal/start.html", context)


@never_cache
def sign_in(request: HttpRequest, code: str) -> HttpResponse:
    jurisdiction = rulebooks.current().jurisdictions.get(code.upper())
    if jurisdiction is None or not jurisdiction.is_served:
        raise Http404
    dialects.serve(request, jurisdiction)
    pending = request.session.get(_PENDING, {})
    form = forms.NumberForm(posted(request), initial={"national_number": pending.get("number")})
    if form.is_valid():
        typed = form.cleaned_data["national_number"]
        number = national_numbers.as_stored(typed, jurisdiction)
        with refusals_on(form):
            address, now = throttle.address_of(request), timezone.now()
            asked = pending.get("asked", []) if pending.get("number") == number else []
            issued = codes.issue(jurisdiction, number, address=address, now=now, asked_here=asked)
            if pending:
                codes.withdraw(pending["id"])
            request.session[_PENDING] = {
                "id": issued.id,
                "number": ungrouped(typed),
                "typed": typed,
                "jurisdiction": jurisdiction.code,
                "digits": issued.digits,
                "asked": [*asked, now.timestamp()][-codes.SENDS_AN_HOUR :],
                "shown": issued.code if settings.DEMO else "",
            }
            return redirect("subsidies:code")
    back = reverse("subsidies:start")
    return question(request, form, template="sign_in", caption=jurisdiction.name, back=back)


@never_cache
def enter_code(request: HttpRequest) -> HttpResponse:
    pending = request.session.get(_PENDING)
    if not pending:
        return redirect("subsidies:home")
    is_long = pending.get("digits") == codes.LONG_DIGITS
    form = (forms.LongCodeForm if is_long else forms.CodeForm)(posted(request))
    if form.is_valid():
        with refusals_on(form, "code"):
            now, address = timezone.now(), throttle.address_of(request)
            typed = form.cleaned_data["code"]
            person = codes.redeem(pending["id"], typed, now=now, address=address)
            del request.session[_PENDING]
            session.begin(request, person)
            grants.catch_up(person, now=now)
            return redirect(interruptions.way_back(request, person))
    jurisdiction = rulebooks.current().jurisdictions[pending["jurisdiction"]]
    dialects.serve(request, jurisdiction)
    fault = national_numbers.fault(pending["number"], jurisdiction)
    back = reverse("subsidies:sign-in", args=[pending["jurisdiction"]])
    return question(
        request,
        form,
        template="code",
        pending=pending,
        fault=fault,
        minutes=codes.MINUTES,
        back=back,
    )


@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    session.end(request)
    interruptions.forget(request)
    messages.success(request, _("You have signed out."))
    return redirect("subsidies:start")
