from decimal import Decimal
from typing import Any

from django.urls import reverse

from billing.oversight.checking import bill_files
from regulator.core import files, jobs
from regulator.core.audit import audit
from regulator.core.files import labels, totals
from regulator.core.models import Job, Licensee
from tariffs.register import register

_ERRORS_KEPT = 20


@jobs.register
def check_upload(
    job: Job,
    *,
    name: str,
    tolerance: str,
    format: str,
    reading: dict[str, Any],
    licensee: int | None = None,
) -> str:
    law = register.current()
    errors: list[str] = []

    def keep(message: str) -> None:
        if len(errors) < _ERRORS_KEPT:
            errors.append(message)

    whose = Licensee.objects.get(pk=licensee) if licensee else None
    columns = bill_files.columns(law, by_register=bool(whose))
    with labels.on_a_page(), files.read_table(job.upload.path, columns=columns, **reading) as table:
        control = table.tally("billed")
        check = bill_files.Check(
            table,
            register=law,
            tolerance=Decimal(tolerance),
            progress=lambda done, total: job.report(done=done, total=total),
            on_error=keep,
            licensee=whose,
        )
        with job.output_file(f"checked-bills.{format}") as file:
            check.write(file, format=format, is_worded=True)
    asked = {"file": name, "tolerance": tolerance, "verdicts": check.sums.verdicts}
    audit.record(
        "audit.bills.checked",
        actor=job.actor,
        jurisdiction=job.jurisdiction,
        after=asked,
        content_digest=table.sha256,
    )
    job.result = asked | {
        "notes": table.notes,
        "errors": errors,
        "totals": totals.worded(control.as_json()),
        "by_cause": check.sums.rows("likely_cause"),
        "by_category": check.sums.rows("category"),
    }
    job.link = reverse("admin:check_bills_result", args=[job.pk])
    return check.sums.headline()
