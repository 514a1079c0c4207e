import io
from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils.translation import gettext
from PIL import Image

from regulator.core.access.access import Role
from regulator.core.display import dialects, display
from regulator.core.models import Jurisdiction, Office

pytestmark = pytest.mark.usefixtures("law")
ADD = "/admin/core/office/add/"


def details(**more):
    return {
        "jurisdiction": Jurisdiction.objects.get(code="JO").pk,
        "name_en": "Made-up <Commission>",
        "name_ar": "هيئة افتراضية",
        "review_days": "14",
        "helpline": "+962 6 000 0000",
        "address_en": "1 Made-up Street",
        "appeal_en": "Then the made-up court.",
    } | more


def logo():
    stream = io.BytesIO()
    Image.new("RGB", (900, 600), "red").save(stream, "JPEG")
    return SimpleUploadedFile("logo.jpg", stream.getvalue())


def test_what_staff_set_appears_on_the_public_pages(client, staff):
    client.force_login(staff(Role.CHAIRMAN, "JO"))
    assert client.post(ADD, details(logo=logo())).status_code == 302
    client.logout()
    for path in ("/", "/help/", "/privacy/", "/accessibility/", "/verify/"):
        page = client.get(path).text
        assert "Made-up &lt;Commission&gt;" in page and "+962 6 000 0000" in page, path
    assert "Then the made-up court." in client.get("/help/").text
    served = client.get(f"/{Office.objects.get().logo.name}")
    assert Image.open(io.BytesIO(served.getvalue())).size == (360, 240)


def test_a_logo_that_is_no_picture_is_refused(client, staff):
    client.force_login(staff(Role.CHAIRMAN, "JO"))
    answer = client.post(ADD, details(logo=SimpleUploadedFile("a.png", b"<svg onload=x>")))
    assert "is not a JPEG" in answer.text and not Office.objects.exists()


@pytest.mark.parametrize(("role", "of"), [(Role.SUBSIDY_OFFICER, "JO"), (Role.CHAIRMAN, "OM")])
def test_nobody_else_sets_a_regulators_details(client, staff, role, of):
    client.force_login(staff(role, of))
    client.post(ADD, details())
    assert not Office.objects.exists()


@pytest.mark.parametrize(
    ("code", "april", "account"),
    [("JO", "نيسان", "الاشتراك"), ("OM", "أبريل", "الحساب"), ("DZ", "أفريل", "الاشتراك")],
)
def test_arabic_follows_the_jurisdiction(code, april, account):
    with dialects.of(Jurisdiction.objects.get(code=code), "ar"):
        assert display.day(date(2022, 4, 1)) == f"1 {april} 2022"
        assert display.number("1250.500") == "1,250.500"
        assert (gettext("Account"), dialects.language()) == (account, "ar")


def test_staff_can_set_their_own_terms():
    jordan = Jurisdiction.objects.get(code="JO")
    Office.objects.create(jurisdiction=jordan, arabic_terms="اشتراك = عقد")
    with dialects.of(jordan, "ar"):
        assert gettext("Account") == "العقد"
