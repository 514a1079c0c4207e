"""No applicant reaches another's application, bill, letter or upload."""

import uuid

import pytest
from django.test import Client
from django.urls import get_resolver, reverse

from subsidies.applications import grievances
from subsidies.messages import uploads
from subsidies.models import Application, Document, Grievance, Message, Registration
from tests.subsidies.factories import apply, at, bill, head, meter, pdf, register, sign_in

pytestmark = pytest.mark.usefixtures("law")
OPEN_TO_ALL = {"start", "check", "sign-in", "code", "sign-out"}
NAME_NO_RECORD = {"home", "meter", "proof", "lodge"}


class Household:
    def __init__(self):
        self.person = head(wives=3)
        self.registration = register(self.person, meter(self.person))
        self.bill = bill(self.registration.account)
        self.application = apply(self.person, meter(self.person, meter_temporary=None))
        self.spare = meter(self.person)
        now = at("2022-06-01")
        self.grievance = grievances.lodge(
            person=self.person, programme=self.application.programme, text="Private.", now=now
        )
        for case in (self.application, self.grievance):
            uploads.attach(case, pdf(), now=now)
        self.client = sign_in(Client(), self.person)

    def routes(self):
        applied, lodged = [self.application.reference], [self.grievance.reference]
        return [
            *((name, applied) for name in ("application", "letter", "withdraw", "dispute")),
            *((name, lodged) for name in ("grievance", "grievance-letter")),
            *((name, [self.registration.pk]) for name in ("registration", "cancel")),
            *((name, [self.registration.pk, self.bill.pk]) for name in ("bill", "bill-pdf")),
            ("document", [self.application.documents.get().pk]),
            ("document", [self.grievance.documents.get().pk]),
            ("confirm", ["kahraba", self.spare.pk]),
        ]


def url(name, *arguments):
    return reverse(f"subsidies:{name}", args=arguments)


def everything():
    return [
        list(each.objects.values())
        for each in (Application, Registration, Grievance, Document, Message)
    ]


def form():
    return {"token": uuid.uuid4(), "text": "Mine now.", "file": pdf(content=b"other")}


def test_changing_an_address_reaches_nothing_of_anothers():
    owner, other = Household(), Household()
    every_name = {n for n in get_resolver("subsidies.urls").reverse_dict if isinstance(n, str)}
    assert {
        name for name, _arguments in owner.routes()
    } == every_name - OPEN_TO_ALL - NAME_NO_RECORD
    before = everything()

    for name, arguments in owner.routes():
        address = url(name, *arguments)
        response = owner.client.get(address)
        assert response.getvalue()
        assert (response.status_code, "no-store" in response["Cache-Control"]) == (200, True), name
        assert other.client.get(address).status_code == 404, name
        assert other.client.post(address, form()).status_code == 404, name
        assert Client().get(address).url == Client().post(address, form()).url == "/apply/"

    assert everything() == before


def test_changing_a_field_reaches_nothing_of_anothers():
    owner, other = Household(), Household()
    own_meter = url("confirm", "kahraba", other.spare.pk)
    before = everything()

    for address in (
        url("bill", other.registration.pk, owner.bill.pk),
        url("bill-pdf", other.registration.pk, owner.bill.pk),
        f"{own_meter}?leave={owner.registration.pk}",
        f"{url('meter', 'kahraba')}?leave={owner.registration.pk}",
        f"{url('lodge')}?application={owner.application.reference}",
        url("confirm", "utility-staff", other.spare.pk),
    ):
        assert other.client.post(address, form()).status_code == 404, address
    for address, data in (
        (url("meter", "kahraba"), {"meter": owner.spare.pk}),
        (f"{url('lodge')}?programme=kahraba&account={owner.spare.pk}", form()),
    ):
        page = other.client.post(address, data).text
        assert "Choose an answer" in page
        assert owner.spare.number not in page
    assert everything() == before

    borrowed = other.client.post(own_meter, {"token": owner.application.token})
    assert owner.application.reference not in borrowed.url
