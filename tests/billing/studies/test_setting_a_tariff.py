from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import product
from random import Random

import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from billing.models import Study, SupplyCost
from billing.studies import alternatives, board_papers, headlines, simplex, studies, targets
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from tariffs.drafting import drafting
from tariffs.models import Rider, Tier
from tariffs.register import register
from tests.billing import factories
from tests.support import law_files

MAY = (date(2022, 5, 1), date(2022, 5, 31))
LEVY = """
format: 1
jurisdiction: JO
decree: made-up
shared: [&name {en: Made up, ar: متخيَّل, fr: Fictif}]
decrees:
  - {code: made-up, name: *name, authority: *name, effective: 2022-04-01,
     articles: [{code: a, name: *name}]}
riders:
  - key: made-up-levy
    code: made-up
    name: *name
    start: 2022-04-01
    charges: [{code: made-up, name: *name, kind: fixed, role: levy, price: 1, article: a}]
"""
USES = (120, 300, 450, 700, 1400)


@pytest.fixture
def officer(law, staff):
    for use, held in product(USES, ("kahraba", "")):
        factories.reading(factories.account(entitlements=held), use)
    return staff(Role.TARIFF_OFFICER, "JO")


def draft(officer, *changes):
    """The households' tariff, with some prices replaced."""
    in_force = register.current().version_on("jo-household", MAY[0])
    copy = drafting.start_from(in_force, actor=officer, start_date=date(2030, 1, 1))
    for old, new in changes:
        tier = Tier.objects.get(charge__version=copy, charge__role="energy", price=old)
        tier.price = new
        tier.save()
    return copy


def study_of(officer, *drafts):
    return alternatives.start(versions=drafts, actor=officer, days=MAY)


def sums(study, name):
    return sum(row[name] for row in study.result["categories"])


def prices(study):
    return [Decimal(tier.price) for _charge, _place, tier in targets.movable(study)]


def solved(study, officer, **asked):
    job = targets.start(study, actor=officer, **{"goal": "revenue"} | asked)
    assert job.state == "done", job.message
    return Study.objects.latest("pk")


def test_a_decree_that_only_cuts_prices_is_not_announced_as_lowering_the_subsidy(officer):
    version = draft(officer, ("120", "110"))
    SupplyCost.objects.create(category=version.category, year=2022, cost=Decimal("0.13"))
    lines = {line.name: line for line in headlines.of(study_of(officer, version))}

    assert list(lines) == ["revenue", "held", "own", "cost"]
    assert (lines["revenue"].change, lines["revenue"].percent) == (-25_700, "-3.7%")
    assert [lines[name].change for name in ("held", "own", "cost")] == [0, -25_700, 25_700]
    assert lines["cost"].before == 5_940 * (130 + 1) - lines["revenue"].before


def test_rival_drafts_are_studied_apart_and_set_side_by_side(officer, client):
    first = study_of(officer, draft(officer, ("50", "55")), draft(officer, ("150", "160")))
    table = board_papers.side_by_side(first, register.current())
    assert len(table["studies"]) == 2
    changed = sorted([cell.split()[0] for cell in row[1:]] for row in table["rows"][-2:])
    assert changed == [["150", "150", "160"], ["50", "55", "50"]]
    client.force_login(officer)
    assert "Side by side" in client.get(admin_url(first)).text
    assert client.get(admin_url(first, "paper")).getvalue().startswith(b"%PDF")


def test_a_revenue_target_is_reached_in_a_new_draft_with_the_chosen_blocks_fixed(officer):
    study = study_of(officer, draft(officer))
    before, target = prices(study), sums(study, "before") * 108 // 100
    (fixed,) = (tier.pk for _c, _p, tier in targets.movable(study) if tier.price == "50")
    answer = solved(study, officer, target=target, fixed=[fixed])

    assert target <= sums(answer, "after") < target + 30
    assert prices(study) == before and answer.versions.get().is_draft
    assert [new == old for new, old in zip(prices(answer), before, strict=True)].count(True) == 1
    assert Decimal(50) in prices(answer)
    assert "asked" in board_papers.aim(answer)


def test_a_draft_rider_studied_with_the_tariff_stays_in_the_study_that_checks_the_answer(officer):
    law_files.load(LEVY, publish=False)
    study = study_of(officer, draft(officer), Rider.objects.get(key="made-up-levy"))
    target = sums(study, "before") * 110 // 100
    assert target <= sums(solved(study, officer, target=target), "after") < target + 30


def test_a_subsidy_target_moves_only_the_subsidised_prices(officer):
    study = study_of(officer, draft(officer))
    target = sums(study, "subsidy_before") // 2
    answer = solved(study, officer, goal="subsidy", target=target)
    assert target - 30 < sums(answer, "subsidy_after") <= target
    assert {Decimal(120), Decimal(150)} < set(prices(answer))


def test_prices_part_ways_where_one_percentage_would_break_the_cap(officer):
    study = study_of(officer, draft(officer))
    target = sums(study, "before") * 1090 // 1000
    assert solved(study, officer, target=target).result["steepest"] > 1000
    answer = solved(study, officer, target=target, cap=Decimal(10))
    assert sums(answer, "after") >= target and answer.result["steepest"] <= 1000


def test_a_target_beyond_the_cap_makes_no_draft_and_says_how_near_it_came(officer):
    study = study_of(officer, draft(officer))
    job = targets.start(
        study, goal="revenue", target=2 * sums(study, "before"), cap=Decimal(5), actor=officer
    )
    assert job.state == "failed" and "The nearest is" in job.message
    assert Study.objects.count() == 1


def test_a_study_of_a_file_is_solved_from_its_page_by_an_officer_only(officer, staff, client):
    def file():
        rows = b"category,start,end,quantity\njo-household,2022-05-01,2022-05-31,500\n"
        return SimpleUploadedFile("use.csv", rows)

    study = studies.start(versions=[draft(officer)], actor=officer, upload=file())
    asked = {"goal": "revenue", "target": "70.5", "decimals": 2}
    client.force_login(staff(Role.APPROVER, "JO"))
    assert client.post(admin_url(study, "solve"), asked | {"upload": file()}).status_code == 403
    client.force_login(officer)
    client.post(admin_url(study, "solve"), asked | {"upload": file()})
    assert sums(Study.objects.latest("pk"), "after") == 70_500


def test_the_linear_programme_finds_the_best_corner():
    chance = Random(3)
    for _ in range(20):
        slopes = np.array([[chance.randint(0, 9) for _ in range(2)] for _ in range(6)])
        room, gains = np.array([chance.randint(0, 30) for _ in slopes]), [3, chance.randint(1, 9)]
        x, y = simplex.maximise(gains, slopes, room, most=5)
        assert all(
            a * x + b * y <= most for (a, b), most in zip(slopes.tolist(), room, strict=True)
        )
        grid = np.array(list(product(range(61), repeat=2)))
        within = grid[(grid @ slopes.T <= room * 12).all(axis=1)]
        assert gains[0] * x + gains[1] * y >= Fraction(int((within @ gains).max()), 12)
