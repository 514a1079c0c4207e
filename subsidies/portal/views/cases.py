"""An applicant's own applications and grievances."""

from typing import Any

from django.contrib import messages
from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from billing.models import Account, Person
from regulator.core.db.queries import compiled
from regulator.core.identity import throttle
from subsidies.applications import applications, disputes, grievances, letters, remedies
from subsidies.messages import uploads
from subsidies.models import Application, Document
from subsidies.portal import case_events, forms, questions
from subsidies.portal.case_forms import DisputeForm
from subsidies.portal.views import interruptions, session
from subsidies.portal.views.asking import answered, posted, question, refusals_on
from subsidies.registrations import grants
from tariffs.conditions import rulebooks
from tariffs.models import Programme

GRIEVANCES_A_DAY = 10
_NO_METER = "none"


@session.signed_in
def application(request: HttpRequest, person: Person, reference: str) -> HttpResponse:
    case = _application(person, reference)
    answer = letters.Answer(case)
    context = {
        "answer": answer,
        "facts": questions.worded(answer.decision.facts, case.programme),
        "has_purpose": "other_governorate" in answer.decision.facts,
        "may_attest": case.state == Application.State.REFUSED
        and case.programme.route == Programme.Route.APPLICATION
        and applications.is_denied_attestation(case.programme, person),
    }
    return _case_page(request, case, "subsidies/portal/application.html", context)


@session.signed_in
def dispute(request: HttpRequest, person: Person, reference: str) -> HttpResponse:
    case = _application(person, reference)
    back = reverse("subsidies:application", args=[reference])
    decision = letters.Answer(case).decision
    form = DisputeForm(*_sent(request), decision=decision, programme=case.programme)
    if form.is_valid():
        with refusals_on(form):
            throttle.check("disputes", person.pk, limit=GRIEVANCES_A_DAY, seconds=24 * 60 * 60)
            fact, text, files = (form.cleaned_data[name] for name in ("fact", "text", "file"))
            disputes.open_dispute(case, fact=fact, text=text, files=files or [], now=timezone.now())
            messages.success(request, _("An officer will check it, and we will tell you."))
            return redirect(back)
    interruptions.restore(request, form)
    context = {"case": case, "form": form, "back": back, "keeps_typing": True}
    return render(request, "subsidies/portal/dispute.html", context)


@session.signed_in
def letter(request: HttpRequest, person: Person, reference: str) -> HttpResponse:
    return letters.of_application(_application(person, reference))


@session.signed_in
def withdraw(request: HttpRequest, person: Person, reference: str) -> HttpResponse:
    case = get_object_or_404(person.applications, reference=reference)
    back = reverse("subsidies:application", args=[reference])
    if request.method == "POST":
        applications.withdraw(case, now=timezone.now())
    if not case.is_open:
        return redirect(back)
    return render(request, "subsidies/portal/withdraw.html", {"case": case, "back": back})


@session.signed_in
def grievance(request: HttpRequest, person: Person, reference: str) -> HttpResponse:
    case = get_object_or_404(person.grievances, reference=reference)
    is_late = case.is_open and case.due_date < person.jurisdiction.today()
    context = {"is_late": is_late, "heading": letters.grievance_heading(case)}
    context |= {"remedy": remedies.worded(case), "asked": letters.last_request(case)}
    return _case_page(request, case, "subsidies/portal/grievance.html", context)


@session.signed_in
def grievance_letter(request: HttpRequest, person: Person, reference: str) -> HttpResponse:
    return letters.of_grievance(get_object_or_404(person.grievances, reference=reference))


@session.signed_in
def document(request: HttpRequest, person: Person, document_id: int) -> HttpResponseBase:
    theirs = Document.objects.filter(Q(application__person=person) | Q(grievance__person=person))
    return uploads.response(get_object_or_404(theirs, pk=document_id))


@session.signed_in
def lodge(request: HttpRequest, person: Person) -> HttpResponse:
    """Asks for the programme and the meter, unless the link that led here has said."""
    back = reverse("subsidies:home")
    contested = None
    if reference := request.GET.get("application"):
        contested = get_object_or_404(person.applications, reference=reference)
        subject: dict[str, Any] = {"programme": contested.programme, "account": contested.account}
    else:
        subject = {}
        carried: dict[str, str] = {}
        for name, (label, options) in _subjects(person).items():
            field = forms.choice(label, [(key, text) for key, (text, _row) in options.items()])
            asked = forms.asking(name, field, answered(request, name))
            if len(options) > 1 and not asked.is_valid():
                return question(
                    request,
                    asked,
                    caption=_("Lodge a grievance"),
                    carried=carried,
                    back=back,
                    by_get=True,
                )
            carried[name] = request.GET[name] if len(options) > 1 else next(iter(options))
            subject[name] = options[carried[name]][1]
    form = forms.GrievanceForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            throttle.check("grievances", person.pk, limit=GRIEVANCES_A_DAY, seconds=24 * 60 * 60)
            lodged = grievances.lodge(
                person=person,
                application=contested,
                now=timezone.now(),
                **subject,
                **form.cleaned_data,
            )
            return redirect("subsidies:grievance", lodged.reference)
    return question(
        request, form, caption=subject["programme"].name, back=back, button=_("Send the grievance")
    )


def _subjects(person: Person) -> dict[str, tuple[str, dict[str, tuple[str, Any]]]]:
    programmes = rulebooks.current().programmes.values()
    ids = {*grants.accounts_of(person), *person.applications.values_list("account", flat=True)}
    accounts = Account.objects.filter(pk__in=ids).select_related("category").order_by("number")
    meters = {str(each.pk): (forms.meter_name(each), each) for each in accounts}
    return {
        "programme": (
            _("What is your grievance about?"),
            {p.code: (p.name, p) for p in programmes if p.jurisdiction == person.jurisdiction},
        ),
        "account": (
            _("Which meter is it for?"),
            {**meters, _NO_METER: (_("Another meter, or none"), None)},
        ),
    }


def _application(person: Person, reference: str) -> Application:
    case = _referenced.first(person, reference)
    if case is None:
        raise Http404
    case.person = person
    return case


@compiled
def _referenced(person: Person, reference: str) -> QuerySet[Application]:
    rows = Application.objects.select_related("programme__jurisdiction", "account")
    return rows.filter(person=person, reference=reference)


def _sent(request: HttpRequest) -> tuple[Any, Any]:
    data = posted(request)
    return data, None if data is None else request.FILES


def _case_page(
    request: HttpRequest, case: uploads.Case, template: str, context: dict[str, Any]
) -> HttpResponse:
    form = forms.ReplyForm(*_sent(request))
    if form.is_valid():
        with refusals_on(form):
            uploads.send(case, **form.cleaned_data, now=timezone.now())
            messages.success(request, _("We have received what you sent."))
            return redirect(request.path)
    context |= {"is_restored": interruptions.restore(request, form), "keeps_typing": case.is_open}
    context |= {"case": case, "form": form, "timeline": case_events.of(case)}
    return render(request, template, context | {"back": reverse("subsidies:home")})
