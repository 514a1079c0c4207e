from billing.models import Case, Settlement
from regulator.core.access.access import Role
from tests.billing.returning import ORDINARY, SUBSIDISED, as_csv, bill, household
from tests.support.browser import sign_in, violations


def test_a_mistake_goes_from_upload_to_case_to_adjusted_payment(law, staff, page):
    def press(name):
        page.locator("main, #content").get_by_role("button", name=name, exact=True).first.click()

    def follow(name):
        page.locator("#content").get_by_role("link", name=name).first.click()

    def shows(*texts):
        content = page.inner_text("#content")
        assert [text for text in texts if text not in content] == []
        assert violations(page) == {}

    def upload(month, *bills):
        sign_in(page, distributor)
        page.goto("/admin/billing/return/")
        follow("Send a monthly return")
        file = {"name": "bills.csv", "mimeType": "text/csv", "buffer": as_csv(bills, month)}
        page.set_input_files("[name=import_file]", file)
        page.fill("[name=month]", month)
        press("Preview")
        press("Import")
        follow("See the findings")

    def approve():
        proposal = page.url
        sign_in(page, approver)
        page.goto(proposal)
        follow("Approve")
        press("Approve")

    def settle(month):
        sign_in(page, operator)
        page.goto("/admin/settlement/")
        follow(month)
        press("Propose for approval")
        approve()

    household("right"), household("missed")
    distributor = staff(Role.LICENSEE, licensee="jepco")
    operator, approver = staff(Role.BILLING_OPERATOR, "JO"), staff(Role.APPROVER, "JO")

    upload("2022-05", bill("right", SUBSIDISED), bill("missed", ORDINARY))
    shows("1 / 2", "missed", "Subsidy left out")
    follow("Subsidy left out")
    follow("Reply")
    page.fill("[name=text]", "We have sent the customer a new bill.")
    press("Reply")
    shows("23.000", "Answered", "a new bill")
    settle("May 2022")

    upload("2022-05", bill("right", SUBSIDISED), bill("missed", SUBSIDISED))
    upload("2022-06", bill("right", SUBSIDISED), bill("missed", SUBSIDISED))
    sign_in(page, operator)
    follow("Subsidy left out")
    follow("Propose closing")
    page.fill("[name=reason]", "The corrected return is right.")
    press("Propose closing")
    approve()
    settle("June 2022")

    sign_in(page, operator)
    page.goto("/admin/settlement/")
    shows("Changed since approval: 23.000")
    follow("June 2022")
    follow("Record a payment")
    page.fill("[name=reference]", "T-1")
    press("Record a payment")
    shows("Adjustment for May 2022", "69.000", "T-1")
    assert Case.objects.get().closed_at
    assert Settlement.objects.latest("month").remittances.get().amount == 69_000
