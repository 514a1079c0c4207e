from datetime import timedelta
from io import StringIO

import pytest
from django.core.management import call_command

from subsidies.applications import grievances
from tests.billing.factories import reading
from tests.subsidies.factories import apply, at, bill, head, last_code, meter, programme, register
from tests.support.browser import PHONE, violations

pytestmark = pytest.mark.usefixtures("law")
ARABIC_DIGITS = str.maketrans("0123456789", "٠١٢٣٤٥٦٧٨٩")


def answer(tab, text):
    tab.locator("main .field input").fill(text.translate(ARABIC_DIGITS))
    tab.locator("main .button.primary").click()


def test_applying_in_arabic_on_a_phone_without_scripts_lowers_the_bill(browser, live_server):
    person = head()
    account, neighbour = meter(person), meter()
    tab = browser.new_page(
        base_url=live_server.url, viewport=PHONE, locale="ar-JO", java_script_enabled=False
    )

    tab.goto("/apply/")
    assert tab.get_attribute("html", "dir") == "rtl"
    tab.get_by_role("link", name="الدخول للتقديم").first.click()
    answer(tab, person.national_number)
    answer(tab, last_code())
    tab.get_by_role("link", name="قدّم الآن").first.click()
    tab.get_by_label(account.number).check()
    tab.locator("main .button.primary").click()
    tab.get_by_role("button", name="إرسال الطلب").click()
    assert tab.inner_text("h1") == "تمت الموافقة على طلبك"

    first = (person.jurisdiction.today().replace(day=1) + timedelta(31)).replace(day=1)
    last = (first + timedelta(31)).replace(day=1) - timedelta(1)
    for each in (account, neighbour):
        reading(each, 300, first, last)
    month = {"jurisdiction": "JO", "month": f"{first:%Y-%m}"}
    call_command("run_bills", **month, issue=True, accept_assumed=True, stdout=StringIO())
    tab.get_by_role("link", name="الفواتير والتوفير").click()

    assert tab.locator("tbody td").all_inner_texts() == ["300", "13.300", "23.000"]
    assert (account.bills.get().total, neighbour.bills.get().total) == (13_300, 36_300)


def test_the_applicants_pages_meet_wcag_and_fit_a_phone(page):
    person = head(family_number="F")
    registration = register(person, meter(person))
    issued = bill(registration.account)
    spare, away = meter(person), meter(person, governorate="Irbid")
    refused, waiting = apply(person, spare), apply(person, away, "kahraba-extra-meter")
    lodged = grievances.lodge(
        person=person, programme=programme("kahraba"), text="x", now=at("2022-06-01")
    )
    found = {}

    def audit():
        overflows = page.evaluate("document.documentElement.scrollWidth > innerWidth")
        if faults := violations(page) | ({"overflows": True} if overflows else {}):
            found[page.url] = faults

    page.set_viewport_size(PHONE)
    check = "/apply/check/citizen-account/?status=omani&meter_category=om-residential"
    for path in (
        "/apply/?lang=ar",
        "/apply/check/kahraba/?asked=status",
        check,
        f"{check}&registered_meters=0&quantity=900",
        "/apply/sign-in/JO/",
    ):
        page.goto(path)
        audit()
    answer(page, person.national_number)
    answer(page, "1")
    audit()
    answer(page, last_code())
    for path in (
        "home/",
        "new/kahraba/",
        "new/kahraba/proof/1/",
        f"new/kahraba/{spare.pk}/",
        f"new/kahraba/{spare.pk}/?leave={registration.pk}",
        f"applications/{registration.application.reference}/",
        f"applications/{refused.reference}/?lang=en",
        f"applications/{waiting.reference}/",
        f"applications/{waiting.reference}/withdraw/",
        f"registrations/{registration.pk}/",
        f"registrations/{registration.pk}/cancel/",
        f"registrations/{registration.pk}/bills/{issued.pk}/",
        f"grievances/new/?application={refused.reference}",
        f"grievances/{lodged.reference}/",
    ):
        assert page.goto(f"/apply/{path}").ok
        audit()

    assert found == {}
