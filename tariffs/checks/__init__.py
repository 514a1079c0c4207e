"""What is wrong or surprising in the law. A finding either blocks publication or only warns."""

from tariffs.checks.findings import Finding
from tariffs.checks.running import of_item, of_register, refuse_blockers

__all__ = ["Finding", "of_item", "of_register", "refuse_blockers"]
