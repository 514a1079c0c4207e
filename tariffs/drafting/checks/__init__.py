"""What is wrong or surprising in the law. A finding either blocks publication or only warns."""

from tariffs.drafting.checks.findings import Finding
from tariffs.drafting.checks.running import of_item, of_register, refuse_blockers

__all__ = ["Finding", "of_item", "of_register", "refuse_blockers"]
