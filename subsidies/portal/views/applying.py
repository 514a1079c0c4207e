"""From “which meter?” to a submitted application."""

from collections.abc import Collection
from datetime import date
from typing import Any

from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from billing.models import Account, Person
from regulator.core.db.queries import compiled
from regulator.core.identity import throttle
from subsidies.applications import applications
from subsidies.assessment import assessing, meters, past_year
from subsidies.assessment.assessing import Claim
from subsidies.models import Registration
from subsidies.portal import forms
from subsidies.portal.case_forms import ApplicationForm
from subsidies.portal.overview import Overview
from subsidies.portal.views import interruptions, session
from subsidies.portal.views.asking import answered, posted, question, refusals_on
from tariffs.models import Programme

APPLICATIONS_A_DAY = 30
_OTHER, _KEEP_ALL = "other", "none"
_PROOF = (forms.MeterNumberForm, forms.BillNumberForm, forms.BillTotalForm)


@session.signed_in
def choose_meter(request: HttpRequest, person: Person, code: str) -> HttpResponse:
    programme, leaving = _programme(person, code), _leaving(request, person, code)
    today = person.jurisdiction.today()
    taken = {
        each.account_id
        for each in assessing.registrations_of(person, programme.entitlement_id)
        if each.lasts(today) and (leaving or not applications.is_replaceable(each, today))
    }
    free = [each for each in _nameable(request, person) if each.pk not in taken]
    if leaving and programme.counts_by_service:
        free = [each for each in free if each.category.service == leaving.account.category.service]
    choices = [(str(each.pk), forms.meter_name(each)) for each in free]
    back = reverse("subsidies:home")
    if not choices and programme.open_to_tenants:
        return redirect(_url(request, "proof", code, 1))
    if not choices:
        return render(
            request, "subsidies/portal/no_meter.html", {"programme": programme, "back": back}
        )
    if programme.open_to_tenants:
        choices.append((_OTHER, _("A meter that is not in my name")))
    label = _("Which meter do you want to move to?") if leaving else _("Which meter is it for?")
    form = forms.asking("meter", forms.choice(label, choices), posted(request))
    if not form.is_valid():
        return question(request, form, caption=programme.name, back=back)
    if form.cleaned_data["meter"] == _OTHER:
        return redirect(_url(request, "proof", code, 1))
    return redirect(_url(request, "confirm", code, form.cleaned_data["meter"]))


@session.signed_in
def prove_meter(request: HttpRequest, person: Person, code: str, step: int) -> HttpResponse:
    """Nothing is looked up before the last step, so no page tells whether a meter exists."""
    programme = _programme(person, code)
    if not programme.open_to_tenants or not 1 <= step <= len(_PROOF):
        raise Http404
    given = session.recall(request, "proof", {})
    is_last = step == len(_PROOF)
    if is_last and not {"number", "bill_number"} <= set(given):
        return redirect(_url(request, "proof", code, 1))
    form = _PROOF[step - 1](posted(request), initial=given)
    if form.is_valid() and not is_last:
        session.remember(request, proof=given | form.cleaned_data)
        return redirect(_url(request, "proof", code, step + 1))
    if form.is_valid():
        with refusals_on(form):
            account = meters.prove(person, **given, **form.cleaned_data)
            proved = [*session.recall(request, "proved", []), account.pk]
            session.remember(request, proof={}, proved=proved)
            return redirect(_url(request, "confirm", code, account.pk))
    back = _url(request, "proof", code, step - 1) if step > 1 else reverse("subsidies:home")
    context: dict[str, Any] = {"caption": programme.name, "back": back}
    if is_last:
        context["earlier"] = [
            (_("Account number"), given["number"], _url(request, "proof", code, 1)),
            (_("Bill number"), given["bill_number"], _url(request, "proof", code, 2)),
        ]
    return question(request, form, **context)


@session.signed_in
def confirm(request: HttpRequest, person: Person, code: str, account_id: int) -> HttpResponse:
    programme = _programme(person, code)
    account = next((each for each in _nameable(request, person) if each.pk == account_id), None)
    if account is None:
        raise Http404
    today = person.jurisdiction.today()
    back = _url(request, "meter", code)
    if request.method != "POST" and not request.GET.get("leave"):
        claim = Claim(programme, person, account, today, today)
        if places := applications.places_to_give_up(claim):
            return _ask_which_to_leave(request, programme, places, back)
    leaving = _leaving(request, person, code)
    form = ApplicationForm(
        posted(request),
        today=today,
        asks_purpose=applications.asks_purpose(programme, day=today),
        may_attest=applications.is_denied_attestation(programme, person),
        initial={"has_new_attestation": "attest" in request.GET},
    )
    if form.is_valid():
        with refusals_on(form):
            throttle.check(
                "applications", person.pk, limit=APPLICATIONS_A_DAY, seconds=24 * 60 * 60
            )
            application = applications.submit(
                programme,
                person=person,
                account=account,
                replaces=leaving,
                token=form.cleaned_data["token"],
                purpose=form.purpose,
                has_new_attestation=form.cleaned_data.get("has_new_attestation", False),
                now=timezone.now(),
            )
            return redirect("subsidies:application", application.reference)
    interruptions.restore(request, form)
    context = _both_ways(programme, person, account, leaving, today) | {
        "keeps_typing": len(form.fields) > 1,
        "programme": programme,
        "account": account,
        "leaving": leaving,
        "left": leaving and Overview(leaving, today),
        "today": today,
        "form": form,
        "back": back,
    }
    return render(request, "subsidies/portal/confirm.html", context)


def _both_ways(
    programme: Programme,
    person: Person,
    account: Account,
    leaving: Registration | None,
    today: date,
) -> dict[str, Any]:
    """What the last year would have cost, on the meter named and on any that is given up."""
    year = past_year.of(account, programme, person, today=today)
    shown: dict[str, Any] = {"year": year, "gain": year.saving if year and year.months else None}
    if leaving and leaving.account_id != account.pk:
        left = shown["year_left"] = past_year.of(leaving.account, programme, person, today=today)
        if left and shown["gain"] is not None:
            shown["gain"] = shown["gain"] - left.saving if left.months else None
    return shown | {"loss": -(shown["gain"] or 0)}


def _ask_which_to_leave(
    request: HttpRequest, programme: Programme, places: list[Registration], back: str
) -> HttpResponse:
    choices = [(str(each.pk), forms.meter_name(each.account)) for each in places]
    field = forms.choice(
        _("Which meter do you want to give up for this one?"),
        [*choices, (_KEEP_ALL, _("None: apply anyway"))],
        _("Our records show that you already have as many as the rules allow."),
    )
    form = forms.asking("leave", field, answered(request, "leave"))
    return question(request, form, caption=programme.name, back=back, by_get=True)


def _programme(person: Person, code: str) -> Programme:
    for each in applications.on_offer(person.jurisdiction, today=person.jurisdiction.today()):
        if each.code == code:
            return each
    raise Http404


def _nameable(request: HttpRequest, person: Person) -> list[Account]:
    """The accounts in the person's name, and those that they have proved since signing in."""
    proved = session.recall(request, "proved", [])
    return _open_accounts(person, proved, person.jurisdiction.today())


@compiled
def _open_accounts(holder: Person, others: Collection[int], today: date) -> QuerySet[Account]:
    is_open = Q(closed_date=None) | Q(closed_date__gte=today)
    rows = Account.objects.filter(Q(holder=holder) | Q(pk__in=others), is_open)
    return rows.select_related("category", "licensee").order_by("number")


def _leaving(request: HttpRequest, person: Person, code: str) -> Registration | None:
    given = request.GET.get("leave") or _KEEP_ALL
    if given == _KEEP_ALL:
        return None
    if not (given.isascii() and given.isdecimal() and len(given) < 19):
        raise Http404
    theirs = person.registrations.filter(programme__code=code)
    return get_object_or_404(theirs.select_related("account__category"), pk=given)


def _url(request: HttpRequest, name: str, *arguments: object) -> str:
    leaving = request.GET.get("leave", "")
    query = f"?{urlencode({'leave': leaving})}" if leaving.isdecimal() else ""
    return reverse(f"subsidies:{name}", args=arguments) + query
