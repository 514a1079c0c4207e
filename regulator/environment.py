"""What the settings need from the machine: a data folder, a secret key and a database."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

import environ
import platformdirs
from django.core.exceptions import ImproperlyConfigured

env = environ.Env()


def data_folder(*, base: Path) -> Path:
    """Beside the code in a checkout, and in the user's own data folder once installed."""
    usual = base / "data" if (base / "manage.py").exists() else platformdirs.user_data_dir("mizan")
    folder = Path(env.str("MIZAN_DATA_DIR", default="") or usual).expanduser().resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def secret_key(*, folder: Path) -> str:
    if given := env.str("MIZAN_SECRET_KEY", default=""):
        return given
    path = folder / "secret-key"
    if not path.exists():
        # Linked into place whole, so that processes starting together agree on one key.
        with tempfile.NamedTemporaryFile("w", dir=folder) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.link(draft.name, path)
    return path.read_text().strip()


def database(*, folder: Path) -> dict[str, Any]:
    url = env.str("DATABASE_URL", default="")
    config = {"ENGINE": "django.db.backends.sqlite3", "NAME": str(folder / "mizan.sqlite3")}
    if url.startswith(("sqlite:", "postgres:", "postgresql:")):
        config = env.db_url_config(url)
    elif url:
        raise ImproperlyConfigured("DATABASE_URL must start with postgres:// or sqlite://.")
    options: dict[str, Any] = {"connect_timeout": 10, "keepalives_idle": 30}
    if "sqlite" in config["ENGINE"]:
        options = {
            # Writers queue at the start of a transaction instead of failing in the middle of one.
            "transaction_mode": "IMMEDIATE",
            "timeout": 120,
            # A write compiles its table's guards with it, and Python would keep only 128.
            "cached_statements": 2048,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA cache_size=-65536",
        }
    given: Any = config.get("OPTIONS", {})
    return {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True, **config, "OPTIONS": options | given}


def whole_number(name: str, *, default: int, least: int = 0) -> int:
    text = env.str(name, default="") or str(default)
    if not text.isdecimal() or int(text) < least:
        raise ImproperlyConfigured(f"{name} must be a whole number of at least {least}.")
    return int(text)
