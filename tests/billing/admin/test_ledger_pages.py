import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from billing import ledger
from billing.models import Bill, Discount, InstalmentFactors, OneOffCharge, Payment
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.models import AuditEntry, Jurisdiction, Licensee
from tariffs.models import Entitlement
from tests.billing import factories
from tests.billing.books import bill, day, noon, pay, rebill
from tests.support.browser import sign_in, violations


@pytest.fixture
def issued(law):
    return bill(factories.account(number="0042", bears_late_interest=True), 300)


@pytest.fixture
def operator(law, client, staff):
    client.force_login(staff(Role.BILLING_OPERATOR, "JO", "OM", "BE"))
    return client


def listed(client, model, **query):
    url = reverse(f"admin:billing_{model._meta.model_name}_changelist")
    return list(client.get(url, query).context["cl"].result_list)


def send(client, page, **answers):
    """The form's errors, if it came back."""
    response = client.post(page if "/" in page else reverse(f"admin:billing_{page}"), answers)
    return None if response.status_code == 302 else response.context["form"].errors


def test_bills_and_statements_are_served_only_to_those_who_may_see_the_account(
    issued, client, staff
):
    urls = [
        admin_url(issued),
        reverse("billing:bill_pdf", args=[issued.pk]),
        reverse("billing:statement", args=[issued.account_id]),
        reverse("billing:statement_file", args=[issued.account_id, "pdf"]),
        reverse("billing:statement_file", args=[issued.account_id, "xlsx"]),
    ]
    assert {client.get(url).status_code for url in urls} == {302}
    for user, status in [
        (staff(Role.TARIFF_OFFICER, "JO"), 403),
        (staff(Role.AUDITOR, "OM"), 404),
        (staff(Role.LICENSEE, licensee="edco"), 404),
        (staff(Role.LICENSEE, licensee="jepco"), 200),
        (staff(Role.AUDITOR, "JO"), 200),
    ]:
        client.force_login(user)
        assert {client.get(url).status_code for url in urls} == {status}
    assert AuditEntry.objects.filter(action="billing.statement.exported").count() == 4


def test_a_bill_cannot_be_added_changed_or_deleted(issued, admin_client):
    for url in (reverse("admin:billing_bill_add"), admin_url(issued), admin_url(issued, "delete")):
        assert admin_client.post(url, {"post": "yes"}).status_code == 403


def test_bills_are_found_by_either_number_and_by_filters(issued, operator):
    other = bill(factories.account(), 300, "2022-06")
    assert listed(operator, Bill, q=issued.number.lower()) == [issued]
    assert listed(operator, Bill, q="٠٠٤٢") == [issued]
    assert listed(operator, Bill, q="42") == []
    assert listed(operator, Bill, month="2022-06") == [other]
    rebill(other, 200, on="2022-08-01")
    assert listed(operator, Bill, corrections="reversed") == [other]
    assert listed(operator, Bill, corrections="reversals") == [other.reversals.get()]


def test_lists_take_no_more_queries_for_more_rows(law, operator):
    def add():
        account = factories.account("om-residential")
        bill(account, 300)
        pay(account, 1, "2022-06-01")
        fee = {"code": "connection_single_phase", "charged_date": day("2022-06-01")}
        ledger.charge_fee(account=account, **fee, actor=None, now=noon("2022-06-01"))

    def queries():
        with CaptureQueriesContext(connection) as made:
            assert all(listed(operator, model) for model in (Bill, Payment, OneOffCharge))
        return len(made)

    add()
    queries()
    few = queries()
    add()
    add()
    assert queries() == few


def test_a_payment_is_recorded_and_reversed_from_forms(issued, operator):
    form = {"number": "0042", "amount": "٣٦٫٣", "paid_date": "10/6/2022", "reference": "X"}
    assert "decimals" in str(send(operator, "payment_record", **form | {"amount": "1.0005"}))
    factories.account(number="0042", licensee="edco")
    assert "Several licensees" in str(send(operator, "payment_record", **form))
    assert send(operator, "payment_record", **form, licensee=issued.licensee_id) is None
    assert ledger.balance(issued.account) == 0
    assert send(operator, admin_url(Payment.objects.get(), "reverse"), reason="Bounced") is None
    assert ledger.balance(issued.account) == 36_300
    assert len(listed(operator, Payment, q="X")) == 2


def test_a_licensees_form_does_not_find_anothers_account(issued, client, staff):
    client.force_login(staff(Role.LICENSEE, licensee="edco"))
    assert "no account with this number" in str(send(client, "bill_find_statement", number="0042"))
    delivery = {"run": issued.chunk.run_id, "delivered_date": "2022-06-05"}
    errors = send(client, "bill_record_run_delivery", **delivery, licensee=issued.licensee_id)
    assert list(errors) == ["licensee"]


def test_charges_deliveries_and_factors_are_entered_from_forms(issued, operator):
    villa = factories.account("om-residential", number="7")
    when = {"number": "7", "charged_date": "2022-06-01"}
    errors = send(operator, "oneoffcharge_charge_connection", **when, meter="connection_ct")
    assert "depends on its load" in str(errors)
    send(operator, "oneoffcharge_charge_connection", **when, meter="connection_ct", load_kva="500")
    send(operator, "oneoffcharge_charge_cost", **when, amount="12.5", note="Cable")
    assert ledger.balance(villa) == 212_500

    run = {"run": issued.chunk.run_id, "licensee": Licensee.objects.get(code="jepco").pk}
    send(operator, "bill_record_run_delivery", **run, delivered_date="2022-06-20")
    country = issued.licensee.jurisdiction_id
    send(operator, "oneoffcharge_post_interest", jurisdiction=country, as_of="2022-09-10")
    assert ledger.balance(issued.account) == 36_300 + 363

    factors = {"year": 2005, "count": 11, "price_factor": "1,02", "use_factor": "1"}
    belgium = Jurisdiction.objects.get(code="BE").pk
    send(operator, "instalmentfactors_record", jurisdiction=belgium, **factors)
    assert str(listed(operator, InstalmentFactors)[0].price_factor) == "1.02"


def test_a_proposed_discount_reaches_the_approvers_home_page(issued, operator, staff):
    kind = Entitlement.objects.get(code="conservation-discount").pk
    terms = {"percent": "7.5", "start_date": "2022-06-01", "grounds": "Insulated"}
    send(operator, "discount_propose", number="0042", entitlement=kind, **terms)
    approval = admin_url(Discount.objects.get(), "approve")
    assert operator.post(approval, {"reason": "Mine"}).status_code == 403
    operator.force_login(staff(Role.APPROVER, "JO"))
    assert "Discounts awaiting approval" in operator.get("/admin/").text
    send(operator, approval, reason="Inspected")
    assert str(issued.account.holdings.get().value) == "7.5"


def test_a_statement_for_impossible_days_names_the_cause(issued, operator):
    url = reverse("billing:statement", args=[issued.account_id])
    assert "in the future" in operator.get(url, {"end": "2190-01-01"}).text
    assert "before the first" in operator.get(url, {"start": "2/1/2023", "end": "1/1/2023"}).text


def test_the_bill_and_the_statement_are_accessible_in_arabic(law, page, staff, issued):
    sign_in(page, staff(Role.AUDITOR, "JO"))
    for url in (admin_url(issued), reverse("billing:statement", args=[issued.account_id])):
        page.goto(f"{url}?lang=ar")
        assert "36.300" in page.inner_text(".paper")
        assert violations(page) == {}


def test_odd_searches_and_filters_do_not_break_a_list(issued, operator):
    assert listed(operator, Bill, account=issued.account_id) == [issued]
    for term in ("1.23E+17", "'%", "JEPCO-2022-" + "9" * 40):
        for model in (Bill, Payment):
            url = reverse(f"admin:billing_{model._meta.model_name}_changelist")
            response = operator.get(url, {"q": term}, follow=True)
            assert response.status_code == 200
    assert operator.get(reverse("admin:billing_bill_changelist"), {"month": "x"}).status_code == 302
