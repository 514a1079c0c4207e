from regulator.core.models.jobs import Job
from regulator.core.models.jurisdictions import Jurisdiction, Licensee
from regulator.core.models.trail import AuditEntry
from regulator.core.models.users import User

__all__ = ["AuditEntry", "Job", "Jurisdiction", "Licensee", "User"]
