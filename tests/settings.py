"""The product's settings, with throwaway storage and cheap passwords."""

import atexit
import gc
import os
import shutil
import tempfile

os.environ["MIZAN_DATA_DIR"] = tempfile.mkdtemp(prefix="mizan-tests-")
# The tests have small frames and a process for each core, so threads would only wait on each other.
os.environ.setdefault("POLARS_MAX_THREADS", "1")

from regulator.settings import *  # noqa: F403
from regulator.settings import DATA_DIR, DATABASES

atexit.register(shutil.rmtree, DATA_DIR, ignore_errors=True)
# At its usual pace the collector would walk every module and test over and over.
gc.set_threshold(200_000)

if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, so that threads and subprocesses share it.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
JOBS_INLINE = True
WHITENOISE_AUTOREFRESH = True  # Spares each test client a scan of the static files.
REQUESTS_PER_MINUTE = 0
