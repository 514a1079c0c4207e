"""The ways in which an applicant could be failed without being told."""

import re
import uuid
from datetime import timedelta
from urllib.parse import urlencode

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone, translation
from PIL import Image

from billing.models import PastStanding
from subsidies.applications import reviews
from subsidies.messages import uploads
from subsidies.models import Application, Document, Grievance, Notice, Registration
from subsidies.registrations import reminders
from tests.billing.factories import reading
from tests.subsidies.factories import (
    apply,
    at,
    bill,
    head,
    held,
    last_code,
    meter,
    pdf,
    photo,
    register,
    sign_in,
)

pytestmark = pytest.mark.usefixtures("law")
LODGE = "/apply/grievances/new/?programme=kahraba&account=none"


def enter(client, typed, jurisdiction="JO"):
    return client.post(f"/apply/sign-in/{jurisdiction}/", {"national_number": typed}, follow=True)


def come_back(client, person):
    enter(client, person.national_number)
    return client.post("/apply/code/", {"code": last_code()}, follow=True)


def let_the_session_end(client):
    session = client.session
    session["applicant"] |= {"seen": 0}
    session.save()


def a_year(account, quantity):
    for month in range(1, 13):
        first = at(f"2023-{month:02}-01").date()
        reading(account, quantity, first, (first + timedelta(31)).replace(day=1) - timedelta(1))


@pytest.mark.parametrize(
    ("jurisdiction", "stored", "typed", "shown"),
    [
        ("JO", "9912345678", "991-234-5678", "9912345678"),
        ("JO", "9912345678", "٩٩١.٢٣٤.٥٦٧٨", "9912345678"),
        ("JO", "T-17", "t-17", "t-17"),
        ("BE", "85073003328", "85.07.30-033.28", "85073003328"),
        ("BE", "85.07.30-033.28", "85073003328", "85073003328"),
    ],
)
def test_a_number_signs_in_however_it_is_grouped(client, jurisdiction, stored, typed, shown):
    head(jurisdiction, national_number=stored)
    assert shown in enter(client, typed, jurisdiction).text
    assert client.post("/apply/code/", {"code": last_code()}).url == "/apply/home/"


@pytest.mark.parametrize(
    ("jurisdiction", "typed", "cause"),
    [("JO", "991234567", "has 10 digits"), ("BE", "85073003329", "Check each digit")],
)
def test_a_number_of_the_wrong_form_is_pointed_out(client, jurisdiction, typed, cause):
    assert cause in enter(client, typed, jurisdiction).text
    assert "Correct the number" not in enter(client, "9912345678").text


def test_signing_in_again_returns_to_the_page_with_what_was_typed(client):
    person = head()
    let_the_session_end(sign_in(client, person))
    client.post(LODGE, {"text": "A long <story>", "token": uuid.uuid4()})
    page = come_back(client, person)
    assert page.redirect_chain[-1][0] == LODGE
    assert "A long &lt;story&gt;" in page.text and not Grievance.objects.exists()


def test_the_next_person_on_a_shared_phone_gets_neither_the_page_nor_the_text(client):
    let_the_session_end(sign_in(client, head()))
    client.post(LODGE, {"text": "A secret"})
    assert come_back(client, head()).redirect_chain[-1][0] == "/apply/home/"
    assert "A secret" not in client.get(LODGE).text


def test_changing_language_keeps_what_was_typed_and_sends_nothing(client):
    typed = {"text": "A long story", "token": uuid.uuid4(), "_language": "x"}
    page = sign_in(client, head()).post(f"{LODGE}&lang=ar", typed).text
    assert 'lang="ar"' in page and "A long story" in page and not Grievance.objects.exists()


@pytest.mark.parametrize(
    ("quantity", "told"), [(300, "saved you .*276.000"), (2000, "cost you .*660.000.* more")]
)
def test_the_last_year_is_shown_both_ways_before_confirming(client, quantity, told):
    person = head()
    account = meter(person)
    a_year(account, quantity)
    reading(account, 9999, "2022-12-01", "2022-12-31")
    page = sign_in(client, person).get(f"/apply/new/kahraba/{account.pk}/")
    assert re.search(told, page.text)


def test_a_swap_counts_what_the_account_given_up_would_lose(client):
    person = head("OM")
    large, small = meter(person, "om-residential"), meter(person, "om-residential")
    leaving = register(person, large, "citizen-account")
    a_year(large, 3000), a_year(small, 100)
    url = f"/apply/new/citizen-account/{small.pk}/?leave={leaving.pk}"
    page = sign_in(client, person).get(url)
    assert (
        page.context["gain"] == page.context["year"].saving - page.context["year_left"].saving < 0
    )
    assert "better off not applying" in page.text


def test_an_earlier_holders_use_is_not_shown(client):
    person = head()
    account = meter(person)
    a_year(account, 300)
    PastStanding.objects.create(account=account, category=account.category, end_date="2023-10-31")
    page = sign_in(client, person).get(f"/apply/new/kahraba/{account.pk}/")
    assert [each.end_date.month for each in page.context["year"].months] == [12, 11]


def test_someone_marked_as_not_protected_can_send_a_new_attestation(client):
    person = head("BE", protected_customer=False)
    account = meter(person, "be-normal")
    refused = apply(person, account, "social-tariff")
    page = sign_in(client, person).get(f"/apply/applications/{refused.reference}/")
    url = f"/apply/new/social-tariff/{account.pk}/?attest=1"
    assert url in page.text
    case = client.post(url, {"token": uuid.uuid4(), "has_new_attestation": "on"}).url
    client.post(case, {"file": pdf()})
    again = Application.objects.get(state="review")
    supplied = {"protected_customer": True}
    reviews.approve(again, actor=None, now=timezone.now(), explanation="Seen.", supplied=supplied)
    person.refresh_from_db()
    assert person.protected_customer and held(account, "social-tariff")


def test_a_holder_is_told_of_a_tenant_in_their_own_language_and_finds_it_on_signing_in(client):
    holder, tenant = head(), head(name="The Tenant")
    account = meter(holder)
    with translation.override("fr"):
        register(tenant, account)
    assert "اشتراكك" in Notice.objects.get(person=holder).text
    page = sign_in(client, holder).get("/apply/home/").text
    assert f"programme=kahraba&amp;account={account.pk}" in page and "The Tenant" not in page


def test_a_beneficiary_sees_what_they_owe(client):
    person = head()
    bill(register(person, meter(person)).account)
    assert re.search("You owe.*13.300", sign_in(client, person).get("/apply/home/").text)


@pytest.fixture
def waiting():
    person = head(family_number="F")
    register(person, meter(person))
    return apply(person, meter(person, governorate="Irbid"), "kahraba-extra-meter")


def test_several_photos_are_converted_shrunk_and_lose_their_location(client, waiting):
    files = [photo("JPEG"), photo("HEIF", (90, 60), "red"), pdf()]
    sign_in(client, waiting.person).post(
        f"/apply/applications/{waiting.reference}/", {"file": files}
    )
    pictures = [
        Image.open(each.file) for each in Document.objects.exclude(content_type=uploads.PDF)
    ]
    assert sorted((each.format, each.size, dict(each.getexif())) for each in pictures) == [
        ("JPEG", (60, 90), {}),
        ("JPEG", (1600, 2400), {}),
    ]
    assert waiting.documents.count() == 3


def test_one_damaged_photo_is_named_and_nothing_is_kept(client, waiting):
    files = [pdf(), SimpleUploadedFile("torn.jpg", photo("JPEG").read()[:900])]
    url = f"/apply/applications/{waiting.reference}/"
    page = sign_in(client, waiting.person).post(url, {"file": files, "text": "Here"}).text
    assert "torn.jpg" in page and "Here" in page and not Document.objects.exists()


def test_an_extra_meter_says_who_studies_where_expires_and_is_renewed(client):
    person = head(family_number="F")
    register(person, meter(person))
    away, now = meter(person, governorate="Irbid"), timezone.now()
    url, last = f"/apply/new/kahraba-extra-meter/{away.pk}/", now.date() + timedelta(20)
    told = {"member": "My daughter", "activity": "study", "place": "A made-up college"}
    assert (
        "Enter an answer"
        in sign_in(client, person).post(url, told | {"place": "", "token": uuid.uuid4()}).text
    )

    def granted(**terms):
        client.post(client.post(url, told | {"token": uuid.uuid4()}).url, {"file": pdf()})
        case = Application.objects.get(state="review")
        reviews.approve(case, actor=None, now=now, explanation="Seen.", **terms)
        return case

    assert granted(last_date=last).purpose.place == "A made-up college"
    assert held(away)[0][1] == str(last)
    for _again in range(2):
        reminders.remind(now=now)
    assert Notice.objects.filter(text__contains="renew").count() == 1
    assert "Apply to renew it" in client.get("/apply/home/").text
    granted()
    assert held(away)[-1][1] is None
    assert Registration.objects.filter(account=away, ending="renewed").exists()


def questions_met(client, code, **answers):
    given = {}
    while field := client.get(f"/apply/check/{code}/?{urlencode(given)}").context.get("field"):
        given[field.name] = answers.get(field.name, "no" if field.use_fieldset else "0")
    return list(given)


def test_the_checker_asks_nothing_that_cannot_change_the_answer(client):
    usual = {"status": "jordanian", "head_of_family": "yes", "meter_category": "jo-household"}
    usual |= {"inverter_phases": "0"}
    for meters, asks_wives in (("0", False), ("1", True), ("unknown", False)):
        met = questions_met(client, "kahraba", **usual, registered_meters=meters, wives="2")
        assert ("wives" in met) == asks_wives
        assert not {"national_aid", "inverter_amps", "family_linked"} & set(met)
