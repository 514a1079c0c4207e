import shutil
import subprocess
from datetime import date

import pytest
from django.core.management import CommandError, call_command

from tests.billing import months


def text_of(content):
    if not shutil.which("pdftotext"):
        pytest.skip("needs pdftotext")
    done = subprocess.run(["pdftotext", "-", "-"], input=content, capture_output=True, check=True)
    return done.stdout.decode()


def test_the_schedule_gives_the_days_published_prices_with_their_articles(law, client):
    months.draft_blocks("jo-household", date(2022, 1, 1), [], ["987"])
    url = "/tariffs/jurisdictions/JO/schedule.pdf"
    then, later = (
        text_of(client.get(url, {"on": day}, HTTP_ACCEPT_LANGUAGE="en").content)
        for day in ("2014-06-01", "2022-06-01")
    )
    assert "33 fils" in then and "33 fils" not in later.replace("133 fils", "")
    assert "200 fils" in later and "987" not in later


def test_a_day_with_no_tariff_has_no_schedule(law, client, tmp_path):
    assert client.get("/tariffs/jurisdictions/JO/schedule.pdf?on=1990-01-01").status_code == 404
    asked = ["print_schedule", "--jurisdiction", "OM", "-o", tmp_path / "a.pdf", "--on"]
    with pytest.raises(CommandError, match="No tariff is in force"):
        call_command(*asked, "1990-01-01")
    call_command(*asked, "2021-06-01", "--language", "ar")
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("site", ["", "https://mizan.example"])
def test_its_citations_link_once_the_site_has_an_address(law, client, settings, site):
    settings.PUBLIC_URL = site
    content = client.get("/tariffs/jurisdictions/OM/schedule.pdf?on=2021-02-01").content
    assert (f"({site}/tariffs/decrees/om-".encode() in content) == bool(site)
