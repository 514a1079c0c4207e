"""What is wrong or surprising in the law. A finding either blocks publication or only warns."""

from tariffs.drafting.checks.dates import hiding
from tariffs.drafting.checks.findings import Finding, Severity
from tariffs.drafting.checks.grouping import grouped
from tariffs.drafting.checks.running import mistyped, of_item, of_register, refuse_blockers

__all__ = [
    "Finding", "Severity", "grouped", "hiding", "mistyped", "of_item", "of_register",
    "refuse_blockers",
]  # fmt: skip
