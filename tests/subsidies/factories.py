"""Applicants and meters for tests that take the `law` fixture."""

import io
import re
from datetime import UTC, date, datetime

import pillow_heif
from django.core import mail
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from billing.models import Bill, Holding
from billing.runs import runs
from subsidies.applications import applications
from tariffs.models import Programme
from tests.billing import factories

CLEAR_METER = {
    "meter_temporary": False,
    "meter_disconnected": False,
    "meter_shared_services": False,
    "inverter_phases": 0,
    "inverter_amps": 0,
    "governorate": "Amman",
}


def at(day):
    return datetime.fromisoformat(f"{day}T09:00").replace(tzinfo=UTC)


def programme(code):
    return Programme.objects.get(code=code)


def head(jurisdiction="JO", **facts):
    """Someone who meets every personal condition of their country's main programme."""
    status = {"JO": "jordanian", "OM": "omani"}.get(jurisdiction, "")
    usual = {"name": "Made Up", "status": status, "head_of_family": True, "wives": 1}
    usual |= {"national_aid": False, "governorate": "Amman", "email": "made-up@example.com"}
    return factories.person(jurisdiction, **usual | facts)


def meter(holder=None, category="jo-household", **facts):
    return factories.account(category, holder=holder, **CLEAR_METER | facts)


def apply(person, account, code="kahraba", on="2022-05-01", **options):
    return applications.submit(
        programme(code), person=person, account=account, now=at(on), **options
    )


def register(person, account, code="kahraba", on="2022-05-01"):
    return apply(person, account, code, on).registrations.get()


def reasons(application):
    return [each["code"] for each in application.decisions.latest("pk").reasons]


def held(account, code="kahraba"):
    """The first and last day of each of the account's holdings, as text."""
    rows = Holding.objects.filter(account=account, entitlement__code=code).order_by("start_date")
    return [(str(row.start_date), row.end_date and str(row.end_date)) for row in rows]


def bill(account, quantity=300, start="2022-05-01", end="2022-05-31"):
    reading = factories.reading(account, quantity, start, end)
    runs.bill_month(
        jurisdiction=account.licensee.jurisdiction,
        month=date.fromisoformat(str(end)).replace(day=1),
        actor=None,
        now=at(end),
        issue=True,
        accept_assumed=True,
    )
    return Bill.objects.standing().get(reading=reading)


def pdf(name="letter.pdf", content=b"made up"):
    return SimpleUploadedFile(name, b"%PDF-1.4 " + content)


def photo(format, size=(3000, 2000), colour="white"):
    exif, stream = Image.Exif(), io.BytesIO()
    exif.get_ifd(0x8825)[1] = "N"
    exif[0x0112] = 6  # taken with the phone on its side
    pillow_heif.register_heif_opener()
    Image.new("RGB", size, colour).save(stream, format, exif=exif.tobytes())
    return SimpleUploadedFile("IMG.bin", stream.getvalue())


def last_code():
    return re.search(r"\d{6}", mail.outbox[-1].body)[0]


def sign_in(client, person):
    url = f"/apply/sign-in/{person.jurisdiction.code}/"
    client.post(url, {"national_number": person.national_number})
    assert client.post("/apply/code/", {"code": last_code()}).url == "/apply/home/"
    return client
