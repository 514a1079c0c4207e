import subprocess
import sys

import pytest

from tests.support.installation import ROOT

SCRIPT = """
import resource
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
import django
django.setup()
from regulator.core.files import Column, Kind, read_table
content = b"quantity\\n" + b"12.5\\n" * 200_000
with read_table(content, columns=[Column("quantity", Kind.DECIMAL)]) as table:
    print(sum(batch.valid.height for batch in table.batches()))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
def test_a_file_is_read_under_a_gigabyte_of_address_space():
    done = subprocess.run([sys.executable, "-c", SCRIPT], cwd=ROOT, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("200000\n", "")
