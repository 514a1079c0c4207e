import stat

import pytest

from tests.support.installation import ROOT, Installation


def test_a_first_start_makes_a_private_key_of_its_own_and_keeps_it(installation):
    asked = [
        "shell",
        "-v",
        "0",
        "-c",
        "from django.conf import settings as s; print(s.DEBUG, s.SECRET_KEY)",
    ]
    first, second = (installation.run(*asked).stdout for _ in range(2))
    key = installation.folder / "secret-key"
    assert first == second == f"False {key.read_text()}\n"
    assert stat.S_IMODE(key.stat().st_mode) == 0o600


def test_the_documented_production_setup_is_clean_and_requires_the_second_step(tmp_path):
    lines = (ROOT / "docs" / "deploy" / "mizan.env").read_text().splitlines()
    documented = dict(line.split("=", 1) for line in lines if not line.startswith("#"))
    del documented["MIZAN_DATA_DIR"], documented["DATABASE_URL"]
    production = Installation(tmp_path, **documented)
    checked = production.run("check", "--deploy", "--fail-level", "WARNING")
    assert checked.stdout == "System check identified no issues (0 silenced).\n", checked.stderr
    assert "REQUIRE_TOTP = True" in production.run("diffsettings").stdout


@pytest.mark.parametrize(
    ("name", "value"),
    [("DATABASE_URL", "mysql://db"), ("MIZAN_JOB_LANES", "many"), ("MIZAN_URL", "example.org")],
)
def test_a_bad_setting_is_named_with_no_traceback(tmp_path, name, value):
    result = Installation(tmp_path, **{name: value}).run("check")
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert name in result.stderr


def test_an_unknown_command_is_an_unusable_call(installation):
    assert installation.run("prise").returncode == 2
