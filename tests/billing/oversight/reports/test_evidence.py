import csv
import hashlib
import io
import json
import shlex
import zipfile
from datetime import date
from decimal import Decimal

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from billing.accounts import accounts
from billing.models import Bill
from regulator.core.access.access import Role
from regulator.core.models import AuditEntry, Job
from tariffs.models import Category
from tests.billing import factories as make
from tests.billing.months import draft_blocks, publish, publish_value, read_months, run, run_months


def pack(tmp_path, month):
    path = tmp_path / "pack.zip"
    call_command("evidence_pack", jurisdiction="JO", month=month, output=path, stderr=io.StringIO())
    return zipfile.ZipFile(path)


def table(archive, name):
    return list(csv.DictReader(archive.read(name).decode("utf-8-sig").splitlines()))


def an_eventful_august():
    solar, vacant = make.account(inverter_kw=3), make.account(entitlements="kahraba")
    read_months(solar, "2022-07", [(100, 400), (500, 50)])
    read_months(vacant, "2022-05", [10, 10, 10, 40])
    thrifty, joined, changed, bank = (
        make.account(code) for code in ("jo-commercial", "jo-household", "jo-household", "jo-bank")
    )
    make.holding(thrifty, "conservation-discount", "2022-08-10", value=Decimal("7.5"))
    make.holding(joined, "kahraba", "2022-08-12")
    shop = Category.objects.get(code="jo-commercial")
    accounts.change_standing(changed, start_date=date(2022, 8, 20), category=shop, actor=None)
    for account in (thrifty, joined, changed, bank):
        read_months(account, "2022-08", ["777.77"])
    industry = make.account("jo-medium-industry")
    make.reading(industry, 900, "2022-08-01", "2022-08-31", day=600, night=300, demand=9, kvarh=800)
    run_months("2022-05", 4)
    assert vacant.bills.latest("end_date").is_vacant and solar.bills.earliest("end_date").surplus

    publish(draft_blocks("jo-bank", date(2022, 8, 1), [500], [100, 200]))
    run("2022-08")
    # Never corrected, so every bill that stands is under law since superseded.
    publish_value("fuel_clause", "2022-08", 5)


def test_an_empty_installation_reproduces_every_total(law, tmp_path, installation):
    an_eventful_august()
    archive, folder = pack(tmp_path, "2022-08"), tmp_path / "unpacked"
    archive.extractall(folder)

    priced = {}
    instructions = archive.read("README.txt").decode().splitlines()
    for _mizan, *command in (shlex.split(x) for x in instructions if x.startswith("    mizan")):
        done = installation.run(
            *command, *["--format", "json"] * (command[0] == "price"), cwd=folder
        )
        assert done.returncode == 0, done.stderr
        if command[0] == "price":
            priced |= {each["ref"]: Decimal(each["total"]) for each in json.loads(done.stdout)}

    documents = table(archive, "bills.csv")
    assert len(documents) == Bill.objects.filter(month="2022-08-01").count() == 9
    assert "earlier-1/law.yaml" in archive.namelist()
    for row in documents:
        due = -priced[row["reverses"]] if row["kind"] == "reversal" else priced[row["number"]]
        assert Decimal(row["total"]) == due


def test_an_ordinary_month_has_one_law_and_checksums_of_every_file(may, tmp_path):
    archive = pack(tmp_path, "2022-05")
    names = ["README.txt", "bills.csv", "law.yaml", "usage.csv"]
    assert archive.namelist() == [*names, "SHA256SUMS"]
    sums = [f"{hashlib.sha256(archive.read(name)).hexdigest()}  {name}" for name in names]
    assert archive.read("SHA256SUMS").decode().splitlines() == sums
    logged = AuditEntry.objects.get(action="report.evidence.exported")
    assert logged.content_digest == hashlib.sha256((tmp_path / "pack.zip").read_bytes()).hexdigest()


def test_a_month_with_no_bill_gives_no_pack(law, tmp_path):
    with pytest.raises(CommandError, match="No bill"):
        pack(tmp_path, "2022-05")
    assert not (tmp_path / "pack.zip").exists()


def test_a_licensee_s_pack_holds_its_own_bills_by_either_route(may, client, staff):
    asked = {"jurisdiction": "JO", "month": "2022-05"}
    client.force_login(staff(Role.LICENSEE, licensee="edco"))
    client.post(reverse("admin:evidence_pack"), asked)
    sent = io.BytesIO(b"".join(client.get("/api/v1/evidence-pack/", asked).streaming_content))
    for archive in map(zipfile.ZipFile, (Job.objects.get().output.path, sent)):
        assert [row["billed"] for row in table(archive, "usage.csv")] == ["28.600"]
        assert [row["account"] for row in table(archive, "bills.csv")] == ["006"]

    client.force_login(staff(Role.TARIFF_OFFICER, "JO"))
    assert client.get("/api/v1/evidence-pack/", asked).status_code == 403
    assert client.post(reverse("admin:evidence_pack"), asked).status_code == 403
