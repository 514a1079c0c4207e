import io

import pytest
from django.core.management import call_command


@pytest.fixture
def send(law, tmp_path):
    """`send("readings", text)` imports a CSV file, and returns what the command said."""

    def run(kind, text, *options):
        path, said = tmp_path / f"{kind}.csv", io.StringIO()
        path.write_text("\n".join(line.strip() for line in text.strip().splitlines()))
        call_command(
            f"import_{kind}", str(path), "--decimal=point", *options, stdout=said, stderr=said
        )
        return said.getvalue()

    return run
