"""An applicant's home page, registrations and bills."""

from datetime import date

from django.contrib import messages
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from billing import papers
from billing.accounts import holders
from billing.models import Bill, Person
from regulator.core.db.queries import compiled
from subsidies.applications import applications
from subsidies.models import Application, Grievance, Registration
from subsidies.portal import overview
from subsidies.portal.overview import Overview, Standing
from subsidies.portal.views import session
from subsidies.registrations import endings

_BILLS_LISTED = 36


@session.signed_in
def home(request: HttpRequest, person: Person) -> HttpResponse:
    today = person.jurisdiction.today()
    held = [Overview(each, today) for each in _registrations(person)]
    current = [each for each in held if each.standing != Standing.ENDED]
    meters: dict[int, list[Overview]] = {}
    for each in reversed(current):
        meters.setdefault(each.registration.account_id, []).append(each)
    context = {
        "meters": list(meters.values()),
        "ended": [each for each in held if each.standing == Standing.ENDED],
        "joined": {each.registration.programme_id for each in current},
        "programmes": applications.on_offer(person.jurisdiction, today=today),
        "by_others": _by_others(person, today),
        "applications": _applications(person),
        "grievances": _grievances(person),
    }
    return render(request, "subsidies/portal/home.html", context)


@session.signed_in
def registration(request: HttpRequest, person: Person, registration_id: int) -> HttpResponse:
    shown = _overview(person, registration_id)
    offered = applications.on_offer(person.jurisdiction, today=shown.today)
    context = {
        "shown": shown,
        "registration": shown.registration,
        "bills": shown.listed[:_BILLS_LISTED],
        "may_move": shown.registration.programme in offered,
        "back": reverse("subsidies:home"),
    }
    return render(request, "subsidies/portal/registration.html", context)


@session.signed_in
def cancel(request: HttpRequest, person: Person, registration_id: int) -> HttpResponse:
    shown = _overview(person, registration_id)
    back = reverse("subsidies:registration", args=[registration_id])
    if shown.standing == Standing.ENDED:
        return redirect(back)
    if request.method == "POST":
        endings.cancel(shown.registration, now=timezone.now())
        messages.success(request, _("Your registration is cancelled."))
        return redirect(back)
    context = {"shown": shown, "registration": shown.registration, "back": back}
    return render(request, "subsidies/portal/cancel.html", context)


@session.signed_in
def bill(request: HttpRequest, person: Person, registration_id: int, bill_id: int) -> HttpResponse:
    found, since = _bill(person, registration_id, bill_id)
    return papers.bill_page(
        request,
        found,
        pdf_url=reverse("subsidies:bill-pdf", args=[registration_id, bill_id]),
        back_url=reverse("subsidies:registration", args=[registration_id]),
        since=since,
        with_balance=holders.of_bill(found) == person.pk,
    )


@session.signed_in
def bill_pdf(
    request: HttpRequest, person: Person, registration_id: int, bill_id: int
) -> HttpResponse:
    found, since = _bill(person, registration_id, bill_id)
    return papers.bill_pdf(found, since=since, with_balance=holders.of_bill(found) == person.pk)


@compiled
def _registrations(person: Person) -> QuerySet[Registration]:
    return overview.shown_to(person).order_by("-pk")


@compiled
def _by_others(holder: Person, today: date) -> QuerySet[Registration]:
    """What other people have registered on the holder's accounts."""
    rows = Registration.objects.lasting(today).filter(account__holder=holder, person__isnull=False)
    asked_for = rows.filter(~Q(person=holder), application__isnull=False)
    return asked_for.select_related("account", "programme")


@compiled
def _applications(person: Person) -> QuerySet[Application]:
    rows = Application.objects.select_related("programme", "account")
    return rows.filter(person=person).order_by("-pk")


@compiled
def _grievances(person: Person) -> QuerySet[Grievance]:
    return Grievance.objects.select_related("programme").filter(person=person).order_by("-pk")


def _overview(person: Person, registration_id: int) -> Overview:
    found = get_object_or_404(overview.shown_to(person), pk=registration_id)
    return Overview(found, person.jurisdiction.today())


def _bill(person: Person, registration_id: int, bill_id: int) -> tuple[Bill, date]:
    """With the first day of the unbroken stay that it belongs to, for the chart of earlier use."""
    shown = _overview(person, registration_id)
    found = get_object_or_404(shown.bills, pk=bill_id)
    return found, overview.stay_began(person, found)
