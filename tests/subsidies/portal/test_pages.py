import re
import uuid
from datetime import date, timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from billing.accounts import moves
from regulator.core.models import Jurisdiction
from subsidies.assessment import meters
from subsidies.messages import uploads
from subsidies.models import Application, Document, Grievance
from subsidies.registrations import endings, upkeep
from tests.billing.factories import reading
from tests.billing.months import publish_value
from tests.subsidies.factories import apply, at, bill, head, meter, pdf, register, sign_in

pytestmark = pytest.mark.usefixtures("law")
NEW = "/apply/new/kahraba/"
ELIGIBLE = {
    "status": "jordanian",
    "head_of_family": "yes",
    "meter_category": "jo-household",
    "meter_temporary": "no",
    "meter_disconnected": "no",
    "inverter_phases": "0",
    "registered_meters": "٠",
    "subsidy_arrears": "0",
    "quantity": "٣٠٠",
}


def asked(response):
    found = re.search(r'name="asked" value="(\w+)"', response.text)
    return found and found[1]


def check(client, **answers):
    return client.get("/apply/check/kahraba/", answers)


def submit(client, url):
    return client.post(url, {"token": uuid.uuid4()}, follow=True)


def prove(client, number, bill_number, total):
    client.post(f"{NEW}proof/1/", {"number": number})
    client.post(f"{NEW}proof/2/", {"bill_number": bill_number})
    return client.post(f"{NEW}proof/3/", {"total": total})


def test_the_checker_asks_only_what_matters_and_then_gives_the_saving(client):
    answers = {}
    while name := asked(response := check(client, **answers)):
        answers[name] = ELIGIBLE[name]

    assert answers == ELIGIBLE
    assert all(
        each in response.text for each in ("seem to be eligible", "36.300", "13.300", "23.000")
    )


def test_the_checker_stops_at_a_failed_condition_and_takes_an_unknown_as_a_maybe(client):
    assert "head of a family" in check(client, status="jordanian", head_of_family="no").text
    assert "may be eligible" in check(client, **ELIGIBLE | {"meter_temporary": "unknown"}).text


def test_the_checker_keeps_a_bad_answer_on_the_page(client):
    response = check(client, **ELIGIBLE | {"quantity": "a <lot>"})

    assert asked(response) == "quantity"
    assert 'value="a &lt;lot&gt;"' in response.text
    assert "Choose an answer" in check(client, asked="status").text


def test_the_checker_asks_for_no_use_that_it_could_not_price(client):
    answers = {"protected_customer": "yes", "meter_category": "be-normal"}
    assert "cannot work out" in client.get("/apply/check/social-tariff/", answers).text


def test_the_checker_asks_for_each_measure_that_the_tariff_needs(client):
    month = Jurisdiction.objects.get(code="BE").today().replace(day=1)
    for _month in range(12):
        month = (month - timedelta(1)).replace(day=1)
        for index in ("NE", "NC"):
            publish_value(index, f"{month:%Y-%m}", "1")
    answers = {"protected_customer": "yes", "meter_category": "be-day-night"}
    measures = {"day": "200", "night": "100", "capacity": "9"}

    while name := asked(response := client.get("/apply/check/social-tariff/", answers)):
        answers[name] = measures.pop(name)

    assert not measures
    # Below the kVA term's threshold, only a month of the fixed term is saved: (9.72 + 26) / 12.
    assert "2.98" in response.text


def test_nobody_signs_in_where_there_is_no_programme(client):
    assert client.get("/apply/sign-in/DZ/").status_code == 404


def test_a_meter_with_two_programmes_shows_its_saving_once(client):
    person = head(national_aid=True)
    bill(register(person, meter(person)).account)

    home = sign_in(client, person).get("/apply/home/").text

    assert "Grid fee exemption" in home
    assert home.count("23.000") == 1


def test_a_debt_that_would_stop_a_move_is_shown_before_applying(client):
    person = head()
    registration = register(person, meter(person))
    bill(registration.account)

    page = sign_in(client, person).get(f"{NEW}{meter(person).pk}/", {"leave": registration.pk})

    assert re.search(r"13\.300.*must be paid before", page.text)


def test_facts_come_from_the_registry_whatever_the_form_says(client):
    person = head(status="foreign")
    url = f"{NEW}{meter(person).pk}/"

    sign_in(client, person).post(url, {"token": uuid.uuid4(), "status": "jordanian"})

    assert Application.objects.get().state == "refused"


def test_a_tenant_proves_a_meter_with_its_latest_bill(client):
    account = meter(head())
    earlier = bill(account, 200, "2022-04-01", "2022-04-30")
    latest = bill(account)
    sign_in(client, head())

    misses = [
        prove(client, account.number, earlier.number, "24.200"),
        prove(client, account.number, latest.number, "36.301"),
        prove(client, "nowhere", latest.number, "36.300"),
    ]
    assert all("do not match the latest bill" in each.text for each in misses)
    assert client.get(f"{NEW}{account.pk}/").status_code == 404

    proved = prove(client, account.number.lower(), latest.sequence, "٣٦٫٣")

    assert "The latest bill, both ways" in client.get(proved.url).text
    assert "is approved" in submit(client, proved.url).text


def test_a_holder_looks_back_on_twelve_months(client):
    person = head()
    account = meter(person)
    bill(account)
    sign_in(client, person)
    assert "Your last twelve months, both ways" in client.get(f"{NEW}{account.pk}/").text


def test_guessing_at_a_meter_is_cut_short(client):
    latest = bill(meter())
    sign_in(client, head())
    for _try in range(meters.TRIES_A_PERSON):
        prove(client, latest.account.number, latest.number, "1")

    assert prove(client, latest.account.number, latest.number, "36.300").status_code == 429


def test_a_proof_does_not_pass_to_the_next_person_on_the_phone(client):
    latest = bill(meter())
    url = prove(sign_in(client, head()), latest.account.number, latest.number, "36.300").url

    assert client.get(url).status_code == 200
    assert sign_in(client, head()).get(url).status_code == 404


def test_someone_at_the_limit_is_asked_which_account_to_give_up(client):
    person = head("OM")
    small, *large = [meter(person, "om-residential") for _number in range(3)]
    for quantity, account in enumerate([small, *large]):
        reading(account, quantity)
    upkeep.update(person.jurisdiction, actor=None, now=at("2022-07-01"))
    url = f"/apply/new/citizen-account/{small.pk}/"

    assert asked(sign_in(client, person).get(url)) == "leave"
    submit(client, f"{url}?leave={large[0].registrations.get().pk}")

    assert {each.account for each in person.registrations.filter(end_date=None)} == {
        small,
        large[1],
    }


def test_cancelling_shows_the_debt_and_goes_ahead(client):
    person = head()
    registration = register(person, meter(person))
    bill(registration.account, 300, "2022-04-01", "2022-04-30")
    bill(registration.account)
    url = f"/apply/registrations/{registration.pk}/cancel/"

    warning = sign_in(client, person).get(url).text

    assert re.search(r"13\.300.*is unpaid", warning)
    assert re.search(r"also owes.*36\.300", warning)
    assert "Cancelled by the beneficiary" in client.post(url, follow=True).text


def test_an_empty_home_is_shown_as_frozen(client):
    person = head()
    registration = register(person, meter(person))
    sign_in(client, person)
    for month, last in ((5, 31), (6, 30), (7, 31)):
        assert "Frozen" not in client.get("/apply/home/").text
        bill(registration.account, 10, date(2022, month, 1), date(2022, month, last))

    assert "Frozen" in client.get("/apply/home/").text
    bill(registration.account, 51, "2022-08-01", "2022-08-31")
    assert "Frozen" not in client.get("/apply/home/").text


def test_a_tenant_sees_only_the_bills_of_their_own_time(client):
    tenant, account = head(), meter(head())
    before = bill(account, 777, "2022-04-01", "2022-04-30")
    registration = register(tenant, account)
    during = bill(account)
    endings.cancel(registration, now=at("2022-06-01"))
    after = bill(account, 888, "2022-06-01", "2022-06-30")
    url = f"/apply/registrations/{registration.pk}/"
    sign_in(client, tenant)

    for ending in ("/", ".pdf"):
        statuses = [
            client.get(f"{url}bills/{b.pk}{ending}").status_code for b in (before, during, after)
        ]
        assert statuses == [404, 200, 404]
    pages = client.get(url).text + client.get(f"{url}bills/{during.pk}/").text
    assert "23.000" in pages
    assert not re.search(">(777|888)<", pages)


def test_a_new_holder_is_not_shown_the_leavers_bill_while_it_awaits_correction(client):
    newcomer, account = head(), meter(head())
    leavers = bill(account)
    number = newcomer.national_number
    moves.move(account, first_date=date(2022, 5, 25), national_number=number, actor=None)
    account.refresh_from_db()
    registration = register(newcomer, account, on="2022-05-26")
    bill(account, 300, "2022-06-01", "2022-06-30")
    sign_in(client, newcomer)

    def status(issued):
        return client.get(f"/apply/registrations/{registration.pk}/bills/{issued.pk}/").status_code

    assert (status(leavers), status(account.bills.latest("end_date"))) == (404, 200)


@pytest.fixture
def waiting(client):
    person = head()
    application = apply(person, meter(person, meter_temporary=None))
    sign_in(client, person)
    return f"/apply/applications/{application.reference}/"


def test_an_upload_is_judged_by_its_content_and_size_and_the_message_is_kept(client, waiting):
    too_big = pdf(content=bytes(uploads.MOST_MEGABYTES * 1024 * 1024))
    for file, cause in (
        (SimpleUploadedFile("scan.pdf", b"<html>", "application/pdf"), "must be a photo"),
        (too_big, "must be smaller"),
    ):
        page = client.post(waiting, {"file": file, "text": "What I typed"}).text
        assert cause in page
        assert "What I typed" in page
    assert not Document.objects.exists()


def test_an_upload_is_kept_once_and_comes_back_as_a_download(client, waiting):
    for _time in range(2):
        client.post(waiting, {"file": pdf("كتاب <b>.html")})
    document = Document.objects.get()

    response = client.get(f"/apply/documents/{document.pk}/")

    assert document.name == "كتاب -b.pdf"
    assert response.getvalue() == pdf().read()
    assert response["Content-Disposition"].startswith("attachment")


def test_a_grievance_is_lodged_step_by_step_and_followed(client):
    person = head()
    account = meter(person)
    url = "/apply/grievances/new/"
    assert asked(sign_in(client, person).get(url)) == "programme"
    assert asked(client.get(url, {"programme": "kahraba"})) == "account"
    form = {"text": "#panic() <script>", "token": uuid.uuid4()}

    for _time in range(2):
        page = client.post(f"{url}?programme=kahraba&account={account.pk}", form, follow=True)

    grievance = Grievance.objects.get(account=account)
    assert "&lt;script&gt;" in page.text
    letter = client.get(f"/apply/grievances/{grievance.reference}/letter.pdf")
    assert letter.content.startswith(b"%PDF")
