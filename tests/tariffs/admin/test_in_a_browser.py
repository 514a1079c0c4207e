"""An officer's day, using only the admin's forms."""

from datetime import datetime, timedelta

import pytest
from playwright.sync_api import expect

from billing import imports
from billing.models import Bill
from billing.runs import runs
from regulator.core.access.access import Role
from regulator.core.models import Jurisdiction, User
from tariffs.models import Version
from tests.billing import factories
from tests.support.browser import PASSWORD, sign_in, violations

pytestmark = pytest.mark.usefixtures("law")


def follow(page, name, within="#content"):
    page.locator(within).get_by_role("link", name=name).first.click()


def follow_in_menu(page, name):
    for folded in page.locator(".menu details:not([open]) > summary").all()[::-1]:
        folded.click()
    follow(page, name, within=".menu")


def fill(page, **values):
    for name, value in values.items():
        field = page.locator(f"[name='{name.replace('__', '-')}']")
        if field.evaluate("field => field.tagName") == "SELECT":
            field.select_option(
                field.locator("option", has_text=value).first.get_attribute("value")
            )
        else:
            field.fill(value)


def save(page, **values):
    fill(page, **values)
    page.locator("#content form").locator("[name=_save], button.primary").click()
    expect(page.locator(".errornote, .error-summary")).to_have_count(0)


def record_decree(page, jurisdiction, day):
    page.goto("/admin/")
    follow(page, "Record a decree")
    gazette = {"name": "gazette.pdf", "mimeType": "application/pdf", "buffer": b"%PDF-1.7"}
    page.set_input_files("[name=gazette]", gazette)
    save(
        page,
        jurisdiction=jurisdiction,
        name_en="Made-up decision",
        name_ar="قرار مختلق",
        authority_en="The council",
        authority_ar="المجلس",
        effective_date=day,
        articles__0__name_en="article 1",
        articles__0__name_ar="المادة 1",
    )


def start_version(page, category):
    follow(page, "Draft its tariffs")
    page.get_by_label(category).check()
    save(page)


def add_charge(page, name, price, **values):
    follow(page, "Add: charge")
    save(page, name_en=name, name_ar="بند", tiers__0__price=price, **values)


def submit(page):
    follow(page, "Submit for approval")
    save(page)


def approve(page, approver, title):
    sign_in(page, approver)
    follow(page, title, within=".panel:has-text('Awaiting your approval')")
    assert violations(page) == {}
    for box in page.get_by_label("I have read the findings above").all():
        box.check()
    save(page)
    expect(page.locator(".messagelist")).to_contain_text("It is now law")


def calculate(page, category, **values):
    page.goto(f"/calculator/?category={category}")
    fill(page, **values)
    page.get_by_role("button", name="Work out the bill").click()
    return page.locator("#bill")


def test_a_time_of_use_version_is_entered_and_published_and_prices_interval_data(page, staff):
    sign_in(page, staff(Role.TARIFF_OFFICER, "JO"))
    follow_in_menu(page, "Time bands")
    follow(page, "Add time band")
    save(page, name_en="Partial peak", name_ar="الذروة الجزئية")
    record_decree(page, "Jordan", "2024-07-01")
    start_version(page, "(jo-medium-industry)")
    for old, name, band, price in [
        ("Daytime energy", "Off-peak energy", "Off-peak", "٥٩"),
        ("Night-time energy", "Partial-peak energy", "Partial peak", "69"),
    ]:
        follow(page, f"Edit {old}")
        save(page, name_en=name, measure=band, tiers__0__price=price, article="Made-up")
    add_charge(page, "Peak energy", "79", measure="Peak")
    expect(page.locator(".findings")).to_contain_text("“Partial peak” has a price but no hours")
    assert violations(page) == {}
    follow(page, "Edit Daytime")
    save(page, band="Off-peak", start_time="05:00", end_time="14:00")
    follow(page, "Edit Night-time")
    save(page, band="Partial peak", start_time="23:00", end_time="05:00")
    for band, start, end in [("Partial peak", "14:00", "17:00"), ("Peak", "17:00", "23:00")]:
        expect(page.locator(".findings")).to_contain_text("Blocks publication")
        follow(page, "Add: hours of a band")
        save(page, band=band, start_time=start, end_time=end)
    submit(page)
    approve(page, staff(Role.APPROVER, "JO"), "Medium industry")

    factories.account("jo-medium-industry", number="1")
    july = datetime.fromisoformat("2024-07-01")
    rows = "".join(f"1,{july + timedelta(hours=hour)},100,0\n" for hour in range(31 * 24))
    intervals = f"account,timestamp,kwh,kvarh\n{rows}".encode()
    imports.import_file(
        "intervals", intervals, actor=None, options=imports.Options(jurisdiction="JO")
    )
    jordan = Jurisdiction.objects.get(code="JO")
    runs.bill_month(
        jurisdiction=jordan, month=july.date(), actor=None, issue=True, accept_assumed=True
    )
    # Each day has 9 hours at 59 fils, 9 at 69 and 6 at 79, and every kWh bears the rural fils.
    assert Bill.objects.get().total == 31 * 100 * (9 * 59 + 9 * 69 + 6 * 79 + 24)


def test_a_draft_of_1998_is_completed_and_published_and_gives_a_bill(page, staff):
    quarter = {"start": "1998-09-01", "end": "1998-11-30", "quantity": "225", "capacity": "6"}
    sign_in(page, staff(Role.TARIFF_OFFICER, "DZ"))
    page.goto("/admin/tariffs/version/?q=dz-54m")
    page.locator("#result_list tr", has_text="1 September 1998").get_by_role("link").click()
    expect(page.locator(".findings")).to_contain_text("empty price")
    follow(page, "Edit prices")
    assert violations(page) == {}
    for field, price in zip(page.locator("[name^=price-]").all(), ["2", "100", "300"], strict=True):
        field.fill(price)
    save(page)
    submit(page)
    approve(
        page, staff(Role.APPROVER, "DZ"), Version.objects.get(key="dz-54m-1998-09").category.name
    )
    # 6 kW for 3 months at 2 dinars, then 125 kWh at 100 centimes and 100 kWh at 300.
    expect(calculate(page, "dz-54m", **quarter)).to_contain_text("461.00")


def test_a_new_jurisdiction_gets_a_water_tariff_and_a_levy(page, staff):
    sign_in(page, staff(Role.TARIFF_OFFICER))
    follow_in_menu(page, "Jurisdictions")
    follow(page, "Add jurisdiction")
    money = {
        "currency": "XTS",
        "decimals": "2",
        "major_unit_en": "crowns",
        "minor_unit_en": "pence",
    }
    save(page, code="XX", name_en="Made-up land", name_ar="بلد مختلق", time_zone="UTC", **money)
    follow_in_menu(page, "Customer categories")
    follow(page, "Add customer category")
    save(page, name_en="Home water", name_ar="مياه المنازل", service="Water", unit="m³")
    record_decree(page, "Made-up land", "1/1/2025")
    start_version(page, "Home water")
    blocks = {"kind": "Blocks", "unit": "pence", "tiers__0__limit": "10", "tiers__1__price": "120"}
    add_charge(page, "Water", "50", **blocks)
    add_charge(page, "Sewerage levy", "5", kind="Percentage", role="Levy")
    submit(page)
    approve(page, staff(Role.APPROVER, "XX"), "Home water")
    bill = calculate(page, "home-water", start="2025-01-01", end="2025-01-31", quantity="15")
    expect(bill).to_contain_text("11.55")


def test_nobody_approves_their_own_draft(page):
    sign_in(page, User.objects.create_superuser("root", password=PASSWORD))
    record_decree(page, "Jordan", "2024-07-01")
    start_version(page, "(jo-household)")
    follow(page, "Raise prices by a percentage")
    save(page, percent="5")
    submit(page)
    follow(page, "Review and publish")
    expect(page.locator(".messagelist")).to_contain_text("someone else must publish it")
    assert Version.objects.get(decree__name_en="Made-up decision").is_submitted
