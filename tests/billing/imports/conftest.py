import csv
import io

import pytest

from billing import imports


@pytest.fixture
def load(law):
    """`load("readings", header, *lines)`. The outcome gains `causes`, the rejected rows' file."""

    def run(kind, *lines, actor=None, **keywords):
        how = {k: keywords.pop(k) for k in ("dry_run", "skip_invalid", "again") if k in keywords}
        rejected = io.BytesIO()
        outcome = imports.import_file(
            kind,
            "\n".join(lines).encode(),
            actor=actor,
            options=imports.Options(**keywords),
            rejected=rejected,
            **how,
        )
        outcome.causes = list(csv.reader(rejected.getvalue().decode("utf-8-sig").splitlines()))
        return outcome

    return run
