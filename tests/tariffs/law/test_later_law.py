import pytest

from regulator.demo.law import publish_later_law
from tariffs.drafting import checks
from tariffs.models import Rider, Version
from tariffs.register import register
from tests.support.drafts import findings
from tests.support.law_files import RECORDED_AT, priced

pytestmark = pytest.mark.usefixtures("law")
FIRST = {"entitlements": "citizen-account"}


def later():
    return [*(v for m in (Version, Rider) for v in m.objects.filter(key__endswith="-press"))]


def test_it_ships_as_sound_drafts_whose_new_figures_name_their_source():
    drafts = later()
    assert len(drafts) == 16 and not any(each.is_published for each in drafts)
    checks.refuse_blockers(drafts)
    for draft in drafts:
        new = draft.charges.filter(article__decree=draft.decree)
        assert new and all(each.provenance == "secondary" and each.source for each in new)
        assert findings(draft, "hides-later") == []
    bill = priced("om-residential", "2025-03-01", "2025-03-31", quantity=4500, **FIRST)
    assert (bill["total"], bill["tax"]) == ("85.000", "0.000")


def test_once_published_it_prices_each_year_as_reported():
    publish_later_law(now=RECORDED_AT)
    for month, quantity, held, net, total in [
        ("2021-03", 4500, FIRST, "85.000", "85.000"),
        ("2021-05", 4500, FIRST, "56.000", "58.800"),
        ("2022-03", 7000, FIRST, "120.000", "126.000"),
        ("2022-03", 7000, {}, "160.000", "168.000"),
        ("2022-07", 7000, FIRST, "102.000", "107.100"),
        ("2022-07", 7000, {}, "160.000", "168.000"),
        ("2023-07", 1000, FIRST, "9.800", "10.290"),
        ("2024-05", 4000, FIRST, "47.600", "49.980"),
        ("2025-07", 5000, FIRST, "62.900", "66.045"),
        ("2025-10", 7000, {}, "172.000", "180.600"),
    ]:
        bill = priced("om-residential", f"{month}-01", f"{month}-31", quantity=quantity, **held)
        assert (month, bill["net"], bill["total"]) == (month, net, total)
    water = priced("om-water-residential", "2024-03-01", "2024-03-31", quantity=100)
    assert (water["net"], water["tax"]) == ("99.000", "4.950")
    bands = {"off_peak": 1000, "partial_peak": 1000, "peak": 1000}
    assert priced("jo-telecom", "2024-07-01", "2024-07-31", **bands)["total"] == "429.000"
    assert not any(v.is_published for v in register.current().versions.values() if "1998" in v.key)
