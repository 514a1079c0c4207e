"""The public pages and the desk, in Arabic on a phone."""

import pytest

from billing.papers import bills
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.models import Office
from subsidies.applications import disputes, grievances
from subsidies.messages import uploads
from subsidies.models import Grievance
from tests.subsidies.factories import apply, at, bill, head, last_code, meter, photo, register
from tests.support.browser import PHONE, sign_in, violations

pytestmark = pytest.mark.usefixtures("law")


class Audit(dict):
    def __call__(self, page, path=""):
        assert not path or page.goto(path).ok, path
        assert page.get_attribute("html", "dir") == "rtl"
        overflows = page.evaluate("document.documentElement.scrollWidth > innerWidth")
        if faults := violations(page) | ({"overflows": True} if overflows else {}):
            self[page.url] = faults


def sign_in_as_applicant(tab, typed):
    for text in (lambda: typed, last_code):
        tab.locator("main .field input").fill(text())
        with tab.expect_navigation():
            tab.keyboard.press("Enter")


def test_typed_text_outlives_a_change_of_language_and_the_session_without_scripts(
    browser, live_server
):
    head(national_number="9912345678")
    tab = browser.new_page(
        base_url=live_server.url, viewport=PHONE, locale="ar-JO", java_script_enabled=False
    )
    tab.goto("/apply/grievances/new/?programme=kahraba&account=none")
    tab.get_by_role("link", name="الدخول للتقديم").first.click()
    sign_in_as_applicant(tab, "٩٩١-٢٣٤-٥٦٧٨")
    tab.fill("textarea", "قصة طويلة")
    tab.get_by_role("button", name="English").click()
    assert (tab.inner_text("h1"), tab.input_value("textarea")) == (
        "What do you think is wrong?",
        "قصة طويلة",
    )
    tab.context.clear_cookies(name="sessionid")
    tab.locator("main .button.primary").click()
    tab.get_by_role("link", name="Sign in to apply").first.click()
    sign_in_as_applicant(tab, "9912345678")
    tab.locator("main .button.primary").click()
    assert Grievance.objects.get().text == "قصة طويلة"


def test_the_public_pages_meet_wcag(page):
    person, audit = head(family_number="F"), Audit()
    Office.objects.create(
        jurisdiction=person.jurisdiction, name_ar="هيئة وهمية", helpline="100", email="a@b.invalid"
    )
    home, away = meter(person), meter(person, governorate="Irbid")
    case = register(person, home).application
    register(head(), meter(person))
    issued, _heavy = bill(home), bill(away, 2000)
    page.set_viewport_size(PHONE)
    may = "/calculator/?category=jo-household&start=2022-05-01&end=2022-05-31"
    for path in (
        "/help/?lang=ar",
        "/privacy/",
        "/accessibility/",
        f"/verify/?ref={bills.paper(issued).reference}",
        f"{may}&previous=100&current=380",
    ):
        audit(page, path)
    assert "أيار" in page.inner_text("main")
    page.goto("/apply/sign-in/JO/")
    sign_in_as_applicant(page, person.national_number)
    for path in (
        "home/",
        f"applications/{case.reference}/correct/",
        f"new/kahraba-extra-meter/{away.pk}/",
    ):
        audit(page, f"/apply/{path}")
    assert "55.000" in page.inner_text(".notice.bad")
    assert audit == {}


def test_the_desk_meets_wcag(page, staff):
    person, audit = head(name="أحمد الصباغ", family_number="F"), Audit()
    register(person, meter(person))
    case = apply(person, meter(person, governorate="Irbid"), "kahraba-extra-meter")
    uploads.attach(case, photo("JPEG", (90, 60)), now=at("2022-05-02"))
    refused = apply(person, register(head(), meter(person)).account)
    dispute = disputes.open_dispute(refused, fact="wives", text="اثنتان", now=at("2022-05-03"))
    now = at("2022-06-01")
    lodged = grievances.lodge(
        person=person, programme=refused.programme, application=refused, text="تظلّم", now=now
    )
    grievances.recommend(lodged, verdict="upheld", text="توصية", actor=None, now=now)
    page.set_viewport_size(PHONE)
    sign_in(page, staff(Role.SUBSIDY_OFFICER, "JO"))
    audit(page, "/admin/?lang=ar")
    page.get_by_role("button", name="المعاملة التالية").click()
    audit(page)
    assert page.url.endswith(admin_url(case))
    page.get_by_role("searchbox").fill("احمد")
    page.get_by_role("button", name="ابحث").click()
    audit(page)
    page.get_by_role("link", name="أحمد الصباغ").click()
    audit(page)
    for path in (
        "/admin/subsidies/queue/",
        admin_url(case, "approve"),
        admin_url(dispute, "correct"),
    ):
        audit(page, path)
    sign_in(page, staff(Role.CHAIRMAN, "JO"))
    audit(page, f"{admin_url(lodged, 'decide')}?lang=ar")
    assert audit == {}
