import json
import stat
import zipfile

import pytest

from tests.support import country
from tests.support.installation import Installation

GAZETTE = "uploads/gazettes/جريدة.pdf"


@pytest.fixture(scope="module")
def original(tmp_path_factory, bootstrap_by_copy):
    """An installation with issued bills and an upload, and its `backup`."""
    folder = tmp_path_factory.mktemp("original")
    site = Installation(folder / "data")
    bootstrap_by_copy(site)
    (site.folder / GAZETTE).parent.mkdir(parents=True)
    (site.folder / GAZETTE).write_bytes(b"%PDF made up")
    site.backup = folder / "backup.zip"
    site.do_all(
        ["import_accounts", country.write_accounts(folder)],
        ["import_readings", country.write_readings(folder)],
        ["run_bills", *country.MONTH, "--issue", "--accept-assumed"],
        ["backup", site.backup],
    )
    return site


def tables(backup):
    """Every table but the trail, to which a restore adds its own entry."""
    with zipfile.ZipFile(backup) as archive:
        return {
            name: [json.loads(line) for line in archive.open(name)]
            for name in archive.namelist()
            if name.startswith("tables/") and "auditentry" not in name
        }


def restore_and_check(site, original, tmp_path):
    site.do("restore", original.backup)
    assert (site.folder / GAZETTE).read_bytes() == b"%PDF made up"
    site.do_all(["verify_records"], ["backup", tmp_path / "again.zip"])
    assert len(tables(original.backup)["tables/billing.bill.jsonl"]) == country.ACCOUNTS
    assert tables(tmp_path / "again.zip") == tables(original.backup)
    # Numbering goes on from where it was, and issued bills are guarded again.
    tampering = """
        from django.db import IntegrityError
        Licensee.objects.create(code="new", jurisdiction=Jurisdiction.objects.first())
        try:
            Bill.objects.update(total=0)
        except IntegrityError:
            print("refused")
    """
    assert site.python(tampering) == "refused\n"


def test_a_backup_restores_every_row_and_upload_and_verifies(original, installation, tmp_path):
    assert stat.S_IMODE(original.backup.stat().st_mode) == 0o600
    restore_and_check(installation, original, tmp_path)


def test_a_backup_moves_an_installation_from_sqlite_to_postgresql(postgres, original, tmp_path):
    moved = Installation(tmp_path / "moved", DATABASE_URL=postgres.create("moved"))
    restore_and_check(moved, original, tmp_path)


def test_a_restore_never_overwrites_records(original):
    result = original.run("restore", original.backup)
    assert (result.returncode, "already holds records" in result.stderr) == (2, True)


def test_a_damaged_backup_restores_nothing(original, installation, tmp_path):
    content = bytearray(original.backup.read_bytes())
    with zipfile.ZipFile(original.backup) as archive:
        content[archive.getinfo("tables/billing.bill.jsonl").header_offset + 200] ^= 0xFF
    (tmp_path / "damaged.zip").write_bytes(content)
    result = installation.run("restore", tmp_path / "damaged.zip")
    assert (result.returncode, "is damaged" in result.stderr) == (2, True)
    assert installation.python("print(Jurisdiction.objects.count())") == "0\n"


def test_a_zip_with_a_strange_manifest_is_called_no_backup(installation, tmp_path):
    with zipfile.ZipFile(tmp_path / "strange.zip", "w") as archive:
        archive.writestr("mizan-backup.json", "[]")
    result = installation.run("restore", tmp_path / "strange.zip")
    assert (result.returncode, "is not a backup" in result.stderr) == (2, True)
