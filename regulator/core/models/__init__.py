from regulator.core.models.history import FormerRow, Remembered
from regulator.core.models.jobs import Job
from regulator.core.models.jurisdictions import Jurisdiction, Licensee
from regulator.core.models.trail import AuditEntry
from regulator.core.models.users import User

__all__ = ["AuditEntry", "FormerRow", "Job", "Jurisdiction", "Licensee", "Remembered", "User"]
