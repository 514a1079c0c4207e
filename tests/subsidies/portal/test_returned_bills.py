from django.urls import reverse

from tests.billing.returning import ORDINARY, SUBSIDISED, bill, send
from tests.subsidies import factories


def test_a_beneficiary_sees_what_the_distributors_bills_saved_and_each_month_once(law, client):
    person = factories.head(email="made-up@example.invalid")
    meter = factories.meter(person, licensee="jepco")
    registration = factories.register(person, meter, on="2022-04-01")
    factories.bill(meter)
    send(bill(meter.number, SUBSIDISED))
    send(bill(meter.number, SUBSIDISED), month="2022-06")
    send(bill(meter.number, ORDINARY), month="2022-07")

    factories.sign_in(client, person)
    page = client.get(reverse("subsidies:registration", args=[registration.pk]))
    assert [each.subsidy for each in page.context["bills"]] == [0, 23_000, 23_000]
    assert "46.000" in page.text
