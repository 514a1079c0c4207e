"""A programme that the program has never heard of, made with the admin's forms alone."""

from datetime import timedelta

import pytest
from playwright.sync_api import expect

from billing.runs import runs
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from tests.billing.factories import reading
from tests.subsidies.factories import head, last_code, meter
from tests.support.browser import sign_in, violations
from tests.tariffs.admin.test_in_a_browser import approve, fill, follow, record_decree, save, submit

pytestmark = pytest.mark.usefixtures("law")


def add(page, model, name, **values):
    page.goto(f"/admin/tariffs/{model}/add/")
    save(page, name_en=name, name_ar="متخيَّل", **values)


def go_on(page, text=None):
    if text:
        page.locator("main .field input").fill(text)
    page.locator("main .button.primary").first.click()


def test_a_discount_for_pensioners_goes_from_a_decree_to_a_bill_with_no_code(page, staff):
    person = head()
    account, neighbour = meter(person), meter()
    sign_in(page, staff(Role.TARIFF_OFFICER, "JO"))
    record_decree(page, "Jordan", "2023-01-01")
    add(page, "definedfact", "Draws a pension", of="A person", kind="Yes or no")
    page.goto("/admin/tariffs/entitlement/add/")
    page.get_by_label("Is a subsidy").check()
    save(page, name_en="Pension discount", name_ar="خصم المتقاعدين")
    add(page, "programme", "Pensioners", entitlement="Pension discount")

    page.goto("/admin/tariffs/rulebook/add/")
    save(page, programme="Pensioners", article="Made-up decision", start_date="2023-01-01")
    follow(page, "Add: condition")
    page.locator("[name=clauses-0-answers][value=yes]").check()
    save(
        page,
        text_en="You must draw a pension.",
        text_ar="يجب أن تتقاضى معاشاً.",
        clauses__0__fact="Draws a pension",
        clauses__0__operator="is one of",
    )
    submit(page)

    page.goto("/admin/tariffs/rider/add/")
    assert violations(page) == {}
    fill(page, role="Credit", price="25", start_date="2023-01-01", article="Made-up decision")
    save(page, name_en="A quarter off", name_ar="خصم الربع")
    page.locator(".parts").get_by_role("link", name="Edit").click()
    page.get_by_text("To whom and when it applies").click()
    page.locator("[name=if_any][value=pension-discount]").check()
    save(page)
    submit(page)
    approver = staff(Role.APPROVER, "JO")
    approve(page, approver, "Pensioners")
    approve(page, approver, "A quarter off")

    sign_in(page, staff(Role.SUBSIDY_OFFICER, "JO"))
    page.goto(admin_url(person))
    follow(page, "Record facts from a date")
    save(page, start_date="2023-01-01", **{"fact.draws_a_pension": "Yes"})

    page.context.clear_cookies()
    page.goto("/apply/check/pensioners/?lang=en")
    expect(page.locator("main")).to_contain_text("Draws a pension")
    page.get_by_label("No", exact=True).check()
    go_on(page)
    expect(page.locator("main")).to_contain_text("You must draw a pension.")
    page.goto("/apply/sign-in/JO/")
    go_on(page, person.national_number)
    go_on(page, last_code())
    page.goto(f"/apply/new/pensioners/{account.pk}/")
    go_on(page)
    expect(page.locator("h1")).to_contain_text("approved")

    first = (person.jurisdiction.today().replace(day=1) + timedelta(31)).replace(day=1)
    last = (first + timedelta(31)).replace(day=1) - timedelta(1)
    for each in (account, neighbour):
        reading(each, 300, first, last)
    runs.bill_month(
        jurisdiction=person.jurisdiction, month=first, actor=None, issue=True, accept_assumed=True
    )
    bill = account.bills.get()
    assert (bill.total, bill.subsidy, neighbour.bills.get().total) == (27_225, 9_075, 36_300)
