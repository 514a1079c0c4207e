import shutil

from billing.models import Bill
from tariffs.lawfiles import bootstrap
from tests.billing import factories, months
from tests.support.law_files import run


def test_an_upgrade_names_the_bills_that_a_corrected_price_changes_and_they_verify(law, tmp_path):
    months.read_months(factories.account(), "2022-05", [300])
    months.run("2022-05")
    shutil.copytree(bootstrap.SHIPPED_LAW, tmp_path / "law")
    (path,) = (tmp_path / "law").glob("*jordan-2022*")
    path.write_text(path.read_text().replace("price: 120}", "price: 121}"))

    said = list(bootstrap.consequences(bootstrap.prepare(folder=tmp_path / "law")))

    assert said[0].startswith("JO: Issued bills that change: 1. Net difference: ")
    assert "0.300" in said[0]
    assert said[1].split() == [Bill.objects.get().number]
    assert run("verify_records")[0] == 0
