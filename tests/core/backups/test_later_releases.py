"""A backup outlives the release that made it. `.ci/run` also restores a real released one."""

import json
import zipfile

import pytest
from django.conf import settings
from django.core.files.base import ContentFile
from django.db import connection, migrations, models

from regulator.core.backups import tables
from regulator.core.db import guards, upgrading
from regulator.core.models import Job, Jurisdiction
from tests.support.law_files import charge, law_file, load, run, version
from tests.support.releases import later_migration

ONE_MORE_COLUMN = migrations.AddField("job", "more", models.IntegerField(null=True))


def shout(apps, _schema_editor):
    apps.get_model("core", "Job").objects.update(title="LOUD")


def fail(_apps, _schema_editor):
    raise KeyError("made to fail")


def column(name, table):
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {name} FROM {table}")
        return [value for (value,) in cursor.fetchall()]


@pytest.fixture
def upload(transactional_db, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "uploads"
    load(law_file(version(charge(price="1"))))
    job = Job.objects.create(title="quiet", upload=ContentFile(b"made up", name="a.csv"))
    return settings.MEDIA_ROOT / job.upload.name


@pytest.fixture
def backup(upload, tmp_path):
    """A backup, and a database and uploads folder emptied of what it holds."""
    assert run("backup", tmp_path / "backup.zip")[0] == 0
    upload.unlink()
    with upgrading.all_or_nothing(), connection.cursor() as cursor:
        guards.lift()
        for model in tables.kept():
            cursor.execute(f"DELETE FROM {model._meta.db_table}")
    return tmp_path / "backup.zip"


def test_it_is_migrated_forward_through_new_columns_and_changes_of_data(backup, upload):
    with (
        later_migration("core", migrations.RunPython(shout)),
        later_migration("core", ONE_MORE_COLUMN),
    ):
        assert run("restore", backup)[0] == 0
    assert (column("title", "core_job"), column("more", "core_job")) == (["LOUD"], [None])
    with connection.cursor() as cursor:
        cursor.execute("ALTER TABLE core_job DROP COLUMN more")
    assert upload.read_bytes() == b"made up"
    assert run("verify_records")[0] == 0


def test_nothing_is_restored_if_a_later_migration_fails(backup, upload):
    with later_migration("core", migrations.RunPython(fail)):
        status, _out, err = run("restore", backup)
    assert (status, "could not be migrated" in err) == (2, True)
    assert not Jurisdiction.objects.exists() and not upload.exists()


def test_a_later_releases_backup_is_named_as_that(db, tmp_path):
    manifest = {"format": 1, "migrations": {"core": "9999_future"}, "tables": {}}
    with zipfile.ZipFile(tmp_path / "future.zip", "w") as archive:
        archive.writestr("mizan-backup.json", json.dumps(manifest))
    status, _out, err = run("restore", tmp_path / "future.zip")
    assert (status, "core.9999_future" in err) == (2, True)


def test_a_backup_fails_when_an_upload_that_a_row_names_is_absent(upload, tmp_path):
    upload.unlink()
    name = upload.relative_to(settings.MEDIA_ROOT).as_posix()
    status, _out, err = run("backup", tmp_path / "backup.zip")
    assert (status, name in err, (tmp_path / "backup.zip").exists()) == (1, True, False)
    status, _out, err = run("backup", tmp_path / "backup.zip", "--allow-missing-uploads")
    assert (status, name in err, (tmp_path / "backup.zip").exists()) == (0, True, True)
