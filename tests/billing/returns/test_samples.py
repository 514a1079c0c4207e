from fractions import Fraction
from random import Random

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from billing.models import Sample
from billing.oversight.reports import scopes
from billing.returns import projection, samples
from regulator.core.access.access import Role
from tests.billing import factories, months
from tests.billing.returning import MAY, SUBSIDISED, bill, household, jepco, send


@pytest.fixture
def draw(law, staff):
    for number in range(30):
        household(f"h{number:02}")
    factories.reading(household("ours"), 300)
    months.run()
    send(*(bill(f"h{number:02}", SUBSIDISED if number else "900") for number in range(30)))
    auditor = staff(Role.AUDITOR, "JO")

    def make(method="random", size=5, seed="seed", actor=auditor, **filters):
        owner, now = jepco().jurisdiction, timezone.now()
        scope = scopes.scope_for(actor, jurisdiction=owner, month=MAY, now=now, **filters)
        return samples.draw(scope, method=method, size=size, seed=seed)

    return make


def accounts(sample):
    return list(sample.bills.order_by("pk").values_list("account", flat=True))


@pytest.mark.parametrize("method", ["random", "monetary"])
def test_the_same_seed_and_moment_draw_the_same_bills_even_after_a_correction(draw, method):
    first = draw(method, size=12)
    assert (first.population, first.book) == (31, 900_000 + 30 * 13_300)
    assert accounts(draw(method, size=12, seed="other")) != accounts(first)
    send(bill("h01", SUBSIDISED))
    assert accounts(draw(method, size=12, as_known_on=first.known_at.isoformat())) == accounts(
        first
    )


def test_an_auditor_draws_from_the_page_what_the_same_seed_draws_elsewhere(draw, client):
    expected = draw("monetary", size=12)
    client.force_login(expected.recorded_by)
    asked = {"jurisdiction": "JO", "month": "2022-05", "method": "monetary", "size": 12}
    client.post("/admin/billing/sample/draw/", asked | {"confidence": 90, "seed": "seed"})
    drawn = Sample.objects.exclude(pk=expected.pk).get()
    assert (accounts(drawn), drawn.confidence) == (accounts(expected), 90)


def test_a_bill_larger_than_the_interval_is_always_drawn_and_only_once(draw):
    assert all(accounts(draw("monetary", seed=seed)).count("h00") == 1 for seed in "abc")


def test_only_an_auditor_draws_and_nothing_is_projected_until_all_is_examined(draw, staff, client):
    with pytest.raises(PermissionDenied):
        draw(actor=staff(Role.BILLING_OPERATOR, "JO"))
    sample = draw(size=400)
    client.force_login(sample.recorded_by)
    answers = {f"right-{pk}": "13.3" for pk in sample.bills.values_list("pk", flat=True)}
    url = f"{sample.get_absolute_url().removesuffix('change/')}examine/"
    client.post(url, dict(list(answers.items())[1:]))
    assert samples.projected(sample) is None

    page = client.post(url, answers, follow=True)
    assert samples.projected(sample) == projection.Projection(*[886_700] * 3, Fraction(1, 31))
    assert "886.700" in page.text


def test_the_poisson_factors_are_those_of_the_auditors_tables():
    factors = [round(float(projection.poisson_factor(k, 95)), 2) for k in range(4)]
    assert factors == [3.0, 4.74, 6.3, 7.75]


def test_the_stringer_bound_of_a_worked_example():
    findings = [(100, 50), (100, 90), (5000, 4900), *[(100, 100)] * 97]
    found = projection.monetary(findings, book=100_000, size=100, confidence=95)
    # 100 + 1000 × (2.9958 + 1.7481 × 0.5 + 1.5519 × 0.1)
    assert (found.error, found.highest) == (700, 4126)


def test_the_bounds_of_a_random_sample_hold_the_true_error_about_as_often_as_stated():
    chance = Random(1)
    bills = [(1000, 1000 - chance.choice([0, 0, 40, -10])) for _ in range(2000)]
    truth = sum(billed - right for billed, right in bills)
    found = (
        projection.random(chance.sample(bills, 100), population=2000, confidence=95)
        for _ in range(200)
    )
    assert 180 <= sum(each.lowest <= truth <= each.highest for each in found) <= 198
